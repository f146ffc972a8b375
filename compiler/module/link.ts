// Puts a module's parts in order. Addresses stay symbolic, so that the REL file and the ACME text come from one plan.
import type { EncodedRoutine } from '../bytecode/encode.js';
import type { AsmLayout } from '../bytecode/placement.js';
import type { PooledString, Target } from '../bytecode/routine.js';
import type { FunctionSymbol, IrModule, LinkSymbol } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import { nameKey } from '../source/name-key.js';
import type { NativeSection } from './native-section.js';

export interface Section {
  kind: 'data' | 'asm' | 'native' | 'strings' | 'padding' | 'function' | 'init';
  /** Empty for an `asm` block that has not been assembled. */
  bytes: Uint8Array;
  fixups: Fixup[];
  symbol?: FunctionSymbol;
  /** An `asm` block's lines. */
  text?: Span[];
}

export interface Location {
  section: Section;
  offset: number;
}

export interface Fixup {
  at: number;
  part: 'word' | 'low' | 'high';
  to: Location | { importIndex: number; offset: number };
}

export interface LinkedModule {
  name: string;
  systemFlags: number;
  dependencies: string[];
  /** Bytecode comes last, and the init code last of all. */
  sections: Section[];
  /** In the order of their indices. */
  imports: LinkSymbol[];
  exports: { name: string; location: Location }[];
}

export interface ModuleParts {
  module: IrModule;
  asm?: AsmLayout;
  native?: NativeSection;
  /** The main code's is last. */
  routines: EncodedRoutine[];
}

type SymbolicFixup = { at: number; part?: Fixup['part']; target: Target | 'section'; offset: number };

export const isBytecode = ({ kind }: Section): boolean => kind === 'function' || kind === 'init';

export function link(parts: ModuleParts): LinkedModule {
  const { module } = parts;
  const linker = new Linker();
  linker.addStatic(parts);
  for (const { symbol, bytes, fixups } of parts.routines) {
    const section = linker.add(symbol === module.main?.symbol ? 'init' : 'function', bytes, fixups);
    section.symbol = symbol;
    if (section.kind === 'function') linker.locations.set(symbol, { section, offset: 0 });
  }
  linker.resolve();
  const symbols = [
    ...module.dataSymbols,
    ...[...module.asmBlocks, ...module.functions].map(({ symbol }) => symbol),
  ];
  const exports = symbols
    .filter(({ exported }) => exported)
    .map((symbol) => ({ name: nameKey(symbol.name), location: linker.locate(symbol, 0) }));
  const { name, systemFlags, dependencies } = module;
  const linked = {
    name,
    systemFlags,
    dependencies,
    sections: linker.sections,
    imports: linker.imports,
    exports,
  };
  padBeforeBytecode(linked, module.asmBlocks.length > 0 && !parts.asm);
  return linked;
}

class Linker {
  readonly sections: Section[] = [];
  readonly imports: LinkSymbol[] = [];
  readonly locations = new Map<Target, Location>();
  private readonly importIndices = new Map<Target, number>();
  private readonly unresolved = new Map<Section, SymbolicFixup[]>();

  add(kind: Section['kind'], bytes: Uint8Array, fixups: SymbolicFixup[] = []): Section {
    const section = { kind, bytes, fixups: [] };
    this.sections.push(section);
    this.unresolved.set(section, fixups);
    return section;
  }

  /** Everything that stays in main memory. */
  addStatic({ module, asm, native, routines }: ModuleParts): void {
    const pointers = module.dataPointers.map(({ offset, symbol }) => ({
      at: offset,
      target: symbol,
      offset: 0,
    }));
    this.add('data', module.data, pointers);
    module.asmBlocks.forEach(({ symbol, text }, at) => {
      const bytes = asm?.bytes.subarray(asm.offsets[at], asm.offsets[at + 1]) ?? new Uint8Array();
      this.locations.set(symbol, {
        section: Object.assign(this.add('asm', bytes), { symbol, text }),
        offset: 0,
      });
    });
    if (native) {
      const section = this.add('native', native.bytes, native.fixups);
      for (const { symbol, entry } of native.functions)
        this.locations.set(symbol, { section, offset: entry });
    }
    const targets = routines.flatMap(({ fixups }) => fixups.map(({ target }) => target));
    this.addStrings(new Set(targets.filter((target) => target.kind === 'string')));
  }

  private addStrings(strings: Set<PooledString>): void {
    if (strings.size === 0) return;
    const section = this.add(
      'strings',
      Uint8Array.from([...strings].flatMap(({ bytes }) => [bytes.length, ...bytes])),
    );
    let offset = 0;
    for (const string of strings) {
      this.locations.set(string, { section, offset });
      offset += string.bytes.length + 1;
    }
  }

  resolve(): void {
    for (const [section, fixups] of this.unresolved) {
      section.fixups = fixups.map(({ at, part = 'word', target, offset }): Fixup => {
        if (target === 'section') return { at, part, to: { section, offset } };
        if (target.kind !== 'import') return { at, part, to: this.locate(target, offset) };
        if (!this.importIndices.has(target)) this.importIndices.set(target, this.imports.push(target) - 1);
        return { at, part, to: { importIndex: this.importIndices.get(target)!, offset } };
      });
    }
  }

  locate(target: Target, offset: number): Location {
    const start =
      target.kind === 'data'
        ? { section: this.sections[0], offset: target.offset }
        : this.locations.get(target)!;
    return { section: start.section, offset: start.offset + offset };
  }
}

/** The loader would take an address at the very end of the data for that of the first function. */
function padBeforeBytecode({ sections, exports }: LinkedModule, hasUnknownSizes: boolean): void {
  const fixed = sections.filter((section) => !isBytecode(section));
  const toEnd = new Map<Section, number>();
  fixed.reduceRight((after, section) => toEnd.set(section, after + section.bytes.length).get(section)!, 0);
  const isAtEnd = (to: Fixup['to']): boolean => 'section' in to && to.offset === toEnd.get(to.section);
  const isNeeded =
    hasUnknownSizes ||
    exports.some(({ location }) => isAtEnd(location)) ||
    sections.some(({ fixups }) => fixups.some(({ to }) => isAtEnd(to)));
  if (isNeeded) sections.splice(fixed.length, 0, { kind: 'padding', bytes: new Uint8Array(1), fixups: [] });
}
