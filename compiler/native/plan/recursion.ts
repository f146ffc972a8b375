// The shape of a function that calls itself: the base case that it tests first, and the calls that end it.
import { operandsOf, unary } from '../../ir/expressions.js';
import type { Expression, IrFunction, Statement } from '../../ir/ir.js';
import { calleeOf, surveyFunction, type Call } from './survey.js';

export interface Recursion {
  /** An `if` that returns at once, or else does nothing. */
  baseCase: Statement;
  rest: Statement[];
  /** Calls of itself whose results it returns. They become jumps. */
  tailCalls: Set<Call>;
  /** Its calls branch out, so most are base cases, and that case is small and may be tested twice. */
  isWorthTrying: boolean;
}

const LARGEST_TRIED = 16;

/** Without a base case the calls stay, so that a runaway still ends in a stack overflow. */
export function findRecursion(source: IrFunction, selfCalls: number): Recursion | undefined {
  const [first, ...following] = source.body.map(spellOutChoice);
  if (first?.kind !== 'if') return undefined;
  const { condition, span } = first;
  const arms = [first.whenTrue, first.whenFalse].map((arm) =>
    arm.at(-1)?.kind === 'return' ? arm : [...arm, ...following],
  );
  for (const side of [0, 1]) {
    const baseCase: Statement = {
      kind: 'if',
      condition: side === 0 ? condition : unary('not', condition, condition.span),
      whenTrue: arms[side],
      whenFalse: [],
      span,
    };
    const { calls, hasLoop, size } = surveyFunction({ ...source, body: [baseCase] });
    if (calls.length > 0 || hasLoop) continue;
    const rest = arms[1 - side];
    const tailCalls = new Set(lastCalls(rest, false).filter((call) => calleeOf(call) === source.symbol));
    const isWorthTrying = selfCalls > 1 && size <= LARGEST_TRIED && isRepeatable(condition);
    return { baseCase, rest, tailCalls, isWorthTrying };
  }
  return undefined;
}

/** `return a ?? b :: c` as an `if`. */
export function spellOutChoice(statement: Statement): Statement {
  const [only, other] = statement.kind === 'return' ? statement.values : [];
  if (other || only?.kind !== 'choose') return statement;
  const { span } = statement;
  const [whenTrue, whenFalse] = [only.whenTrue, only.whenFalse].map((arm): Statement[] => [
    { kind: 'return', values: [arm], span },
  ]);
  return { kind: 'if', condition: only.condition, whenTrue, whenFalse, span };
}

/** The calls after which a function only returns what they gave. `endsAfter`: an empty `return` follows. */
function lastCalls(statements: Statement[], endsAfter: boolean): Call[] {
  return statements.map(spellOutChoice).flatMap((statement, index) => {
    const next = statements.at(index + 1);
    const isLast = next ? next.kind === 'return' && next.values.length === 0 : endsAfter;
    if (statement.kind === 'if')
      return [statement.whenTrue, statement.whenFalse].flatMap((arm) => lastCalls(arm, isLast));
    const evaluated = statement.kind === 'evaluate' && isLast ? [statement.expression] : [];
    const [only, other] = statement.kind === 'return' ? statement.values : evaluated;
    return !other && only?.kind === 'call' ? only : [];
  });
}

/** Whether it reads only the function's and the module's own variables. */
function isRepeatable(expression: Expression): boolean {
  if (expression.kind === 'load') {
    let base = expression.address;
    while (base.kind === 'binary' && base.operator === 'add') base = base.left;
    if (base.kind !== 'frame' && !(base.kind === 'address' && base.symbol.kind === 'data')) return false;
  }
  return operandsOf(expression).every(isRepeatable);
}
