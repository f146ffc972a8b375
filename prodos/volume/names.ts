import { readAscii, writeAscii } from '../blocks.js';
import { DiskError } from '../errors.js';

const MAX_NAME_LENGTH = 15;
/** Marks the flags as valid; the bits below it stand for the characters in order. */
const HAS_CASE_FLAGS = 0x8000;

export function isLegalName(name: string): boolean {
  return /^[A-Za-z][A-Za-z0-9.]{0,14}$/.test(name);
}

export function requireLegalName(name: string): void {
  if (!isLegalName(name)) throw new DiskError('bad-name', describeIllegalName(name));
}

export function describeIllegalName(name: string): string {
  const rule = 'a letter, then up to 14 letters, digits or dots';
  return `'${name}' is not a ProDOS name (${rule}); ${nearestName(name)} would do`;
}

/** A legal name that resembles any text. */
export function nearestName(text: string): string {
  const plain = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z0-9.]+/g, '.')
    .replace(/^\.+|\.+$/g, '');
  return (/^[A-Za-z]/.test(plain) ? plain : `A${plain}`).slice(0, MAX_NAME_LENGTH).toUpperCase();
}

export function splitPath(path: string): string[] {
  return path.split('/').filter((name) => name !== '');
}

export function joinPath(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** The name in an entry or header. A slash or an unprintable byte, which only damage puts there, reads as `?`. */
export function readName(record: Uint8Array, caseFlags: number = 0): string {
  const name = readAscii(record, 1, record[0] & 0x0f).replace(/[^ -.0-~]/g, '?');
  if (!(caseFlags & HAS_CASE_FLAGS)) return name;
  return name.replace(/[A-Z]/g, (letter, at: number) =>
    caseFlags & caseBit(at) ? letter.toLowerCase() : letter,
  );
}

export function writeName(record: Uint8Array, storage: number, name: string): void {
  record[0] = (storage << 4) | name.length;
  record.fill(0, 1, 1 + MAX_NAME_LENGTH);
  writeAscii(record, 1, name.toUpperCase());
}

/** Zero for a name in capitals, which is what ProDOS 8 writes. */
export function caseFlagsOf(name: string): number {
  const flags = [...name].reduce((sum, letter, at) => (/[a-z]/.test(letter) ? sum | caseBit(at) : sum), 0);
  return flags && flags | HAS_CASE_FLAGS;
}

function caseBit(at: number): number {
  return HAS_CASE_FLAGS >> (at + 1);
}
