// Making and inspecting IR expressions.
import type { Span } from '../source/file.js';
import type { BinaryOperator, Expression, UnaryOperator, Width } from './ir.js';

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export const TRUE = 0xffff;

export const signed = (word: number): number => (word << 16) >> 16;

export function constant(value: number, span: Span): Expression {
  return { kind: 'constant', value: value & 0xffff, span };
}

export function load(width: Width, address: Expression, span: Span): Expression {
  return { kind: 'load', width, address, span };
}

export function unary(operator: UnaryOperator, operand: Expression, span: Span): Expression {
  return { kind: 'unary', operator, operand, span };
}

export function binary(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  span: Span,
): Expression {
  return { kind: 'binary', operator, left, right, span };
}

/** `base + offset`, as one node if the base is a known address. */
export function displace(base: Expression, offset: number, span: Span): Expression {
  if ((offset & 0xffff) === 0) return base;
  if (base.kind === 'constant') return constant(base.value + offset, span);
  if (base.kind === 'address' || base.kind === 'frame')
    return { ...base, offset: signed(base.offset + offset) };
  return binary('add', base, constant(offset, span), span);
}

/** How many values an expression leaves on the stack. */
export function valueCount(expression: Expression): number {
  switch (expression.kind) {
    case 'call':
      return expression.resultCount;
    case 'choose':
      return valueCount(expression.whenTrue);
    case 'load':
      return valueCount(expression.address);
    case 'unary':
      return valueCount(expression.operand);
    case 'binary':
      return valueCount(expression.left) + valueCount(expression.right) - 1;
    default:
      return 1;
  }
}

export function totalValueCount(expressions: Expression[]): number {
  return expressions.reduce((sum, expression) => sum + valueCount(expression), 0);
}

/** In the order in which they run. */
export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'load':
      return [expression.address];
    case 'unary':
    case 'first':
      return [expression.operand];
    case 'binary':
    case 'logical':
      return [expression.left, expression.right];
    case 'choose':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case 'call':
      return [...expression.args, expression.target];
    default:
      return [];
  }
}

export function applyUnary(operator: UnaryOperator, value: number): number {
  if (operator === 'not') return value === 0 ? TRUE : 0;
  return (operator === 'neg' ? -value : ~value) & 0xffff;
}

const flag = (holds: boolean): number => (holds ? TRUE : 0);
const shiftCount = (count: number): number => Math.min(count & 0xff, 16);

const BINARY: Record<BinaryOperator, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
  shl: (a, b) => a << shiftCount(b),
  shr: (a, b) => a >> shiftCount(b),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  eq: (a, b) => flag(a === b),
  ne: (a, b) => flag(a !== b),
  lt: (a, b) => flag(a < b),
  le: (a, b) => flag(a <= b),
  gt: (a, b) => flag(a > b),
  ge: (a, b) => flag(a >= b),
};

/** What the machine computes. Nothing for a division by zero, whose result is the runtime's to choose. */
export function applyBinary(operator: BinaryOperator, left: number, right: number): number | undefined {
  if (right === 0 && (operator === 'div' || operator === 'mod')) return undefined;
  return BINARY[operator](signed(left), signed(right)) & 0xffff;
}

/** The value of an expression made of constants alone. */
export function knownValue(expression: Expression): number | undefined {
  if (expression.kind === 'constant') return expression.value;
  if (expression.kind === 'unary') {
    const operand = knownValue(expression.operand);
    return operand === undefined ? undefined : applyUnary(expression.operator, operand);
  }
  if (expression.kind !== 'binary') return undefined;
  const right = knownValue(expression.right);
  const left = right === undefined ? undefined : knownValue(expression.left);
  return left === undefined ? undefined : applyBinary(expression.operator, left, right!);
}
