import { suggestName } from '../diagnostics/suggest.js';
import type { Span } from '../source/file.js';
import { LIMITS } from './limits.js';
import { encodeString, readNumber, readQuoted } from './literals.js';
import { BINARY_OPERATORS, FUNCTIONS, UNARY_OPERATORS } from './operators.js';
import type { BinaryOperator, BuiltInFunction, UnaryOperator } from './operators.js';
import { Fault } from './problems.js';
import type { Name, Scanner } from './scanner.js';
import { string } from './values.js';
import type { Value } from './values.js';

export type Expression = { span: Span } & (
  | { kind: 'constant'; value: Value }
  | { kind: 'character'; byte: number }
  | { kind: 'symbol'; name: Name }
  | { kind: 'pc' }
  /** `&label` or `&*`: the address outside that many `!pseudopc` blocks. */
  | { kind: 'real-address'; name: Name | undefined; levels: number }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'index'; sequence: Expression; index: Expression }
  | { kind: 'call'; name: string; apply: BuiltInFunction; argument: Expression }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
);

const OPERATOR = /[-+*^%&|]|\/(?!\/)|>>>|<<|>>|<>|><|[<>!=]=|[<>=]|[a-z]{2,3}\b/iy;
/** Minus signs are a label only where no operand can follow them. */
const ANONYMOUS = /\++|-+(?=[ \t]*(?:[,)\]:;{\n]|\/\/|$))/y;
const MINUS_SIGNS = /-+/y;
const AMPERSANDS = /&+/y;

export function parseExpression(scanner: Scanner): Expression {
  return parseAbove(scanner, 0, 0);
}

/** Goes on from an operand that has been read: an instruction looks at its parentheses itself. */
export function continueExpression(scanner: Scanner, first: Expression, start: number): Expression {
  return parseOperators(scanner, first, start, 0, 0);
}

export function closeBracket(scanner: Scanner, bracket: ')' | ']', opening: number): void {
  const span = { file: scanner.file, start: opening, end: opening + 1 };
  if (!scanner.accept(bracket))
    throw scanner.unexpected(`'${bracket}'`, { notes: [{ text: 'to match this', span }] });
}

/** Reads an operand and the operators after it that bind more tightly than `precedence`. */
function parseAbove(scanner: Scanner, precedence: number, depth: number): Expression {
  const start = scanner.at;
  return parseOperators(scanner, parseOperand(scanner, deeper(scanner, depth)), start, precedence, depth);
}

function deeper(scanner: Scanner, depth: number): number {
  if (depth < LIMITS.expressionDepth) return depth + 1;
  throw new Fault(scanner.here(), `an expression may be at most ${LIMITS.expressionDepth} operators deep`);
}

function parseOperators(
  scanner: Scanner,
  left: Expression,
  start: number,
  precedence: number,
  depth: number,
): Expression {
  while (!scanner.atStatementEnd()) {
    const opening = scanner.at;
    if (scanner.accept('[')) {
      depth = deeper(scanner, depth);
      const index = parseAbove(scanner, 0, depth);
      closeBracket(scanner, ']', opening);
      left = { kind: 'index', sequence: left, index, span: scanner.spanFrom(start) };
      continue;
    }
    const spelling = scanner.look(OPERATOR)?.toLowerCase() ?? '';
    const operator = BINARY_OPERATORS.get(spelling);
    if (!operator || operator.precedence <= precedence) break;
    scanner.moveTo(scanner.at + spelling.length);
    depth = deeper(scanner, depth);
    const groupsFromRight = operator.name === '^';
    const right = parseAbove(scanner, operator.precedence - Number(groupsFromRight), depth);
    left = { kind: 'binary', operator, left, right, span: scanner.spanFrom(start) };
  }
  return left;
}

function parseOperand(scanner: Scanner, depth: number): Expression {
  const start = scanner.at;
  const first = scanner.peek();
  switch (first) {
    case '(':
      return parseParentheses(scanner, depth);
    case '[':
      return parseList(scanner, depth);
    case '"':
    case "'":
      return parseQuoted(scanner);
    case '*':
      scanner.accept('*');
      return { kind: 'pc', span: scanner.spanFrom(start) };
    case '+':
    case '-':
      return parseSigns(scanner, depth);
    case '!':
    case '<':
    case '>':
    case '^':
      scanner.accept(first);
      return parseUnary(scanner, UNARY_OPERATORS[first], start, depth);
  }
  const value = readNumber(scanner);
  if (value) return { kind: 'constant', value, span: scanner.spanFrom(start) };
  return first === '&' ? parseRealAddress(scanner) : parseNamed(scanner, depth);
}

function parseUnary(scanner: Scanner, operator: UnaryOperator, start: number, depth: number): Expression {
  const operand = parseAbove(scanner, operator.precedence, depth);
  return { kind: 'unary', operator, operand, span: scanner.spanFrom(start) };
}

function parseSigns(scanner: Scanner, depth: number): Expression {
  const start = scanner.at;
  const name = scanner.name(ANONYMOUS);
  if (name) return { kind: 'symbol', name, span: name.span };
  const isNegated = scanner.match(MINUS_SIGNS)!.length % 2 === 1;
  return isNegated
    ? parseUnary(scanner, UNARY_OPERATORS['-'], start, depth)
    : parseOperand(scanner, deeper(scanner, depth));
}

function parseParentheses(scanner: Scanner, depth: number): Expression {
  const opening = scanner.at;
  scanner.expect('(');
  const inside = parseAbove(scanner, 0, depth);
  closeBracket(scanner, ')', opening);
  return inside;
}

function parseList(scanner: Scanner, depth: number): Expression {
  const opening = scanner.at;
  scanner.expect('[');
  const items = scanner.peek() === ']' ? [] : scanner.commaList(() => parseAbove(scanner, 0, depth));
  closeBracket(scanner, ']', opening);
  return { kind: 'list', items, span: scanner.spanFrom(opening) };
}

function parseQuoted(scanner: Scanner): Expression {
  const start = scanner.at;
  const isString = scanner.peek() === '"';
  const bytes = encodeString(readQuoted(scanner), scanner.file);
  const span = scanner.spanFrom(start);
  if (isString) return { kind: 'constant', value: string(bytes, span), span };
  if (bytes.length === 1) return { kind: 'character', byte: bytes[0], span };
  throw new Fault(span, 'single quotes hold one character of one byte; a string takes double quotes');
}

function parseRealAddress(scanner: Scanner): Expression {
  const start = scanner.at;
  const levels = scanner.match(AMPERSANDS)!.length;
  const name = scanner.accept('*') ? undefined : scanner.expectName("a label, '*' or octal digits after '&'");
  return { kind: 'real-address', name, levels, span: scanner.spanFrom(start) };
}

function parseNamed(scanner: Scanner, depth: number): Expression {
  const name = scanner.expectName('a value');
  const { text, span } = name;
  if (text.length === 3 && text.toLowerCase() === 'not')
    return parseUnary(scanner, UNARY_OPERATORS['!'], span.start, depth);
  if (scanner.peek() !== '(') return { kind: 'symbol', name, span };
  const apply = FUNCTIONS.get(text.toLowerCase());
  if (!apply)
    throw new Fault(span, `unknown function '${text}'`, { suggestion: suggestName(text, FUNCTIONS.keys()) });
  const argument = parseParentheses(scanner, depth);
  return { kind: 'call', name: text, apply, argument, span: scanner.spanFrom(span.start) };
}
