// Inspecting IR statements.
import type { Expression, Statement } from './ir.js';

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** Those that belong to the statement itself, not to the statements inside it. */
export function expressionsOf(statement: Statement): Expression[] {
  switch (statement.kind) {
    case 'assign':
      return statement.values.concat(statement.targets.filter((to) => to !== 'drop').map((to) => to.address));
    case 'evaluate':
      return [statement.expression];
    case 'if':
    case 'while':
      return [statement.condition];
    case 'repeat':
      return [statement.until];
    case 'for':
      return [statement.limit, statement.from, statement.variable.address].concat(statement.step ?? []);
    case 'when':
      return [statement.selector].concat(statement.clauses.flatMap(({ label }) => label ?? []));
    case 'return':
      return statement.values;
    default:
      return [];
  }
}

export function bodiesOf(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.whenTrue, statement.whenFalse];
  if (statement.kind === 'when') return statement.clauses.map(({ body }) => body);
  return 'body' in statement ? [statement.body] : [];
}
