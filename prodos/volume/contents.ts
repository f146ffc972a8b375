// What a file entry points to: one fork, or the extended key block of a GS/OS file with two (Technical Note 25).
import { BLOCK_SIZE, blockAt, readNumber, writeNumber } from '../blocks.js';
import { DiskError } from '../errors.js';
import type { Bitmap } from './bitmap.js';
import type { Entry } from './entry.js';
import { isForkStorage, planFork, visitFork, writeFork, type Fork, type ForkPlan } from './fork.js';
import { MAX_FILE_SIZE, STORAGE } from './layout.js';

export interface Contents {
  data: Uint8Array;
  /** Present, even if empty, in a forked file. */
  resource?: Uint8Array;
  /** A forked file's 32 bytes for the Macintosh Finder. */
  finderInfo?: Uint8Array;
}

export interface ContentsPlan {
  forks: ForkPlan[];
  finderInfo?: Uint8Array;
  blocksUsed: number;
}

/** The data fork's summary starts the extended key block, and the resource fork's starts its second half. */
const SUMMARY_STRIDE = 0x100;
const SUMMARY = { keyBlock: 1, blocksUsed: 3, size: 5 };
/** Finder information is two records, each a length, a number (1 or 2) and 16 bytes. */
const FINDER_RECORDS = [8, 26];
const FINDER_RECORD_SIZE = 18;
const FINDER_HALF = 16;

/** The data fork comes first. An entry that is not a file has none. */
export function forksOf(blocks: Uint8Array, entry: Entry): Fork[] {
  const { storage, keyBlock, blocksUsed, size } = entry;
  if (storage === 'directory' || storage === 'pascal' || storage === 'unknown') return [];
  if (storage !== 'forked') return [{ storage: STORAGE[storage], keyBlock, blocksUsed, size }];
  const key = blockAt(blocks, keyBlock);
  return [0, SUMMARY_STRIDE].map((at) => ({
    storage: key[at] & 0x0f,
    keyBlock: readNumber(key, at + SUMMARY.keyBlock),
    blocksUsed: readNumber(key, at + SUMMARY.blocksUsed),
    size: readNumber(key, at + SUMMARY.size, 3) || 0,
  }));
}

export function readContents(blocks: Uint8Array, totalBlocks: number, entry: Entry): Contents {
  const damaged = (cause: string): DiskError =>
    new DiskError('damaged', `${entry.path} is damaged: ${cause}`);
  const requireInside = (block: number): void => {
    if (!(block > 0 && block < totalBlocks))
      throw damaged(`it points to block ${block}, outside the volume's files`);
  };
  if (entry.storage === 'directory') throw new DiskError('wrong-kind', `${entry.path} is a directory`);
  requireInside(entry.keyBlock);
  if (entry.storage === 'pascal') {
    return {
      data: blocks.slice(entry.keyBlock * BLOCK_SIZE, (entry.keyBlock + entry.blocksUsed) * BLOCK_SIZE),
    };
  }
  const forks = forksOf(blocks, entry);
  if (forks.length === 0 || !forks.every((fork) => isForkStorage(fork.storage))) {
    throw damaged('its storage type is unknown');
  }
  const [data, resource] = forks.map((fork) => {
    const bytes = new Uint8Array(fork.size);
    visitFork(blocks, fork, (block, position) => {
      if (position !== undefined && position * BLOCK_SIZE >= fork.size) return true;
      requireInside(block);
      if (position === undefined) return true;
      const target = blockAt(bytes, position);
      target.set(blockAt(blocks, block).subarray(0, target.length));
      return true;
    });
    return bytes;
  });
  return resource
    ? { data, resource, finderInfo: readFinderInfo(blockAt(blocks, entry.keyBlock)) }
    : { data };
}

export function planContents(
  path: string,
  { data, resource, finderInfo }: Contents,
  sparse: boolean,
): ContentsPlan {
  const forks = (resource ? [data, resource] : [data]).map((bytes) => {
    if (bytes.length <= MAX_FILE_SIZE) return planFork(bytes, sparse);
    throw new DiskError(
      'too-large',
      `${path} has ${bytes.length} bytes; a ProDOS file holds ${MAX_FILE_SIZE}`,
    );
  });
  const blocksUsed = forks.reduce((sum, fork) => sum + fork.blocksUsed, resource ? 1 : 0);
  return { forks, finderInfo, blocksUsed };
}

/** Stores a file, and returns what its entry must say. */
export function writeContents(blocks: Uint8Array, bitmap: Bitmap, plan: ContentsPlan): Fork {
  if (plan.forks.length === 1) return writeFork(blocks, bitmap, plan.forks[0]);
  const keyBlock = bitmap.allocate();
  const key = blockAt(blocks, keyBlock);
  plan.forks.forEach((forkPlan, index) => {
    const fork = writeFork(blocks, bitmap, forkPlan);
    const at = index * SUMMARY_STRIDE;
    key[at] = fork.storage;
    writeNumber(key, at + SUMMARY.keyBlock, fork.keyBlock);
    writeNumber(key, at + SUMMARY.blocksUsed, fork.blocksUsed);
    writeNumber(key, at + SUMMARY.size, fork.size, 3);
  });
  if (plan.finderInfo) writeFinderInfo(key, plan.finderInfo);
  return { storage: STORAGE.forked, keyBlock, blocksUsed: plan.blocksUsed, size: BLOCK_SIZE };
}

function readFinderInfo(key: Uint8Array): Uint8Array | undefined {
  const records = FINDER_RECORDS.filter(
    (at) => key[at] === FINDER_RECORD_SIZE && [1, 2].includes(key[at + 1]),
  );
  if (records.length === 0) return undefined;
  const info = new Uint8Array(2 * FINDER_HALF);
  for (const at of records)
    info.set(key.subarray(at + 2, at + FINDER_RECORD_SIZE), (key[at + 1] - 1) * FINDER_HALF);
  return info;
}

function writeFinderInfo(key: Uint8Array, info: Uint8Array): void {
  FINDER_RECORDS.forEach((at, index) => {
    key.set(
      [FINDER_RECORD_SIZE, index + 1, ...info.subarray(index * FINDER_HALF, (index + 1) * FINDER_HALF)],
      at,
    );
  });
}
