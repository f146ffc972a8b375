import type { Span } from '../source/file.js';
import { LIMITS } from './limits.js';
import { Fault } from './problems.js';

/** The bytes that an operand must take, from leading zeros or a `+1` postfix; 0 leaves the choice open. */
export type Width = 0 | 1 | 2 | 3;

/** A 64-bit integer or a float, with what decides between zero-page and absolute addressing. */
export interface NumberValue {
  kind: 'number';
  value: number;
  /** The integer itself, when it is too large for `value` to hold exactly. */
  exact: bigint | undefined;
  isFloat: boolean;
  /** False while it depends on a symbol that has no value yet. */
  known: boolean;
  /** It was not known in the first pass, so no size may depend on it. */
  late: boolean;
  /** It comes straight from `<`, `>` or `^`, so it is a byte even while unknown. */
  isByte: boolean;
  width: Width;
}

/** Bytes as the source file has them, before any conversion table. */
export interface StringValue {
  kind: 'string';
  bytes: number[];
}

export interface ListValue {
  kind: 'list';
  items: Value[];
  /** Items and characters at every level, and the number of levels. */
  size: number;
  depth: number;
}

export type Value = NumberValue | StringValue | ListValue;

export function integer(value: number | bigint, width: Width = 0): NumberValue {
  const wrapped = typeof value === 'bigint' ? BigInt.asIntN(64, value) : undefined;
  const near = Number(wrapped ?? value);
  const exact = Number.isSafeInteger(near) ? undefined : wrapped;
  return {
    kind: 'number',
    value: near,
    exact,
    isFloat: false,
    known: true,
    late: false,
    isByte: false,
    width,
  };
}

export function float(value: number): NumberValue {
  return { ...integer(value), isFloat: true };
}

export const UNKNOWN: NumberValue = { ...integer(0), known: false, late: true };

export function list(items: Value[], span: Span): ListValue {
  let [size, depth] = [0, 1];
  for (const item of items) {
    size += Math.max(1, sizeOf(item));
    if (item.kind === 'list') depth = Math.max(depth, item.depth + 1);
  }
  if (size > LIMITS.length) throw new Fault(span, `a list may have at most ${LIMITS.length} items`);
  if (depth > LIMITS.expressionDepth)
    throw new Fault(span, `lists may be nested at most ${LIMITS.expressionDepth} deep`);
  return { kind: 'list', items, size, depth };
}

export function string(bytes: number[], span: Span): StringValue {
  if (bytes.length > LIMITS.length)
    throw new Fault(span, `a string may have at most ${LIMITS.length} characters`);
  return { kind: 'string', bytes };
}

export function sizeOf(value: Value): number {
  return value.kind === 'number' ? 1 : value.kind === 'string' ? value.bytes.length : value.size;
}

/** Floats lose their fraction. */
export function toInteger({ value }: NumberValue): number {
  return Number.isFinite(value) ? Math.trunc(value) + 0 : -(2 ** 63);
}

export function toBigInt(number: NumberValue): bigint {
  return number.exact ?? BigInt.asIntN(64, BigInt(toInteger(number)));
}

export function isKnown(value: Value): boolean {
  return value.kind === 'number' ? value.known : value.kind === 'string' || value.items.every(isKnown);
}

/** Whether two values are certainly not the same; an unknown number may yet be anything. */
export function differ(a: Value, b: Value): boolean {
  if ((a.kind === 'number' && !a.known) || (b.kind === 'number' && !b.known)) return false;
  if (a.kind === 'number' && b.kind === 'number') return a.value !== b.value || a.exact !== b.exact;
  if (a.kind === 'string' && b.kind === 'string') {
    return a.bytes.length !== b.bytes.length || a.bytes.some((byte, at) => byte !== b.bytes[at]);
  }
  if (a.kind === 'list' && b.kind === 'list') {
    return a.items.length !== b.items.length || a.items.some((item, at) => differ(item, b.items[at]));
  }
  return true;
}

/** As `!warn` and `!error` show it. */
export function describeValue(value: Value): string {
  if (value.kind === 'string') return new TextDecoder().decode(Uint8Array.from(value.bytes));
  if (value.kind === 'list') return `[${value.items.map(describeValue).join(', ')}]`;
  if (!value.known) return '(not known yet)';
  if (value.isFloat) return String(value.value);
  return `${toBigInt(value)} (0x${BigInt.asUintN(value.exact ? 64 : 32, toBigInt(value)).toString(16)})`;
}
