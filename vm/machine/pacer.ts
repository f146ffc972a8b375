import { CYCLES_PER_FRAME, CYCLES_PER_SECOND } from './clock.js';
import type { Machine } from './machine.js';

/** After a pause on the host, no more than this is caught up. */
const LONGEST_CATCH_UP_MS = 250;

/** Runs a machine for a person: at its true speed, but as fast as it can while a 5.25" disk is being used. */
export class Pacer {
  private lastAt: number;

  /** `now` gives the host's time in milliseconds. */
  constructor(
    private readonly machine: Machine,
    private readonly now: () => number,
  ) {
    this.lastAt = now();
    machine.keyboard.eager = true;
  }

  /** Runs the time since the last call, and spends up to `spareMs` more if the disk is busy. */
  advance(spareMs: number): void {
    const { machine } = this;
    const start = this.now();
    const elapsed = Math.min(start - this.lastAt, LONGEST_CATCH_UP_MS);
    this.lastAt = start;
    machine.run(Math.ceil((elapsed * CYCLES_PER_SECOND) / 1000));
    while (machine.driveBusy && this.now() - start < spareMs) machine.run(CYCLES_PER_FRAME);
  }
}
