// Settings as people write them, shared by the command line, the manifest and the library.
import { suggestName } from '../../compiler/diagnostics/suggest.js';
import { BLOCK_SIZE, FLOPPY_BLOCKS, MAX_BLOCKS } from '../../prodos/blocks.js';
import { isStorableDate } from '../../prodos/volume/dates.js';
import { FILE_TYPES, typeOfMnemonic } from '../../prodos/volume/file-types.js';
import { requireLegalName } from '../../prodos/volume/names.js';
import { UserError } from '../support/errors.js';

/** `140k`, `800k`, `32m` or any size between, or a number of blocks; returns blocks. */
export function parseSize(size: string | number): number {
  const [, digits, unit = ''] =
    /^(\d+(?:\.\d+)?) ?(?:([km])i?b?)?$/.exec(String(size).trim().toLowerCase()) ?? [];
  const blocks = (Number(digits) * ({ k: 1 << 10, m: 1 << 20 }[unit] ?? BLOCK_SIZE)) / BLOCK_SIZE;
  if (unit === '' && digits === '800')
    throw new UserError("'800' could be either of two sizes: write 800k, or 400k for 800 blocks");
  // 32 MB is one block more than ProDOS can count.
  if (Number.isInteger(blocks) && blocks >= FLOPPY_BLOCKS && blocks <= MAX_BLOCKS + 1)
    return Math.min(blocks, MAX_BLOCKS);
  throw new UserError(
    `'${size}' is not a size from 140k to 32m, such as 800k, or a number of blocks such as 1600`,
  );
}

/** With or without the slashes that a path has around it. */
export function parseVolumeName(text: string): string {
  const name = text.replace(/^\/|\/$/g, '');
  requireLegalName(name);
  return name;
}

export function parseType(type: string | number): number {
  const value = typeOfMnemonic(String(type)) ?? parseNumber(type);
  if (value <= 0xff) return value;
  const near = suggestName(String(type), Object.keys(FILE_TYPES));
  const hint = near ? `did you mean '${near}'?` : 'use a name such as TXT, BIN or SYS, or $00 to $FF';
  throw new UserError(`'${type}' is not a file type; ${hint}`);
}

export function parseAux(aux: string | number): number {
  const value = parseNumber(aux);
  if (value <= 0xffff) return value;
  throw new UserError(`'${aux}' is not an aux type; use $0000 to $FFFF, 0x2000 or a decimal number`);
}

/** Decimal; or hexadecimal, after `$` or `0x` or with a letter among its digits. NaN for anything else. */
export function parseNumber(value: string | number): number {
  const text = String(value).replace(/^\$|^(?=\d*[a-f])/i, '0x');
  return /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : NaN;
}

/** The date for new files: SOURCE_DATE_EPOCH, or none. The clock would make each build differ. */
export function sourceDate(): Date | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!seconds) return undefined;
  const date = new Date(Number(seconds) * 1000);
  if (/^\d+$/.test(seconds) && isStorableDate(date)) return date;
  throw new UserError(
    `SOURCE_DATE_EPOCH is '${seconds}', and must be seconds since 1970, up to the year 2039`,
  );
}
