// Rewrites one operator whose operands are simplified already. Constants move right and outward, where they meet.
import { applyBinary, applyUnary, binary, constant, displace, load, signed } from '../ir/expressions.js';
import { unary, valueCount, type ExpressionOf } from '../ir/expressions.js';
import type { BinaryOperator, Expression, UnaryOperator } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import { isNonNegative, isPlainMemory, isPure, possibleBits } from './facts.js';

type OperatorMap = Partial<Record<BinaryOperator, BinaryOperator>>;

const NEGATED: OperatorMap = { eq: 'ne', ne: 'eq', lt: 'ge', ge: 'lt', gt: 'le', le: 'gt' };
const MIRRORED: OperatorMap = {
  ...({ add: 'add', mul: 'mul', and: 'and', or: 'or', xor: 'xor' } as const),
  ...({ eq: 'eq', ne: 'ne', lt: 'gt', gt: 'lt', le: 'ge', ge: 'le' } as const),
};
const ASSOCIATIVE = new Set<BinaryOperator>(['add', 'mul', 'and', 'or', 'xor']);
/** The right operand that changes nothing. */
const NEUTRAL: Partial<Record<BinaryOperator, number>> = {
  add: 0,
  mul: 1,
  div: 1,
  shl: 0,
  shr: 0,
  or: 0,
  xor: 0,
};

/** If it is `x operator constant`. */
export function withConstant(
  expression: Expression,
  operator: BinaryOperator,
): [Expression, number] | undefined {
  if (expression.kind !== 'binary' || expression.operator !== operator) return undefined;
  return expression.right.kind === 'constant' ? [expression.left, expression.right.value] : undefined;
}

export function simplifyUnary(operator: UnaryOperator, operand: Expression, span: Span): Expression {
  if (operand.kind === 'constant') return constant(applyUnary(operator, operand.value), span);
  if (operand.kind === 'unary' && operand.operator === operator && operator !== 'not') return operand.operand;
  const negated = operator === 'not' && operand.kind === 'binary' && NEGATED[operand.operator];
  return negated ? { ...operand, operator: negated } : unary(operator, operand, span);
}

export function simplifyBinary(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  span: Span,
): Expression {
  if (right.kind === 'constant') return simplifyWithConstant(operator, left, right.value, span);
  // An operand with several values gives the operator both of its inputs, or lies between them.
  if (valueCount(right) !== 1) return binary(operator, left, right, span);
  const mirrored = MIRRORED[operator];
  if (left.kind === 'constant' && mirrored) return simplifyWithConstant(mirrored, right, left.value, span);
  if (operator === 'add' || operator === 'sub') return simplifySum(operator, left, right, span);
  return binary(operator, left, right, span);
}

function simplifySum(operator: 'add' | 'sub', left: Expression, right: Expression, span: Span): Expression {
  const sign = operator === 'add' ? 1 : -1;
  if (operator === 'sub' && left.kind === 'constant' && left.value === 0)
    return simplifyUnary('neg', right, span);
  if (operator === 'sub' && left.kind === 'address' && right.kind === 'address') {
    if (left.symbol.kind === 'data' && right.symbol.kind === 'data') {
      return constant(left.symbol.offset + left.offset - right.symbol.offset - right.offset, span);
    }
  }
  if (right.kind === 'unary' && right.operator === 'neg') {
    return simplifyBinary(operator === 'add' ? 'sub' : 'add', left, right.operand, span);
  }
  const [inRight, inLeft] = [addendOf(right, left), withConstant(left, 'add')];
  if (inRight)
    return simplifyWithConstant(
      'add',
      simplifySum(operator, left, inRight[0], span),
      sign * inRight[1],
      span,
    );
  if (inLeft)
    return simplifyWithConstant('add', simplifySum(operator, inLeft[0], right, span), inLeft[1], span);
  return binary(operator, left, right, span);
}

/** Splits `x + c`, and also `(x + c) << n` where `base` can take the constant at no cost. */
function addendOf(expression: Expression, base: Expression): [Expression, number] | undefined {
  const shifted = isKnownAddress(base) ? withConstant(expression, 'shl') : undefined;
  const sum = shifted && withConstant(shifted[0], 'add');
  if (!shifted || !sum) return withConstant(expression, 'add');
  const { span } = expression;
  return [binary('shl', sum[0], constant(shifted[1], span), span), applyBinary('shl', sum[1], shifted[1])!];
}

const isKnownAddress = ({ kind }: Expression): boolean => kind === 'address' || kind === 'frame';

function simplifyWithConstant(
  operator: BinaryOperator,
  left: Expression,
  given: number,
  span: Span,
): Expression {
  const value = given & 0xffff;
  const folded = left.kind === 'constant' ? applyBinary(operator, left.value, value) : undefined;
  if (folded !== undefined) return constant(folded, span);
  if (NEUTRAL[operator] === value) return left;
  const inner = ASSOCIATIVE.has(operator) && withConstant(left, operator);
  if (inner) return simplifyWithConstant(operator, inner[0], applyBinary(operator, inner[1], value)!, span);
  return reduce(operator, left, value, span) ?? binary(operator, left, constant(value, span), span);
}

/** A cheaper way to apply a constant, if there is one. */
function reduce(
  operator: BinaryOperator,
  left: Expression,
  value: number,
  span: Span,
): Expression | undefined {
  const exponent = value > 0 && (value & (value - 1)) === 0 ? Math.log2(value) : undefined;
  const canShift = (): boolean => exponent !== undefined && exponent < 15 && isNonNegative(left);
  switch (operator) {
    case 'sub':
      return simplifyWithConstant('add', left, -value, span);
    case 'add':
      return addConstant(left, value, span);
    case 'mul':
      if (value === 0) return simplifyWithConstant('and', left, 0, span);
      if (value === 0xffff) return simplifyUnary('neg', left, span);
      return exponent === undefined ? undefined : simplifyWithConstant('shl', left, exponent, span);
    case 'div':
      return canShift() ? simplifyWithConstant('shr', left, exponent!, span) : undefined;
    case 'mod':
      return canShift() ? simplifyWithConstant('and', left, value - 1, span) : undefined;
    case 'and':
      return mask(left, value, span);
    case 'xor':
      return value === 0xffff ? simplifyUnary('comp', left, span) : undefined;
    case 'eq':
    case 'ne': {
      const sum = withConstant(left, 'add');
      return sum && simplifyWithConstant(operator, sum[0], value - sum[1], span);
    }
    default:
      return undefined;
  }
}

/** Gives the constant to an address or a constant that leads the sum. */
function addConstant(left: Expression, value: number, span: Span): Expression | undefined {
  if (isKnownAddress(left)) return displace(left, signed(value), span);
  if (left.kind !== 'binary' || (left.operator !== 'add' && left.operator !== 'sub')) return undefined;
  if (valueCount(left.right) !== 1) return undefined;
  if (left.operator === 'add' && isKnownAddress(left.right)) {
    return { ...left, right: displace(left.right, signed(value), span) };
  }
  const first =
    left.left.kind === 'constant' ? displace(left.left, value, span) : addConstant(left.left, value, span);
  return first && { ...left, left: first };
}

function mask(left: Expression, value: number, span: Span): Expression | undefined {
  const bits = possibleBits(left);
  if ((bits & ~value) === 0) return left;
  if ((bits & value) === 0 && isPure(left)) return constant(0, span);
  const narrow = value <= 0xff ? lowByteOf(left) : left;
  return narrow === left ? undefined : simplifyWithConstant('and', narrow, value, span);
}

/** An expression with the same low byte, for where the high byte is not wanted. */
export function lowByteOf(expression: Expression): Expression {
  const { span } = expression;
  if (expression.kind === 'constant') {
    return expression.value > 0xff && expression.value < 0xffff
      ? constant(expression.value & 0xff, span)
      : expression;
  }
  if (isWordVariable(expression)) return load(1, expression.address, span);
  const shifted = withConstant(expression, 'shr');
  if (shifted?.[1] === 8 && isWordVariable(shifted[0]))
    return load(1, displace(shifted[0].address, 1, span), span);
  const masked = withConstant(expression, 'and');
  if (masked && (masked[1] & 0xff) === 0xff) return lowByteOf(masked[0]);
  return masked && masked[1] > 0xff
    ? binary('and', masked[0], constant(masked[1] & 0xff, span), span)
    : expression;
}

function isWordVariable(expression: Expression): expression is ExpressionOf<'load'> {
  return expression.kind === 'load' && expression.width === 2 && isPlainMemory(expression.address);
}
