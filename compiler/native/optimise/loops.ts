// Strength reduction, cheap tests for counted loops, and hoisting. All three need ranges.
import { link } from '../ssa/builder.js';
import { analyseFlow, dominates, isInLoop } from '../ssa/flow.js';
import {
  Block,
  Inserter,
  isAccess,
  isArithmetic,
  isConstant,
  isSlow,
  isTest,
  rewriteValues,
  usersOf,
  type Graph,
  type Loop,
  type Value,
} from '../ssa/graph.js';
import { evaluate, exactly, isWithin, MAX, MIN, rangeOfOperation, type Range } from '../ssa/range.js';
import { isVariableAccess, mayChange } from './memory.js';

function atEndOf(block: Block, graph: Graph): Inserter {
  return new Inserter(graph, block.body, block, block.exit.span);
}

/** A product of a loop's counter and something constant in the loop becomes a second counter. */
export function reduceStrength(graph: Graph): void {
  const pending: (() => void)[] = [];
  rewriteValues(graph, (product) => {
    if (product.op !== 'mul') return undefined;
    for (const side of [0, 1]) {
      const [counter, factor] = [product.args[side], product.args[1 - side]];
      const loop = counter.block?.loop;
      if (!loop?.header.phis.includes(counter) || isInLoop(factor.block, loop)) continue;
      const [first, next] = counter.args;
      if (!stepOf(counter)) continue;
      if (!isInLoop(product.block, loop) || (isConstant(factor) && loop.callsOut)) continue;
      const phi = graph.create('phi', [], product.span, loop.header);
      phi.range = phi.bound = rangeOfOperation('mul', counter.range, factor.range);
      pending.push(() => {
        const ahead = atEndOf(loop.preheader, graph);
        const stride = ahead.operate('mul', factor, next.args[1]);
        // Stepping it beside the counter leaves the latch empty, so that the closing test can branch back.
        const stepped = atEndOf(next.block as Block, graph).operate('add', phi, stride);
        phi.args = [ahead.operate('mul', first, factor), stepped];
        loop.header.phis.push(phi);
      });
      return phi;
    }
    return undefined;
  });
  for (const finish of pending) finish();
}

/** In cycles, for words. */
const CYCLES = { add: 18, shift: 12, furtherShift: 7, increment: 9, advance: 13 };

/** A value that moves by `stride` on each pass of a loop, and what it costs to work out afresh. */
interface Progression {
  stride: number;
  cycles: number;
  first(ahead: Inserter): Value;
}

/** A pointer or index that moves evenly is advanced from its value in the pass before. True if any was. */
export function advancePointers(graph: Graph): boolean {
  let isChanged = false;
  const users = usersOf(graph);
  for (const loop of graph.loops.filter(({ callsOut }) => !callsOut)) {
    const everyPass = loop.blocks.filter((block) => block.loop === loop && dominates(block, loop.latch));
    for (const value of everyPass.flatMap(({ body }) => body)) {
      const isAddress = users.get(value)?.some((user) => isAccess(user) && user.args.indexOf(value) < 2);
      if (!isAddress || isWithin(value.range, 0, 255)) continue;
      const { stride = 0, cycles = 0, first } = progressionOf(value, loop, users) ?? {};
      if (!first || Math.abs(stride) > 255 || cycles <= (stride === 1 ? CYCLES.increment : CYCLES.advance))
        continue;
      const ahead = atEndOf(loop.preheader, graph);
      const previous = graph.create(
        'phi',
        [ahead.operate('add', first(ahead), -stride), value],
        value.span,
        loop.header,
      );
      loop.header.phis.push(previous);
      Object.assign(value, { op: 'add', args: [previous, graph.constant(stride)], bound: value.range });
      isChanged = true;
    }
  }
  return isChanged;
}

function progressionOf(value: Value, loop: Loop, users: Map<Value, Value[]>): Progression | undefined {
  const { op, args } = value;
  if (!isInLoop(value.block, loop)) return { stride: 0, cycles: 0, first: () => value };
  if (op === 'phi') {
    const step = value.block === loop.header ? stepOf(value) : undefined;
    return step && { stride: step.number, cycles: 0, first: () => args[0] };
  }
  if (op !== 'add' && op !== 'sub' && !(op === 'shl' && isConstant(args[1]))) return undefined;
  const [a, b] = args.map((argument) => {
    const part = progressionOf(argument, loop, users);
    // What others need as well is no saving.
    return part && (users.get(argument)?.length === 1 ? part : { ...part, cycles: 0 });
  });
  if (!a || !b) return undefined;
  const stride = evaluate(op, a.stride, op === 'shl' ? args[1].number : b.stride);
  const own = op === 'shl' ? CYCLES.shift + CYCLES.furtherShift * (args[1].number - 1) : CYCLES.add;
  return {
    stride,
    cycles: stride === 0 ? 0 : a.cycles + b.cycles + own,
    first: (ahead) => ahead.operate(op, a.first(ahead), b.first(ahead)),
  };
}

/** The number that a phi at the head of a loop grows by. */
function stepOf(phi: Value): Value | undefined {
  const [, next] = phi.args;
  return next.op === 'add' && next.args[0] === phi && isConstant(next.args[1]) ? next.args[1] : undefined;
}

/**
 * A counter that moves by one cannot skip its end, so equality will do, and usually the low byte settles it.
 * Ranges cannot be worked out again after this.
 */
export function testCountersForEquality(graph: Graph): void {
  const added = new Map<Block, Block[]>();
  for (const block of graph.blocks) {
    const { exit: test, loop } = block;
    if (!test.counter) continue;
    const { up, width } = test.counter;
    const [first] = test.facts.splice(2);
    test.args.length = 2;
    const [limit, next] = up ? test.args : test.args.toReversed();
    const [limits, nexts] = up ? test.facts : test.facts.toReversed();
    const isByteTest = isWithin(limits, 0, 255) && isWithin(nexts, 0, 255);
    const isSignTest = !up && isConstant(limit, 0) && (width === 2 || nexts.max < 128);
    const isTruncated = width === 1 && (up ? first.min < 0 : first.max > 255);
    if (!loop || isByteTest || isSignTest || isTruncated) continue;

    // The loop never ends if the counter wraps before it passes the limit.
    const lastEnding = width === 1 ? (up ? 255 : 0) : up ? MAX - 1 : MIN + 1;
    const alwaysEnds = up ? limits.max <= lastEnding : limits.min >= lastEnding;
    const isTight = loop.isInnermost && !loop.callsOut;
    if (!isTight && !(alwaysEnds && (isConstant(limit) || !loop.callsOut))) continue;

    const mostPasses = 1 + (up ? limits.max - first.min : first.max - limits.min);
    const mask = graph.constant(width === 1 || (alwaysEnds && mostPasses <= 256) ? 0xff : 0xffff);
    const ahead = atEndOf(loop.preheader, graph);
    const [beyond, range] = stepFrom(limit, limits, up ? 1 : -1, ahead);
    const end = ahead.insert('and', [beyond, mask], [range, mask.range]);
    test.op = 'eq';
    test.args = [atEndOf(block, graph).insert('and', [next, mask], [nexts, mask.range]), end];
    test.facts = test.args.map(({ range }) => range);
    if (alwaysEnds) continue;
    const check = graph.create('lt', [graph.constant(lastEnding), limit], test.span);
    check.facts = [exactly(lastEnding), limits];
    if (!up) for (const list of [check.args, check.facts]) list.reverse();
    added.set(block, continueIf(check, block, graph));
  }
  graph.blocks = graph.blocks.flatMap((block) => [block, ...(added.get(block) ?? [])]);
  analyseFlow(graph);
}

/** `value + step` and its range, given the value's. A limit is often written `n - 1`, and then this is `n`. */
function stepFrom(value: Value, range: Range, step: number, ahead: Inserter): [Value, Range] {
  const stepped = rangeOfOperation('add', range, exactly(step));
  if (value.op === 'add' && isConstant(value.args[1], -step)) return [value.args[0], stepped];
  return [ahead.insert('add', [value, ahead.graph.constant(step)], [range, exactly(step)]), stepped];
}

/** The value that changes is likely to be in a register, so `limit < x` becomes `not x < limit + 1`. */
export function putLimitsOnRight(graph: Graph): void {
  for (const block of graph.blocks) {
    const { exit, loop } = block;
    if (exit.op !== 'lt' || !loop?.isInnermost || loop.callsOut) continue;
    const [[limit, value], [limits, values]] = [exit.args, exit.facts];
    if (!limit.block || isInLoop(limit.block, loop) || limits.max === MAX || limits.max === 255) continue;
    const [end, ends] = stepFrom(limit, limits, 1, atEndOf(loop.preheader, graph));
    Object.assign(exit, { args: [value, end], facts: [values, ends] });
    block.successors.reverse();
  }
}

/** Puts a second test on the way out of `block`, which goes round again if it holds. Gives the new blocks. */
function continueIf(check: Value, block: Block, graph: Graph): Block[] {
  const [leave, again] = block.successors;
  const [checking, ...edges] = [new Block(), new Block(), new Block()];
  leave.predecessors = [];
  again.predecessors = [];
  checking.exit = Object.assign(check, { block: checking });
  link(block, 0, checking);
  link(block, 1, edges[0]);
  link(checking, 0, edges[1]);
  link(checking, 1, leave);
  for (const edge of edges) {
    edge.exit = graph.create('jump', [], check.span, edge);
    link(edge, 0, again);
  }
  return [checking, ...edges];
}

/** A hoisted value keeps its facts: it may be wrong where they fail, but there nothing uses it. */
export function hoistInvariants(graph: Graph): void {
  const users = usersOf(graph);
  for (const loop of graph.loops) {
    const isCostly = loop.callsOut;
    const writers = loop.blocks.flatMap(({ body }) =>
      body.filter(({ op }) => op === 'store' || op === 'call'),
    );
    const isAwaited = (value: Value): boolean =>
      (users.get(value) ?? []).some((user) => {
        const isAlone = user.args.every((other) => other === value || !isInLoop(other.block, loop));
        return isTest(user.op) || (isArithmetic(user.op) && isAlone && isAwaited(user));
      });
    const isSteady = (load: Value): boolean => {
      const uses = users.get(load) ?? [];
      if (load.args[0].op !== 'address' || load.region.hardware !== 'no') return false;
      // A plain variable is no dearer than its copy, and one that is tested may belong to an interrupt handler.
      const gains = !isVariableAccess(load) || uses.some((user) => isAccess(user) && user.args[0] === load);
      return gains && !isAwaited(load) && !writers.some((writer) => mayChange(writer, load));
    };
    const isMovable = (value: Value, block: Block): boolean => {
      if (value.args.some((argument) => isInLoop(argument.block, loop))) return false;
      if (isSlow(value)) return dominates(block, loop.latch);
      return !isCostly && (isArithmetic(value.op) || (value.op === 'load' && isSteady(value)));
    };
    for (const block of loop.blocks) {
      block.body = block.body.filter((value) => {
        if (!isMovable(value, block)) return true;
        value.block = loop.preheader;
        loop.preheader.body.push(value);
        return false;
      });
    }
  }
}
