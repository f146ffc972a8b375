// Multiplication, division and variable shifts with one constant operand become cheaper operations or tables.
import type { ArithmeticOperator } from '../../ir/ir.js';
import type { Pool } from '../link/pool.js';
import { loopDepth } from '../ssa/flow.js';
import {
  isArithmetic,
  isConstant,
  rewriteValues,
  type Graph,
  type Inserter,
  type Value,
} from '../ssa/graph.js';
import { evaluate, isWithin, knownByte } from '../ssa/range.js';
import { isPowerOfTwo } from './simplify.js';

/** By how many loops surround the operation: the bytes that a table may take, and the cycles of in-line code. */
const LARGEST_TABLE = [16, 64, 256];
const DEAREST_PRODUCT = [90, 190, 190];
const ADD_CYCLES = 20;
const TABLE_CYCLES = 30;

/** `x * n` is `(x * from) << shift`, plus or minus `x` or `x * from`. */
interface Recipe {
  cycles: number;
  from: number;
  shift: number;
  then?: { op: 'add' | 'sub'; operand: 'x' | 'from' };
}

const recipes = new Map<number, Recipe>([[1, { cycles: 0, from: 1, shift: 0 }]]);

/** Needs ranges. */
export function expandArithmetic(graph: Graph, pool: Pool, heat: number): void {
  rewriteValues(graph, (value, before) => {
    const { op, args } = value;
    if (!isArithmetic(op)) return value;
    const level = Math.min(2, heat + loopDepth(value.block));
    const number = isConstant(args[1]) ? args[1].number : undefined;
    let result: Value | undefined;
    if (op === 'mul' && number !== undefined) {
      const { cycles } = recipeFor(Math.abs(number));
      const isCheap = cycles <= TABLE_CYCLES || isWithin(value.range, 0, 255);
      result = isCheap ? undefined : lookUp(value, op, 0, LARGEST_TABLE[level], pool, before);
      if (cycles <= DEAREST_PRODUCT[level]) result ??= multiply(args[0], number, before);
    } else if ((op === 'div' || op === 'mod') && number !== undefined) {
      result = isPowerOfTwo(number)
        ? divideByShifting(op, args[0], number, before)
        : lookUp(value, op, 0, LARGEST_TABLE[level], pool, before);
    } else if ((op === 'shl' || op === 'shr') && isConstant(args[0])) {
      result = lookUp(value, op, 1, LARGEST_TABLE[Math.max(level, 1)], pool, before);
    }
    if (result?.block && result !== args[0]) result.bound = value.range;
    return result;
  });
}

/** Tabulates the operation over the argument at `varying`, if that has few values. */
function lookUp(
  value: Value,
  op: ArithmeticOperator,
  varying: number,
  room: number,
  pool: Pool,
  before: Inserter,
): Value | undefined {
  const { graph } = before;
  const { min, max } = value.facts[varying];
  const isWide = knownByte(value.range, 1) !== 0;
  if (min < 0 || max > 255 || (max + 1) * (isWide ? 2 : 1) > room) return undefined;
  const fixed = value.args[1 - varying].number;
  const results = Array.from({ length: max + 1 }, (_, n) =>
    varying ? evaluate(op, fixed, n) : evaluate(op, n, fixed),
  );
  const column = (shift: number): Value => {
    const table = pool.data(results.map((result) => (result >> shift) & 0xff));
    const load = before.insert('load', [graph.address(table, 0), value.args[varying]]);
    return Object.assign(load, {
      number: 1,
      region: { space: table, start: 0, end: max + 1, hardware: 'no' },
    });
  };
  return isWide ? before.operate('or', column(0), before.operate('shl', column(8), 8)) : column(0);
}

function multiply(x: Value, number: number, before: Inserter): Value {
  if (number < 0) return before.operate('sub', before.graph.constant(0), multiply(x, -number, before));
  if (number === 1) return x;
  const { from, shift, then } = recipeFor(number);
  const part = multiply(x, from, before);
  const shifted = before.operate('shl', part, shift);
  return then ? before.operate(then.op, shifted, then.operand === 'x' ? x : part) : shifted;
}

function recipeFor(number: number): Recipe {
  const known = recipes.get(number);
  if (known) return known;
  const options: Recipe[] = [];
  const consider = (from: number, shift: number, then?: Recipe['then']): void => {
    const shiftCycles = shift % 8 === 0 ? 0 : 8 + Math.min(shift % 8, 4) * (shift > 8 ? 2 : 7);
    options.push({
      cycles: recipeFor(from).cycles + shiftCycles + (then ? ADD_CYCLES : 0),
      from,
      shift,
      then,
    });
  };
  const fromEven = (even: number, then?: Recipe['then']): void => {
    const lowestBit = even & -even;
    consider(even / lowestBit, Math.log2(lowestBit), then);
  };
  if (number % 2 === 0) {
    fromEven(number);
  } else {
    fromEven(number - 1, { op: 'add', operand: 'x' });
    fromEven(number + 1, { op: 'sub', operand: 'x' });
    for (let shift = 1; 1 << shift < number; shift++) {
      const [above, below] = [(1 << shift) + 1, (1 << shift) - 1];
      if (number % above === 0) consider(number / above, shift, { op: 'add', operand: 'from' });
      if (below > 1 && number % below === 0) consider(number / below, shift, { op: 'sub', operand: 'from' });
    }
  }
  const best = options.reduce((a, b) => (b.cycles < a.cycles ? b : a));
  recipes.set(number, best);
  return best;
}

/** A negative dividend is first raised, so that the shift rounds toward zero. */
function divideByShifting(op: 'div' | 'mod', x: Value, divisor: number, before: Inserter): Value {
  const bias = before.operate('and', before.operate('shr', x, 15), divisor - 1);
  const raised = before.operate('add', x, bias);
  if (op === 'div') return before.operate('shr', raised, Math.log2(divisor));
  return before.operate('sub', before.operate('and', raised, divisor - 1), bias);
}
