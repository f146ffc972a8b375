// Constant expressions. They are worked out in 32 bits, unlike the same text inside a function.
import type { InfixOperator, Expression, ExpressionOf } from '../syntax/ast.js';
import type { LinkSymbol } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import type { Scope } from './scope.js';

const OPERATORS: Partial<Record<InfixOperator, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: Math.imul,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
  shl: (a, b) => a << b,
  shr: (a, b) => a >> b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

/** After an error, 0. */
export function evaluateConstant(expression: Expression, scope: Scope): number {
  switch (expression.kind) {
    case 'number':
      return expression.value;
    case 'group':
      return evaluateConstant(expression.inner, scope);
    case 'name': {
      const definition = scope.use(expression.name);
      if (!definition || definition.kind === 'constant') return definition?.value ?? 0;
      return refuse(scope, expression.span, `'${expression.name.text}' is not a constant`);
    }
    case 'value':
      return evaluatePrefixed(expression, scope);
    case 'infix':
      return evaluateInfix(expression, scope);
    case 'invalid':
      scope.noteFault();
      return 0;
    case 'string':
      return refuse(scope, expression.span, 'a string is not a constant; it can only initialise data');
    default:
      return refuse(scope, expression.span, 'expected a constant expression');
  }
}

/** A constant where 16 bits are all that is kept. */
export function evaluateWord(expression: Expression, scope: Scope): number {
  const value = evaluateConstant(expression, scope);
  warnIfWide(value, expression.span, scope);
  return value & 0xffff;
}

export function warnIfWide(value: number, span: Span, scope: Scope): void {
  // The lower bound leaves room for masks such as ~$FF00.
  if (value > 0xffff || value < -0x10000) {
    scope.log.warning(
      span,
      `${value} does not fit in 16 bits, and is cut to ${value & 0xffff} where it is used`,
    );
  }
}

/** The symbol in `@name`, the one form of address that the loader can put in data or in a table of labels. */
export function constantAddress(expression: Expression, scope: Scope): LinkSymbol | undefined {
  if (expression.kind !== 'value' || expression.postfixes.length > 0) return undefined;
  const { prefixes, primary } = expression;
  if (prefixes.length > 1 || prefixes[0] !== 'address' || primary.kind !== 'name') return undefined;
  const definition = scope.find(primary.name.key);
  if (definition?.kind !== 'global' && definition?.kind !== 'function') return undefined;
  scope.use(primary.name);
  return definition.symbol;
}

function evaluatePrefixed(
  { prefixes, primary, postfixes, span }: ExpressionOf<'value'>,
  scope: Scope,
): number {
  if (prefixes.includes('address')) {
    if (primary.kind === 'name' && !scope.use(primary.name)) return 0;
    const text =
      "an address is constant only as '@name' alone, of a global or a function, in word data or after 'is'";
    return refuse(scope, span, text);
  }
  if (postfixes.length > 0 || prefixes.includes('byte') || prefixes.includes('word')) {
    return refuse(scope, span, 'a constant expression cannot read memory or call a function');
  }
  // Each prefix applies once and in this order, however they are written.
  let value = evaluateConstant(primary, scope);
  if (prefixes.includes('neg')) value = -value | 0;
  if (prefixes.includes('comp')) value = ~value;
  return prefixes.includes('not') ? (value === 0 ? -1 : 0) : value;
}

function evaluateInfix({ operator, left, right, span }: ExpressionOf<'infix'>, scope: Scope): number {
  const apply = OPERATORS[operator];
  if (!apply) return refuse(scope, span, "a constant expression cannot compare, or use 'and' or 'or'");
  const faults = scope.faultCount;
  const [a, b] = [evaluateConstant(left, scope), evaluateConstant(right, scope)];
  if (b === 0 && (operator === 'div' || operator === 'mod') && scope.faultCount === faults) {
    return refuse(scope, right.span, 'division by zero');
  }
  return apply(a, b) | 0;
}

function refuse(scope: Scope, span: Span, text: string): number {
  scope.log.error(span, text);
  return 0;
}
