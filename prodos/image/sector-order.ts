import { BLOCK_SIZE, FLOPPY_BLOCKS } from '../blocks.js';

export type SectorOrder = 'prodos' | 'dos';

export const SECTOR_SIZE = 256;
export const TRACK_SIZE = 16 * SECTOR_SIZE;
export const FLOPPY_SIZE = FLOPPY_BLOCKS * BLOCK_SIZE;

/** DOS order is defined for 5.25" disks only, which have 35 tracks or a few more. */
export function canBeDosOrder(size: number): boolean {
  return size % TRACK_SIZE === 0 && size >= FLOPPY_SIZE && size <= 40 * TRACK_SIZE;
}

/** Turns either order into the other: within a track, sectors 1 to 14 are reversed. */
export function swapSectorOrder(bytes: Uint8Array): Uint8Array {
  const swapped = new Uint8Array(bytes.length);
  for (let from = 0; from < bytes.length; from += SECTOR_SIZE) {
    const sector = (from % TRACK_SIZE) / SECTOR_SIZE;
    const target = sector === 0 || sector === 15 ? sector : 15 - sector;
    swapped.set(bytes.subarray(from, from + SECTOR_SIZE), from + (target - sector) * SECTOR_SIZE);
  }
  return swapped;
}
