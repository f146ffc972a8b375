import { nameKey } from '../../source/name-key.js';
import type { Block, Instruction, Routine, Target } from '../routine.js';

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

/** The routines that call the named import, directly or through one another. */
export function findCallersOf(importName: string, routines: Routine[]): Set<Routine> {
  const reached = new Set<Target | undefined>();
  const callers = new Set<Routine>();
  const leadsThere = ({ target }: Instruction): boolean =>
    reached.has(target) || isImport(target, importName);
  for (const routine of routines) {
    if (!routine.blocks.some(({ code }) => code.some(leadsThere))) continue;
    reached.add(routine.symbol);
    callers.add(routine);
  }
  return callers;
}

export function isImport(target: Target | undefined, name: string): boolean {
  return target?.kind === 'import' && nameKey(target.name) === name;
}
