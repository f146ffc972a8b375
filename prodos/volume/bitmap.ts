import { BLOCK_SIZE, blockAt } from '../blocks.js';
import { DiskError } from '../errors.js';

export function bitmapBlockCount(totalBlocks: number): number {
  return Math.ceil(totalBlocks / (BLOCK_SIZE * 8));
}

/** The volume's record of free blocks: a bit for each, set if it is free, with the lowest block in bit 7. */
export class Bitmap {
  private readonly bits: Uint8Array;
  /** No block below this is free, which keeps filling a volume linear. */
  private searchFrom = 0;
  private free = 0;

  constructor(
    private readonly blocks: Uint8Array,
    readonly firstBlock: number,
    readonly totalBlocks: number,
  ) {
    this.bits = blocks.subarray(
      firstBlock * BLOCK_SIZE,
      (firstBlock + bitmapBlockCount(totalBlocks)) * BLOCK_SIZE,
    );
    for (let block = 0; block < totalBlocks; block++) if (this.isFree(block)) this.free++;
  }

  get freeCount(): number {
    return this.free;
  }

  isFree(block: number): boolean {
    return (this.bits[block >> 3] & (0x80 >> (block & 7))) !== 0;
  }

  /** Takes the lowest free block, and clears it. */
  allocate(): number {
    if (this.free === 0) throw new DiskError('disk-full', 'the disk is full');
    while (!this.isFree(this.searchFrom)) this.searchFrom++;
    const block = this.searchFrom;
    this.bits[block >> 3] &= ~(0x80 >> (block & 7));
    this.free--;
    blockAt(this.blocks, block).fill(0);
    return block;
  }

  release(block: number): void {
    if (this.isFree(block)) return;
    this.bits[block >> 3] |= 0x80 >> (block & 7);
    this.free++;
    this.searchFrom = Math.min(this.searchFrom, block);
  }
}
