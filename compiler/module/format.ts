// The REL module file: a length word, the segment, relocation entries (RLD), then symbols (ESD).

export const MODULE_FILE_TYPE = 0xfe;
/** Where the segment is linked, which is also the file's aux type. */
export const LINK_ORIGIN = 0x1000;
export const MODULE_MAGIC = 0x6502;
/** The magic word, flags, bytecode start, function count and init address. */
export const HEADER_SIZE = 10;

/** Loaders read 128 bytes of the file before they load its dependencies. */
export const MOST_DEPENDENCY_CHARACTERS = 115;
export const MOST_IMPORTS = 255;

/** The system flag that keeps the reference's JIT away from a module. */
export const NO_JIT_FLAG = 0x0100;

export const RLD = { function: 0x02, low: 0x01, high: 0x41, word: 0x81, import: 0x91 } as const;
export const ESD = { export: 0x08, import: 0x10 } as const;

/** A name with bit 7 set on every character but the last. */
export function dciBytes(name: string): number[] {
  return Array.from(name, (character, at) => character.charCodeAt(0) | (at < name.length - 1 ? 0x80 : 0));
}
