import type { Details } from '../diagnostics/diagnostic.js';
import type { SourceFile, Span } from '../source/file.js';
import { FatalFault, Fault } from './problems.js';

const WORD = /[\w\u0080-\u009f\u00a1-\uffff]+/y;
const SYMBOL = /[.@][\w\u0080-\u009f\u00a1-\uffff]+|(?!\d)[\w\u0080-\u009f\u00a1-\uffff]+/y;
const STRUCTURE = /[{}"';:\n]|\/\//g;

/** A name as it stands in the source: `global`, `.local`, `@cheap`, or a row of `+` or `-`. */
export interface Name {
  text: string;
  span: Span;
}

/**
 * A cursor over a stretch of source. ACME's syntax has no tokens apart from context (`%`, `*`, `<` and `+` each mean
 * several things), so each parser asks for what it expects. Blanks after whatever is taken are skipped.
 */
export class Scanner {
  readonly file: SourceFile;
  readonly text: string;
  at: number;
  /** Where the last thing taken ended, before its blanks. */
  private takenEnd: number;

  constructor({ file, start, end }: Span) {
    this.file = file;
    this.text = file.text.slice(0, end);
    this.at = this.takenEnd = start;
  }

  /** The next character, or '' at the end. */
  peek(ahead: number = 0): string {
    return this.text.charAt(this.at + ahead);
  }

  moveTo(offset: number): void {
    this.takenEnd = offset;
    let code = this.text.charCodeAt(offset);
    while (code === 0x20 || code === 0x09 || code === 0xa0 || code === 0x0c)
      code = this.text.charCodeAt(++offset);
    this.at = offset;
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.moveTo(this.at + 1);
    return true;
  }

  expect(character: string, details?: Details): void {
    if (!this.accept(character)) throw this.unexpected(`'${character}'`, details);
  }

  /** What a sticky pattern matches here, without taking it. */
  look(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }

  match(pattern: RegExp): string | undefined {
    const found = this.look(pattern);
    if (found !== undefined) this.moveTo(this.at + found.length);
    return found;
  }

  name(pattern: RegExp = SYMBOL): Name | undefined {
    const start = this.at;
    const text = this.match(pattern);
    return text === undefined ? undefined : { text, span: this.spanFrom(start) };
  }

  expectName(what: string = 'a symbol name'): Name {
    const name = this.name();
    if (!name) throw this.unexpected(what);
    return name;
  }

  /** A keyword, which may start with a digit, in lower case. */
  keyword(): Name | undefined {
    const word = this.name(WORD);
    if (word) word.text = word.text.toLowerCase();
    return word;
  }

  acceptKeyword(keyword: string): boolean {
    if (this.look(WORD)?.toLowerCase() !== keyword) return false;
    this.moveTo(this.at + keyword.length);
    return true;
  }

  /** One or more, with commas between them. */
  commaList<T>(readItem: () => T): T[] {
    const items = [readItem()];
    while (this.accept(',')) items.push(readItem());
    return items;
  }

  atStatementEnd(): boolean {
    const next = this.peek();
    return (
      next === '\n' || next === ';' || next === ':' || next === '' || (next === '/' && this.peek(1) === '/')
    );
  }

  atLineStart(offset: number): boolean {
    return offset === 0 || this.text[offset - 1] === '\n';
  }

  /** Passes separators and comments, and tells whether a statement follows. */
  findStatement(): boolean {
    for (this.moveTo(this.at); this.atStatementEnd();) {
      const next = this.peek();
      if (next === '') return false;
      this.moveTo(next === '\n' || next === ':' ? this.at + 1 : this.lineEnd(this.at));
    }
    return true;
  }

  /** Takes the rest of the statement unread, with any blocks in it. */
  skipStatement(): Span {
    const start = this.at;
    this.moveTo(this.findOutsideBlocks(start, (mark) => mark !== '}'));
    return this.spanFrom(start);
  }

  /** Takes `{ ... }` unread, since a block that never runs may hold anything, and returns its inside. */
  skipBlock(): Span {
    if (this.peek() !== '{') throw this.unexpected("'{'");
    const start = this.at + 1;
    const end = this.findOutsideBlocks(start, (mark) => mark === '}');
    if (end === this.text.length) throw new FatalFault(this.here(), "this '{' has no matching '}'");
    this.moveTo(end + 1);
    return { file: this.file, start, end };
  }

  /** The offset of the closing quote, or of the line's end if there is none. */
  closingQuote(opening: number): number {
    const { text } = this;
    let at = opening + 1;
    while (at < text.length && text[at] !== text[opening] && text[at] !== '\n') {
      at += text[at] === '\\' && text[at + 1] !== '\n' ? 2 : 1;
    }
    return Math.min(at, text.length);
  }

  spanFrom(start: number): Span {
    return { file: this.file, start, end: Math.max(start, this.takenEnd) };
  }

  here(): Span {
    return {
      file: this.file,
      start: this.at,
      end: this.at + (this.look(WORD)?.length ?? Math.min(1, this.peek().length)),
    };
  }

  unexpected(wanted: string, details?: Details): Fault {
    const found = this.atStatementEnd() ? 'the end of the statement' : `'${this.look(WORD) ?? this.peek()}'`;
    return new Fault(this.here(), `expected ${wanted}, but found ${found}`, details);
  }

  private lineEnd(from: number): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }

  private findOutsideBlocks(from: number, isWanted: (mark: string) => boolean): number {
    let depth = 0;
    STRUCTURE.lastIndex = from;
    for (let found; (found = STRUCTURE.exec(this.text));) {
      const [mark] = found;
      if (mark === '"' || mark === "'") {
        const end = this.closingQuote(found.index);
        STRUCTURE.lastIndex = this.text[end] === mark ? end + 1 : end;
      } else if (mark === '{') depth++;
      else if (depth === 0 && isWanted(mark)) return found.index;
      else if (mark === '}') depth = Math.max(0, depth - 1);
      else if (mark === ';' || mark === '//') STRUCTURE.lastIndex = this.lineEnd(found.index);
    }
    return this.text.length;
  }
}
