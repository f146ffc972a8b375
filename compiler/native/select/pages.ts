// A pointer's page is a counter's high byte plus a base. It changes once in 256 passes, so it is stepped only then.
import { isCell, isImmediate, isSamePlace, type Operand } from '../machine/code.js';
import type { Loop } from '../ssa/graph.js';
import { visitLiveness, writesOf, type Step, type StepBlock } from './steps.js';

/** Follows `coalesce` and `preserveCells`, as it relies on counters being stepped in place. */
export function stepPages(blocks: StepBlock[]): void {
  const stepsOf = (loop: Loop): Step[] => loop.blocks.flatMap(({ index }) => blocks[index].steps);
  const settersOf = (place: Operand, steps: Step[]): Step[] =>
    steps.filter((step) => writesOf(step).some((written) => isCell(place, written)));
  let liveAfter: Map<Step, number[]> | undefined;

  for (const block of blocks) {
    const { loop } = block.source;
    if (!loop || loop.callsOut) continue;
    for (const sum of block.steps.filter(({ kind, to }) => kind === 'add' && to.length === 1)) {
      const [page] = sum.to;
      if (page.kind !== 'cell' || sum.from.some(({ kind }) => kind === 'memory')) continue;
      const [first, second] = sum.from.map((operand) => settersOf(operand, stepsOf(loop)));
      const [high, counts] = first.length > 0 ? [sum.from[0], first] : [sum.from[1], second];
      if (counts.length === 0 || (first.length > 0 && second.length > 0)) continue;
      if (!counts.every((count) => isCountOf(high, count))) continue;
      if (
        settersOf(
          page,
          blocks.flatMap(({ steps }) => steps),
        ).length > 1
      )
        continue;
      liveAfter ??= findLive(blocks);
      if (counts.some((count) => liveAfter?.get(count)?.includes(page.cell))) continue;

      block.steps.splice(block.steps.indexOf(sum), 1);
      blocks[loop.preheader.index].steps.splice(-1, 0, sum);
      for (const { from, to } of counts) for (const operands of [from, to]) operands.push(page);
    }
  }
}

/** Whether the step adds a small number to the word with this high byte, in place. */
function isCountOf(high: Operand, { kind, from, to }: Step): boolean {
  const isSmall = isImmediate(from[3], 0) || isImmediate(from[3], 0xff);
  return kind === 'add' && isSmall && isSamePlace(from[2], high) && isSamePlace(to[1], high);
}

function findLive(blocks: StepBlock[]): Map<Step, number[]> {
  const liveAfter = new Map<Step, number[]>();
  visitLiveness(blocks, (step, live) => step.kind === 'add' && liveAfter.set(step, [...live]));
  return liveAfter;
}
