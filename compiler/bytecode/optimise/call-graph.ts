import type { Block, Routine, Target } from '../routine.js';

export interface CallSite {
  caller: Routine;
  block: Block;
}

/**
 * The calls of each routine whose every use is a direct call from bytecode. `outsideUses` are the functions that
 * data or native code refers to.
 */
export function findAllCalls(routines: Routine[], outsideUses: ReadonlySet<Target>): Map<Target, CallSite[]> {
  const calls = new Map<Target, CallSite[]>();
  for (const { symbol } of routines) if (!symbol.exported && !outsideUses.has(symbol)) calls.set(symbol, []);
  for (const caller of routines) {
    for (const block of caller.blocks) {
      for (const { op, target } of block.code) {
        if (target && op === 'CALL') calls.get(target)?.push({ caller, block });
        else if (target) calls.delete(target);
      }
      for (const { target } of block.exit.labels ?? []) if (target) calls.delete(target);
    }
  }
  return calls;
}
