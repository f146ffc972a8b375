// Which bits of each value anything depends on. A byte that is known, or not wanted, is never computed.
import { allValues, hasEffect, isConstant, isTest, type Graph, type Value } from '../ssa/graph.js';
import { bitsUpTo, varyingBytes } from '../ssa/range.js';
import { planTest } from './tests.js';

export const HALF_MASKS = [0x00ff, 0xff00];

/** `passed` tells which bytes of an argument a call or a return hands over. */
export function findDemand(graph: Graph, passed: (user: Value, index: number) => number): void {
  const pending = allValues(graph).filter(hasEffect);
  for (let user = pending.pop(); user; user = pending.pop()) {
    for (const [index, argument] of user.args.entries()) {
      const isPointer = index === 0 && (user.op === 'load' || user.op === 'store');
      const wanted = user.op === 'call' || user.op === 'return' ? passed(user, index) : demandOn(user, index);
      const demand =
        wanted & varyingBytes(argument.range) & (isPointer ? 0xffff : varyingBytes(user.facts[index]));
      if ((demand & ~argument.demand) === 0) continue;
      argument.demand |= demand;
      pending.push(argument);
    }
  }
}

function demandOn(user: Value, index: number): number {
  const { op, demand, args, facts } = user;
  if (isTest(op)) return planTest(user).halves.reduce((mask, half) => mask | HALF_MASKS[half], 0);
  switch (op) {
    case 'phi':
    case 'or':
    case 'xor':
      return demand;
    case 'and':
      return isConstant(args[1 - index]) ? demand & facts[1 - index].bits : demand;
    case 'add':
    case 'sub':
    case 'mul':
      return bitsUpTo(demand);
    case 'shl':
    case 'shr': {
      if (index === 1) return 0x00ff;
      if (!isConstant(args[1])) return op === 'shl' ? bitsUpTo(demand) : 0xffff;
      const count = args[1].number;
      return op === 'shl' ? demand >> count : ((demand << count) & 0xffff) | (wantsSign(user) ? 0x8000 : 0);
    }
    case 'load':
    case 'store':
      return index === 0 || (index === 2 && user.number === 2) ? 0xffff : 0x00ff;
    case 'switch':
      return 0x00ff;
    case 'result':
      return 0;
    default:
      return 0xffff;
  }
}

/** Whether any copy of the sign that a right shift brings in is looked at. */
export function wantsSign({ demand, args, facts }: Value): boolean {
  return facts[0].min < 0 && demand >> (16 - args[1].number) !== 0;
}
