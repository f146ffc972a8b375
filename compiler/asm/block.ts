import type { Span } from '../source/file.js';
import type { Action, Assembler } from './assembler.js';
import { STEPS } from './limits.js';
import type { Target } from './mnemonics.js';
import { Scanner } from './scanner.js';
import { parseStatement } from './statement.js';

interface Link {
  /** Missing until it has been parsed, and `null` at the end of the block. */
  next?: Statement | null;
}

export interface Statement extends Link {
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
  private readonly head: Link = {};
  private scanner: Scanner | undefined;

  constructor(readonly span: Span) {}

  /** The statement after `previous`, or the first. */
  next(previous: Statement | undefined, asm: Assembler): Statement | null {
    const link = previous ?? this.head;
    if (link.next === null || link.next?.cpu === asm.cpu) return link.next;
    const scanner = (this.scanner ??= new Scanner(this.span));
    const start = previous?.span.end ?? this.span.start;
    scanner.moveTo(start);
    link.next = scanner.findStatement() ? parseStatement(scanner, asm, previous) : null;
    asm.steps += (scanner.at - start) * STEPS.byte;
    return link.next;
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
