// Reads the lines of a block, and works out which block is at fault when keywords do not pair up.
import type { TokenType } from 'chevrotain';
import type { Note } from '../diagnostics/diagnostic.js';
import { nameKey } from '../source/name-key.js';
import type { Statement } from './ast.js';
import { ExpressionParser } from './expression-parser.js';
import { explainUnexpected } from './hints.js';
import { describeToken } from './parser-base.js';
import * as t from './tokens.js';
import { spanOf, type Token } from './tokens.js';

const MOST_SYNTAX_ERRORS = 100;

/** Each keyword that continues or closes a block, with what it belongs to. */
const OPENERS = new Map<TokenType, string>([
  [t.Elsif, "'if'"],
  [t.Else, "'if'"],
  [t.Fin, "'if'"],
  [t.Loop, "'while'"],
  [t.Until, "'repeat'"],
  [t.Next, "'for'"],
  [t.Is, "'when'"],
  [t.Otherwise, "'when'"],
  [t.Wend, "'when'"],
  [t.End, "'def', 'asm', 'struc' or 'import'"],
]);
const CLOSERS = new Set([t.Fin, t.Loop, t.Next, t.Wend, t.End]);
/** These cannot be inside any block. */
const TOP_LEVEL = new Set([t.Def, t.Asm, t.Done]);
const DECLARERS = new Set([t.Const, t.Predef, t.Export, t.Import, t.Struc, t.Byte, t.KEYWORDS.get('WORD')]);

/** The reference skips one token after these statements, and published programs rely on it. */
const SKIPS_STRAY_TOKEN = new Set<Statement['kind']>(['assign', 'evaluate', 'step', 'return', 'repeat']);

export interface OpenBlock {
  opener: Token;
  closer: TokenType;
  /** Keywords that may still divide it, such as `else`. */
  dividers: TokenType[];
  /** Set if its `else` has an `if` on the same line. */
  elseIf?: Token;
  /** How many blocks had been closed when it opened. Any later one may have taken its closer. */
  closedBefore: number;
}

export abstract class BlockParser extends ExpressionParser {
  protected openBlocks: OpenBlock[] = [];
  protected closed: [opener: Token, closer: Token][] = [];

  protected abstract readStatement(): Statement;

  protected open(opener: Token, closer: TokenType, dividers: TokenType[] = []): OpenBlock {
    const block = { opener, closer, dividers, closedBefore: this.closed.length };
    this.ACTION(() => this.openBlocks.push(block));
    return block;
  }

  /** Statements up to a keyword that an open block is waiting for. A faulty line costs only that line. */
  protected body(): Statement[] {
    const statements: Statement[] = [];
    if (this.RECORDING_PHASE) return statements;
    return this.nested(() => {
      for (;;) {
        while (this.at(t.Newline)) this.skip();
        if (this.atBlockEnd()) return statements;
        if (this.log.errorCount > MOST_SYNTAX_ERRORS) this.exceed('too many errors; the rest was not read');
        if (this.at(t.Parsed)) for (const statement of this.skip().statements!) statements.push(statement);
        else statements.push(this.line());
      }
    });
  }

  /** Reads the block's closer, or reports its absence. Returns whether it was there. */
  protected close(): boolean {
    if (this.RECORDING_PHASE) return true;
    const block = this.openBlocks.pop()!;
    const found = this.peek();
    if (found.tokenType === block.closer) {
      this.closed.push([block.opener, this.skip()]);
      return true;
    }
    const opener = `'${block.opener.image.toLowerCase()}'`;
    const notes: Note[] = [{ text: `the ${opener} is here`, span: spanOf(block.opener) }];
    const suspect = this.closed.slice(block.closedBefore).find(isOutdented)?.[0];
    if (block.elseIf)
      notes.push({
        text: "this opens a second 'if'; to go on with the first, write 'elsif'",
        span: spanOf(block.elseIf),
      });
    else if (block.opener.tokenType === t.Import)
      notes.push({ text: `a library's header has the whole block, as in 'include "inc/conio.plh"'` });
    else if (suspect)
      notes.push({ text: 'by its indentation, this block may be the open one', span: spanOf(suspect) });
    const text = `expected ${block.closer.LABEL} to close ${opener}, found ${describeToken(found)}`;
    const isWrong = this.isWrongCloser(block, found);
    const suggestion = isWrong && block.closer !== t.Until ? block.closer.name.toLowerCase() : undefined;
    this.log.error(spanOf(found), text, { notes, suggestion });
    if (isWrong) this.skip();
    return false;
  }

  private atBlockEnd(): boolean {
    const found = this.peek();
    const type = found.tokenType === t.Export ? this.peek(2).tokenType : found.tokenType;
    const innermost = this.openBlocks.at(-1);
    if (!innermost) return found.tokenType === t.Done;
    if (TOP_LEVEL.has(type) || (type === t.Import && innermost.opener.tokenType === t.Import)) return true;
    return OPENERS.has(found.tokenType) && (this.isAwaited(found) || this.isWrongCloser(innermost, found));
  }

  private isAwaited({ tokenType }: Token): boolean {
    return this.openBlocks.some(
      ({ closer, dividers }) => closer === tokenType || dividers.includes(tokenType),
    );
  }

  /** Such as `next` straight below `while`, or `end` below an `if` that is indented further than its `def`. */
  private isWrongCloser({ opener }: OpenBlock, found: Token): boolean {
    if (!CLOSERS.has(found.tokenType) || indentation(found) !== indentation(opener)) return false;
    return this.openBlocks.every(
      (block) => block.closer !== found.tokenType || indentation(block.opener) < indentation(found),
    );
  }

  private line(): Statement {
    const first = this.peek();
    const statement = this.recovering(() => {
      if (OPENERS.has(first.tokenType)) this.refuseOrphan(first);
      return this.readStatement();
    });
    this.allowsStrayToken = false;
    if (!statement) {
      // `asm` text counts as a line end, so recovery stops short of it.
      if (this.at(t.AsmText)) this.skip();
      const mayDeclare = DECLARERS.has(first.tokenType) ? this.namesSince(first) : [];
      return { kind: 'invalid', mayDeclare, span: this.spanFrom(first) };
    }
    // A block that ended without its closer stops at the start of a line.
    if (!this.atLineEnd() && !this.atLineEnd(0)) this.finishLine(statement);
    return statement;
  }

  private refuseOrphan(keyword: Token): never {
    const opener = OPENERS.get(keyword.tokenType)!;
    const isLate = `'${this.openBlocks.at(-1)?.opener.image.toLowerCase()}'` === opener;
    const last = opener === "'if'" ? "'else'" : "'otherwise'";
    const reason = isLate ? `cannot follow ${last}` : `has no ${opener} to belong to`;
    const isDefault = keyword.tokenType === t.Else && this.openBlocks.at(-1)?.closer === t.Wend;
    const isLastWord =
      keyword.tokenType === t.End && this.peek(3).tokenType === t.Done && !this.peek(3).image;
    const suggestion = isDefault ? 'otherwise' : isLastWord ? 'done' : undefined;
    this.abandon(spanOf(keyword), `${describeToken(keyword)} ${reason}`, { suggestion });
  }

  private finishLine({ kind }: Statement): void {
    if (SKIPS_STRAY_TOKEN.has(kind) && this.atLineEnd(2) && !this.at(t.Unreadable)) {
      const stray = this.skip();
      const text = `stray ${describeToken(stray).replace(/^a /, '')} after the statement is ignored`;
      this.log.warning(spanOf(stray), text, explainUnexpected(this.peek(-1), stray, this.peek()));
      return;
    }
    if (this.at(t.Equals) && kind !== 'evaluate') this.reportLoneEquals();
    else this.reportUnexpected('the end of the line');
    while (!this.atLineEnd()) this.skip();
  }

  protected namesSince(first: Token): string[] {
    const keys: string[] = [];
    for (let back = 0; this.peek(back) !== first; back--) {
      if (this.peek(back).tokenType === t.Identifier) keys.push(nameKey(this.peek(back).image));
    }
    return keys;
  }
}

function indentation({ file, startOffset }: Token): number {
  return file.lineText(file.positionAt(startOffset).line).search(/\S|$/);
}

function isOutdented([opener, closer]: [Token, Token]): boolean {
  return indentation(closer) < indentation(opener);
}
