import { CYCLES_PER_SECOND } from '../../vm/machine/clock.js';
import type { Machine } from '../../vm/machine/machine.js';

const FIRMWARE_START = 0xc100;
/** The firmware polls in passing only while it prints; otherwise it is reading a key. */
const FIRMWARE_PATIENCE_CYCLES = 1000;

const CHECK_CYCLES = 5 * CYCLES_PER_SECOND;
/** Even a plain wait changes the zero page and the stack. */
const FIRST_CHECKED_ADDRESS = 0x200;
/** A wait may stir a random seed for ever, so changing memory earns only this much time. */
const LONGEST_PATIENCE_CYCLES = 300 * CYCLES_PER_SECOND;

/** Tells a program that waits for a key from one that looks for a key while it works. */
export class WaitDetector {
  private printedAt = 0;
  private check = { at: -Infinity, memory: new Uint8Array() };

  constructor(private readonly machine: Machine) {
    machine.onOutput(() => (this.printedAt = machine.cycles));
  }

  /** To be asked at each poll that wants a key. */
  isWaiting(): boolean {
    const { cycles, cpu, keyboard, memory, switches } = this.machine;
    const quietSince = Math.max(keyboard.waitingSince, this.printedAt);
    if (cpu.pc >= FIRMWARE_START && !switches.cardRead) return cycles - quietSince > FIRMWARE_PATIENCE_CYCLES;
    if (cycles - quietSince > LONGEST_PATIENCE_CYCLES) return true;
    if (cycles - Math.max(quietSince, this.check.at) < CHECK_CYCLES) return false;

    const last = this.check;
    this.check = { at: cycles, memory: memory.main.slice(FIRST_CHECKED_ADDRESS) };
    return last.at > quietSince && Buffer.compare(last.memory, this.check.memory) === 0;
  }
}
