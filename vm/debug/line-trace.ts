import { describePlace, type ReadLine } from './describe.js';
import type { Stepper } from './stepper.js';
import type { Routine, SourceLine } from './symbols.js';

/** Reports each source line as the program comes to it. Code without debug data is passed over. */
export function traceLines(stepper: Stepper, readLine: ReadLine, write: (text: string) => void): void {
  let last: { routine?: Routine; line?: SourceLine } = {};
  stepper.listen({
    moved() {
      const { site, lines } = stepper;
      if (!site || lines.length === 0 || (site.routine === last.routine && lines[0] === last.line)) return;
      const { routine } = site;
      last = { routine, line: lines[0] };
      write(`${describePlace({ routine, lines })}: ${routine.name}: ${readLine(lines[0]) ?? ''}\n`);
    },
  });
}
