import { decodeTrack, encodeTrack, sectorOffset, TRACK_BITS, TRACKS } from '../../../common/disk-nibbles.js';
import { BLOCK_BYTES, type Disk, type Drive } from './disk.js';

/** The head's place is counted in quarter tracks, and the four stepper magnets repeat every eight. */
const STEPS_PER_TRACK = 4;
const STEPS_PER_CYCLE = 8;
const LAST_STEP = 40 * STEPS_PER_TRACK - 1;

/** Where each combination of magnets pulls the head, within a cycle; -1 if they cancel out. */
const PULL = [-1, 0, 2, 1, 4, -1, 3, 2, 6, 7, -1, 0, 5, 6, 4, -1];

/** What the head picks up where nothing is recorded. Seeded, so that runs repeat. */
function noise(): Uint8Array {
  let seed = 1;
  return new Uint8Array(TRACK_BITS).map(() => {
    seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
    return seed >>> 24 < 77 ? 1 : 0;
  });
}

/** The mechanism of a 5.25" drive: a head on a stepper, over a turning disk. */
export class FloppyDrive implements Drive {
  /** The bit cell under the head. */
  position = 0;
  private step = 0;
  private inserted: Disk | undefined;
  private revision = 0;
  private readonly tracks = new Array<Uint8Array | undefined>(TRACKS).fill(undefined);
  /** What `bits` last found, since a reader asks every few cycles. */
  private current: Uint8Array | undefined;
  private blank?: Uint8Array;

  get disk(): Disk | undefined {
    return this.inserted;
  }

  set disk(disk: Disk | undefined) {
    this.inserted = disk;
    this.forgetTracks();
  }

  /** The track under the head, or -1 if it is halfway between two or past the last. */
  get track(): number {
    const nearest = (this.step + 1) >> 2;
    return (this.step & 3) === 2 || nearest >= TRACKS ? -1 : nearest;
  }

  /** The cells under the head. */
  get bits(): Uint8Array {
    if (this.inserted && this.inserted.revision !== this.revision) this.forgetTracks();
    return (this.current ??= this.findBits());
  }

  get writable(): boolean {
    return this.inserted !== undefined && !this.inserted.writeProtected && this.track >= 0;
  }

  /** Moves the head toward the magnets that are on, given as four bits. */
  energise(magnets: number): void {
    if (PULL[magnets] < 0) return;
    const ahead = (PULL[magnets] - this.step) & (STEPS_PER_CYCLE - 1);
    if (ahead === STEPS_PER_CYCLE / 2) return;
    const move = ahead < STEPS_PER_CYCLE / 2 ? ahead : ahead - STEPS_PER_CYCLE;
    this.step = Math.max(0, Math.min(LAST_STEP, this.step + move));
    this.current = undefined;
  }

  /** Copies to the image each sector whose data lies in the cells that were just written. */
  storeWritten(cells: number): void {
    if (!this.inserted || !this.writable) return;
    for (const { sector, bytes, dataAt } of decodeTrack(this.bits)) {
      const cellsAgo = (this.position - dataAt + TRACK_BITS) % TRACK_BITS;
      if (cellsAgo <= cells) this.inserted.store(sectorOffset(this.track, sector), bytes);
    }
  }

  private forgetTracks(): void {
    this.tracks.fill(undefined);
    this.current = undefined;
    this.revision = this.inserted?.revision ?? 0;
  }

  private findBits(): Uint8Array {
    const { inserted: disk, track } = this;
    if (!disk || track < 0) return (this.blank ??= noise());
    return this.tracks[track] ?? this.layOut(disk, track);
  }

  private layOut(disk: Disk, track: number): Uint8Array {
    const blockOf = (sector: number): number => Math.floor(sectorOffset(track, sector) / BLOCK_BYTES);
    return (this.tracks[track] = encodeTrack(disk.bytes, track, (sector) => disk.damageOf(blockOf(sector))));
  }
}
