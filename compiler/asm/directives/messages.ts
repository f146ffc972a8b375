import type { Span } from '../../source/file.js';
import type { Action, Assembler } from '../assembler.js';
import { evaluate, evaluateNumber } from '../evaluate.js';
import { parseExpression } from '../expression.js';
import type { Expression } from '../expression.js';
import { STEPS } from '../limits.js';
import { FatalFault } from '../problems.js';
import type { Scanner } from '../scanner.js';
import { describeValue, isKnown } from '../values.js';
import type { DirectiveParser, Directives } from './index.js';

export const MESSAGE_DIRECTIVES: Directives = {
  warn: message((asm, span, text) => asm.problems.warning(span, text)),
  error: message((asm, span, text) => asm.problems.error(span, text)),
  serious: message((_, span, text) => {
    throw new FatalFault(span, text);
  }),
  assert: parseAssert,
};

const MESSAGE_LENGTH = 1000;

/** Nothing while a part is unknown: a later pass will have it. */
function compose(asm: Assembler, parts: Expression[]): string | undefined {
  const values = parts.map((part) => evaluate(asm, part));
  asm.steps += STEPS.message;
  return values.every(isKnown) ? values.map(describeValue).join('').slice(0, MESSAGE_LENGTH) : undefined;
}

function message(report: (asm: Assembler, span: Span, text: string) => void): DirectiveParser {
  return (scanner) => {
    const start = scanner.at;
    const parts = scanner.commaList(() => parseExpression(scanner));
    const span = scanner.spanFrom(start);
    return (asm) => {
      const text = compose(asm, parts);
      if (text !== undefined) report(asm, span, text);
    };
  };
}

/** Unlike `!if`, it may look ahead to labels that come later. */
function parseAssert(scanner: Scanner): Action {
  const condition = parseExpression(scanner);
  const parts = scanner.accept(',') ? scanner.commaList(() => parseExpression(scanner)) : [];
  return (asm) => {
    const { known, value } = evaluateNumber(asm, condition);
    if (!known || value !== 0) return;
    const text = compose(asm, parts);
    if (text !== undefined)
      asm.problems.error(condition.span, text ? `assertion failed: ${text}` : 'assertion failed');
  };
}
