// Places, call traces and faults as text.
import type { Fault } from './checks/fault.js';
import type { Frame, Lines, Routine, SourceLine, Trace } from './symbols.js';

/** Gives a line of a source file, if it can be read. */
export type ReadLine = (line: SourceLine) => string | undefined;

/** Mutual recursion is folded if its cycle has no more calls than this. */
const LONGEST_CYCLE = 8;
const FEWEST_FOLDED = 3;
const MOST_LINES = 40;

export function describePlace(frame: Frame): string {
  const lines = linesOrHeading(frame);
  const places = lines.map(({ file, line }, at) => (file === lines[at - 1]?.file ? line : `${file}:${line}`));
  return places.join(' or ') || frame.routine.module;
}

function linesOrHeading({ routine: { file, line }, lines }: Frame): Lines {
  return lines.length > 0 || file === undefined || line === undefined ? lines : [{ file, line }];
}

export function describeRoutine(routine: Routine): string {
  return describeFrame({ routine, lines: [] });
}

export function describeFrame(frame: Frame): string {
  return `${frame.routine.name} (${describePlace(frame)})`;
}

/** In the form of the compiler's errors. `program` is named if no frame has a line. */
export function describeFault({ message, trace }: Fault, program: string, readLine: ReadLine): string {
  const known = trace.flatMap(linesOrHeading).at(0);
  const text = known && readLine(known);
  return [
    `${known ? `${known.file}:${known.line}` : program}: error: ${message}`,
    ...(text === undefined ? [] : [`    ${text}`]),
    ...describeTrace(trace),
  ].join('\n');
}

export function describeTrace(trace: Trace): string[] {
  const calls = trace.map((frame) => `  at ${describeFrame(frame)}`);
  const lines: string[] = [];
  for (let at = 0; at < calls.length;) {
    const { length, repeats } = findCycle(calls, at);
    lines.push(...calls.slice(at, at + length));
    const what = length === 1 ? 'that call' : `those ${length} calls`;
    if (repeats > 1) lines.push(`  ... and ${what} ${repeats - 1} more times`);
    at += length * repeats;
  }
  const hidden = lines.length - MOST_LINES;
  if (hidden > 1) lines.splice(MOST_LINES / 2, hidden, `  ... ${hidden} lines left out`);
  return lines;
}

/** The shortest run of calls from `start` that repeats enough to fold, or else one call, once. */
function findCycle(calls: string[], start: number): { length: number; repeats: number } {
  for (let length = 1; length <= LONGEST_CYCLE; length++) {
    let end = start + length;
    while (end < calls.length && calls[end] === calls[end - length]) end++;
    const repeats = Math.floor((end - start) / length);
    if (repeats >= FEWEST_FOLDED) return { length, repeats };
  }
  return { length: 1, repeats: 1 };
}

export function describeNumber(value: number): string {
  // Not toLocaleString, which takes longer to load than a short program takes to run.
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}
