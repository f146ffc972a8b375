import { cellsOf } from '../machine/code.js';
import { commonDominator, dominates } from '../ssa/flow.js';
import { IFP } from '../target.js';
import type { Step, StepBlock } from './steps.js';

/** Sets up the frame as late as possible, so that an early return pays nothing, and frees it at each return after. `isWatched` asks for one from the start. False if none is needed. */
export function placeFrame(blocks: StepBlock[], isWatched: boolean): boolean {
  const usesFrame = ({ from, to }: Step): boolean =>
    [...from, ...to].flatMap(cellsOf).some((cell) => cell >> 1 === IFP >> 1);
  const users = blocks.filter(({ steps }) => isWatched || steps.some(usesFrame)).map(({ source }) => source);
  if (users.length === 0) return false;
  let start = users.reduce(commonDominator);
  const isWayOut = ({ source }: StepBlock): boolean =>
    dominates(start, source) && source.successors.some((next) => next === start || !dominates(start, next));
  while (start.dominator && blocks.some(isWayOut)) start = start.dominator;

  const { steps } = blocks[start.index];
  const first = steps[0].kind === 'entry' ? 1 : 0;
  steps.splice(first, 0, { kind: 'enter', from: [], to: [], span: steps[0].span });
  for (const { source, steps } of blocks) {
    if (source.exit.op !== 'return' || !dominates(start, source)) continue;
    steps.splice(-1, 0, { kind: 'leave', from: [], to: [], span: source.exit.span });
  }
  return true;
}
