import anyAscii from 'any-ascii';
import type { Log } from '../../../compiler/diagnostics/diagnostic.js';
import type { SourceFile, Span } from '../../../compiler/source/file.js';

/** A line of the talk in the Apple's characters. */
export interface Line {
  text: string;
  /** The source of `text.slice(start, end)`. */
  span(start?: number, end?: number): Span;
}

/** Characters that K2 has a better form of than their plain transliteration. */
const K2_FORMS: Record<string, string> = { '\t': ' ', '•': '+', '◦': '+', '‣': '+', '→': '->', '←': '<-' };

/** Accents written apart from their letter, joiners, soft hyphens and the like. */
const TAKES_NO_ROOM = /[\p{Mark}\p{Default_Ignorable_Code_Point}]/u;

/** Other scripts and pictures would come out as words that nobody wrote. */
const HAS_NEAR_FORM = /[\p{Script=Latin}\p{Script=Common}]/u;
const PICTURE = /\p{Emoji_Presentation}/u;

const STAND_IN = '?';

function nearestForm(character: string): string | undefined {
  if (character in K2_FORMS) return K2_FORMS[character];
  if (TAKES_NO_ROOM.test(character)) return '';
  if (!HAS_NEAR_FORM.test(character) || PICTURE.test(character)) return undefined;
  const form = anyAscii(character);
  return /^[ -~]+$/.test(form) && !/^:\w+:$/.test(form) ? form : undefined;
}

function describe(character: string): string {
  const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  return /\p{C}/u.test(character) ? code : `'${character}' (${code})`;
}

/**
 * Converts `file.text.slice(start, end)`. Where the line `hasMarkup`, a replacement such as the `*` for a star
 * is escaped, so that it stays text.
 */
export function toAppleLine({ file, start, end }: Span, hasMarkup: boolean, log?: Log): Line {
  let text = '';
  const offsets: number[] = [];
  let offset = start;
  for (const character of file.text.slice(start, end)) {
    let form = character >= ' ' && character <= '~' ? character : nearestForm(character);
    if (form === undefined) {
      const span = { file, start: offset, end: offset + character.length };
      log?.warning(span, `the Apple has nothing like ${describe(character)}; it shows as '${STAND_IN}'`);
      form = STAND_IN;
    } else if (hasMarkup && form !== character && !(character in K2_FORMS)) {
      form = form.replace(/[*_+#\\]/g, '\\$&');
    }
    text += form;
    for (let count = 0; count < form.length; count++) offsets.push(offset);
    offset += character.length;
  }
  const at = (index: number): number => offsets[index] ?? end;
  return { text, span: (from = 0, to = text.length) => ({ file, start: at(from), end: at(to) }) };
}

/** Each line of a file, without its line end. */
export function lineSpans(file: SourceFile): Span[] {
  const spans: Span[] = [];
  for (let start = 0; start < file.text.length;) {
    const found = file.text.indexOf('\n', start);
    const end = found < 0 ? file.text.length : found;
    spans.push({ file, start, end });
    start = end + 1;
  }
  return spans;
}
