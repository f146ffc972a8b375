// What a native function takes of the frame and evaluation stacks, for the map.
import type { StackNeeds } from '../../module/native-section.js';
import type { Step } from '../select/steps.js';
import { FRAME_LINK_SIZE, type Convention } from './calls.js';

/** `earlier` is what the function's other part needs: it may have both a standard entry and a private body. */
export function stackNeeds(
  steps: Step[],
  {
    own,
    parameterCount,
    usesStack,
    frameSize,
  }: Pick<Convention, 'own' | 'parameterCount' | 'usesStack' | 'frameSize'>,
  earlier: StackNeeds = { frameSize: 0, stackNeed: 0 },
): StackNeeds {
  const needs = { frameSize: 0, stackNeed: Math.max(earlier.stackNeed, own ? 0 : parameterCount) };
  const hold = (words: number): number => (needs.stackNeed = Math.max(needs.stackNeed, words));
  for (const step of steps) {
    const words = step.from.length / 2;
    if (step.kind === 'enter') needs.frameSize = frameSize + (usesStack ? FRAME_LINK_SIZE : 0);
    else if (step.kind === 'return' && !own) hold(words);
    else if (step.kind === 'standardCall') hold(Math.max(step.target ? words : words - 1, step.resultCount));
  }
  return { ...needs, frameSize: needs.frameSize + earlier.frameSize };
}
