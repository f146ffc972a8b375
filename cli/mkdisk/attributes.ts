// Access bits and dates, as mkdisk shows and reads them.
import type { Entry } from '../../prodos/volume/entry.js';
import { ACCESS, UNLOCK_BITS } from '../../prodos/volume/layout.js';
import { parseNumber } from '../disk/values.js';
import { UsageError } from '../support/errors.js';

const LETTERS: Record<string, number> = {
  d: ACCESS.destroy,
  n: ACCESS.rename,
  b: ACCESS.backup,
  i: ACCESS.invisible,
  w: ACCESS.write,
  r: ACCESS.read,
};

export function isLocked({ access }: Entry): boolean {
  return (access & UNLOCK_BITS) !== UNLOCK_BITS;
}

export function describeAccess(access: number): string {
  return Object.entries(LETTERS)
    .map(([letter, bit]) => (access & bit ? letter : '-'))
    .join('');
}

/** Reads `lock`, `unlock`, a number, or letters after `+`, `-` or `=`, as a change to an access byte. */
export function parseMode(text: string): (access: number) => number {
  const mode = text
    .toLowerCase()
    .replace(/^lock$/, '-dnw')
    .replace(/^unlock$/, '+dnw');
  const number = parseNumber(mode);
  if (number <= 0xff) return () => number;
  if (!/^([-+=][dnbiwr]*)+$/.test(mode)) {
    throw new UsageError(
      `'${text}' is not a mode, which comes before the paths; use lock, unlock, 0xC3, or +, - or = before letters from dnbiwr`,
    );
  }
  return (access) =>
    [...mode.matchAll(/([-+=])(\w*)/g)].reduce((result, [, sign, letters]) => {
      const bits = [...letters].reduce((sum, letter) => sum | LETTERS[letter], 0);
      return sign === '+' ? result | bits : sign === '-' ? result & ~bits : bits;
    }, access);
}

export function describeDate(date: Date | undefined): string {
  return date?.toISOString().slice(0, 16).replace('T', ' ') ?? 'no date';
}
