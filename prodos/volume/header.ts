// The header that opens each directory, and with it the making and recognising of a volume.
import { BLOCK_SIZE, blockAt, MAX_BLOCKS, readNumber, writeNumber } from '../blocks.js';
import { DiskError } from '../errors.js';
import { writeEmptyBitmap } from './bitmap.js';
import { writeDate } from './dates.js';
import { storageOf } from './entry.js';
import {
  ACCESS,
  ENTRIES_PER_BLOCK,
  ENTRY_SIZE,
  FIRST_ENTRY,
  HEADER,
  LINK,
  ROOT_BLOCK,
  ROOT_BLOCK_COUNT,
  STORAGE,
  UNLOCK_BITS,
} from './layout.js';
import { caseFlagsOf, isLegalName, readName, requireLegalName, writeName } from './names.js';

export interface VolumeOptions {
  name: string;
  totalBlocks: number;
  created?: Date;
  /** Record the name's lower-case letters, as GS/OS does. */
  keepCase?: boolean;
}

/** ProDOS 8 refuses a subdirectory whose header lacks this byte. */
const DIRECTORY_SIGNATURE = 0x75;
const MIN_BLOCKS = 8;

export function headerAt(blocks: Uint8Array, keyBlock: number): Uint8Array {
  return blockAt(blocks, keyBlock).subarray(FIRST_ENTRY, FIRST_ENTRY + ENTRY_SIZE);
}

export function writeHeader(header: Uint8Array, storage: number, name: string, created?: Date): void {
  writeName(header, storage, name);
  if (storage === STORAGE.directoryHeader) {
    header[HEADER.signature] = DIRECTORY_SIGNATURE;
    header[HEADER.parentEntrySize] = ENTRY_SIZE;
  }
  writeDate(header, HEADER.created, created);
  header[HEADER.access] = UNLOCK_BITS | ACCESS.read;
  header[HEADER.entrySize] = ENTRY_SIZE;
  header[HEADER.entriesPerBlock] = ENTRIES_PER_BLOCK;
}

export function hasUsualEntries(header: Uint8Array): boolean {
  return header[HEADER.entrySize] === ENTRY_SIZE && header[HEADER.entriesPerBlock] === ENTRIES_PER_BLOCK;
}

export function writeVolumeName(header: Uint8Array, name: string, keepCase: boolean): void {
  requireLegalName(name);
  writeName(header, STORAGE.volumeHeader, name);
  writeNumber(header, HEADER.volumeCaseFlags, keepCase ? caseFlagsOf(name) : 0);
}

/** The blocks of an empty volume. */
export function formatVolume({ name, totalBlocks, created, keepCase = false }: VolumeOptions): Uint8Array {
  if (!Number.isInteger(totalBlocks) || totalBlocks < MIN_BLOCKS || totalBlocks > MAX_BLOCKS) {
    throw new DiskError(
      'bad-value',
      `a volume has ${MIN_BLOCKS} to ${MAX_BLOCKS} blocks, not ${totalBlocks}`,
    );
  }
  const blocks = new Uint8Array(totalBlocks * BLOCK_SIZE);
  const bitmapBlock = ROOT_BLOCK + ROOT_BLOCK_COUNT;
  for (let block = ROOT_BLOCK + 1; block < bitmapBlock; block++) {
    writeNumber(blockAt(blocks, block - 1), LINK.next, block);
    writeNumber(blockAt(blocks, block), LINK.previous, block - 1);
  }
  const header = headerAt(blocks, ROOT_BLOCK);
  writeHeader(header, STORAGE.volumeHeader, name, created);
  writeVolumeName(header, name, keepCase);
  writeNumber(header, HEADER.bitmapBlock, bitmapBlock);
  writeNumber(header, HEADER.totalBlocks, totalBlocks);

  writeEmptyBitmap(blocks, bitmapBlock, totalBlocks);
  return blocks;
}

/** How well these blocks pass for a volume; 0 if not at all. Each sound link of the root directory adds a point. */
export function rateVolume(blocks: Uint8Array): number {
  if (blocks.length < (ROOT_BLOCK + 1) * BLOCK_SIZE) return 0;
  const header = headerAt(blocks, ROOT_BLOCK);
  if (storageOf(header) !== STORAGE.volumeHeader) return 0;
  const named = isLegalName(readName(header));
  if (!hasUsualEntries(header) && !(named && header[HEADER.entrySize] === ENTRY_SIZE)) return 0;

  let rating = named ? 2 : 1;
  for (let block = ROOT_BLOCK, step = 1; step < ROOT_BLOCK_COUNT; step++, rating++) {
    const next = readNumber(blockAt(blocks, block), LINK.next);
    if (next === 0 || readNumber(blockAt(blocks, next), LINK.previous) !== block) break;
    block = next;
  }
  return rating;
}
