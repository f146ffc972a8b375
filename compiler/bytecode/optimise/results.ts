// A function declared without `#0` returns a value. If every caller drops it, the function need not.
import { instruction, type Routine, type Target } from '../routine.js';
import type { CallSite } from './call-graph.js';

export function removeUnusedResults(routines: Routine[], calls: Map<Target, CallSite[]>): void {
  const used = new Set<Target>();
  for (const { blocks } of routines) {
    for (const { code } of blocks) {
      code.forEach(({ op, target }, at) => {
        if (op === 'CALL' && target && code[at + 1]?.op !== 'DROP') used.add(target);
      });
    }
  }
  const idle = routines.filter(
    ({ symbol }) => symbol.resultCount > 0 && calls.get(symbol)?.length && !used.has(symbol),
  );
  const symbols = new Set<Target | undefined>(idle.map(({ symbol }) => symbol));
  for (const block of new Set(idle.flatMap(({ symbol }) => calls.get(symbol)!.map((site) => site.block)))) {
    block.code = block.code.flatMap((step, at, code) => {
      if (symbols.has(step.target)) return { ...step, change: step.change - 1 };
      return symbols.has(code[at - 1]?.target) ? [] : step;
    });
  }
  for (const routine of idle) {
    routine.resultCount--;
    for (const { code, exit } of routine.blocks)
      if (exit.op === 'RET') code.push(instruction('DROP', exit.span));
  }
}
