// The executable statements of one function.
import { binary, constant, totalValueCount, valueCount } from '../ir/expressions.js';
import type { Clause, Expression, FunctionSymbol, LinkSymbol, Place, Statement } from '../ir/ir.js';
import type { StatementOf } from '../ir/statements.js';
import type { Span } from '../source/file.js';
import type * as ast from '../syntax/ast.js';
import { constantAddress, evaluateWord } from './constants.js';
import { checkExpression, checkList, checkSingle, needValue, type Context } from './expressions.js';
import { warnIfOverByte, warnOfRange, warnOfStringAsByte } from './traps.js';
import { checkTarget } from './values.js';
import { plural, quote } from './wording.js';

export interface BodyContext extends Context {
  /** A negative result count means that the header was faulty. */
  symbol: FunctionSymbol;
  inLoop: boolean;
  inWhen: boolean;
  /** Deals with a declaration met among statements. */
  checkMisplaced(declaration: ast.Statement): void;
}

export function checkBody(body: ast.Statement[], context: BodyContext): Statement[] {
  const checked: Statement[] = [];
  for (const statement of body) {
    const result = checkStatement(statement, context);
    if (result) checked.push(result);
  }
  return checked;
}

export function checkStatement(statement: ast.Statement, context: BodyContext): Statement | undefined {
  const { span } = statement;
  context.strayTokenEnd = span.end;
  switch (statement.kind) {
    case 'assign':
      return checkAssignment(statement, context);
    case 'evaluate':
      return checkEvaluation(statement, context);
    case 'step': {
      const target = checkTarget(statement.target, context);
      if (!target) return undefined;
      const values = [binary(statement.operator, target.value, constant(1, span), span)];
      return { kind: 'assign', values, targets: [target.place], span };
    }
    case 'return':
      return checkReturn(statement.values, span, context);
    case 'break':
    case 'continue':
      if (!context.inLoop && !(statement.kind === 'break' && context.inWhen)) {
        const where = statement.kind === 'break' ? "a loop or 'when'" : 'a loop';
        context.scope.log.error(span, `'${statement.kind}' is not inside ${where}`);
      }
      return { kind: statement.kind, span };
    default:
      return checkBlock(statement, { ...context, strayTokenEnd: undefined });
  }
}

function checkBlock(statement: ast.Statement, context: BodyContext): Statement | undefined {
  const { span } = statement;
  const loopBody = (body: ast.Statement[]): Statement[] => checkBody(body, { ...context, inLoop: true });
  switch (statement.kind) {
    case 'if':
      return checkIf(statement, context);
    case 'while':
      return {
        kind: 'while',
        condition: checkSingle(statement.condition, context),
        body: loopBody(statement.body),
        span,
      };
    case 'repeat':
      return {
        kind: 'repeat',
        body: loopBody(statement.body),
        until: checkSingle(statement.until, context),
        span,
      };
    case 'for': {
      const range = statement.range && checkRange(statement.range, context);
      const body = loopBody(statement.body);
      return range && { kind: 'for', ...range, body, span };
    }
    case 'when':
      return checkWhen(statement, context);
    default:
      context.checkMisplaced(statement);
      return undefined;
  }
}

function checkAssignment(statement: ast.StatementOf<'assign'>, context: Context): Statement | undefined {
  const { scope } = context;
  const { span } = statement;
  const targets = statement.targets.map((target) =>
    target === 'drop' ? target : checkTarget(target, context)?.place,
  );
  const faults = scope.faultCount;
  const values = checkList(statement.values, context);
  if (scope.faultCount > faults || targets.includes(undefined)) return undefined;
  const count = totalValueCount(values);
  const mismatch = (): string => `${plural(count, 'value')} for ${plural(targets.length, 'target')}`;
  if (count < targets.length) {
    const empty = values.find((value) => valueCount(value) === 0);
    if (empty) needValue(empty, scope);
    else scope.log.error(span, `too few values: ${mismatch()}`);
  } else if (count > targets.length) {
    scope.log.warning(span, `${mismatch()}; the rest are dropped`);
  }
  const [[target], [written]] = [targets as (Place | 'drop')[], statement.values];
  if (target !== 'drop' && target.width === 1) {
    if (written.kind === 'string') warnOfStringAsByte(written, scope);
    else warnIfOverByte(written, scope);
  }
  while (targets.length < count) targets.push('drop');
  return { kind: 'assign', values, targets: targets as (Place | 'drop')[], span };
}

function checkEvaluation({ value, span }: ast.StatementOf<'evaluate'>, context: Context): Statement {
  const faults = context.scope.faultCount;
  const expression = checkExpression(value, context);
  const prefixes = value.kind === 'value' ? value.prefixes : [];
  const isIdle =
    prefixes[0] === 'address' || prefixes.some((is) => is === 'neg' || is === 'comp' || is === 'not');
  if (isIdle && context.scope.faultCount === faults) {
    context.scope.log.error(span, `${quote(span)} is not a statement: nothing is done with its value`);
  }
  return { kind: 'evaluate', expression, span };
}

/** Missing results are zeros. */
export function checkReturn(written: ast.Expression[], span: Span, context: BodyContext): Statement {
  const { scope, symbol } = context;
  const faults = scope.faultCount;
  const values = checkList(written, context);
  const count = totalValueCount(values);
  if (count > symbol.resultCount && symbol.resultCount >= 0 && scope.faultCount === faults) {
    const isDef = /^\w+$/.test(symbol.name);
    const notes = isDef
      ? [{ text: `to return more, end its header with '#${count}'`, span: symbol.span }]
      : [];
    scope.log.error(span, `'${symbol.name}' returns ${plural(symbol.resultCount, 'value')}, not ${count}`, {
      notes,
    });
  }
  for (let given = count; given < symbol.resultCount; given++) values.push(constant(0, span));
  return { kind: 'return', values, span };
}

function checkIf({ arms, otherwise }: ast.StatementOf<'if'>, context: BodyContext): Statement {
  const chain = arms.map(({ condition, body, span }): StatementOf<'if'> => ({
    kind: 'if',
    condition: checkSingle(condition, context),
    whenTrue: checkBody(body, { ...context }),
    whenFalse: [],
    span,
  }));
  chain.forEach((link, at) => {
    link.whenFalse = at + 1 < chain.length ? [chain[at + 1]] : checkBody(otherwise, context);
  });
  return chain[0];
}

type Range = Omit<StatementOf<'for'>, 'kind' | 'body' | 'span'>;

function checkRange(range: ast.Range, context: Context): Range | undefined {
  const { variable: name, direction } = range;
  const faults = context.scope.faultCount;
  const variable = checkTarget({ kind: 'name', name, span: name.span }, context)?.place;
  const from = checkSingle(range.from, context);
  const limit = checkSingle(range.limit, context);
  const step = range.step && checkSingle(range.step, context);
  if (!variable) return undefined;
  const checked = { variable, limit, from, step, direction };
  if (context.scope.faultCount === faults) warnOfRange(range, checked, context.scope);
  return checked;
}

function checkWhen(statement: ast.StatementOf<'when'>, context: BodyContext): Statement {
  const selector = checkSingle(statement.selector, context);
  const seen = new Map<number | LinkSymbol, Span>();
  const clauses = statement.clauses.map(({ label, body }): Clause => ({
    label: label && checkLabel(label, seen, context),
    body: checkBody(body, { ...context, inWhen: true }),
  }));
  return { kind: 'when', selector, clauses, span: statement.span };
}

function checkLabel(
  label: ast.Expression,
  seen: Map<number | LinkSymbol, Span>,
  { scope }: Context,
): Expression {
  const { span } = label;
  const faults = scope.faultCount;
  const value = constantAddress(label, scope) ?? evaluateWord(label, scope);
  const earlier = seen.get(value);
  if (scope.faultCount === faults) {
    const notes = [{ text: 'the first is here', span: earlier }];
    if (earlier) scope.log.error(span, `this 'when' already has a label equal to ${quote(span)}`, { notes });
    else seen.set(value, span);
  }
  return typeof value === 'number'
    ? constant(value, span)
    : { kind: 'address', symbol: value, offset: 0, span };
}
