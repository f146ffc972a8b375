// The passes over bytecode, in order. None keeps a value on the evaluation stack across a call where the source
// does not: programs such as Forth systems call functions that leave the stack other than as declared.
import type { Routine } from '../routine.js';
import { simplifyFlow } from './flow.js';
import { shrinkFrame } from './frame.js';
import { fuse } from './fuse.js';
import { tabulateLadders } from './ladders.js';
import { arrangeBlocks, inlineReturns } from './layout.js';
import { mergeTails } from './tails.js';
import { forwardValues, removeDeadStores } from './variables.js';

export function optimiseRoutines(routines: Routine[]): void {
  for (const routine of routines) {
    simplifyFlow(routine);
    tabulateLadders(routine);
    forwardValues(routine);
    removeDeadStores(routine);
    shrinkFrame(routine);
    fuse(routine);
    simplifyFlow(routine);
    mergeTails(routine);
    simplifyFlow(routine);
    inlineReturns(routine);
    arrangeBlocks(routine);
  }
}
