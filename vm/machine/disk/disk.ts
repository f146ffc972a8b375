import type { SectorDamage } from '../../../common/disk-nibbles.js';

export const BLOCK_BYTES = 512;

export interface BlockWrite {
  block: number;
  /** The whole block, as the write left it. */
  bytes: Uint8Array;
}

/** A disk for either kind of drive. It works on its own copy of a ProDOS-order image. */
export class Disk {
  readonly bytes: Uint8Array;
  writeProtected = false;
  /** Whether anything has been written. */
  modified = false;
  /** Set this to an array to have every write added to it, in order. */
  writeLog?: BlockWrite[];

  /** Counts the changes that a floppy drive must lay out on its tracks again. */
  revision = 0;
  private readonly damaged = new Map<number, SectorDamage>();
  private halfWritten = -1;

  constructor(image: Uint8Array) {
    this.bytes = new Uint8Array(image);
  }

  get blocks(): number {
    return Math.floor(this.bytes.length / BLOCK_BYTES);
  }

  /** Spoils a block. With `address` it can be neither read nor written; with `data`, writing it mends it. */
  damage(block: number, kind: SectorDamage = 'address'): void {
    this.damaged.set(block, kind);
    this.revision++;
  }

  repair(block: number): void {
    if (this.damaged.delete(block)) this.revision++;
  }

  damageOf(block: number): SectorDamage | undefined {
    return this.damaged.get(block);
  }

  /** Stores a block, or one sector of it. The two sectors of a block, written in turn, are logged as one write. */
  store(offset: number, bytes: Uint8Array): void {
    const block = Math.floor(offset / BLOCK_BYTES);
    this.bytes.set(bytes, offset);
    this.damaged.delete(block);
    this.modified = true;

    const completesBlock = (offset ^ (BLOCK_BYTES / 2)) === this.halfWritten;
    this.halfWritten = bytes.length < BLOCK_BYTES && !completesBlock ? offset : -1;
    if (completesBlock) this.writeLog?.pop();
    this.writeLog?.push({ block, bytes: this.bytes.slice(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES) });
  }
}

/** A drive of either kind. Assign to `disk` to swap or eject, even while it turns. */
export interface Drive {
  disk: Disk | undefined;
}
