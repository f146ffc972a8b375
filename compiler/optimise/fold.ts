// Simplifies every expression of a function, and drops the statements that constants rule out.
import { constant, valueCount, type ExpressionOf } from '../ir/expressions.js';
import type { Expression, Statement } from '../ir/ir.js';
import type { StatementOf } from '../ir/statements.js';
import { lowByteOf, simplifyBinary, simplifyUnary, withConstant } from './algebra.js';
import { isPure } from './facts.js';

export function foldBody(body: Statement[]): Statement[] {
  const folded: Statement[] = [];
  for (const written of body) {
    for (const statement of foldStatement(written)) folded.push(statement);
    const last = folded.at(-1)?.kind;
    if (last === 'return' || last === 'break' || last === 'continue') break;
  }
  return folded;
}

function foldStatement(statement: Statement): Statement[] {
  const { span } = statement;
  switch (statement.kind) {
    case 'assign':
      return [foldAssignment(statement)];
    case 'evaluate': {
      const expression = fold(statement.expression);
      return isPure(expression) ? [] : [{ kind: 'evaluate', expression, span }];
    }
    case 'if': {
      const condition = foldCondition(statement.condition);
      const { whenTrue, whenFalse } = statement;
      if (condition.kind === 'constant') return foldBody(condition.value ? whenTrue : whenFalse);
      return [{ kind: 'if', condition, whenTrue: foldBody(whenTrue), whenFalse: foldBody(whenFalse), span }];
    }
    case 'while': {
      const condition = foldCondition(statement.condition);
      if (condition.kind === 'constant' && condition.value === 0) return [];
      return [{ kind: 'while', condition, body: foldBody(statement.body), span }];
    }
    case 'repeat':
      return [
        { kind: 'repeat', body: foldBody(statement.body), until: foldCondition(statement.until), span },
      ];
    case 'for': {
      const [limit, from, given] = [
        fold(statement.limit),
        fold(statement.from),
        statement.step && fold(statement.step),
      ];
      const step = given?.kind === 'constant' && given.value === 1 ? undefined : given;
      return [{ ...statement, limit, from, step, body: foldBody(statement.body) }];
    }
    case 'when': {
      const clauses = statement.clauses.map(({ label, body }) => ({ label, body: foldBody(body) }));
      return [{ kind: 'when', selector: fold(statement.selector), clauses, span }];
    }
    case 'return':
      return [{ kind: 'return', values: statement.values.map(fold), span }];
    default:
      return [statement];
  }
}

function foldAssignment(statement: StatementOf<'assign'>): Statement {
  const targets = statement.targets.map((to) =>
    to === 'drop' ? to : { width: to.width, address: fold(to.address) },
  );
  let stored = 0;
  const values = statement.values.map((written) => {
    const count = valueCount(written);
    const target = targets[(stored += count) - 1];
    return count > 0 && target !== 'drop' && target.width === 1 ? lowByteOf(fold(written)) : fold(written);
  });
  return { kind: 'assign', values, targets, span: statement.span };
}

function fold(expression: Expression): Expression {
  const { span } = expression;
  switch (expression.kind) {
    case 'load':
      return { kind: 'load', width: expression.width, address: fold(expression.address), span };
    case 'unary':
      return simplifyUnary(expression.operator, fold(expression.operand), span);
    case 'binary':
      return simplifyBinary(expression.operator, fold(expression.left), fold(expression.right), span);
    case 'logical':
      return simplifyLogical({ ...expression, left: fold(expression.left), right: fold(expression.right) });
    case 'choose': {
      const condition = foldCondition(expression.condition);
      const { whenTrue, whenFalse } = expression;
      if (condition.kind === 'constant') return fold(condition.value ? whenTrue : whenFalse);
      return { kind: 'choose', condition, whenTrue: fold(whenTrue), whenFalse: fold(whenFalse), span };
    }
    case 'call': {
      const { args, target, resultCount } = expression;
      return { kind: 'call', args: args.map(fold), target: fold(target), resultCount, span };
    }
    case 'first':
      return { kind: 'first', operand: fold(expression.operand), span };
    default:
      return expression;
  }
}

function simplifyLogical(logical: ExpressionOf<'logical'>): Expression {
  const { operator, left, right } = logical;
  if (left.kind !== 'constant') return logical;
  return (left.value === 0) === (operator === 'and') ? left : right;
}

function foldCondition(condition: Expression): Expression {
  return asCondition(fold(condition));
}

/** Only whether the value is zero matters here. */
function asCondition(value: Expression): Expression {
  const { span } = value;
  const [nonZero, zero] = [withConstant(value, 'ne'), withConstant(value, 'eq')];
  if (nonZero?.[1] === 0) return asCondition(nonZero[0]);
  const denied =
    zero?.[1] === 0 ? zero[0] : value.kind === 'unary' && value.operator === 'not' && value.operand;
  if (denied) return simplifyUnary('not', asCondition(denied), span);
  if (value.kind !== 'logical') return value;
  const [left, right] = [asCondition(value.left), asCondition(value.right)];
  if (right.kind !== 'constant') return simplifyLogical({ ...value, left, right });
  const decides = (right.value === 0) === (value.operator === 'and');
  if (!decides) return left;
  return isPure(left) ? constant(right.value, span) : { ...value, left, right };
}
