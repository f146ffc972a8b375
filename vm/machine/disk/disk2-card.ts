import { TRACK_BITS } from '../../../common/disk-nibbles.js';
import { CYCLES_PER_SECOND, type Clock } from '../clock.js';
import type { Card } from '../io.js';
import { FloppyDrive } from './floppy-drive.js';

const CYCLES_PER_BIT = 4;
/** The motor runs on this long after it is switched off. */
const SPIN_DOWN_CYCLES = CYCLES_PER_SECOND;
/** The latch's state depends only on what has passed since the last sync gap, which is within this many cells. */
const BITS_THAT_MATTER = 4000;

/** The registers are pairs, off and on. The first four pairs are the stepper's magnets. */
enum Control {
  motor = 4,
  drive,
  load,
  write,
}

const POLL_REGISTER = Control.load * 2;

/** The Disk II controller: a shift register that the disk's bits pass through as it turns. */
export class Disk2Card implements Card {
  readonly drives = [new FloppyDrive(), new FloppyDrive()];

  private drive = this.drives[0];
  private magnets = 0;
  private motorStopsAt = 0;
  private loading = false;
  private writing = false;

  private latch = 0;
  /** The nibble that is arriving while the latch still shows the one before. */
  private arriving = 0;
  private cellsWritten = 0;
  /** The time, in bit cells, up to which the disk has been turned. */
  private turnedUntil = 0;

  constructor(
    readonly rom: Uint8Array,
    private readonly clock: Clock,
  ) {}

  get motorOn(): boolean {
    return this.motorStopsAt === Infinity;
  }

  private get spinning(): boolean {
    return this.clock.cycles < this.motorStopsAt;
  }

  read(register: number): number {
    // Nearly every access is a program polling for the next nibble.
    if (register === POLL_REGISTER && !this.loading) this.turn();
    else this.access(register);
    return register & 1 ? 0 : this.latch;
  }

  write(register: number, value: number): void {
    this.access(register);
    if (this.loading && this.writing) this.latch = value;
  }

  reset(): void {
    this.turn();
    this.finishWriting();
    this.drive = this.drives[0];
    this.magnets = this.motorStopsAt = 0;
    this.loading = this.writing = false;
  }

  private access(register: number): void {
    this.turn();
    const control: Control = register >> 1;
    const on = (register & 1) !== 0;
    if (control === Control.load) this.loading = on;
    else if (control === Control.motor) {
      this.motorStopsAt = on ? Infinity : Math.min(this.motorStopsAt, this.clock.cycles + SPIN_DOWN_CYCLES);
    } else {
      this.finishWriting();
      if (control === Control.write) this.writing = on;
      else if (control === Control.drive) this.drive = this.drives[Number(on)];
      else this.magnets = (this.magnets & ~(1 << control)) | (Number(on) << control);
    }

    if (control < Control.load && this.spinning) this.drive.energise(this.magnets);
    if (this.loading && !this.writing) {
      this.latch = this.drive.disk?.writeProtected ? 0xff : 0;
      this.arriving = 0;
    }
  }

  /** Brings the disk and the shift register up to the present. */
  private turn(): void {
    const now = this.clock.cycles;
    const until = now < this.motorStopsAt ? now : this.motorStopsAt;
    const cells = Math.floor(until / CYCLES_PER_BIT) - this.turnedUntil;
    this.turnedUntil = Math.floor(now / CYCLES_PER_BIT);
    if (cells <= 0) return;
    if (this.writing) this.shiftOut(Math.min(cells, TRACK_BITS));
    else {
      const skipped = Math.max(0, cells - BITS_THAT_MATTER);
      if (skipped > 0) this.drive.position = ((this.drive.position + skipped) % TRACK_BITS) | 0;
      this.shiftIn((cells - skipped) | 0);
    }
  }

  /** A whole nibble stays in the latch until two bits of the next have come, which gives a reader eight cycles. */
  private shiftIn(cells: number): void {
    const { bits } = this.drive;
    let { position } = this.drive;
    let { arriving } = this;
    for (let left = cells; left > 0; left--) {
      arriving = (arriving << 1) | bits[position];
      if (arriving > 1) this.latch = arriving;
      if (arriving & 0x80) arriving = 0;
      if (++position === TRACK_BITS) position = 0;
    }
    this.arriving = arriving;
    this.drive.position = position;
  }

  private shiftOut(cells: number): void {
    const { drive } = this;
    const { bits, writable } = drive;
    for (let left = cells; left > 0; left--) {
      if (writable) bits[drive.position] = this.latch >> 7;
      this.latch = (this.latch << 1) & 0xff;
      drive.position = (drive.position + 1) % TRACK_BITS;
    }
    this.cellsWritten += cells;
  }

  private finishWriting(): void {
    if (this.cellsWritten > 0) this.drive.storeWritten(this.cellsWritten);
    this.cellsWritten = 0;
  }
}
