/** The byte that stands for each character code. */
export type Conversion = Uint8Array;

export const RAW: Conversion = Uint8Array.from({ length: 256 }, (_, code) => code);

const within = (code: number, first: string, last: string): boolean =>
  code >= first.charCodeAt(0) && code <= last.charCodeAt(0);

/** Commodore's character set. */
export const PETSCII: Conversion = RAW.map((code) => {
  if (within(code, 'A', 'Z')) return code + 0x80;
  return within(code, 'a', 'z') ? code - 0x20 : code;
});

/** The codes in a Commodore's screen memory. */
export const SCREEN_CODES: Conversion = RAW.map((code) => {
  if (within(code, 'a', 'z')) return code - 0x60;
  if (within(code, '[', '_') || within(code, '@', '@')) return code - 0x40;
  return within(code, '`', '`') ? 0x40 : code;
});

export const CONVERSIONS: ReadonlyMap<string, Conversion> = new Map([
  ['raw', RAW],
  ['pet', PETSCII],
  ['scr', SCREEN_CODES],
]);
