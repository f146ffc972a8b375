// The cheapest way to make a comparison, given the ranges of its operands.
import { isConstant, type Block, type Graph, type Value } from '../ssa/graph.js';
import { between, haveOneSign, isWithin, knownByte, MAX, MIN, union } from '../ssa/range.js';

/** `difference` is a signed comparison that cannot overflow, and `negative` one with zero. */
export type TestMode = 'equal' | 'unsigned' | 'negative' | 'difference' | 'signed';

export interface TestPlan {
  mode: TestMode;
  /** Which bytes matter: 0 is the low one. */
  halves: number[];
}

/** CMP takes its number on the right, so `5 < x` becomes `not x < 6`. */
export function putNumberOnRight(block: Block, graph: Graph): void {
  const { exit } = block;
  const [a, b] = exit.args;
  if (exit.op === 'eq' || !isConstant(a) || a.number === (exit.op === 'lt' ? MAX : -1)) return;
  exit.args = [b, graph.constant(a.number + 1)];
  exit.facts = [exit.facts[1], exit.args[1].range];
  block.successors.reverse();
}

export function planTest({ op, facts: [a, b] }: Value): TestPlan {
  const both = union(a, b);
  const isSettled = (half: number): boolean => knownByte(both, half) !== undefined;
  if (op === 'eq') {
    const halves = both.max - both.min < 256 || isSettled(1) ? [0] : isSettled(0) ? [1] : [0, 1];
    return { mode: 'equal', halves };
  }
  if (isSettled(1)) return { mode: 'unsigned', halves: [0] };
  const isSmall = isWithin(both, -128, 127);
  const halves = isSmall ? [0] : knownByte(b, 0) === 0 ? [1] : [0, 1];
  if (op === 'ult' || haveOneSign(a, b)) return { mode: 'unsigned', halves };
  if (isWithin(b, 0, 0)) return { mode: 'negative', halves };
  const limits = isSmall ? between(-128, 127) : between(MIN, MAX);
  const fits = a.min - b.max >= limits.min && a.max - b.min <= limits.max;
  return { mode: fits ? 'difference' : 'signed', halves };
}
