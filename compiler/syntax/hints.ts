// What the writer may have had in mind, where a token does not fit the grammar.
import { hex, hexDigits } from '../../common/hex.js';
import type { Details } from '../diagnostics/diagnostic.js';
import * as t from './tokens.js';
import type { Token } from './tokens.js';

const note = (text: string): Details => ({ notes: [{ text }] });

export function explainUnexpected(before: Token, found: Token, after: Token): Details {
  const { tokenType, image } = found;
  const bits = image === '%' ? after.image : before.image === '0' && /^b/i.test(image) ? image.slice(1) : '';
  if (/^[01]{1,16}$/.test(bits))
    return note(`PLASMA has no binary numbers; this one is ${hex(parseInt(bits, 2), 2)}`);
  if (image === '\n' && /^([^\w)\]"']+|and|or)$/i.test(before.image))
    return note("to go on in the next line, end this one with '\\'");
  if (image === '++' || image === '--')
    return note(`'${image}' is a statement of its own, and follows its variable: 'i${image}'`);
  if (before.tokenType === t.Ampersand && tokenType === t.Identifier)
    return note(`'&' starts a lambda; an address is written '@${image}'`);
  if (tokenType === t.OpenSquare && before.tokenType === t.Equals)
    return note("values follow '=' without brackets: 'word list[] = 1, 2, 3'");
  if (tokenType === t.OpenSquare && before.tokenType === t.CloseSquare)
    return note("rows are declared as 'word[columns] table[rows]'");
  if (tokenType === t.Text && before.tokenType === t.Text) return note('strings side by side are not joined');
  if (
    tokenType.CATEGORIES?.includes(t.TypeName) &&
    /^[(,]$/.test(before.image) &&
    after.tokenType === t.Identifier
  )
    return note('a parameter has no type: each is a word');
  return {};
}

const LOOK_ALIKES: [RegExp, string, string][] = [
  [/[“”„]/, 'a curly quote', '"'],
  [/[‘’]/, 'a curly quote', "'"],
  [/[–—−]/, 'a dash', '-'],
  [/\p{Zs}/u, 'a kind of blank', ' '],
];

/** For a character that starts no token. */
export function explainCharacter(character: string): Details & { text: string } {
  if (character === "'")
    return { text: 'single quotes hold exactly one character; a string takes double quotes' };
  if (character === '?')
    return { text: "unexpected '?'; a choice is written 'condition ?? this :: that'", suggestion: '??' };
  if (character === '{' || character === '}') {
    const form =
      "PLASMA has no braces: a block ends with a keyword such as 'fin', and a list of values stands bare";
    return { text: `unexpected character '${character}'`, ...note(form) };
  }
  const code = character.codePointAt(0)!;
  const shown = code > 0x20 && code < 0x7f ? `'${character}'` : `U+${hexDigits(code, 4)}`;
  const [, what, suggestion] = LOOK_ALIKES.find(([pattern]) => pattern.test(character)) ?? [];
  return { text: `unexpected character ${shown}${what ? `, ${what}` : ''}`, suggestion };
}
