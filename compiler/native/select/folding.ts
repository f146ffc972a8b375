// Finds the loads that can be their user's operand, and the operations that can write straight to a store's place.
import { mayChange, mayOverlap } from '../optimise/memory.js';
import { isAccess, isConstant, isExact, type Block, type Value } from '../ssa/graph.js';

const FARTHEST = 16;
const BYTEWISE = new Set(['add', 'sub', 'and', 'or', 'xor']);

/** The values of a block that are worked out as part of a later one. */
export function chooseFolded(block: Block, users: Map<Value, Value[]>): Set<Value> {
  const values = [...block.body, block.exit];
  const runsAt = new Map(values.map((value, position) => [value, position]));
  const folded = new Set<Value>();
  for (let position = values.length - 2; position >= 0; position--) {
    const value = values[position];
    const [user, other] = users.get(value) ?? [];
    const end = runsAt.get(user);
    if (other || end === undefined || end - position > FARTHEST || value.demand === 0) continue;
    const passed = values.slice(position + 1, end).filter((between) => runsAt.get(between) !== end);
    const canFold =
      value.op === 'load'
        ? canBeOperand(value, user, values[end]) && passed.every((between) => canPass(value, between))
        : canWriteInPlace(value, user) && passed.every(({ op }) => op !== 'call');
    if (!canFold) continue;
    folded.add(value);
    runsAt.set(value, end);
  }
  return folded;
}

function canWriteInPlace(value: Value, user: Value): boolean {
  const { op, args } = value;
  const isSimple = BYTEWISE.has(op) || ((op === 'shl' || op === 'shr') && isConstant(args[1]));
  return isSimple && user.op === 'store' && user.args[2] === value && !isExact(user);
}

function canBeOperand(load: Value, user: Value, last: Value): boolean {
  if (isExact(load) || user.op === 'return') return false;
  if (isAccess(user) && user.args[2] !== load) return false;
  if (last.op !== 'store' || last.number === 1) return true;
  return !isExact(last) && !mayStraddle(load, last);
}

function canPass(load: Value, between: Value): boolean {
  const keepsOrder = load.region.hardware !== 'no' && isAccess(between) && between.region.hardware !== 'no';
  return !keepsOrder && !mayChange(between, load);
}

/** Whether storing a word's low byte may change a byte of the load that is still to be read. */
function mayStraddle(load: Value, store: Value): boolean {
  if (load.number === 1 || !mayOverlap(load, store)) return false;
  const [[base, index], [storeBase, storeIndex]] = [load.args, store.args];
  if (base !== storeBase && (!base.target || base.target !== storeBase.target)) return true;
  const gap = base === storeBase ? 0 : storeBase.number - base.number;
  if (index === storeIndex) return gap === 1;
  if (isConstant(index) && isConstant(storeIndex)) return gap + storeIndex.number - index.number === 1;
  return ((gap | load.facts[1].bits | store.facts[1].bits) & 1) === 1;
}
