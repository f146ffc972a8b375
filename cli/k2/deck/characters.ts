import anyAscii from 'any-ascii';
import type { Log } from '../../../compiler/diagnostics/diagnostic.js';
import type { SourceFile, Span } from '../../../compiler/source/file.js';

/** A line of the talk in the Apple's characters. */
export interface Line {
  text: string;
  /** The source of `text.slice(start, end)`. */
  span(start?: number, end?: number): Span;
}

const BULLETS = /[•◦‣⁃∙●○▪▫■□◆♦❖►▶➢➤\uf0b7\uf0a7\uf0d8]/; // The last three are from Word's symbol fonts
/** Word pastes its bullet as this, which is a mere dot anywhere but at the start of a line. */
const MIDDLE_DOT = '·';

/** Characters that have a better form than their plain transliteration. */
const OWN_FORMS: [RegExp, string][] = [
  [/\t/, ' '],
  [/\f/, ''],
  [/[→⇒⟶➔➜➡]/, '->'],
  [/[←⇐⟵⬅]/, '<-'],
  [/↔/, '<->'],
  [/×/, 'x'],
  [/[✓✔]/, 'v'],
];

/** Accents written apart from their letter, joiners, soft hyphens and the like. */
const TAKES_NO_ROOM = /[\p{Mark}\p{Default_Ignorable_Code_Point}]/u;

/** Other scripts and pictures would come out as words that nobody wrote. */
const HAS_NEAR_FORM = /[\p{Script=Latin}\p{Script=Common}]/u;
const PICTURE = /\p{Emoji_Presentation}/u;

const STAND_IN = '?';

function nearestForm(character: string): string | undefined {
  if (BULLETS.test(character)) return '*';
  const own = OWN_FORMS.find(([pattern]) => pattern.test(character));
  if (own) return own[1];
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
 * is escaped, so that it stays text, and a word processor's bullet becomes K2's.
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
    } else if (hasMarkup && form !== character) {
      const isBullet = BULLETS.test(character) || (character === MIDDLE_DOT && text.trim() === '');
      form = isBullet ? '+' : form.replace(/[*_+#\\]/g, '\\$&');
    }
    text += form;
    for (let count = 0; count < form.length; count++) offsets.push(offset);
    offset += character.length;
  }
  const at = (index: number): number => offsets[index] ?? end;
  return { text, span: (from = 0, to = text.length) => ({ file, start: at(from), end: at(to) }) };
}

/** A word processor's soft line break counts too. */
export const LINE_END = /[\n\v\u2028\u2029]/;

/** Each line of a file, without its line end. */
export function lineSpans(file: SourceFile): Span[] {
  let end = -1;
  const spans = file.text.split(LINE_END).map(({ length }) => {
    const start = end + 1;
    end = start + length;
    return { file, start, end };
  });
  return spans.filter(({ start }) => start < file.text.length);
}
