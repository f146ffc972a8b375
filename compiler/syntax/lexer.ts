// Turns a file, and those that it includes, into one list of tokens.
import { createTokenInstance, Lexer, type TokenType } from 'chevrotain';
import type { Log } from '../diagnostics/diagnostic.js';
import { decodeText } from '../source/decode.js';
import { SourceFile, type FindFile, type Span } from '../source/file.js';
import { isClosed } from './literals.js';
import * as t from './tokens.js';
import { spanOf, type Token } from './tokens.js';

const DEEPEST_INCLUDE = 32;
/** With includes; the largest known program is a twentieth of this. */
export const LARGEST_SOURCE = 4 << 20;
const MOST_FAULTY_LINES = 100;

export interface TokenStream {
  /** Ends with `done`, which has no text if the source lacks it. */
  tokens: Token[];
  /** False if an include failed. */
  complete: boolean;
}

export function createLexer(validate = false): Lexer {
  return new Lexer(
    { modes: t.LEXER_MODES, defaultMode: 'main' },
    { positionTracking: 'onlyOffset', ensureOptimizations: true, skipValidations: !validate },
  );
}

let lexer: Lexer | undefined;

export function tokenize(file: SourceFile, findFile: FindFile, log: Log): TokenStream {
  const splicer = new Splicer(findFile, log);
  splicer.add(file, { file, start: 0, end: 0 });
  if (!splicer.done) splicer.tokens.push(emptyToken(t.Done, file, file.text.trimEnd().length));
  return splicer;
}

class Splicer implements TokenStream {
  readonly tokens: Token[] = [];
  complete = true;
  done = false;
  private characters = 0;
  private nativeMark: Token | undefined;

  constructor(
    private readonly findFile: FindFile,
    private readonly log: Log,
  ) {}

  add(file: SourceFile, askedAt: Span): void {
    this.characters += file.text.length;
    if (this.characters > LARGEST_SOURCE) {
      this.fail(askedAt, `the source, with what it includes, is larger than ${LARGEST_SOURCE >> 20} MB`);
      return;
    }
    const tokens = scan(file, this.log);
    for (let at = 0; at < tokens.length && !this.done; at++) {
      const token = tokens[at];
      if (token.tokenType === t.NativeMark) this.markNative(token);
      else if (token.tokenType === t.Include && this.atStatementStart()) at = this.include(tokens, at);
      else this.push(token);
    }
  }

  private atStatementStart(): boolean {
    return (this.tokens.at(-1)?.tokenType ?? t.Newline) === t.Newline;
  }

  private push(token: Token): void {
    const type = token.tokenType;
    if (type === t.Newline && this.atStatementStart()) return;
    if (this.nativeMark && type !== t.Export) {
      if (type === t.Def) token.native = true;
      else this.warnOfMark(this.nativeMark);
      this.nativeMark = undefined;
    }
    if (type === t.Done) {
      token.image = token.image.slice(0, 'done'.length);
      this.done = true;
    }
    this.tokens.push(token);
  }

  private markNative(mark: Token): void {
    if (this.atStatementStart()) this.nativeMark = mark;
    else this.warnOfMark(mark);
  }

  private warnOfMark(mark: Token): void {
    this.log.warning(spanOf(mark), "'//@native' has an effect only on a line of its own before a 'def'");
  }

  /** Returns the index of the last token that belongs to the `include`. */
  private include(tokens: Token[], at: number): number {
    const quoted = tokens[at + 1];
    if (quoted.tokenType === t.Text && isClosed(quoted.image)) {
      this.splice(quoted.image.slice(1, -1), spanOf(quoted));
      return at + 1;
    }
    this.fail(spanOf(quoted), "expected a file name in double quotes after 'include'");
    while (tokens[at + 1].tokenType !== t.Newline) at++;
    return at;
  }

  private splice(path: string, span: Span): void {
    if (this.characters > LARGEST_SOURCE) return;
    const found = this.findFile(path, span.file.name);
    if (!found) return this.fail(span, `cannot find the included file "${path}"`);
    const chain: string[] = [];
    for (let at: Span | undefined = span; at; at = at.file.includedAt) chain.unshift(at.file.name);
    if (chain.includes(found.name)) {
      const cycle = [...chain.slice(chain.indexOf(found.name)), found.name].join(' -> ');
      return this.fail(span, `the includes form a cycle: ${cycle}`);
    }
    if (chain.length > DEEPEST_INCLUDE) {
      this.characters = Infinity; // files that include several others would take for ever to fail one by one
      return this.fail(span, `includes are nested more than ${DEEPEST_INCLUDE} deep`);
    }
    const decoded = decodeText(found.bytes);
    if (!decoded) return this.fail(span, `"${path}" is a binary file, not source text`);
    this.characters += INCLUDE_COST;
    this.add(new SourceFile(found.name, decoded.text, span, decoded.encoding), span);
  }

  private fail(span: Span, text: string): void {
    this.log.error(span, text);
    this.complete = false;
  }
}

/** Counted toward the size limit, so that it also bounds the number of files. */
const INCLUDE_COST = 1024;

/** The tokens of one file, ending with a newline. */
function scan(file: SourceFile, log: Log): Token[] {
  lexer ??= createLexer();
  const result = lexer.tokenize(file.text);
  const tokens = result.tokens as Token[];
  for (const token of tokens) {
    token.file = file;
    const keyword = token.tokenType === t.Identifier && t.KEYWORDS.get(token.image.toUpperCase());
    if (keyword) {
      token.tokenType = keyword;
      token.tokenTypeIdx = keyword.tokenTypeIdx!;
    }
  }
  const faultyLines = new Set<number>();
  for (const { offset } of result.errors) {
    const { line } = file.positionAt(offset);
    if (faultyLines.has(line) || faultyLines.size === MOST_FAULTY_LINES) continue;
    faultyLines.add(line);
    reportBadCharacter(file, offset, log);
    tokens.push(emptyToken(t.Unreadable, file, offset));
  }
  if (faultyLines.size > 0) tokens.sort((a, b) => a.startOffset - b.startOffset);
  tokens.push(emptyToken(t.Newline, file, file.text.length));
  return tokens;
}

function reportBadCharacter(file: SourceFile, start: number, log: Log): void {
  const code = file.text.codePointAt(start)!;
  const character = String.fromCodePoint(code);
  const span = { file, start, end: start + character.length };
  if (character === "'") {
    log.error(span, 'single quotes hold exactly one character; a string takes double quotes');
  } else if (character === '?') {
    log.error(span, "unexpected '?'; a choice is written 'condition ?? this :: that'", { suggestion: '??' });
  } else {
    const unicode = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    log.error(span, `unexpected character ${code > 0x20 && code < 0x7f ? `'${character}'` : unicode}`);
  }
}

function emptyToken(type: TokenType, file: SourceFile, offset: number): Token {
  return Object.assign(createTokenInstance(type, '', offset, offset, NaN, NaN, NaN, NaN), { file });
}
