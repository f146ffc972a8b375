// Parses a REL file, whoever made it.
import { ESD, HEADER_SIZE, LINK_ORIGIN, MODULE_MAGIC, RLD } from './format.js';

export class ModuleFormatError extends Error {}

export interface Relocation {
  /** The link address of the operand. */
  address: number;
  part: 'word' | 'low' | 'high';
  /** If the operand is an offset from an imported symbol. */
  importName?: string;
}

/** Addresses are link addresses: the segment's first byte is at $1000. */
export interface ModuleFile {
  /** `plain` is an EDASM REL file, which has no header. */
  format: 'plasma' | 'plain';
  segment: Uint8Array;
  systemFlags: number;
  dependencies: string[];
  dataStart: number;
  bytecodeStart: number;
  /** The bytecode functions, without the init code. */
  functions: number[];
  init?: number;
  relocations: Relocation[];
  imports: string[];
  exports: { name: string; address: number }[];
}

export function readModule(bytes: Uint8Array): ModuleFile {
  const reader = new Reader(bytes);
  const length = reader.word('its length');
  if (length + 2 > bytes.length) {
    throw new ModuleFormatError(`it claims ${length} bytes of code, but has ${bytes.length} in all`);
  }
  const segment = bytes.subarray(2, length + 2);
  const header = readHeader(segment);
  reader.offset = length + 2;
  const entries: { flag: number; word: number; extra: number }[] = [];
  for (let flag; (flag = reader.byte('its relocations')) !== 0;) {
    entries.push({ flag, word: reader.word('its relocations'), extra: reader.byte('its relocations') });
  }
  const { imports, exports } = readSymbols(reader);
  const relocations = entries
    .filter(({ flag }) => flag !== RLD.function)
    .map(({ flag, word, extra }): Relocation => {
      const part = flag & 0x90 ? 'word' : flag & 0x40 ? 'high' : 'low';
      if (word + (part === 'word' ? 2 : 1) > length)
        throw new ModuleFormatError('a relocation lies outside it');
      if (!(flag & ESD.import)) return { address: word + LINK_ORIGIN, part };
      if (!imports.has(extra))
        throw new ModuleFormatError(`it uses import ${extra}, but names no such symbol`);
      return { address: word + LINK_ORIGIN, part, importName: imports.get(extra) };
    });
  const functions = entries.filter(({ flag }) => flag === RLD.function).map(({ word }) => word);
  return { ...header, segment, functions, relocations, imports: [...imports.values()], exports };
}

type Header = Pick<
  ModuleFile,
  'format' | 'systemFlags' | 'dependencies' | 'dataStart' | 'bytecodeStart' | 'init'
>;

function readHeader(segment: Uint8Array): Header {
  const reader = new Reader(segment);
  const end = LINK_ORIGIN + segment.length;
  if (segment.length < HEADER_SIZE || reader.word('its header') !== MODULE_MAGIC) {
    return { format: 'plain', systemFlags: 0, dependencies: [], dataStart: LINK_ORIGIN, bytecodeStart: end };
  }
  const [systemFlags, bytecodeStart, , init] = [0, 1, 2, 3].map(() => reader.word('its header'));
  const dependencies: string[] = [];
  for (let name; (name = reader.name('its list of dependencies'));) dependencies.push(name);
  const dataStart = LINK_ORIGIN + reader.offset;
  if (bytecodeStart < dataStart || bytecodeStart > end || (init !== 0 && (init < dataStart || init >= end))) {
    throw new ModuleFormatError('its header points outside it');
  }
  return { format: 'plasma', systemFlags, dependencies, dataStart, bytecodeStart, init: init || undefined };
}

function readSymbols(reader: Reader): { imports: Map<number, string>; exports: ModuleFile['exports'] } {
  const imports = new Map<number, string>();
  const exports: ModuleFile['exports'] = [];
  for (let name; (name = reader.name('its symbols'));) {
    const [flag, word] = [reader.byte('its symbols'), reader.word('its symbols')];
    if (flag & ESD.import) imports.set(word & 0xff, name);
    else if (flag & ESD.export) exports.push({ name, address: word });
  }
  return { imports, exports };
}

class Reader {
  offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  byte(part: string): number {
    if (this.offset >= this.bytes.length) throw new ModuleFormatError(`it is cut off in ${part}`);
    return this.bytes[this.offset++];
  }

  word(part: string): number {
    return this.byte(part) | (this.byte(part) << 8);
  }

  /** Empty at the zero that ends a list. */
  name(part: string): string {
    let name = '';
    for (let byte = this.byte(part); byte !== 0; byte = this.byte(part)) {
      name += String.fromCharCode(byte & 0x7f);
      if (byte < 0x80) break;
    }
    return name;
  }
}
