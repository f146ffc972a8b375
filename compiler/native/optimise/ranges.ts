// Works out the range of every value, and of every argument where it is used.
import type { Routine } from '../plan/plan.js';
import { analyseFlow, dominates, isInLoop, keepOnlySuccessor } from '../ssa/flow.js';
import {
  isArithmetic,
  isConstant,
  isTest,
  rewriteValues,
  type Block,
  type Graph,
  type Loop,
  type Value,
} from '../ssa/graph.js';
import {
  ANY,
  assume,
  between,
  bitsFrom,
  BYTE,
  contains,
  decide,
  intersection,
  isWithin,
  MAX,
  MIN,
  rangeOfOperation,
  union,
  type Range,
} from '../ssa/range.js';
import { isPowerOfTwo } from './simplify.js';

/** What is known from outside a function. Whatever is missing may be anything. */
export interface Surroundings {
  parameters: Range[];
  results: Map<Routine, Range[]>;
}

/** A growing range jumps to the next of these, or to a bound that its loop tests. */
const STEPS = [MIN, -0x4000, -128, -1, 0, 1, 127, 255, 0x3fff, MAX];
const MOST_PASSES = 20;
const NARROWING_PASSES = 2;

export function widen(old: Range, next: Range, bounds: number[] = []): Range {
  const steps = [...STEPS, ...bounds];
  const min = next.min < old.min ? Math.max(...steps.filter((step) => step <= next.min)) : old.min;
  const max = next.max > old.max ? Math.min(...steps.filter((step) => step >= next.max)) : old.max;
  return between(min, max, bitsFrom(old.bits | next.bits));
}

export function analyseRanges(graph: Graph, surroundings: Surroundings): void {
  const loopPhis = graph.loops.flatMap((loop) => loop.header.phis.map((phi) => ({ phi, loop })));
  const assumed = new Map<Value, Range>();
  const arriving = (phi: Value): Range => withinBound(phi, phi.facts.reduce(union));
  for (let pass = 0, settled = false; !settled; pass++) {
    propagate(graph, surroundings, assumed);
    settled = true;
    for (const { phi, loop } of loopPhis) {
      const isStable = contains(phi.range, arriving(phi));
      const wider = (): Range =>
        pass < MOST_PASSES ? widen(phi.range, arriving(phi), testedBounds(loop)) : ANY;
      assumed.set(phi, isStable ? phi.range : wider());
      settled &&= isStable;
    }
  }
  for (let pass = 0; pass < NARROWING_PASSES; pass++) {
    const loose = loopPhis.filter(({ phi }) => !contains(arriving(phi), phi.range));
    if (loose.length === 0) break;
    for (const { phi } of loose) assumed.set(phi, intersection(phi.range, arriving(phi)));
    propagate(graph, surroundings, assumed);
  }
}

function testedBounds(loop: Loop): number[] {
  return loop.blocks
    .filter(({ exit, successors }) => isTest(exit.op) && successors.some((next) => !isInLoop(next, loop)))
    .flatMap(({ exit }) => exit.facts.filter((_, index) => !isInLoop(exit.args[index].block, loop)))
    .flatMap(({ min, max }) => [min - 1, min, min + 1, max - 1, max, max + 1])
    .filter((bound) => bound >= MIN && bound <= MAX);
}

function withinBound({ bound }: Value, range: Range): Range {
  return bound ? intersection(range, bound) : range;
}

/** One pass in order, given a range for the phis at the head of each loop. */
function propagate(graph: Graph, surroundings: Surroundings, assumed: Map<Value, Range>): void {
  const guards = new Map<Value, { block: Block; range: Range }[]>();
  const rangeAt = (value: Value, block: Block): Range => {
    const stack = guards.get(value);
    if (!stack) return value.range;
    while (stack.length > 0 && !dominates(stack[stack.length - 1].block, block)) stack.pop();
    return stack.at(-1)?.range ?? value.range;
  };

  for (const block of graph.blocks) {
    const [from] = block.predecessors;
    if (from && isTest(from.exit.op)) {
      const { args, facts } = from.exit;
      assume(from.exit.op, from.successors[0] === block, facts[0], facts[1]).forEach((range, index) => {
        const guard = { block, range };
        if (args[index].block && !guards.get(args[index])?.push(guard)) guards.set(args[index], [guard]);
      });
    }
    for (const phi of block.phis) {
      phi.facts.length = phi.args.length;
      if (block.loop?.header === block) phi.range = assumed.get(phi) ?? phi.facts[0];
      else phi.range = withinBound(phi, phi.facts.reduce(union));
    }
    for (const value of block.body) {
      value.facts = value.args.map((argument) => rangeAt(argument, block));
      value.range = withinBound(value, rangeOf(value, surroundings));
    }
    block.exit.facts = block.exit.args.map((argument) => rangeAt(argument, block));
    const [next] = block.successors;
    const edge = next?.phis.length > 0 ? next.predecessors.indexOf(block) : -1;
    if (edge >= 0) for (const phi of next.phis) phi.facts[edge] = rangeAt(phi.args[edge], block);
  }
}

function rangeOf({ op, facts, number, args }: Value, { parameters, results }: Surroundings): Range {
  if (isArithmetic(op)) return rangeOfOperation(op, facts[0], facts[1]);
  if (op === 'load') return number === 1 ? BYTE : ANY;
  if (op === 'parameter') return parameters[number] ?? ANY;
  return (op === 'result' && args[0].routine && results.get(args[0].routine)?.[number]) || ANY;
}

/** Makes the simplifications that ranges allow. Follow with `simplify`. */
export function applyRanges(graph: Graph): void {
  for (const phi of graph.blocks.flatMap(({ phis }) => phis)) {
    if (phi.range.min === phi.range.max) phi.args.fill(graph.constant(phi.range.min));
  }
  rewriteValues(graph, (value, before) => {
    const { op, args, facts } = value;
    facts.forEach(({ min, max }, index) => {
      if (min === max) args[index] = graph.constant(min);
    });
    const outcome = isTest(op) ? decide(op, facts[0], facts[1]) : undefined;
    if (outcome !== undefined) return keepOnlySuccessor(value.block as Block, outcome ? 0 : 1);
    if (!isArithmetic(op)) return value;
    if (value.range.min === value.range.max) return graph.constant(value.range.min);
    if (!isConstant(args[1])) return value;
    const { number } = args[1];
    if (op === 'and' && (facts[0].bits & ~number) === 0) return args[0];
    if (op === 'mod' && isWithin(facts[0], 0, number - 1)) return args[0];
    if (facts[0].min < 0 || !isPowerOfTwo(number)) return value;
    if (op === 'div') return before.operate('shr', args[0], Math.log2(number));
    return op === 'mod' ? before.operate('and', args[0], number - 1) : value;
  });
  analyseFlow(graph);
}
