// ProDOS has no time zones. Its dates are taken as UTC, so that an image does not depend on the host's zone.
import { readNumber, writeNumber } from '../blocks.js';

const FIRST_YEAR = 1940;
const LAST_YEAR = 2039;

/** Nothing for "no date", or for a date that cannot be. Years 100 to 127 are some programs' 2000 to 2027. */
export function readDate(bytes: Uint8Array, at: number): Date | undefined {
  const word = readNumber(bytes, at);
  const [year, month, day] = [word >> 9, (word >> 5) & 0x0f, word & 0x1f];
  const [minute, hour] = [bytes[at + 2] & 0x3f, bytes[at + 3] & 0x1f];
  if (month < 1 || month > 12 || day < 1 || hour > 23 || minute > 59) return undefined;
  return new Date(Date.UTC(year + (year + 1900 < FIRST_YEAR ? 2000 : 1900), month - 1, day, hour, minute));
}

export function isStorableDate(date: Date): boolean {
  return date.getUTCFullYear() >= FIRST_YEAR && date.getUTCFullYear() <= LAST_YEAR;
}

/** A date outside 1940 to 2039 would read back in the wrong century, so it becomes "no date". */
export function writeDate(bytes: Uint8Array, at: number, date: Date | undefined): void {
  bytes.fill(0, at, at + 4);
  if (!date || !isStorableDate(date)) return;
  writeNumber(
    bytes,
    at,
    ((date.getUTCFullYear() % 100) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate(),
  );
  bytes[at + 2] = date.getUTCMinutes();
  bytes[at + 3] = date.getUTCHours();
}
