import { closeBracket, continueExpression, parseExpression } from './expression.js';
import type { Expression } from './expression.js';
import { Fault } from './problems.js';
import type { Scanner } from './scanner.js';
import type { Width } from './values.js';

/** How an operand is written; its value then chooses between zero page and absolute. */
export type Shape = '#n' | 'n' | 'n,x' | 'n,y' | '(n)' | '(n,x)' | '(n),y' | '(n),x' | '(n,y)';

export interface Operand {
  shape: Shape;
  expression: Expression;
}

const POSTFIX = /\+\d/y;

/** The `+1` or `+2` that forces a size, right after a mnemonic or a symbol with no blank between. */
export function parsePostfix(scanner: Scanner): Width {
  const start = scanner.at;
  if (scanner.peek() !== '+' || /\s/.test(scanner.peek(-1))) return 0;
  const postfix = scanner.match(POSTFIX);
  if (postfix === undefined) return 0;
  const width = Number(postfix);
  if (width < 1 || width > 3)
    throw new Fault(scanner.spanFrom(start), "a postfix is '+1' for zero page or '+2' for absolute");
  return width as Width;
}

export function parseOperand(scanner: Scanner): Operand {
  const start = scanner.at;
  if (scanner.accept('#')) return { shape: '#n', expression: parseExpression(scanner) };
  if (!scanner.accept('(')) return indexed(scanner, parseExpression(scanner));
  const inside = parseExpression(scanner);
  const innerIndex = parseIndex(scanner);
  closeBracket(scanner, ')', start);
  if (innerIndex) return { shape: `(n${innerIndex})`, expression: inside };
  // Parentheses mean indirection only when they hold the whole address: `(1 + 2) * 3` is a plain one.
  const whole = continueExpression(scanner, inside, start);
  return whole === inside
    ? { shape: `(n)${parseIndex(scanner)}`, expression: inside }
    : indexed(scanner, whole);
}

function indexed(scanner: Scanner, expression: Expression): Operand {
  return { shape: `n${parseIndex(scanner)}`, expression };
}

function parseIndex(scanner: Scanner): '' | ',x' | ',y' {
  if (!scanner.accept(',')) return '';
  if (scanner.acceptKeyword('x')) return ',x';
  if (scanner.acceptKeyword('y')) return ',y';
  const start = scanner.at;
  if (!scanner.acceptKeyword('s')) throw scanner.unexpected("'x' or 'y'");
  throw new Fault(scanner.spanFrom(start), "',s' is 65816 addressing, and the 65816 is not supported");
}
