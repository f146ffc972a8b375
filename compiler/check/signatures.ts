import type * as ast from '../syntax/ast.js';
import { evaluateConstant } from './constants.js';
import type { FunctionDefinition, Scope } from './scope.js';

/** Of parameters, and of results. */
const MOST_VALUES = 15;

export function checkSignature(header: ast.Header, scope: Scope): FunctionDefinition['signature'] {
  if (header.mayDeclare) return undefined;
  return {
    parameters: checkParameters(header.parameters, scope),
    resultCount: checkResultCount(header.resultCount, scope),
  };
}

export function checkParameters(parameters: ast.Name[], scope: Scope): string[] {
  if (parameters.length > MOST_VALUES) {
    scope.log.error(parameters[MOST_VALUES].span, `a function takes at most ${MOST_VALUES} parameters`);
  }
  return parameters.map(({ text }) => text);
}

/** What follows `#`; without one, 1. */
export function checkResultCount(written: ast.Expression | undefined, scope: Scope): number {
  if (!written) return 1;
  const count = evaluateConstant(written, scope);
  if (count >= 0 && count <= MOST_VALUES) return count;
  scope.log.error(written.span, `a function returns 0 to ${MOST_VALUES} values, not ${count}`);
  return 1;
}
