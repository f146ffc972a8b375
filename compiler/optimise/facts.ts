// What can be known of an expression without running it.
import { operandsOf } from '../ir/expressions.js';
import type { Expression } from '../ir/ir.js';

/** A variable's own address. Any other may be hardware, where reading is an action too. */
export function isPlainMemory(address: Expression): boolean {
  return address.kind === 'frame' || (address.kind === 'address' && address.symbol.kind === 'data');
}

/** Whether leaving it out changes nothing but the stack. A pure expression yields exactly one value. */
export function isPure(expression: Expression): boolean {
  if (expression.kind === 'call') return false;
  if (expression.kind === 'load') return isPlainMemory(expression.address);
  return operandsOf(expression).every(isPure);
}

const ALL = 0xffff;
const SIGN = 0x8000;

/** The bits that may be set in its (topmost) value. */
export function possibleBits(expression: Expression, depth = 4): number {
  if (expression.kind === 'constant') return expression.value;
  if (expression.kind === 'load') return expression.width === 1 ? 0xff : ALL;
  if (expression.kind !== 'binary' || depth === 0) return ALL;
  const { operator, left, right } = expression;
  // With a call on the right, both operands may be its results.
  if (right.kind !== 'constant' && !isPure(right)) return ALL;
  const [a, b] = [possibleBits(left, depth - 1), possibleBits(right, depth - 1)];
  const count = right.kind === 'constant' && b < 16 ? b : undefined;
  switch (operator) {
    case 'and':
      return a & b;
    case 'or':
    case 'xor':
      return a | b;
    case 'add':
      return a + b > ALL ? ALL : ALL >> (Math.clz32(a + b) - 16);
    case 'shl':
      return count === undefined ? ALL : (a << count) & ALL;
    case 'shr':
      return count === undefined || a & SIGN ? ALL : a >> count;
    default:
      return ALL;
  }
}

export const isNonNegative = (expression: Expression): boolean => !(possibleBits(expression) & SIGN);
