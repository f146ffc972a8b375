// A fork is one run of bytes, stored as a seedling, sapling or tree. An ordinary file is a single fork.
import { BLOCK_SIZE, blockAt } from '../blocks.js';
import type { Bitmap } from './bitmap.js';
import { STORAGE } from './layout.js';

export interface Fork {
  storage: number;
  keyBlock: number;
  blocksUsed: number;
  size: number;
}

/** The bytes to store, and which of their blocks need space. */
export interface ForkPlan {
  data: Uint8Array;
  storage: number;
  /** Positions in the file, in blocks; the others are holes. */
  positions: number[];
  blocksUsed: number;
}

/** `position` is the place in the file of a data block, and absent for an index block. False skips what an index lists. */
export type BlockVisitor = (block: number, position?: number) => boolean;

/** An index block holds the low bytes of its pointers, then the high bytes. */
const POINTERS = 256;
const MASTER_POINTERS = 128;

export function isForkStorage(storage: number): boolean {
  return storage >= STORAGE.seedling && storage <= STORAGE.tree;
}

export function forkCapacity(storage: number): number {
  return BLOCK_SIZE * [1, POINTERS, POINTERS * MASTER_POINTERS][storage - STORAGE.seedling];
}

export function visitFork(blocks: Uint8Array, fork: Fork, visit: BlockVisitor): void {
  const descend = (block: number, storage: number, position: number): void => {
    if (storage === STORAGE.seedling) return void visit(block, position);
    if (!visit(block)) return;
    const index = blockAt(blocks, block);
    const [count, stride] = storage === STORAGE.tree ? [MASTER_POINTERS, POINTERS] : [POINTERS, 1];
    for (let slot = 0; slot < count; slot++) {
      const pointer = index[slot] | (index[slot + POINTERS] << 8);
      if (pointer !== 0) descend(pointer, storage - 1, position + slot * stride);
    }
  };
  descend(fork.keyBlock, fork.storage, 0);
}

/** If `sparse`, blocks of zeros become holes. The first never does: ProDOS would take its pointer for block 0. */
export function planFork(data: Uint8Array, sparse: boolean): ForkPlan {
  const positions = [0];
  for (let position = 1; position * BLOCK_SIZE < data.length; position++) {
    if (!sparse || !isBlank(data, position)) positions.push(position);
  }
  let storage = STORAGE.seedling;
  while (storage < STORAGE.tree && data.length > forkCapacity(storage)) storage++;
  const indexBlocks = storage === STORAGE.seedling ? 0 : new Set(positions.map(indexNumber)).size;
  const masterBlocks = storage === STORAGE.tree ? 1 : 0;
  return { data, storage, positions, blocksUsed: positions.length + indexBlocks + masterBlocks };
}

/** Each index block goes just before the data that it lists, so that reading moves the head one way. */
export function writeFork(blocks: Uint8Array, bitmap: Bitmap, plan: ForkPlan): Fork {
  const { data, storage, positions, blocksUsed } = plan;
  const keyBlock = bitmap.allocate();
  const childOf = (indexBlock: number, slot: number): number => {
    const at = indexBlock * BLOCK_SIZE + slot;
    const child = blocks[at] | (blocks[at + POINTERS] << 8) || bitmap.allocate();
    blocks[at] = child;
    blocks[at + POINTERS] = child >> 8;
    return child;
  };
  for (const position of positions) {
    let block = keyBlock;
    if (storage === STORAGE.tree) block = childOf(block, indexNumber(position));
    if (storage !== STORAGE.seedling) block = childOf(block, position % POINTERS);
    blocks.set(blockAt(data, position), block * BLOCK_SIZE);
  }
  return { storage, keyBlock, blocksUsed, size: data.length };
}

function indexNumber(position: number): number {
  return Math.floor(position / POINTERS);
}

function isBlank(data: Uint8Array, position: number): boolean {
  const end = Math.min(data.length, (position + 1) * BLOCK_SIZE);
  for (let at = position * BLOCK_SIZE; at < end; at++) if (data[at] !== 0) return false;
  return true;
}
