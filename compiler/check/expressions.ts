// Operators, and the number of values that each expression yields.
import { binary, constant, knownValue, valueCount } from '../ir/expressions.js';
import type { Expression } from '../ir/ir.js';
import type * as ast from '../syntax/ast.js';
import type { Scope } from './scope.js';
import { warnOfComparison } from './traps.js';
import { checkValue } from './values.js';
import { plural, quote } from './wording.js';

export interface Context {
  scope: Scope;
  /** Compiles a lambda, and gives its address. */
  checkLambda(lambda: ast.ExpressionOf<'lambda'>): Expression;
  /** Where the statement ends, if a stray token may end it. */
  strayTokenEnd?: number;
}

/** May yield any number of values. */
export function checkExpression(expression: ast.Expression, context: Context): Expression {
  switch (expression.kind) {
    case 'infix':
      return checkInfix(expression, context);
    case 'ternary':
      return checkTernary(expression, context);
    default:
      return checkValue(expression, context);
  }
}

export function checkList(list: ast.Expression[], context: Context): Expression[] {
  return list.map((expression) => checkExpression(expression, context));
}

/** Yields at least one value; an operator uses the last. */
export function checkOperand(expression: ast.Expression, context: Context): Expression {
  return needValue(checkExpression(expression, context), context.scope);
}

export function needValue(expression: Expression, scope: Scope): Expression {
  // Every operator has seen to its own operands already.
  if ((expression.kind !== 'call' && expression.kind !== 'choose') || valueCount(expression) > 0)
    return expression;
  scope.log.error(expression.span, `${quote(expression.span)} returns no value, but one is needed here`);
  return constant(0, expression.span);
}

/** Yields exactly one value. */
export function checkSingle(expression: ast.Expression, context: Context): Expression {
  const operand = checkOperand(expression, context);
  const count = valueCount(operand);
  if (count === 1) return operand;
  const { span } = expression;
  context.scope.log.warning(span, `${quote(span)} yields ${count} values, and only the first is used`);
  return { kind: 'first', operand, span };
}

function checkInfix(infix: ast.ExpressionOf<'infix'>, context: Context): Expression {
  const { operator, left, right, span } = infix;
  if (operator === 'andThen' || operator === 'orElse') {
    return {
      kind: 'logical',
      operator: operator === 'andThen' ? 'and' : 'or',
      left: checkSingle(left, context),
      right: checkSingle(right, context),
      span,
    };
  }
  const { scope } = context;
  warnOfComparison(infix, scope);
  const first = checkOperand(left, context);
  const faults = scope.faultCount;
  const second = checkOperand(right, context);
  if ((operator === 'div' || operator === 'mod') && scope.faultCount === faults && knownValue(second) === 0) {
    // Code that never runs may well divide by a constant that is 0, and the machine does not trap.
    if (knownValue(first) === undefined) scope.log.warning(right.span, 'division by zero');
    else scope.log.error(right.span, 'division by zero');
  }
  return binary(operator, first, second, span);
}

function checkTernary(ternary: ast.ExpressionOf<'ternary'>, context: Context): Expression {
  const { scope } = context;
  const condition = checkSingle(ternary.condition, context);
  const faults = scope.faultCount;
  const [whenTrue, whenFalse] = checkList([ternary.whenTrue, ternary.whenFalse], context);
  const [first, second] = [valueCount(whenTrue), valueCount(whenFalse)];
  if (first !== second && scope.faultCount === faults) {
    const text = `the arms of '??' must match, but they yield ${plural(first, 'value')} and ${plural(second, 'value')}`;
    scope.log.error(ternary.span, text);
  }
  return { kind: 'choose', condition, whenTrue, whenFalse, span: ternary.span };
}
