import { isCell, X, type Operand } from '../machine/code.js';
import { ESTKH, ESTKL } from '../target.js';
import { Tally } from './homes.js';
import { readsOf, writesOf, type Step, type StepBlock } from './steps.js';

/** One byte of `count` words at the top of the evaluation stack. */
export function onStack(byte: number, count: number): Operand {
  const offset = (byte & 1 ? ESTKH : ESTKL) + count - 1 - (byte >> 1);
  return { kind: 'memory', offset, register: X, stack: true };
}

/** For a function that leaves its arguments on the evaluation stack: one used once, at the start, is read there. */
export function readParametersInPlace(blocks: StepBlock[], parameterCount: number): void {
  const [entry, ...rest] = blocks[0].steps;
  if (entry.kind !== 'entry') return;
  const mentions = new Tally();
  for (const step of blocks.flatMap(({ steps }) => steps))
    mentions.add([...readsOf(step), ...writesOf(step)], 1);
  const changesX = ({ kind, to }: Step): boolean =>
    kind === 'call' ||
    kind === 'return' ||
    to.some((place) => place.kind === 'memory' && place.register === X);
  const end = rest.findIndex(changesX);
  const opening = end < 0 ? rest : rest.slice(0, end);
  for (const [index, parameter] of [...writesOf(entry).entries()].reverse()) {
    const user = opening.find(({ from }) => from.some((operand) => isCell(operand, parameter)));
    if (!user || mentions.of(parameter) > 2) continue;
    const place = onStack(entry.bytes[index], parameterCount);
    user.from = user.from.map((operand) => (isCell(operand, parameter) ? place : operand));
    entry.bytes.splice(index, 1);
    entry.to.splice(index, 1);
  }
}
