import { hex } from '../../common/hex.js';
import { CYCLES_PER_SECOND } from './clock.js';
import { parseKeys } from './keys.js';
import type { Machine } from './machine.js';
import { screenLines } from './video/text.js';

export const DEFAULT_STEP_CYCLES = 120 * CYCLES_PER_SECOND;

/** What happened between typing something and the next wait for a key. */
export interface Step {
  /** From the last key, or from the step's start if it had none, to the start of the wait. */
  cycles: number;
  /** What went through COUT, with bit 7 cleared and Return as a line feed. */
  output: string;
  /** The text screen, without trailing blanks and blank rows. */
  screen: string;
}

/** The machine did not come to wait for a key. */
export class MachineError extends Error {
  constructor(
    readonly reason: string,
    readonly step: Step,
  ) {
    super(`${reason}\n${step.screen}`);
  }
}

/** A character sent to COUT, as the host writes it. */
export function outputCharacter(code: number): string {
  return (code & 0x7f) === 0x0d ? '\n' : String.fromCharCode(code & 0x7f);
}

/** The 6502's undocumented opcodes are not emulated, so a run cannot go on past one. */
export function stopOnIllegalOpcode(machine: Machine, report: (fault: string) => void): void {
  if (machine.cpu.model !== '6502') return;
  machine.cpu.onUndefined = (address) => {
    report(`illegal opcode ${hex(machine.memory.peek(address), 2)} at ${hex(address, 4)}`);
    machine.stop();
  };
}

/** Works a machine as a script would: types, runs until a key is wanted, and reads the screen. */
export class Driver {
  private output = '';
  private fault: string | undefined;

  constructor(
    readonly machine: Machine,
    private readonly maxCycles: number = DEFAULT_STEP_CYCLES,
  ) {
    machine.onOutput((code) => (this.output += outputCharacter(code)));
    stopOnIllegalOpcode(machine, (fault) => (this.fault = fault));
  }

  get lines(): string[] {
    return screenLines(this.machine);
  }

  get screen(): string {
    return this.lines.join('\n').trimEnd();
  }

  /** Types keys (see `parseKeys`), each when the program wants one, and runs until it wants another. */
  type(keys: string | readonly number[], maxCycles: number = this.maxCycles): Step {
    this.machine.keyboard.type(typeof keys === 'string' ? parseKeys(keys) : keys);
    return this.waitForKey(maxCycles);
  }

  /** Runs until a key is wanted, or a trap stops the machine. The limit starts afresh at each key typed. */
  waitForKey(maxCycles: number = this.maxCycles): Step {
    const { machine } = this;
    const { keyboard } = machine;
    const start = machine.cycles;
    const since = (): number => Math.max(start, keyboard.pressedAt);
    let waiting = false;
    keyboard.onKeyWanted = () => {
      waiting = true;
      machine.stop();
    };
    let stopped = false;
    while (!stopped && machine.cycles < since() + maxCycles) {
      stopped = machine.run(since() + maxCycles - machine.cycles);
    }
    keyboard.onKeyWanted = () => {};

    const step = this.endStep(Math.max(0, (waiting ? keyboard.waitingSince : machine.cycles) - since()));
    if (stopped) return step;
    throw new MachineError(`still running at ${hex(machine.cpu.pc, 4)} after ${maxCycles} cycles`, step);
  }

  /** Runs for a time, whether or not a key is wanted. */
  runFor(cycles: number): Step {
    const start = this.machine.cycles;
    this.machine.run(cycles);
    return this.endStep(this.machine.cycles - start);
  }

  private endStep(cycles: number): Step {
    const { output, fault } = this;
    const step = { cycles, output, screen: this.screen };
    this.output = '';
    this.fault = undefined;
    if (fault) throw new MachineError(fault, step);
    return step;
  }
}
