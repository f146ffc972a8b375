// Joins the debugger in vm/debug/ to a run of a program, and to the host's files.
import fs from 'node:fs';
import { decodeText } from '../../compiler/source/decode.js';
import { Checks } from '../../vm/debug/checks/checks.js';
import { describeFault, type ReadLine } from '../../vm/debug/describe.js';
import { traceLines } from '../../vm/debug/line-trace.js';
import { Profile } from '../../vm/debug/profile.js';
import { Runtime } from '../../vm/debug/runtime.js';
import { StackReport } from '../../vm/debug/stack-report.js';
import { Stepper } from '../../vm/debug/stepper.js';
import { Tracker } from '../../vm/debug/tracker.js';
import type { Machine } from '../../vm/machine/machine.js';
import type { BootDisk } from '../disk/boot-disk.js';
import type { Ending, ProgramRun } from './program-run.js';
import { runtimeSymbols } from './runtime-map.js';
import { findSymbols } from './symbols.js';
import { explainTooLarge } from './too-large.js';

export interface DebugOptions {
  /** False to let a faulty program run on, as it would on an Apple. */
  checks?: boolean;
  profile?: boolean;
  stackReport?: boolean;
  /** Is given each source line as it is reached, with a line end. */
  onLine?: (text: string) => void;
}

export class Debugger {
  /** This exists from the start of the command, if it was asked for. */
  stackReport?: StackReport;
  readonly readLine = lineReader();
  private profile?: Profile;

  constructor(
    private readonly run: ProgramRun,
    private readonly program: BootDisk,
    options: DebugOptions = {},
  ) {
    run.onStart = () => this.attach(options);
  }

  /** The profile up to the end of the run, if one was asked for. */
  finishProfile(): Profile | undefined {
    this.profile?.chargeUntil(this.run.endTime);
    return this.profile;
  }

  /** An error with its call trace, in its final form. */
  describe(ending: Ending, file: string): string {
    const message = explainTooLarge(ending, this.program.modules) ?? '';
    return describeFault({ message, trace: ending.trace ?? [] }, file, this.readLine);
  }

  private attach({ checks = true, profile, stackReport, onLine }: DebugOptions): void {
    const { run, program } = this;
    const tracker = trackProgram(run.machine, program);
    run.locate = () => tracker.settle();
    if (checks) new Checks(tracker, ({ message, trace }) => run.end({ error: message, trace }));
    if (!profile && !stackReport && !onLine) return;

    const stepper = new Stepper(tracker);
    if (profile) this.profile = new Profile(stepper);
    if (stackReport) this.stackReport = new StackReport(stepper);
    if (onLine) traceLines(stepper, this.readLine, onLine);
  }
}

/** To be called when the runtime is about to load the program. */
export function trackProgram(machine: Machine, program: BootDisk): Tracker {
  return new Tracker(new Runtime(machine, runtimeSymbols()), (name) => findSymbols(program, name));
}

export function lineReader(): ReadLine {
  const files = new Map<string, string[]>();
  return ({ file, line }) => {
    if (!files.has(file)) files.set(file, readLines(file));
    return files.get(file)![line - 1]?.trim();
  };
}

/** A report is still of use without its quotations, so a file that has gone is no error. */
function readLines(file: string): string[] {
  const isReadable = fs.statSync(file, { throwIfNoEntry: false })?.isFile();
  return isReadable ? (decodeText(fs.readFileSync(file))?.text.split(/\r\n?|\n/) ?? []) : [];
}
