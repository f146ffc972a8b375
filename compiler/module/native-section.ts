import type { FunctionSymbol, LinkSymbol } from '../ir/ir.js';
import type { Span } from '../source/file.js';

/**
 * All the 6502 code and storage compiled for one module. It is linked after the `asm` blocks and before the
 * bytecode, where the loader neither moves it to auxiliary memory nor redirects addresses to stubs.
 */
export interface NativeSection {
  bytes: Uint8Array;
  fixups: NativeFixup[];
  /** These get no bytecode; their symbols' address is `entry`. */
  functions: NativeFunction[];
}

export interface NativeFixup {
  /** Offset in the section of the operand to fill. */
  at: number;
  /** Only `word` may refer to an import or to a bytecode function: loaders relocate no half of those. */
  part: 'word' | 'low' | 'high';
  /** The address is `offset` past this symbol, or past the start of the section. */
  target: LinkSymbol | 'section';
  offset: number;
}

export interface StackNeeds {
  frameSize: number;
  stackNeed: number;
}

/** Offsets count from the start of the section. */
export interface NativeFunction {
  symbol: FunctionSymbol;
  entry: number;
  start: number;
  end: number;
  /** Absent if every call of it was inlined. */
  needs?: StackNeeds;
  /** In ascending order of offset. */
  lines: { offset: number; span: Span }[];
}
