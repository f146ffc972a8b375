import { BLOCK_SIZE } from '../blocks.js';
import { DiskError } from '../errors.js';

const BITS_SET = Array.from({ length: 256 }, (_, byte) => byte.toString(2).replaceAll('0', '').length);

export function bitmapBlockCount(totalBlocks: number): number {
  return Math.ceil(totalBlocks / (BLOCK_SIZE * 8));
}

/** Marks every block after the bitmap itself as free. */
export function writeEmptyBitmap(blocks: Uint8Array, firstBlock: number, totalBlocks: number): void {
  const bits = blocks.subarray(firstBlock * BLOCK_SIZE).fill(0xff, 0, Math.ceil(totalBlocks / 8));
  for (let block = 0; block < firstBlock + bitmapBlockCount(totalBlocks); block++) markUsed(bits, block);
  for (let block = totalBlocks; block % 8 !== 0; block++) markUsed(bits, block);
}

function markUsed(bits: Uint8Array, block: number): void {
  bits[block >> 3] &= ~(0x80 >> (block & 7));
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
    const wholeBytes = totalBlocks >> 3;
    for (let at = 0; at < wholeBytes; at++) this.free += BITS_SET[this.bits[at] ?? 0];
    for (let block = wholeBytes * 8; block < totalBlocks; block++) if (this.isFree(block)) this.free++;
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
    markUsed(this.bits, block);
    this.free--;
    this.blocks.fill(0, block * BLOCK_SIZE, (block + 1) * BLOCK_SIZE);
    return block;
  }

  release(block: number): void {
    if (this.isFree(block)) return;
    this.bits[block >> 3] |= 0x80 >> (block & 7);
    this.free++;
    this.searchFrom = Math.min(this.searchFrom, block);
  }
}
