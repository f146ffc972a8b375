// What is known of a 16-bit value, and how each operation changes it.
import { applyBinary, signed } from '../../ir/expressions.js';
import type { ArithmeticOperator } from '../../ir/ir.js';

export interface Range {
  /** Signed and inclusive. */
  min: number;
  max: number;
  /** The bits that may be set. */
  bits: number;
}

export type Test = 'eq' | 'lt' | 'ult';

export const MIN = -0x8000;
export const MAX = 0x7fff;
export const ANY: Range = { min: MIN, max: MAX, bits: 0xffff };
export const BYTE: Range = { min: 0, max: 0xff, bits: 0xff };

/** Every bit up to the highest of `mask`. */
export function bitsUpTo(mask: number): number {
  return mask === 0 ? 0 : -1 >>> Math.clz32(mask);
}

/** Every bit from the lowest of `mask`. */
export function bitsFrom(mask: number): number {
  return -(mask & -mask) & 0xffff;
}

/** The bounds may lie outside 16 bits, and wrap. */
export function between(min: number, max: number, bits = 0xffff): Range {
  const width = max - min;
  min = signed(min);
  max = min + width;
  if (max > MAX) [min, max] = [MIN, MAX];
  if (min === max) return { min, max, bits: min & 0xffff };
  if (min >= 0) bits &= bitsUpTo(max);
  if (bits > MAX) return { min, max, bits };
  max = Math.max(0, Math.min(max, bits));
  return { min: Math.min(Math.max(min, 0), max), max, bits };
}

export function exactly(value: number): Range {
  return between(value, value);
}

export function union(a: Range, b: Range): Range {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max), bits: a.bits | b.bits };
}

/** Ranges that do not meet belong to code that never runs, where any answer is true. */
export function intersection(a: Range, b: Range): Range {
  const clamp = (bound: number): number => Math.min(Math.max(bound, b.min), b.max);
  return between(clamp(a.min), clamp(a.max), a.bits & b.bits);
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.min <= inner.min && outer.max >= inner.max && (inner.bits & ~outer.bits) === 0;
}

export function isWithin(range: Range, min: number, max: number): boolean {
  return range.min >= min && range.max <= max;
}

/** The value of the low (0) or high (1) byte, if it is always the same. */
export function knownByte({ min, max, bits }: Range, half: number): number | undefined {
  const shift = 8 * half;
  if (((bits >> shift) & 0xff) === 0) return 0;
  return min >> shift === max >> shift ? (min >> shift) & 0xff : undefined;
}

/** A mask of the bytes that have to be worked out at run time. */
export function varyingBytes(range: Range): number {
  return (knownByte(range, 0) === undefined ? 0x00ff : 0) | (knownByte(range, 1) === undefined ? 0xff00 : 0);
}

/** Division by zero may give anything. */
export function evaluate(operator: ArithmeticOperator, a: number, b: number): number {
  return signed(applyBinary(operator, a & 0xffff, b & 0xffff) ?? 0);
}

export function rangeOfOperation(operator: ArithmeticOperator, a: Range, b: Range): Range {
  if (a.min === a.max && b.min === b.max) return exactly(evaluate(operator, a.min, b.min));
  const either = a.bits | b.bits;
  switch (operator) {
    case 'add':
      return between(a.min + b.min, a.max + b.max, a.bits & b.bits ? bitsFrom(either) : either);
    case 'sub':
      return between(a.min - b.max, a.max - b.min, bitsFrom(either));
    case 'mul':
      return overCorners(a, b, (x, y) => x * y, bitsFrom((a.bits & -a.bits) * (b.bits & -b.bits)));
    case 'div':
      if (b.min > 0) return overCorners(a, b, (x, y) => Math.trunc(x / y));
      return a.min >= 0 && b.min >= 0 ? between(0, a.max) : ANY;
    case 'mod': {
      const largest = Math.max(-b.min, b.max, 1) - 1;
      return between(Math.max(Math.min(a.min, 0), -largest), Math.min(Math.max(a.max, 0), largest));
    }
    case 'shl':
      if (!isWithin(b, 0, 15)) return between(MIN, MAX, bitsFrom(a.bits));
      return overCorners(a, b, (x, y) => x * 2 ** y, b.min === b.max ? (a.bits << b.min) & 0xffff : 0xffff);
    case 'shr':
      if (!isWithin(b, 0, 15)) return between(Math.min(a.min, 0), Math.max(a.max, 0));
      return overCorners(
        a,
        b,
        (x, y) => x >> y,
        b.min === b.max ? (signed(a.bits) >> b.min) & 0xffff : 0xffff,
      );
    case 'and':
      return between(MIN, Math.min(a.min < 0 ? MAX : a.max, b.min < 0 ? MAX : b.max), a.bits & b.bits);
    case 'or':
    case 'xor':
      if (operator === 'xor' && isWithin(b, -1, -1)) return between(~a.max, ~a.min);
      return isWithin(union(a, b), -128, 127) ? between(-128, 127, either) : between(MIN, MAX, either);
  }
}

function overCorners(a: Range, b: Range, operation: (x: number, y: number) => number, bits = 0xffff): Range {
  const corners = [
    operation(a.min, b.min),
    operation(a.min, b.max),
    operation(a.max, b.min),
    operation(a.max, b.max),
  ];
  return between(Math.min(...corners), Math.max(...corners), bits);
}

/** Whether signed and unsigned comparison agree. */
export function haveOneSign(a: Range, b: Range): boolean {
  return (a.min >= 0 && b.min >= 0) || (a.max < 0 && b.max < 0);
}

/** The outcome of a test, if the ranges settle it. */
export function decide(test: Test, a: Range, b: Range): boolean | undefined {
  if (test === 'eq') {
    if (a.max < b.min || b.max < a.min || (b.min === b.max && b.bits & ~a.bits)) return false;
    return a.min === a.max && b.min === b.max ? true : undefined;
  }
  if (test === 'ult' && !haveOneSign(a, b)) {
    if (a.min >= 0 && b.max < 0) return true;
    return (a.max < 0 && b.min >= 0) || b.bits === 0 ? false : undefined;
  }
  if (a.max < b.min) return true;
  return a.min >= b.max ? false : undefined;
}

/** The operands' ranges once a test is known to have had this outcome. */
export function assume(test: Test, outcome: boolean, a: Range, b: Range): [Range, Range] {
  if (test === 'eq')
    return outcome ? [intersection(a, b), intersection(b, a)] : [without(a, b), without(b, a)];
  const [lesser, greater] = outcome ? [a, b] : [b, a];
  if (test === 'ult' && greater.min < 0) return [a, b];
  const gap = outcome ? 1 : 0;
  const floor = test === 'ult' ? 0 : MIN;
  const below = intersection(lesser, between(floor, Math.max(floor, greater.max - gap)));
  const above = intersection(greater, between(Math.min(MAX, below.min + gap), MAX));
  return outcome ? [below, above] : [above, below];
}

function without(range: Range, { min, max }: Range): Range {
  if (min !== max || range.min === range.max) return range;
  return between(
    range.min + (range.min === min ? 1 : 0),
    range.max - (range.max === min ? 1 : 0),
    range.bits,
  );
}
