import type { Span } from '../source/file.js';
import type { Action, Assembler } from './assembler.js';
import { BYTES_PER_STEP } from './limits.js';
import type { Target } from './mnemonics.js';
import { Scanner } from './scanner.js';
import { parseStatement } from './statement.js';

export interface Statement {
  span: Span;
  action: Action;
  /** The processor that it was read for, which decides whether a word is a mnemonic or a label. */
  cpu: Target;
  /** It is a label, and the next statement shares its line with no `:` between. */
  leadsOn: boolean;
}

/**
 * A run of statements: a file, an `asm` block or the inside of braces. Each is parsed when it is first reached and kept
 * for later passes, because text that is skipped need not be valid.
 */
export class Block {
  private readonly statements: Statement[] = [];
  private scanner: Scanner | undefined;

  constructor(readonly span: Span) {}

  statementAt(index: number, asm: Assembler): Statement | undefined {
    const scanner = (this.scanner ??= new Scanner(this.span));
    if (index < this.statements.length) {
      const known = this.statements[index];
      if (known.cpu === asm.cpu) return known;
      this.statements.length = index;
      scanner.moveTo(known.span.start);
    }
    const start = scanner.at;
    const statement = scanner.findStatement()
      ? parseStatement(scanner, asm, this.statements.at(-1))
      : undefined;
    asm.steps += (scanner.at - start) / BYTES_PER_STEP;
    if (statement) this.statements.push(statement);
    return statement;
  }
}

/** Takes `{ ... }`. */
export function parseBlock(scanner: Scanner): Block {
  return new Block(scanner.skipBlock());
}

export function parseOptionalBlock(scanner: Scanner): Block | undefined {
  return scanner.peek() === '{' ? parseBlock(scanner) : undefined;
}

/** Takes `{ ... }`, or else the rest of the statement. */
export function parseBlockOrStatement(scanner: Scanner): Block {
  return parseOptionalBlock(scanner) ?? new Block(scanner.skipStatement());
}
