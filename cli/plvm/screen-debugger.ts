// Finds the faults of a program that is shown on the Apple's screen, where the machine outlasts the program.
import { Checks } from '../../vm/debug/checks/checks.js';
import { describeFault } from '../../vm/debug/describe.js';
import type { Trace } from '../../vm/debug/symbols.js';
import type { Tracker } from '../../vm/debug/tracker.js';
import { lineReader, trackProgram } from './debugger.js';
import type { Flags } from './options.js';
import type { Prepared } from './prepare.js';
import { runtimeMap, whenRuntimeStarts } from './runtime-map.js';

/** Does nothing for a disk, of whose programs nothing is known. */
export class ScreenDebugger {
  private tracker?: Tracker;
  private hasFailed = false;

  /** `onFault` is given the first fault, in its final form. The machine runs on unless it throws. */
  constructor(
    private readonly prepared: Prepared,
    { checks }: Flags,
    private readonly onFault: (report: string) => void,
  ) {
    const { machine, program } = prepared;
    if (!program) return;
    whenRuntimeStarts(machine, () => {
      const untrap = machine.trap(runtimeMap().events.commandStart, () => {
        untrap();
        this.tracker = trackProgram(machine, program);
        if (checks) new Checks(this.tracker, ({ message, trace }) => this.fail(message, trace));
      });
    });
  }

  /** Without a trace, the error is at the place where the program is now. */
  describe(message: string, trace: Trace = this.tracker?.settle() ?? []): string {
    return describeFault({ message, trace }, this.prepared.file, lineReader());
  }

  private fail(message: string, trace: Trace): void {
    if (this.hasFailed) return;
    this.hasFailed = true;
    this.onFault(this.describe(message, trace));
  }
}
