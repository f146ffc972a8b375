// What the grammar's rules stand on: spans, limits, error messages and recovery.
import {
  EmbeddedActionsParser,
  isRecognitionException,
  type IParserErrorMessageProvider,
  type IToken,
  type TokenType,
} from 'chevrotain';
import { Log, type Details } from '../diagnostics/diagnostic.js';
import type { SourceFile, Span } from '../source/file.js';
import { nameKey } from '../source/name-key.js';
import type { Name } from './ast.js';
import { explainUnexpected } from './hints.js';
import * as t from './tokens.js';
import { spanOf, type Token } from './tokens.js';

// Every later stage recurses over the tree, so these two bound the host's stack.
export const DEEPEST_NESTING = 100;
export const LONGEST_CHAIN = 1000;

/** Ends the parse: what follows is beyond a limit. */
export class LimitExceeded extends Error {}

/** Ends the statement, after its error has been logged. */
class Abandoned extends Error {}

/** By the rule in which no alternative matched. */
const EXPECTED: Record<string, string> = {
  statement: 'a statement',
  exported: "'def', 'asm', 'byte' or 'word'",
  simple: 'a number or a constant',
};

const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.LABEL!,
  buildNoViableAltMessage: ({ ruleName }) => EXPECTED[ruleName] ?? 'a value',
  buildEarlyExitMessage: ({ ruleName }) => EXPECTED[ruleName] ?? 'a value',
  buildNotAllInputParsedMessage: () => 'the end of the line',
};

export function describeToken({ tokenType, image }: IToken): string {
  if (tokenType === t.Newline) return image === ';' ? "';'" : 'the end of the line';
  if (tokenType === t.Done && image === '') return 'the end of the file';
  if (tokenType === t.Text || tokenType === t.AsmText) return tokenType.LABEL!;
  return tokenType === t.Character ? image : `'${image.slice(0, 40)}'`;
}

export abstract class ParserBase extends EmbeddedActionsParser {
  protected log = new Log();
  /** Operators and `elsif`s that the current token lies under. */
  protected chainLength = 0;
  private nesting = 0;
  private faultyLines = new Map<SourceFile, Set<number>>();
  private errorsNoted = 0;

  constructor(validate: boolean) {
    super(t.VOCABULARY, { maxLookahead: 1, skipValidations: !validate, errorMessageProvider: MESSAGES });
  }

  protected begin(tokens: Token[], log: Log): void {
    this.input = tokens;
    this.log = log;
    this.chainLength = this.nesting = this.errorsNoted = 0;
    this.faultyLines = new Map();
  }

  /** The next token is 1, and the one just read is 0. */
  protected peek(distance = 1): Token {
    return this.LA(distance) as Token;
  }

  protected at(type: TokenType): boolean {
    return this.LA(1).tokenType === type;
  }

  protected atLineEnd(distance = 1): boolean {
    const type = this.LA(distance).tokenType;
    return type === t.Newline || type === t.Done || type === t.AsmText;
  }

  protected skip(): Token {
    const token = this.peek();
    this.SKIP_TOKEN();
    return token;
  }

  /** From the start of `first` to the end of the token just read. */
  protected spanFrom(first: Token): Span {
    const last = this.peek(0);
    if (last.file !== first.file || last.startOffset < first.startOffset) return spanOf(first);
    return { file: first.file, start: first.startOffset, end: last.startOffset + last.image.length };
  }

  protected toName(token: IToken): Name {
    return { text: token.image, key: nameKey(token.image), span: spanOf(token as Token) };
  }

  protected nested<Result>(parse: () => Result): Result {
    if (++this.nesting > DEEPEST_NESTING) this.exceed(`this is nested more than ${DEEPEST_NESTING} deep`);
    const result = parse();
    this.nesting--;
    return result;
  }

  protected lengthenChain(): void {
    if (++this.chainLength > LONGEST_CHAIN) {
      this.exceed(`more than ${LONGEST_CHAIN} operators or 'elsif's in a row`);
    }
  }

  protected exceed(text: string): never {
    this.log.error(spanOf(this.peek()), text);
    throw new LimitExceeded();
  }

  /** A line's first syntax error is the one to fix; any others mostly follow from it. */
  protected report(span: Span, text: string, details?: Details): void {
    for (const earlier of this.log.diagnostics.slice(this.errorsNoted)) {
      if (earlier.severity !== 'error') continue;
      const { file, start } = earlier.span;
      this.faultyLines.set(file, (this.faultyLines.get(file) ?? new Set()).add(file.positionAt(start).line));
    }
    this.errorsNoted = this.log.diagnostics.length;
    const isRepeat = this.faultyLines.get(span.file)?.has(span.file.positionAt(span.start).line);
    if (!isRepeat) this.log.error(span, text, details);
  }

  protected abandon(span: Span, text: string, details?: Details): never {
    this.report(span, text, details);
    throw new Abandoned();
  }

  /** Runs `parse`. If it fails, reports why, with the `form` that was wanted, and skips the rest of the statement. */
  protected recovering<Result>(parse: () => Result, form?: string): Result | undefined {
    const { nesting, chainLength } = this;
    try {
      return parse();
    } catch (error) {
      if (isRecognitionException(error as Error)) this.reportUnexpected((error as Error).message, form);
      else if (!(error instanceof Abandoned)) throw error;
      while (!this.atLineEnd()) this.skip();
      return undefined;
    } finally {
      this.nesting = nesting;
      this.chainLength = chainLength;
    }
  }

  protected reportUnexpected(expected: string, form?: string): void {
    const found = this.peek();
    const text = `expected ${expected}, found ${describeToken(found)}`;
    const isReserved = expected === t.Identifier.LABEL && /^\w/.test(found.image) && !/^\d/.test(found.image);
    const details = explainUnexpected(this.peek(0), found, this.peek(2));
    if (isReserved) this.report(spanOf(found), `${text}, which is a keyword`, details);
    else if (found.tokenType === t.Equals && expected === t.CloseRound.LABEL) this.reportLoneEquals();
    else if (form) this.report(spanOf(found), text, { notes: [{ text: form }] });
    else this.report(spanOf(found), text, details);
  }

  protected reportLoneEquals(): void {
    this.report(spanOf(this.peek()), "'=' assigns, and cannot be part of an expression", {
      suggestion: '==',
    });
  }
}
