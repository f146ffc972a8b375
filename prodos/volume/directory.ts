import { BLOCK_SIZE, blockAt, readNumber, writeNumber } from '../blocks.js';
import { DiskError } from '../errors.js';
import type { Bitmap } from './bitmap.js';
import { storageOf } from './entry.js';
import { headerAt } from './header.js';
import {
  ENTRIES_PER_BLOCK,
  ENTRY,
  ENTRY_SIZE,
  FIRST_ENTRY,
  HEADER,
  LINK,
  ROOT_BLOCK,
  STORAGE,
} from './layout.js';
import { readName } from './names.js';

/** The place of one entry. */
export interface Slot {
  block: number;
  /** Counts from 1 in its block, as a subdirectory's parent_entry does. */
  number: number;
  /** A view of the entry's bytes. */
  record: Uint8Array;
}

export function slotsIn(blocks: Uint8Array, block: number): Slot[] {
  return Array.from({ length: ENTRIES_PER_BLOCK }, (_, index) => {
    const at = block * BLOCK_SIZE + FIRST_ENTRY + index * ENTRY_SIZE;
    return { block, number: index + 1, record: blocks.subarray(at, at + ENTRY_SIZE) };
  });
}

export function isInUse(slot: Slot): boolean {
  return storageOf(slot.record) !== STORAGE.deleted;
}

/** The blocks that a directory needs for this many entries, beside its header. */
export function directoryBlocksFor(entries: number): number {
  return Math.ceil((entries + 1) / ENTRIES_PER_BLOCK);
}

/** One directory's chain of blocks, indexed by name so that large ones stay quick. */
export class Directory {
  readonly chain: number[] = [];
  private readonly slots: Slot[] = [];
  private readonly byName = new Map<string, Slot>();
  private usedCount = 0;
  /** No slot before this one is free. */
  private searchFrom = 0;

  /** `claim` vets each block of the chain, and throws for one that cannot be part of it. */
  constructor(
    private readonly blocks: Uint8Array,
    readonly keyBlock: number,
    claim: (block: number) => void,
  ) {
    let block = keyBlock;
    do {
      claim(block);
      this.append(block);
      block = readNumber(blockAt(blocks, block), LINK.next);
    } while (block !== 0);
  }

  get isRoot(): boolean {
    return this.keyBlock === ROOT_BLOCK;
  }

  get header(): Uint8Array {
    return headerAt(this.blocks, this.keyBlock);
  }

  get freeSlots(): number {
    return this.slots.length - this.usedCount;
  }

  entries(): Slot[] {
    return this.slots.filter(isInUse);
  }

  find(name: string): Slot | undefined {
    return this.byName.get(name.toUpperCase());
  }

  /** The blocks to add before this many more entries fit. The root cannot grow. */
  growthFor(entries: number): number {
    const lacking = entries - this.freeSlots;
    if (lacking <= 0) return 0;
    if (!this.isRoot) return Math.ceil(lacking / ENTRIES_PER_BLOCK);
    const counts = `it holds ${this.slots.length} entries, and ${this.slots.length + lacking} are needed`;
    throw new DiskError('directory-full', `the root directory is full: ${counts}; use a subdirectory`);
  }

  /** Makes room for more entries, and keeps this directory's own entry in step. */
  reserve(entries: number, bitmap: Bitmap, ownRecord: Uint8Array | undefined): void {
    const growth = this.growthFor(entries);
    if (growth === 0 || !ownRecord) return;
    for (let count = 0; count < growth; count++) {
      const [last, block] = [this.chain[this.chain.length - 1], bitmap.allocate()];
      writeNumber(blockAt(this.blocks, last), LINK.next, block);
      writeNumber(blockAt(this.blocks, block), LINK.previous, last);
      this.append(block);
    }
    writeNumber(ownRecord, ENTRY.blocksUsed, this.chain.length);
    writeNumber(ownRecord, ENTRY.size, this.chain.length * BLOCK_SIZE, 3);
  }

  /** Copies an entry into the first free slot, which `reserve` has made sure of. */
  insert(record: Uint8Array): Slot {
    while (isInUse(this.slots[this.searchFrom])) this.searchFrom++;
    const slot = this.slots[this.searchFrom];
    this.fill(slot, record);
    return slot;
  }

  /** Puts another entry in a slot, so that it keeps its place in the listing. */
  replace(slot: Slot, record: Uint8Array): void {
    this.vacate(slot);
    this.fill(slot, record);
  }

  remove(slot: Slot): void {
    this.vacate(slot);
    this.searchFrom = 0;
  }

  private fill(slot: Slot, record: Uint8Array): void {
    slot.record.set(record);
    writeNumber(slot.record, ENTRY.headerPointer, this.keyBlock);
    this.byName.set(keyOf(slot), slot);
    writeNumber(this.header, HEADER.fileCount, ++this.usedCount);
  }

  private vacate(slot: Slot): void {
    this.byName.delete(keyOf(slot));
    slot.record[0] = 0;
    writeNumber(this.header, HEADER.fileCount, --this.usedCount);
  }

  private append(block: number): void {
    this.chain.push(block);
    for (const slot of slotsIn(this.blocks, block).slice(block === this.keyBlock ? 1 : 0)) {
      this.slots.push(slot);
      if (!isInUse(slot)) continue;
      this.usedCount++;
      if (!this.byName.has(keyOf(slot))) this.byName.set(keyOf(slot), slot);
    }
  }
}

function keyOf(slot: Slot): string {
  return readName(slot.record).toUpperCase();
}
