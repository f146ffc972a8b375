import type { LinkSymbol } from '../../ir/ir.js';
import { components } from './components.js';
import type { Routine } from './plan.js';
import type { Call, CallSite } from './survey.js';

/** The largest callee, in nodes, that is copied into a call within no loop, one loop, and more. */
const LARGEST_BY_HEAT = [8, 40, 70];
/** With one caller there is no copy, so only the pressure on zero page limits it. */
const LARGEST_ONLY_CALL = 300;
const MOST_GROWTH = 240;
const LARGEST_CALLER = 1200;

/** Picks the calls to inline. Sets each routine's `heat`, and its `calls` to those that remain. */
export function chooseInlining(routines: Map<LinkSymbol, Routine>): Set<Call> {
  const routineOf = ({ callee }: CallSite): Routine | undefined => callee && routines.get(callee);
  const callees = (routine: Routine): Routine[] => routine.calls.flatMap((site) => routineOf(site) ?? []);
  const groups = components(routines.values(), callees);
  const recursive = new Set(
    groups.filter((group) => callees(group[0]).some((to) => group.includes(to))).flat(),
  );

  const callCounts = new Map<Routine, number>();
  for (const routine of groups.flat().reverse()) {
    // Marking a function says that it is hot, and pointers mostly lead to handlers called from loops.
    if (routine.source.native || (routine.escapes && !routine.source.symbol.exported)) routine.heat ||= 1;
    if (recursive.has(routine)) routine.heat++;
    for (const site of routine.calls) {
      const callee = routineOf(site);
      if (!callee) continue;
      callCounts.set(callee, (callCounts.get(callee) ?? 0) + 1);
      if (callee !== routine) callee.heat = Math.max(callee.heat, routine.heat + site.loopDepth);
    }
  }

  const inlined = new Set<Call>();
  const sizes = new Map<Routine, number>();
  const isWorthwhile = (callee: Routine, caller: Routine, heat: number): boolean => {
    if (recursive.has(callee) || callee.resumable || callee.layout.memorySize > 0) return false;
    const isOnlyCall = heat > 0 && callee.native && !callee.escapes && callCounts.get(callee) === 1;
    const size = sizes.get(callee) ?? Infinity;
    if (size <= LARGEST_BY_HEAT[0]) return true;
    // The callee's variables would have to be saved at each level of a recursive caller.
    if (isOnlyCall) return size <= LARGEST_ONLY_CALL && !(recursive.has(caller) && callee.calls.length > 0);
    // Beside the calls that it makes itself, the one saved would not show.
    const growth = size * (callCounts.get(callee) ?? 0);
    return callee.calls.length === 0 && size <= LARGEST_BY_HEAT[Math.min(heat, 2)] && growth <= MOST_GROWTH;
  };
  for (const routine of groups.flat()) {
    let size = routine.survey.size;
    routine.calls = routine.calls.flatMap((site) => {
      const callee = routineOf(site);
      if (!callee || !routine.native || size > LARGEST_CALLER) return site;
      if (!isWorthwhile(callee, routine, routine.heat + site.loopDepth)) return site;
      inlined.add(site.call);
      size += sizes.get(callee) ?? 0;
      return callee.calls;
    });
    sizes.set(routine, size);
  }
  return inlined;
}
