import { hex, hexDigits } from '../../common/hex.js';

/** The mnemonics in common use. */
// prettier-ignore
export const FILE_TYPES = {
  NON: 0x00, BAD: 0x01, PCD: 0x02, PTX: 0x03, TXT: 0x04, PDA: 0x05, BIN: 0x06, FNT: 0x07, FOT: 0x08, BA3: 0x09,
  DA3: 0x0a, WPF: 0x0b, SOS: 0x0c, DIR: 0x0f, ADB: 0x19, AWP: 0x1a, ASP: 0x1b, GWP: 0x50, GSS: 0x51, GDB: 0x52,
  SRC: 0xb0, OBJ: 0xb1, LIB: 0xb2, S16: 0xb3, RTL: 0xb4, EXE: 0xb5, PIF: 0xb6, TIF: 0xb7, NDA: 0xb8, CDA: 0xb9,
  TOL: 0xba, DVR: 0xbb, LDF: 0xbc, FST: 0xbd, DOC: 0xbf, PNT: 0xc0, PIC: 0xc1, ANI: 0xc2, PAL: 0xc3, CDV: 0xc7,
  FON: 0xc8, FND: 0xc9, ICN: 0xca, MUS: 0xd5, INS: 0xd6, MDI: 0xd7, SND: 0xd8, LBR: 0xe0, ATK: 0xe2, PAS: 0xef,
  CMD: 0xf0, OS: 0xf9, INT: 0xfa, IVR: 0xfb, BAS: 0xfc, VAR: 0xfd, REL: 0xfe, SYS: 0xff,
} as const;

const TYPE_NUMBERS = new Map<string, number>(Object.entries(FILE_TYPES));
const TYPE_NAMES = new Map([...TYPE_NUMBERS].map(([name, type]) => [type, name]));

export function typeName(type: number): string {
  return TYPE_NAMES.get(type) ?? hex(type, 2);
}

export function typeOfMnemonic(mnemonic: string): number | undefined {
  return TYPE_NUMBERS.get(mnemonic.toUpperCase());
}

/** Splits `NAME#TTAAAA`, the host name that carries a file's type and aux type. CiderPress may add an extension. */
export function parseTypedName(hostName: string): { name: string; type: number; aux: number } | undefined {
  const match = /^(.+)#([0-9a-f]{2})([0-9a-f]{4})(?:\.txt|\.bin)?$/i.exec(hostName);
  return match ? { name: match[1], type: parseInt(match[2], 16), aux: parseInt(match[3], 16) } : undefined;
}

export function typedName(name: string, type: number, aux: number): string {
  return `${name}#${hexDigits(type, 2)}${hexDigits(aux, 4)}`;
}
