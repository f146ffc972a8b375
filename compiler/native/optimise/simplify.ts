// Constant folding, algebra, common subexpressions and dead code.
import { signed } from '../../ir/expressions.js';
import { analyseFlow, dominates, keepOnlySuccessor } from '../ssa/flow.js';
import {
  allValues,
  hasEffect,
  isArithmetic,
  isCommutative,
  isConstant,
  isCostlyCall,
  isSlow,
  isTest,
  resolve,
  resolveArguments,
  rewriteValues,
  type Block,
  type Graph,
  type Inserter,
  type Op,
  type Value,
} from '../ssa/graph.js';
import { decide, evaluate, MIN } from '../ssa/range.js';
import type { Target } from '../target.js';

/** Whether a loader can relocate the address this far from the target. */
export type CanOffset = (target: Target, offset: number) => boolean;

/** How many equal expressions are remembered, in the hope that one dominates the next. */
const CANDIDATES = 4;

export function simplify(graph: Graph, canOffset: CanOffset): void {
  for (let again = true; again;) {
    removeTrivialPhis(graph);
    const [cheap, dear] = [new Map<string, Value[]>(), new Map<string, Value[]>()];
    again = false;
    rewriteValues(graph, (value, before) => {
      if (isTest(value.op)) again = simplifyTest(value, before) || again;
      // Working a sum out again costs less than keeping it across such a call.
      if (isCostlyCall(value)) cheap.clear();
      if (!isArithmetic(value.op)) return value;
      return simplifyArithmetic(value, graph, canOffset) ?? findEqual(value, isSlow(value) ? dear : cheap);
    });
    if (again) analyseFlow(graph);
  }
  removeTrivialPhis(graph);
  removeDeadValues(graph);
}

export function removeDeadValues(graph: Graph): void {
  const live = new Set(allValues(graph).filter(hasEffect));
  for (const value of live) {
    resolveArguments(value);
    for (const argument of value.args) live.add(argument);
  }
  for (const block of graph.blocks) {
    block.phis = block.phis.filter((value) => live.has(value));
    block.body = block.body.filter((value) => live.has(value));
  }
}

function removeTrivialPhis({ blocks }: Graph): void {
  for (let again = true; again;) {
    again = false;
    for (const block of blocks) {
      block.phis = block.phis.filter((phi) => {
        const [first, ...others] = phi.args.map(resolve).filter((argument) => argument !== phi);
        if (others.some((other) => other !== first)) return true;
        phi.replacement = first;
        again = true;
        return false;
      });
    }
  }
}

function findEqual(value: Value, seen: Map<string, Value[]>): Value {
  const [a, b] = value.args;
  const key =
    isCommutative(value.op) && a.id > b.id ? `${value.op} ${b.id} ${a.id}` : `${value.op} ${a.id} ${b.id}`;
  const candidates = seen.get(key) ?? [];
  const equal = candidates.find(({ block }) => dominates(block as Block, value.block as Block));
  if (!equal) seen.set(key, [value, ...candidates.slice(0, CANDIDATES)]);
  return equal ?? value;
}

/** Numbers go to the right of addresses, and addresses to the right of everything else. */
function putInOrder({ op, args }: Value): void {
  const rank = (value: Value): number => ['address', 'constant'].indexOf(value.op);
  if (isCommutative(op) && rank(args[0]) > rank(args[1])) args.reverse();
}

/** Rewrites the value in place, or gives another that equals it. */
function simplifyArithmetic(value: Value, graph: Graph, canOffset: CanOffset): Value | undefined {
  const become = (op: Op, left: Value, right: Value | number): Value | undefined => {
    value.op = op;
    value.args = [left, typeof right === 'number' ? graph.constant(right) : right];
    return simplifyArithmetic(value, graph, canOffset);
  };
  /** The sum of a number and another number or an address, if the linker can work it out. */
  const linkSum = (base: Value, number: number): Value | undefined => {
    if (isConstant(base)) return graph.constant(base.number + number);
    const { target } = base;
    // Data may run past 32K, where an offset looks negative.
    const offsets = [signed(base.number + number), (base.number + number) & 0xffff];
    const offset = target && offsets.find((option) => canOffset(target, option));
    return target && offset !== undefined ? graph.address(target, offset) : undefined;
  };

  putInOrder(value);
  const { op } = value;
  const [a, b] = value.args;
  if (isArithmetic(op) && isConstant(a) && isConstant(b))
    return graph.constant(evaluate(op, a.number, b.number));
  if (op === 'sub' && a.target && a.target === b.target) return graph.constant(a.number - b.number);
  if (a === b && (op === 'sub' || op === 'xor')) return graph.constant(0);
  if (a === b && (op === 'and' || op === 'or')) return a;
  if (a === b && op === 'add') return become('shl', a, 1);
  if (!isConstant(b)) return undefined;

  const { number } = b;
  const inner = a.op === op && isConstant(a.args[1]) ? a.args[1].number : undefined;
  switch (op) {
    case 'sub':
      return become('add', a, -number);
    case 'add': {
      const sum = a.op === 'add' ? linkSum(a.args[1], number) : undefined;
      // Otherwise both `x` and `x + 1` would stay alive for the sake of `x + 1 + 1`.
      if (sum && (sum.target || sum.number === 0 || a.args[0].op === 'frame'))
        return become('add', a.args[0], sum);
      return number === 0 ? a : linkSum(a, number);
    }
    case 'mul':
      if (number === 0) return b;
      if (number === -1) return become('sub', graph.constant(0), a);
      if (inner !== undefined) return become('mul', a.args[0], inner * number);
      return isPowerOfTwo(number) ? become('shl', a, Math.log2(number)) : undefined;
    case 'div':
      return number === 1 ? a : undefined;
    case 'shl':
    case 'shr': {
      const count = Math.min((number & 0xff) + (inner ?? 0), op === 'shl' ? 16 : 15);
      if (count === 0) return a;
      if (count === 16) return graph.constant(0);
      value.args = [inner === undefined ? a : a.args[0], graph.constant(count)];
      return undefined;
    }
    case 'and':
    case 'or':
    case 'xor':
      if (inner !== undefined) return become(op, a.args[0], evaluate(op, inner, number));
      if (number === (op === 'and' ? -1 : 0)) return a;
      return op !== 'xor' && number === (op === 'and' ? 0 : -1) ? b : undefined;
    default:
      return undefined;
  }
}

export function isPowerOfTwo(number: number): boolean {
  return number > 0 && (number & (number - 1)) === 0;
}

/** True if the test turned out to have one outcome. */
function simplifyTest(test: Value, before: Inserter): boolean {
  const block = test.block as Block;
  putInOrder(test);
  const [a, b] = test.args;
  if (isTest(test.op) && (a === b || (isConstant(a) && isConstant(b)))) {
    keepOnlySuccessor(block, (a === b ? test.op === 'eq' : decide(test.op, a.range, b.range)) ? 0 : 1);
    return true;
  }
  if (test.op !== 'eq' || !isConstant(b, 0)) return false;
  if (a.op === 'mod' && isConstant(a.args[1]) && isPowerOfTwo(a.args[1].number)) {
    // Whether it divides evenly does not depend on the sign.
    test.args[0] = before.operate('and', a.args[0], a.args[1].number - 1);
  } else if (a.op === 'and' && isConstant(a.args[1], MIN)) {
    test.op = 'lt';
    test.args = [a.args[0], b];
    block.successors.reverse();
  }
  return false;
}
