import type { Span } from '../source/file.js';
import { Fault } from './problems.js';
import { differ, float, integer, isKnown, list, string, toBigInt, toInteger, UNKNOWN } from './values.js';
import type { NumberValue, Value, Width } from './values.js';

export interface BinaryOperator {
  name: string;
  precedence: number;
  onIntegers(a: bigint, b: bigint): bigint | boolean;
  /** The same without BigInt, which is slow: for operands of 32 bits, where the result is exact. */
  onSmall?(a: number, b: number): number | boolean;
  /** Without this, floats are cut to integers first. */
  onFloats?(a: number, b: number): number | boolean;
}

export interface UnaryOperator {
  name: string;
  /** It takes in the operators that bind more tightly than this. */
  precedence: number;
  apply(operand: NumberValue): NumberValue;
}

type Arithmetic = (a: number, b: number) => number | boolean;

const anyNumber = (operation: Arithmetic): Pick<BinaryOperator, 'onSmall' | 'onFloats'> => ({
  onSmall: operation,
  onFloats: operation,
});
const shiftCount = (count: bigint): bigint => count & 63n;

/** Squares and multiplies in 64 bits, so that a huge exponent costs nothing. */
function power(base: bigint, exponent: bigint): bigint {
  if (exponent === 0n) return 1n;
  return BigInt.asIntN(
    64,
    power(BigInt.asIntN(64, base * base), exponent >> 1n) * (exponent & 1n ? base : 1n),
  );
}

/** A row's name holds each spelling, and the first is the operator's own. */
// prettier-ignore
const BINARY: BinaryOperator[] = [
  { name: '^', precedence: 12, onIntegers: power, onFloats: (a, b) => a ** b },
  { name: '*', precedence: 10, onIntegers: (a, b) => a * b, ...anyNumber((a, b) => a * b) },
  { name: '/', precedence: 10, onIntegers: (a, b) => a / b, onFloats: (a, b) => a / b },
  { name: 'div', precedence: 10, onIntegers: (a, b) => a / b, onFloats: (a, b) => a / b },
  { name: '% mod', precedence: 10, onIntegers: (a, b) => a % b },
  { name: '+', precedence: 9, onIntegers: (a, b) => a + b, ...anyNumber((a, b) => a + b) },
  { name: '-', precedence: 9, onIntegers: (a, b) => a - b, ...anyNumber((a, b) => a - b) },
  { name: '<< asl lsl', precedence: 8, onIntegers: (a, b) => a << shiftCount(b), onFloats: (a, b) => a * 2 ** Math.trunc(b) },
  { name: '>> asr', precedence: 8, onIntegers: (a, b) => a >> shiftCount(b), onFloats: (a, b) => a / 2 ** Math.trunc(b) },
  { name: '>>> lsr', precedence: 8, onIntegers: (a, b) => BigInt.asUintN(64, a) >> shiftCount(b) },
  { name: '<=', precedence: 6, onIntegers: (a, b) => a <= b, ...anyNumber((a, b) => a <= b) },
  { name: '<', precedence: 6, onIntegers: (a, b) => a < b, ...anyNumber((a, b) => a < b) },
  { name: '>=', precedence: 6, onIntegers: (a, b) => a >= b, ...anyNumber((a, b) => a >= b) },
  { name: '>', precedence: 6, onIntegers: (a, b) => a > b, ...anyNumber((a, b) => a > b) },
  { name: '!= <> ><', precedence: 5, onIntegers: (a, b) => a !== b, ...anyNumber((a, b) => a !== b) },
  { name: '== =', precedence: 4, onIntegers: (a, b) => a === b, ...anyNumber((a, b) => a === b) },
  { name: '& and', precedence: 3, onIntegers: (a, b) => a & b, onSmall: (a, b) => a & b },
  { name: 'xor eor', precedence: 2, onIntegers: (a, b) => a ^ b, onSmall: (a, b) => a ^ b },
  { name: '| or', precedence: 1, onIntegers: (a, b) => a | b, onSmall: (a, b) => a | b },
];

export const BINARY_OPERATORS: ReadonlyMap<string, BinaryOperator> = new Map(
  BINARY.flatMap((row) => {
    const spellings = row.name.split(' ');
    const operator = { ...row, name: spellings[0] };
    return spellings.map((spelling) => [spelling, operator] as const);
  }),
);

/** Gives a result what its operands knew about their size. */
function derived(result: NumberValue, a: NumberValue, b: NumberValue = a): NumberValue {
  result.known = a.known && b.known;
  result.late = a.late || b.late;
  result.width = Math.max(a.width, b.width) as Width;
  return result;
}

export function applyBinary(operator: BinaryOperator, a: Value, b: Value, span: Span): Value {
  if (a.kind !== 'number' || b.kind !== 'number') return applyToSequences(operator, a, b, span);
  const result = derived(a.known && b.known ? calculate(operator, a, b, span) : integer(0), a, b);
  result.isByte = COMPARISONS.has(operator.name);
  if (result.isByte) result.width = 0;
  return result;
}

const COMPARISONS = new Set(['<=', '<', '>=', '>', '!=', '==']);
const isSmall = (value: number): boolean => (value | 0) === value;

function calculate(operator: BinaryOperator, a: NumberValue, b: NumberValue, span: Span): NumberValue {
  const { name, onFloats, onSmall, onIntegers } = operator;
  const divisor = name === '%' ? toInteger(b) : name === '/' || name === 'div' ? b.value : undefined;
  if (divisor === 0) throw new Fault(span, 'division by zero');
  const isShift = name === '<<' || name === '>>';
  if (onFloats && (a.isFloat || (b.isFloat && !isShift))) {
    const result = onFloats(a.value, b.value);
    if (typeof result === 'boolean') return integer(Number(result));
    return name === 'div' ? integer(toBigInt(float(result))) : float(result);
  }
  if (onSmall && isSmall(a.value) && isSmall(b.value)) {
    const result = Number(onSmall(a.value, b.value));
    if (Number.isSafeInteger(result)) return integer(result + 0);
  }
  if (name === '^' && b.value < 0) throw new Fault(span, 'a negative exponent needs a float, such as 2.0');
  return integer(BigInt(onIntegers(toBigInt(a), toBigInt(b))));
}

function applyToSequences({ name }: BinaryOperator, a: Value, b: Value, span: Span): Value {
  if ((a.kind === 'number' && !a.known) || (b.kind === 'number' && !b.known)) return UNKNOWN;
  if (name === '+' && a.kind === 'string' && b.kind === 'string')
    return string(a.bytes.concat(b.bytes), span);
  if (name === '+' && a.kind === 'list' && b.kind === 'list') return list(a.items.concat(b.items), span);
  if ((name === '==' || name === '!=') && a.kind === b.kind) {
    return isKnown(a) && isKnown(b) ? integer(Number(differ(a, b) === (name === '!='))) : UNKNOWN;
  }
  const isCharacter = [a, b].some((value) => value.kind === 'string' && value.bytes.length === 1);
  const notes = isCharacter ? [{ text: "to calculate with a character, put it in single quotes: 'A'" }] : [];
  throw new Fault(span, `'${name}' cannot be applied to a ${a.kind} and a ${b.kind}`, { notes });
}

function byteOf(name: string, shift: number): UnaryOperator {
  const apply = (operand: NumberValue): NumberValue => {
    const low32 = isSmall(operand.value) ? operand.value : Number(toBigInt(operand) & 0xffffffn);
    const result = derived(integer((low32 >> shift) & 0xff), operand);
    result.width = 0;
    result.isByte = true;
    return result;
  };
  return { name, precedence: 7, apply };
}

const negate = (operand: NumberValue): NumberValue =>
  derived(operand.isFloat ? float(-operand.value) : integer(-toBigInt(operand)), operand);

export const UNARY_OPERATORS = {
  '!': { name: '!', precedence: 13, apply: (operand) => derived(integer(~toBigInt(operand)), operand) },
  '-': { name: '-', precedence: 11, apply: negate },
  '<': byteOf('<', 0),
  '>': byteOf('>', 8),
  '^': byteOf('^', 16),
} satisfies Record<string, UnaryOperator>;

/** Returns nothing for an argument that it cannot take. */
export type BuiltInFunction = (argument: Value) => Value | undefined;

const onNumber =
  (operation: (argument: NumberValue) => NumberValue): BuiltInFunction =>
  (argument) => {
    if (argument.kind !== 'number') return undefined;
    const result = operation(argument);
    if (argument.known && Number.isNaN(result.value)) return undefined;
    return { ...derived(result, argument), isByte: argument.isByte };
  };

const onFloat = (operation: (argument: number) => number): BuiltInFunction =>
  onNumber(({ value }) => float(operation(value)));

const isKind =
  (kind: Value['kind']): BuiltInFunction =>
  (argument) =>
    integer(Number(argument.kind === kind));

function length(argument: Value): Value | undefined {
  if (argument.kind === 'number') return argument.known ? undefined : UNKNOWN;
  return integer(argument.kind === 'list' ? argument.items.length : argument.bytes.length);
}

export const FUNCTIONS: ReadonlyMap<string, BuiltInFunction> = new Map([
  ['sin', onFloat(Math.sin)],
  ['cos', onFloat(Math.cos)],
  ['tan', onFloat(Math.tan)],
  ['arcsin', onFloat(Math.asin)],
  ['arccos', onFloat(Math.acos)],
  ['arctan', onFloat(Math.atan)],
  ['float', onFloat((value) => value)],
  ['int', onNumber((argument) => integer(toBigInt(argument)))],
  ['address', onNumber((argument) => ({ ...argument }))],
  ['addr', onNumber((argument) => ({ ...argument }))],
  ['len', length],
  ['is_number', isKind('number')],
  ['is_list', isKind('list')],
  ['is_string', isKind('string')],
]);
