// For a source that has errors: reads the habits of other languages, and mistyped keywords, as what was meant.
// Each is still an error, but only one, and the blocks around it stay whole.
import type { TokenType } from 'chevrotain';
import { Log } from '../diagnostics/diagnostic.js';
import { suggestName } from '../diagnostics/suggest.js';
import type { Span } from '../source/file.js';
import { nameKey } from '../source/name-key.js';
import * as t from './tokens.js';
import { spanOf, type Token } from './tokens.js';

const byMeaning = (table: Record<string, string>): Map<string, string> =>
  new Map(
    Object.entries(table).flatMap(([meant, words]) => words.split(' ').map((word) => [word, meant] as const)),
  );

const STATEMENT_WORDS = byMeaning({
  elsif: 'elseif elif',
  fin: 'endif fi',
  loop: 'endwhile',
  next: 'endfor',
  repeat: 'do',
  when: 'switch select match',
  is: 'case',
  otherwise: 'default',
  wend: 'endwhen endswitch endcase esac',
  def: 'function func fn proc procedure sub void',
  end: 'enddef endfunc endproc',
  struc: 'struct record',
  word: 'int integer short unsigned dim local global',
  byte: 'bool boolean',
});
const OPERATOR_WORDS = byMeaning({ '%': 'mod', '/': 'div', '^': 'xor eor', '<<': 'shl', '>>': 'shr' });
/** Two tokens with no blank between them. */
const OPERATOR_PAIRS = byMeaning({ '<=': '=<', '<>': '>< !==', '==': '===' });
const CLOSER_AFTER_END = byMeaning({ fin: 'if', loop: 'while', next: 'for', wend: 'when', end: 'def' });

const STATEMENT_KEYWORDS = [...new Set([...STATEMENT_WORDS.values()])].concat(
  'else while until break continue return const predef export import sysflags'.split(' '),
);
const CONDITIONS = new Set([t.If, t.Elsif, t.While, t.For, t.When]);
const TAKES_NO_COLON = new Set([t.Else, t.Otherwise, t.Repeat, t.Def, t.Is]);
/** Each search for a near name reads every name, so their number is bounded. */
const MOST_SLIPS = 100;

/** `declared` has the key of every name in the program. The log is empty if there was nothing to mend. */
export function mend(tokens: Token[], declared: ReadonlySet<string>): { tokens: Token[]; slips: Log } {
  const mender = new Mender(declared);
  const line: Token[] = [];
  for (const token of tokens) {
    if (token.tokenType !== t.Newline && token.tokenType !== t.Done) line.push(token);
    else mender.add(line.splice(0), token);
  }
  return mender;
}

class Mender {
  readonly tokens: Token[] = [];
  readonly slips = new Log();
  private comment: 'block' | 'line' | undefined;
  private searches = 0;

  constructor(private readonly declared: ReadonlySet<string>) {}

  /** Takes one statement and what ends it. */
  add(line: Token[], end: Token): void {
    const code = this.slips.errorCount < MOST_SLIPS ? this.mendLine(this.withoutComment(line)) : line;
    for (const token of code) this.tokens.push(token);
    this.tokens.push(end);
    if (this.comment === 'line' && end.image !== ';') this.comment = undefined;
  }

  private withoutComment(line: Token[]): Token[] {
    const [first, second] = line;
    if (!this.comment && second) {
      if (pairAt(line, 0) === '/*') {
        this.comment = 'block';
        this.slips.error(spanOver(first, second), "PLASMA has no '/*' comments; start each line with '//'");
      } else if (first.tokenType === t.Hash) {
        if (wordOf(second) === 'define') return [this.refuse(first, second, 'const'), ...line.slice(2)];
        this.comment = 'line';
        this.slips.error(spanOf(first), "a comment starts with '//'", { suggestion: '//' });
      } else if (this.tokens.at(-1)?.image === ';' && this.isProse(line)) {
        this.comment = 'line';
        const span = spanOf(this.tokens.at(-1)!);
        this.slips.error(span, "';' ends a statement; a comment starts with '//'", { suggestion: '//' });
      }
    }
    if (this.comment !== 'block') return this.comment ? [] : line;
    const close = line.findIndex((_, at) => pairAt(line, at) === '*/');
    if (close < 0) return [];
    this.comment = undefined;
    return line.slice(close + 2);
  }

  private isProse([first, second]: Token[]): boolean {
    return this.isUnknown(first) && /^\w/.test(second.image) && !STATEMENT_WORDS.has(wordOf(first));
  }

  private mendLine(written: Token[]): Token[] {
    if (written.length === 0) return written;
    const line = this.mendOperators(this.mendStart(written));
    const [first, last] = [line[0], line[line.length - 1]];
    const isSurplus =
      (CONDITIONS.has(first.tokenType) && /^(then|do|begin)$/i.test(last.image) && this.isUnknown(last)) ||
      (TAKES_NO_COLON.has(first.tokenType) && last.image === ':') ||
      (first.tokenType === t.Next && line.length === 2 && last.tokenType === t.Identifier);
    if (isSurplus) {
      this.slips.error(spanOf(last), `'${first.image}' takes no '${last.image}'; leave it out`);
      line.pop();
    }
    const comma = this.tokens.at(-2);
    if (comma?.tokenType === t.Comma && /^[\d$'"@]/.test(first.image)) {
      this.slips.error(spanOf(comma), 'a list does not go on in the next line by itself', {
        suggestion: ', \\',
      });
      this.tokens.pop();
    }
    return line;
  }

  private mendStart(line: Token[]): Token[] {
    const [first, second] = line;
    const closer = first.tokenType === t.End && line.length === 2 && CLOSER_AFTER_END.get(wordOf(second));
    if (closer) return [this.refuse(first, second, closer)];
    // What follows may show that a variable or a function was meant.
    if (!this.isUnknown(first) || (second && !/^[\w$'"(@^*-]/.test(second.image))) return line;
    const isCalled = second?.image === '(' && !!pairAt(line, 0);
    const meant = STATEMENT_WORDS.get(wordOf(first)) ?? (isCalled ? undefined : this.nearKeyword(first));
    return meant ? [this.refuse(first, first, meant), ...line.slice(1)] : line;
  }

  private nearKeyword({ image }: Token): string | undefined {
    if (this.searches++ > MOST_SLIPS) return undefined;
    const nearest = suggestName(image, [...this.declared, ...STATEMENT_KEYWORDS]);
    return nearest && STATEMENT_KEYWORDS.includes(nearest) ? nearest : undefined;
  }

  private mendOperators(line: Token[]): Token[] {
    const mended = [line[0]];
    for (let at = 1; at < line.length; at++) {
      const token = line[at];
      const pair = OPERATOR_PAIRS.get(pairAt(line, at));
      const followsValue = line[at - 1].tokenType === t.Identifier || /^[\d$')\]]/.test(line[at - 1].image);
      const word = followsValue && this.isUnknown(token) && OPERATOR_WORDS.get(wordOf(token));
      if (pair) mended.push(this.refuse(token, line[++at], pair));
      else mended.push(word ? this.refuse(token, token, word) : token);
    }
    return mended;
  }

  private isUnknown({ tokenType, image }: Token): boolean {
    return tokenType === t.Identifier && !this.declared.has(nameKey(image));
  }

  /** Reports what stands from `first` to `last`, and gives the token that was meant. */
  private refuse(first: Token, last: Token, suggestion: string): Token {
    const span = spanOver(first, last);
    const image = first.file.text.slice(span.start, span.end);
    this.slips.error(span, `PLASMA has no '${image}'`, { suggestion });
    const tokenType = typeSpelt(suggestion);
    return { ...first, image, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! };
  }
}

const wordOf = ({ image }: Token): string => image.toLowerCase();

const spanOver = (first: Token, last: Token): Span => ({ ...spanOf(first), end: spanOf(last).end });

/** The text of two tokens, if they touch. */
function pairAt(line: Token[], at: number): string {
  const [first, second] = [line[at], line.at(at + 1)];
  return second && spanOf(first).end === second.startOffset ? first.image + second.image : '';
}

function typeSpelt(text: string): TokenType {
  return t.VOCABULARY.find(({ LABEL }) => LABEL === `'${text}'`)!;
}
