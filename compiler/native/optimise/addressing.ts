// Splits each address into a base and a one-byte index, to suit the 6502's addressing modes.
import { signed } from '../../ir/expressions.js';
import {
  allValues,
  isAccess,
  isConstant,
  rewriteValues,
  usersOf,
  type Graph,
  type Inserter,
  type Value,
} from '../ssa/graph.js';
import { isInLoop } from '../ssa/flow.js';
import { ANY, between, exactly, isWithin, rangeOfOperation, type Range } from '../ssa/range.js';

/** `value << shift` */
interface Term {
  value: Value;
  shift: number;
  range: Range;
}

/** `origin + terms + offset`, where the origin is a link-time address or the frame pointer. */
interface Sum {
  origin?: Value;
  terms: Term[];
  offset: number;
}

const MOST_TERMS = 4;
/** A number from here up is taken for the address of a table, not for an offset into a record. */
const LOWEST_TABLE = 0x100;

/** Needs ranges. `confinedTo` is the base of a frame that no index can leave. */
export function chooseAddressing(graph: Graph, confinedTo?: Value): void {
  const accesses = allValues(graph).filter(isAccess);
  const users = usersOf(graph);
  const sumOf = (access: Value, mayOpen: (value: Value) => boolean): Sum => {
    const sum: Sum = { terms: [], offset: 0 };
    collect({ sum, graph, mayOpen }, access.args[0], access.facts[0], 0);
    return sum;
  };
  const isUnstored = (value: Value): boolean =>
    !users.get(value)?.some(({ op, args }) => op === 'store' && args[2] === value);
  const sums = new Map(accesses.map((access) => [access, sumOf(access, isUnstored)]));
  const offsets = new Map<string, Set<number>>();
  for (const sum of sums.values()) {
    offsets.set(keyOf(sum), (offsets.get(keyOf(sum)) ?? new Set<number>()).add(sum.offset));
  }
  const neighboursOf = (sum: Sum): number[] =>
    [...new Set(offsets.get(keyOf(sum))).add(sum.offset)].filter(
      (other) => Math.abs(other - sum.offset) < 255,
    );
  // Taking apart a counter's next value keeps the old one alive, which only a shared pointer pays for.
  const isTemporary = (value: Value): boolean =>
    isUnstored(value) && !users.get(value)?.some(({ op }) => op === 'phi');
  for (const [access, sum] of sums) {
    if (neighboursOf(sum).length === 1 || access.block?.loop?.callsOut)
      sums.set(access, sumOf(access, isTemporary));
  }
  rewriteValues(graph, (access, before) => {
    const sum = sums.get(access);
    if (!sum) return;
    if (access.region.hardware === 'likely') return splitWordStore(access, before);

    const isConfined = confinedTo !== undefined && sum.origin === confinedTo;
    access.args.splice(0, 2, ...split(sum, access, neighboursOf(sum), isConfined, before));
  });
}

function keyOf({ origin, terms }: Sum): string {
  return [origin?.id, ...terms.map(({ value, shift }) => `${value.id}<<${shift}`)].join();
}

interface Collection {
  sum: Sum;
  graph: Graph;
  mayOpen(value: Value): boolean;
}

function collect(collection: Collection, value: Value, range: Range, shift: number): void {
  const { sum, graph, mayOpen } = collection;
  const [left, right] = value.args;
  const scaled = rangeOfOperation('shl', range, exactly(shift));
  if (isConstant(value)) {
    sum.offset = signed(sum.offset + (value.number << shift));
  } else if (!value.block && shift === 0 && !sum.origin) {
    sum.origin = value.target ? graph.address(value.target, 0) : value;
    sum.offset = signed(sum.offset + value.number);
  } else if (
    value.op === 'add' &&
    sum.terms.length < MOST_TERMS &&
    mayOpen(value) &&
    isWorthOpening(value, scaled, shift)
  ) {
    collect(collection, left, value.facts[0], shift);
    collect(collection, right, value.facts[1], shift);
  } else if (value.op === 'shl' && isConstant(right) && shift + right.number <= 3) {
    collect(collection, left, value.facts[0], shift + right.number);
  } else {
    sum.terms.push({ value, shift, range: scaled });
  }
}

/** A sum that fits an index register stays whole, unless only a number comes off it and the rest fits too. */
function isWorthOpening({ args, facts }: Value, scaled: Range, shift: number): boolean {
  if (!isWithin(scaled, 0, 255)) return shift === 0 || isConstant(args[1]);
  return isConstant(args[1]) && isWithin(facts[0], 0, 255 >> shift);
}

function split(
  sum: Sum,
  access: Value,
  neighbours: number[],
  isConfined: boolean,
  before: Inserter,
): Value[] {
  const { graph } = before;
  const { origin, terms, offset } = sum;
  const zero = graph.constant(0);
  const lastIndex = 256 - access.number;
  const total = (parts: Term[], start: Value | undefined, number: number): Value => {
    // Whatever does not change in a loop is added first, so that it can be hoisted.
    const ordered = parts.toSorted((a, b) => (a.value.block?.index ?? 0) - (b.value.block?.index ?? 0));
    const values = ordered.map(({ value, shift }) => before.operate('shl', value, shift));
    const fixed = before.operate('add', start ?? zero, number);
    return values.reduce((soFar, value) => before.operate('add', soFar, value), fixed);
  };

  const isFixed = origin ? origin.op === 'address' : offset >= LOWEST_TABLE || offset < -LOWEST_TABLE;
  if (terms.length === 0 && origin?.op !== 'frame') return [total([], origin, offset), zero];
  const spread = terms.reduce((range, term) => rangeOfOperation('add', range, term.range), exactly(0));
  if (isFixed && isWithin(spread, 0, 255)) return [total([], origin, offset), total(terms, undefined, 0)];
  if (origin && (isConfined || isWithin(between(spread.min + offset, spread.max + offset), 0, lastIndex))) {
    return [origin, total(terms, undefined, offset)];
  }

  const latest = terms.reduce<Term | undefined>((a, b) => (a && isLater(a, b) ? a : b), undefined);
  const small = terms.findLast((term) => isWithin(term.range, 0, lastIndex));
  const others = (chosen: Term): Term[] => terms.filter((term) => term !== chosen);
  const isField = offset >= 0 && offset <= lastIndex && !origin;
  if (small && (terms.length > 1 || origin)) {
    const inIndex = isField && small.range.max + offset <= lastIndex ? offset : 0;
    return [total(others(small), origin, offset - inIndex), total([small], undefined, inIndex)];
  }

  // A lone access with a 16-bit index adds only the high bytes, and leaves the low ones to the processor.
  const loop = access.block?.loop;
  const isAligned = access.number === 1 || ((latest?.range ?? ANY).bits & 1) === 0;
  if (latest && isAligned && neighbours.length === 1 && (terms.length > 1 || isFixed)) {
    if (!loop || others(latest).every(({ value }) => !isInLoop(value.block, loop))) {
      const index = total([latest], undefined, 0);
      return [
        before.operate('add', total(others(latest), origin, offset), before.operate('and', index, 0xff00)),
        index,
      ];
    }
  }

  // Accesses to the fields of one record share a pointer.
  const lowest = Math.min(...neighbours.filter((other) => other <= offset && offset - other <= lastIndex));
  const shared = isField ? 0 : lowest;
  return [total(terms, origin, shared), graph.constant(offset - shared)];
}

function isLater(a: Term, b: Term): boolean {
  const order = ({ value }: Term): number => value.block?.index ?? -1;
  return order(a) > order(b) || (order(a) === order(b) && a.shift > b.shift);
}

/** Only `(zp,X)` stores without reading first, and that mode cannot step on to a second byte. */
function splitWordStore(access: Value, before: Inserter): void {
  const [address, index, value] = access.args;
  if (access.op !== 'store' || access.number === 1 || isConstant(address)) return;
  Object.assign(before.insert('store', [address, index, value]), { number: 1, region: access.region });
  access.args = [before.operate('add', address, 1), index, before.operate('shr', value, 8)];
  access.number = 1;
}
