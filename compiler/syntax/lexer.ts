// Turns a file, and those that it includes, into one list of tokens.
import { createTokenInstance, Lexer, type TokenType } from 'chevrotain';
import type { Log } from '../diagnostics/diagnostic.js';
import { suggestName } from '../diagnostics/suggest.js';
import { decodeText } from '../source/decode.js';
import { SourceFile, type FindFile, type Span } from '../source/file.js';
import { STANDARD_HEADERS } from '../source/standard-headers.js';
import type { Statement } from './ast.js';
import { explainCharacter } from './hints.js';
import { isClosed } from './literals.js';
import * as t from './tokens.js';
import { spanOf, type Token } from './tokens.js';

const DEEPEST_INCLUDE = 32;
/** With includes; the largest known program is a twentieth of this. */
export const LARGEST_SOURCE = 4 << 20;
const MOST_FAULTY_LINES = 100;
const SPECIAL = new Set([t.Newline, t.NativeMark, t.Include, t.Hash, t.AsmText, t.Done]);
const ASM_INCLUDE = /^([ \t]*include[ \t]*)"([^"\n]*)".*/gim;

export interface TokenStream {
  /** Ends with `done`, which has no text if the source lacks it. */
  tokens: Token[];
  /** False if an include failed. */
  complete: boolean;
}

export interface ParsedHeaders {
  /** Nothing if the file must be read as usual. */
  statementsOf(file: SourceFile): Statement[] | undefined;
}

export function createLexer(validate = false): Lexer {
  return new Lexer(
    { modes: t.LEXER_MODES, defaultMode: 'main' },
    { positionTracking: 'onlyOffset', ensureOptimizations: true, skipValidations: !validate },
  );
}

let lexer: Lexer | undefined;

export function tokenize(
  file: SourceFile,
  findFile: FindFile,
  log: Log,
  headers?: ParsedHeaders,
): TokenStream {
  const splicer = new Splicer(findFile, log, headers);
  if (splicer.admit(file.text.length, { file, start: 0, end: 0 })) splicer.add(file);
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
    private readonly headers: ParsedHeaders | undefined,
  ) {}

  add(file: SourceFile): void {
    const tokens = scan(file, this.log);
    for (let at = 0; at < tokens.length && !this.done; at++) {
      const token = tokens[at];
      const type = token.tokenType;
      if (!SPECIAL.has(type) && !this.nativeMark) this.tokens.push(token);
      else if (type === t.NativeMark) this.markNative(token);
      else if (type === t.Include && this.atStatementStart()) at = this.include(tokens, at);
      else if (type === t.Hash && tokens[at + 1].tokenType === t.Include)
        this.log.error(spanOf(token), "'include' takes no '#'; leave it out");
      else this.push(token);
    }
  }

  private atStatementStart(): boolean {
    return (this.tokens.at(-1)?.tokenType ?? t.Newline) === t.Newline;
  }

  /** A `;`, and the line end after it, are kept because they show where a mistaken comment lies. */
  private isSpare({ image }: Token): boolean {
    return (
      this.atStatementStart() && (!!this.nativeMark || (image !== ';' && this.tokens.at(-1)?.image !== ';'))
    );
  }

  private push(token: Token): void {
    const type = token.tokenType;
    if (type === t.Newline && this.isSpare(token)) return;
    if (this.nativeMark && type !== t.Export) {
      if (type === t.Def) token.native = true;
      else this.warnOfMark(this.nativeMark);
      this.nativeMark = undefined;
    }
    if (type === t.AsmText) token.pieces = this.piecesOf({ ...spanOf(token), start: token.startOffset + 1 });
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
      const file = this.open(quoted.image.slice(1, -1), spanOf(quoted));
      const statements = file && !this.nativeMark ? this.headers?.statementsOf(file) : undefined;
      if (statements)
        this.tokens.push({ ...emptyToken(t.Parsed, file!, 0), statements }, emptyToken(t.Newline, file!, 0));
      else if (file) this.add(file);
      return at + 1;
    }
    this.fail(spanOf(quoted), "expected a file name in double quotes after 'include'");
    while (tokens[at + 1].tokenType !== t.Newline) at++;
    return at;
  }

  /** The reference honours an `include` among the lines of an `asm` block too. */
  private piecesOf(text: Span): Span[] {
    const { file, start, end } = text;
    const pieces: Span[] = [];
    let done = start;
    for (const match of file.text.slice(start, end).matchAll(ASM_INCLUDE)) {
      const [line, lead, path] = match;
      const at = start + match.index;
      pieces.push({ file, start: done, end: at });
      done = at + line.length;
      const included = this.open(path, {
        file,
        start: at + lead.length,
        end: at + lead.length + path.length + 2,
      });
      if (included) pieces.push(...this.piecesOf({ file: included, start: 0, end: included.text.length }));
    }
    return [...pieces, { file, start: done, end }];
  }

  private open(path: string, span: Span): SourceFile | undefined {
    if (this.characters > LARGEST_SOURCE) return;
    const found = this.findFile(path, span.file.name);
    if (!found) {
      const suggestion = this.nearPath(path, span.file.name);
      return this.fail(span, `cannot find the included file "${path}"`, suggestion && `"${suggestion}"`);
    }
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
    const file = new SourceFile(found.name, decoded.text, span, decoded.encoding);
    return this.admit(INCLUDE_COST + file.text.length, span) ? file : undefined;
  }

  private nearPath(path: string, from: string): string | undefined {
    if (this.log.errorCount > MOST_FAULTY_LINES) return undefined;
    const forward = path.replace(/\\+/g, '/');
    const guesses = [forward, `inc/${forward}`].flatMap((each) => [each, `${each}.plh`]);
    return guesses
      .concat(suggestName(forward, STANDARD_HEADERS) ?? [])
      .find((each) => this.findFile(each, from));
  }

  admit(characters: number, askedAt: Span): boolean {
    this.characters += characters;
    if (this.characters <= LARGEST_SOURCE) return true;
    this.fail(askedAt, `the source, with what it includes, is larger than ${LARGEST_SOURCE >> 20} MB`);
    return false;
  }

  private fail(span: Span, text: string, suggestion?: string): undefined {
    this.log.error(span, text, { suggestion });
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
    if (token.tokenType === t.Newline && token.image.length > 1) token.image = '\n';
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
  const character = String.fromCodePoint(file.text.codePointAt(start)!);
  const { text, ...details } = explainCharacter(character);
  log.error({ file, start, end: start + character.length }, text, details);
}

function emptyToken(type: TokenType, file: SourceFile, offset: number): Token {
  return Object.assign(createTokenInstance(type, '', offset, offset, NaN, NaN, NaN, NaN), { file });
}
