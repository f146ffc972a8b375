// Names for the addresses in a module.
import { hex } from '../../common/hex.js';
import type { DebugInfo } from '../module/debug.js';
import { LINK_ORIGIN } from '../module/format.js';
import type { ModuleFile, Relocation } from '../module/read.js';

/** One decoded instruction or piece of data. */
export interface Decoded {
  size: number;
  text: string;
}

export class Operands {
  /** By address. */
  readonly labels = new Map<number, string>();
  private readonly relocations: Map<number, Relocation>;

  constructor(
    readonly module: ModuleFile,
    private readonly debug?: DebugInfo,
  ) {
    this.relocations = new Map(module.relocations.map((relocation) => [relocation.address, relocation]));
    for (const address of module.functions) this.labels.set(address, `def_${hex(address).slice(1)}`);
    for (const { name, address } of module.exports) this.labels.set(address, name);
    for (const { name, address } of debug?.variables ?? []) this.labels.set(address, name);
    for (const { name, entry, start, end } of debug?.functions ?? [])
      if (end > start) this.labels.set(entry, name);
    if (module.init) this.labels.set(module.init, '(main)');
  }

  /** Zero past the end of the module. */
  byte(address: number): number {
    return this.module.segment[address - LINK_ORIGIN] ?? 0;
  }

  word(address: number): number {
    return this.byte(address) | (this.byte(address + 1) << 8);
  }

  relocationAt(address: number): Relocation | undefined {
    return this.relocations.get(address);
  }

  /** The word at an address, by name if the loader relocates it. */
  describeWord(address: number): string {
    const value = this.word(address);
    const relocation = this.relocations.get(address);
    if (relocation?.part !== 'word') return hex(value);
    if (relocation.importName)
      return value === 0 ? relocation.importName : `${relocation.importName}+${value}`;
    const label = this.labels.get(value);
    if (label) return label;
    const variable = this.debug?.variables.find(
      ({ address, size }) => value > address && value < address + size,
    );
    return variable ? `${variable.name}+${value - variable.address}` : `@${hex(value)}`;
  }
}
