// What bytecode generation has to know of where things will lie in the module.
import type { IrModule, LinkSymbol } from '../ir/ir.js';
import type { PooledString } from './routine.js';

/** Where the `asm` blocks lie, if they have been assembled. */
export interface AsmLayout {
  offsets: number[];
  bytes: Uint8Array;
}

export class Placement {
  /** Bytes from each `asm` block to the end of the last. */
  private readonly asmRoom = new Map<LinkSymbol, number>();
  private readonly bytecodeOrder = new Map<LinkSymbol, number>();
  private readonly strings = new Map<string, PooledString>();

  constructor(
    private readonly module: IrModule,
    nativeFunctions: ReadonlySet<LinkSymbol>,
    asm?: AsmLayout,
  ) {
    module.asmBlocks.forEach(({ symbol }, at) => {
      this.asmRoom.set(symbol, asm ? asm.bytes.length - asm.offsets[at] : Infinity);
    });
    module.functions.forEach(({ symbol }, at) => {
      if (!nativeFunctions.has(symbol)) this.bytecodeOrder.set(symbol, at);
    });
  }

  /** Whether the loader can add the offset. It turns any sum that reaches the bytecode into a stub's address. */
  canRelocate(symbol: LinkSymbol, offset: number): boolean {
    if (offset === 0 || symbol.kind === 'import') return true;
    if (symbol.kind === 'function') return offset > 0 && offset <= (this.asmRoom.get(symbol) ?? 0);
    return symbol.offset + offset >= 0 && symbol.offset + offset <= this.module.data.length;
  }

  /** Addresses in one group keep their order, and their distance is under 32768, wherever the module loads. */
  orderOf(symbol: LinkSymbol): { group: 'data' | 'stubs'; rank: number } | undefined {
    if (symbol.kind === 'data')
      return symbol.offset < 0x8000 ? { group: 'data', rank: symbol.offset } : undefined;
    const rank = this.bytecodeOrder.get(symbol);
    return rank === undefined ? undefined : { group: 'stubs', rank };
  }

  /** Equal strings give the same object. */
  intern(bytes: Uint8Array): PooledString {
    const key = String.fromCharCode(...bytes);
    if (!this.strings.has(key)) this.strings.set(key, { kind: 'string', bytes });
    return this.strings.get(key)!;
  }
}
