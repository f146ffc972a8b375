// The passes over bytecode, in order. None keeps a value on the evaluation stack across a call where the source
// does not: programs such as Forth systems call functions that leave the stack other than as declared.
import type { Routine, Target } from '../routine.js';
import { shareAddresses } from './addresses.js';
import { findAllCalls, findCallersOf } from './call-graph.js';
import { carryValues } from './edges.js';
import { simplifyFlow } from './flow.js';
import { shrinkFrame } from './frame.js';
import { fuse } from './fuse.js';
import { tabulateLadders } from './ladders.js';
import { arrangeBlocks, inlineReturns } from './layout.js';
import { removeUnusedResults } from './results.js';
import { Timing } from './slack.js';
import { poolStrings } from './strings.js';
import { mergeTails } from './tails.js';
import { forwardValues, removeDeadStores } from './variables.js';

export interface ModuleFacts {
  main: Routine | undefined;
  /** The symbols that data or native code refers to. */
  outsideUses: ReadonlySet<Target>;
  isRelocated: boolean;
}

export function optimiseRoutines(routines: Routine[], { main, outsideUses, isRelocated }: ModuleFacts): void {
  routines.forEach(simplifyFlow);
  removeUnusedResults(routines, findAllCalls(routines, outsideUses));
  // `heapavail` measures up to the frames, so those beneath a call to it keep the size that the source gives them.
  const measured = findCallersOf('HEAPAVAIL', routines);
  if (main) measured.delete(main);
  for (const routine of routines) {
    tabulateLadders(routine);
    forwardValues(routine);
    carryValues(routine);
    removeDeadStores(routine);
    if (!measured.has(routine)) shrinkFrame(routine);
    fuse(routine);
    simplifyFlow(routine);
    if (mergeTails(routine)) simplifyFlow(routine);
  }
  if (isRelocated) {
    poolStrings(routines);
    const timing = new Timing(routines, findAllCalls(routines, outsideUses), main);
    for (const routine of routines) if (!measured.has(routine)) shareAddresses(routine, timing);
  }
  for (const routine of routines) {
    inlineReturns(routine);
    arrangeBlocks(routine);
  }
}
