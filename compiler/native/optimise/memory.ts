// What each access may touch, and the reuse of values that are known to be in memory.
import {
  ANYWHERE,
  allValues,
  Inserter,
  isAccess,
  isConstant,
  resolve,
  rewriteValues,
  usersOf,
  type Block,
  type Graph,
  type Hardware,
  type Value,
} from '../ssa/graph.js';
import { isWithin } from '../ssa/range.js';
import { isIoAddress } from '../target.js';

const MOST_REMEMBERED = 24;
const DEEPEST_SUM = 6;

/** Sets each access's `region`. Needs ranges, and addresses not yet split into base and index. */
export function locateAccesses(graph: Graph, pointers: Hardware): void {
  for (const access of allValues(graph).filter(isAccess)) {
    const origin = originOf(access.args[0], DEEPEST_SUM);
    const { base, min = 0, max = 0 } = origin ?? {};
    if (base?.op === 'frame' || base?.target?.kind === 'data' || base?.target?.kind === 'label') {
      // A negative index may be a large one that wrapped.
      const end = min < -0x4000 ? Infinity : max + access.number;
      access.region = { space: base.target ?? 'frame', start: min, end, hardware: 'no' };
    } else {
      access.region = { ...ANYWHERE, hardware: chanceOfHardware(access.args[0], pointers) };
    }
  }
}

function chanceOfHardware(address: Value, pointers: Hardware): Hardware {
  const isIndexedIo =
    address.op === 'add' && address.args.some((term) => isConstant(term) && isIoAddress(term.number));
  if (isConstant(address) || isIndexedIo) return 'likely';
  return address.range.min >= 0 || address.target ? 'possible' : pointers;
}

/** The link-time address or frame pointer in a sum, and how far from it the sum may be. */
function originOf(value: Value, depth: number): { base: Value; min: number; max: number } | undefined {
  if (value.op === 'address' || value.op === 'frame')
    return { base: value, min: value.number, max: value.number };
  if (value.op !== 'add' || depth === 0) return undefined;
  for (const side of [1, 0]) {
    const origin = originOf(value.args[side], depth - 1);
    const { min, max } = value.facts[1 - side];
    if (origin) return { base: origin.base, min: origin.min + min, max: origin.max + max };
  }
  return undefined;
}

export function mayOverlap({ region: a }: Value, { region: b }: Value): boolean {
  return !a.space || !b.space || (a.space === b.space && a.start < b.end && b.start < a.end);
}

export function mayChange(writer: Value, access: Value): boolean {
  return writer.op === 'call' || (writer.op === 'store' && mayOverlap(writer, access));
}

function heldBy(access: Value): Value {
  return resolve(access.op === 'store' ? access.args[2] : access);
}

/**
 * Rewrites each value, given the earlier accesses whose memory has not changed since. None is carried
 * into a loop, which may be waiting for an interrupt handler to set a variable.
 */
function rewriteWithMemory(
  graph: Graph,
  rewrite: (value: Value, known: Value[], before: Inserter) => Value | void,
): void {
  const atExit = new Map<Block, Value[]>();
  let known: Value[] = [];
  let current: Block | undefined;
  rewriteValues(graph, (value, before) => {
    const block = value.block as Block;
    if (block !== current) {
      const [first = [], ...others] = block.predecessors.map((from) => atExit.get(from) ?? []);
      known = first.filter((access) => others.every((other) => other.includes(access)));
      current = block;
    }
    const replacement = rewrite(value, known, before);
    if (value.op === 'store' || value.op === 'call')
      known = known.filter((access) => !mayChange(value, access));
    if (!replacement && isAccess(value) && value.region.space)
      known = [value, ...known.slice(0, MOST_REMEMBERED)];
    if (value === block.exit) atExit.set(block, known);
    return replacement;
  });
}

/** Replaces a load by the value that was last loaded from or stored to the same place. */
export function forwardLoads(graph: Graph): void {
  rewriteWithMemory(graph, (load, known, before) => {
    if (load.op !== 'load') return undefined;
    const source = known.find(({ args, number }) => args[0] === load.args[0] && number >= load.number);
    return source && (load.number === 1 ? before.operate('and', heldBy(source), 0xff) : heldBy(source));
  });
}

export function isVariableAccess({ args: [base, index], region }: Value): boolean {
  return base.op === 'address' && isConstant(index, 0) && region.hardware === 'no';
}

/**
 * A variable in memory is as good an operand as one in zero page, so no copy is kept if it can serve every use.
 * Nor is one of an array's element that is used twice.
 */
export function reloadVariables(graph: Graph): void {
  const users = usersOf(graph);
  const sourceOf = (user: Value, index: number, known: Value[]): Value | undefined => {
    const value = user.args[index];
    if (!value.block || value.op === 'phi' || (isAccess(user) && index === 0)) return undefined;
    return known.findLast(
      (access) =>
        heldBy(access) === value &&
        (isVariableAccess(access) || (access.args[0].op === 'address' && users.get(value)?.length === 2)) &&
        (access.number === 2 || isWithin(value.range, 0, 255)),
    );
  };

  const served = new Map<Value, number>();
  rewriteWithMemory(graph, (user, known) => {
    user.args.forEach((value, index) => {
      if (sourceOf(user, index, known)) served.set(value, (served.get(value) ?? 0) + 1);
    });
  });
  rewriteWithMemory(graph, (user, known, before) => {
    user.args.forEach((value, index) => {
      const source = sourceOf(user, index, known);
      const uses = users.get(value)?.length ?? 0;
      if (!source || uses < 2 || served.get(value) !== uses - (source.op === 'store' ? 1 : 0)) return;
      const { number, region } = source;
      user.args[index] = Object.assign(before.insert('load', source.args.slice(0, 2)), {
        number,
        region,
        range: value.range,
      });
    });
  });
}
