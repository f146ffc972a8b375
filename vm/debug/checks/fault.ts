import type { Trace } from '../symbols.js';

export interface Fault {
  message: string;
  trace: Trace;
}

/** Ends the run. Without a trace, the fault is at the place where the program is. */
export type Report = (message: string, trace?: Trace) => void;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
