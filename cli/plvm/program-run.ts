import { hex } from '../../common/hex.js';
import type { Trace } from '../../vm/debug/symbols.js';
import { DEFAULT_STEP_CYCLES, outputCharacter, stopOnIllegalOpcode } from '../../vm/machine/driver.js';
import { KEYS } from '../../vm/machine/keys.js';
import type { Machine } from '../../vm/machine/machine.js';
import { runtimeMap, whenRuntimeStarts } from './runtime-map.js';
import { WaitDetector } from './wait-detector.js';

/** How a run ended. With no `error`, the program ran to its end and gave a result that is not negative. */
export interface Ending {
  error?: string;
  /** The ProDOS or loader error, or the negated result. */
  code?: number;
  /** It could have gone on if there had been another key. */
  starved?: boolean;
  /** Where the program was, if a debugger was attached. */
  trace?: Trace;
}

/**
 * Why `advance` returned. `polling` is a program that looks for a key and may be working meanwhile;
 * `blocked` is one that will do nothing until it gets one.
 */
export type RunState = 'running' | 'polling' | 'blocked' | 'ended';

const GETLN = 0xfd6a;

/** Follows the one command of a disk from `buildProgramDisk`, and keeps its output apart from the runtime's. */
export class ProgramRun {
  ending?: Ending;
  /** Called when the runtime is up, and about to load the program. */
  onStart?: () => void;
  /** Finds the program when its time or its input is up. It may run the machine a little further. */
  locate?: () => Trace;

  private phase: 'booting' | 'program' | 'message' = 'booting';
  private output = '';
  /** What the runtime printed about a failure. */
  private message = '';
  private failure?: Ending;
  private startedAt?: number;
  private endedAt?: number;
  private readonly waits: WaitDetector;
  private lineStartedAt = Infinity;
  /** The start of the wait that `polling` was last reported for. */
  private reportedWait = -1;
  private state: RunState = 'running';

  /** `maxCycles` counts from the start of the command, so it covers loading the program but not the boot. */
  constructor(
    readonly machine: Machine,
    private readonly maxCycles: number = Infinity,
  ) {
    this.waits = new WaitDetector(machine);
    machine.onOutput((code) => this.print(outputCharacter(code)));
    machine.keyboard.onKeyWanted = () => this.keyWanted();
    machine.trap(GETLN, () => (this.lineStartedAt = machine.cycles));
    stopOnIllegalOpcode(machine, (error) => this.end({ error }));
    whenRuntimeStarts(machine, () => this.watchRuntime());
  }

  /** The cycles that the command has taken. */
  get cycles(): number {
    return this.startedAt === undefined ? 0 : this.endTime - this.startedAt;
  }

  /** The machine's cycle count when the command ended, or now. */
  get endTime(): number {
    return this.endedAt ?? this.machine.cycles;
  }

  /** What the program has printed since the last call. */
  takeOutput(): string {
    const { output } = this;
    this.output = '';
    return output;
  }

  /** Runs for at most this many cycles. */
  advance(cycles: number): RunState {
    if (this.ending) return 'ended';
    this.state = 'running';
    this.machine.run(Math.min(cycles, this.deadline - this.machine.cycles));
    if (!this.ending && this.machine.cycles >= this.deadline) this.timeOut();
    return this.ending ? 'ended' : this.state;
  }

  /** Runs to the end, with no more keys than are queued. */
  finish(): Ending {
    while (!this.ending) if (this.advance(Infinity) === 'blocked') this.endOfInput();
    return this.ending;
  }

  /** Answers `blocked` when there will be no more keys. A last line that lacks its line end is given one. */
  endOfInput(): void {
    const { keyboard } = this.machine;
    const inLine = keyboard.pressedAt > this.lineStartedAt && keyboard.latch !== KEYS.return;
    this.lineStartedAt = Infinity;
    if (inLine) keyboard.type([KEYS.return]);
    else if (this.phase === 'program')
      this.interrupt({ error: 'the program wants a key, but the input has ended', starved: true });
    else this.end({ error: this.describeFailedStart() });
  }

  /** Stops the machine for good. The first ending stands. */
  end(ending: Ending): void {
    this.ending ??= ending;
    this.endedAt ??= this.machine.cycles;
    this.machine.stop();
  }

  private get deadline(): number {
    if (this.startedAt === undefined) return DEFAULT_STEP_CYCLES;
    return this.endedAt === undefined ? this.startedAt + this.maxCycles : this.endedAt + DEFAULT_STEP_CYCLES;
  }

  private watchRuntime(): void {
    const { machine } = this;
    const { events, variables } = runtimeMap();
    const on = (address: number, handler: () => void): unknown =>
      machine.trap(address, () => machine.switches.auxRead || handler());

    // A program that leaves by the kernel's QUIT call restarts the runtime, which is an end too.
    on(events.commandStart, () => (this.startedAt === undefined ? this.start() : this.end({})));
    on(events.missingSymbol, () => (this.phase = 'message'));
    on(events.missingSymbolEnd, () => (this.phase = 'program'));
    on(events.break, () => this.fail({}));
    on(events.commandEnd, () => {
      const code = machine.memory.peek(variables.status);
      if (code === 0) this.end({});
      else this.fail({ code });
    });
    on(events.prompt, () => {
      if (this.startedAt === undefined) this.end({ error: this.describeFailedStart() });
      else
        this.end(
          this.failure ? { ...this.failure, error: describeFailure(this.message, this.failure.code) } : {},
        );
    });
  }

  private start(): void {
    this.phase = 'program';
    this.message = '';
    this.startedAt = this.machine.cycles;
    this.onStart?.();
    // The deadline has changed.
    this.machine.stop();
  }

  /** The runtime goes on to print what went wrong. */
  private fail(failure: Ending): void {
    this.phase = 'message';
    this.failure = failure;
    this.endedAt = this.machine.cycles;
    this.machine.stop();
  }

  private print(character: string): void {
    if (this.ending) return;
    if (this.phase === 'program') this.output += character;
    else this.message += character;
  }

  private keyWanted(): void {
    const { machine } = this;
    const { waitingSince } = machine.keyboard;
    const blocked = this.waits.isWaiting();
    if (!blocked && this.reportedWait === waitingSince) return;
    this.reportedWait = waitingSince;
    this.state = blocked ? 'blocked' : 'polling';
    machine.stop();
  }

  private timeOut(): void {
    if (this.startedAt === undefined) return this.end({ error: this.describeFailedStart() });
    this.interrupt({ error: `the program is still running after ${this.maxCycles} cycles` });
  }

  private interrupt(ending: Ending): void {
    this.end(ending);
    ending.trace = this.locate?.();
  }

  private describeFailedStart(): string {
    return `the system did not start the program${messageLines(this.message)
      .map((line) => `\n  ${line}`)
      .join('')}`;
  }
}

function messageLines(message: string): string[] {
  return message
    .split('\n')
    .map((line) => line.replace(/[^ -~]/g, '').trim())
    .filter(Boolean);
}

/** The runtime names what is wrong with a load or a BRK. With only a code, the program itself gave up. */
function describeFailure(message: string, code: number | undefined): string {
  const lines = [...new Set(messageLines(message))].filter((line) => !line.startsWith('ERR:'));
  const reasons = lines.map((line) =>
    line.replace(/^\?([^:]+)$/, '$1: no module exports it').replace(/^\?/, ''),
  );
  if (code === undefined) return reasons.join('; ');
  if (reasons.length === 0) return `the program failed with result -${code} (error ${hex(code, 2)})`;
  return `cannot load the program: ${reasons.join('; ')} (error ${hex(code, 2)})`;
}
