import { OPEN_APPLE, SOLID_APPLE } from './keyboard.js';

/** The codes of the keys that print nothing. */
export const KEYS = {
  left: 0x08,
  tab: 0x09,
  down: 0x0a,
  up: 0x0b,
  return: 0x0d,
  right: 0x15,
  escape: 0x1b,
  delete: 0x7f,
} as const;

const ESCAPES: Record<string, number> = {
  r: KEYS.return,
  n: KEYS.return,
  t: KEYS.tab,
  e: KEYS.escape,
  d: KEYS.delete,
  '<': KEYS.left,
  '>': KEYS.right,
  '^': KEYS.up,
  v: KEYS.down,
  '\\': 0x5c,
};

const MODIFIERS: Record<string, number> = { o: OPEN_APPLE, s: SOLID_APPLE };

/** Text that cannot be typed on an Apple. */
export class KeyError extends Error {}

/**
 * The key codes for a text. A line feed is Return. A backslash starts `\r` Return, `\e` Escape, `\t` Tab,
 * `\d` Delete, `\<` `\>` `\^` `\v` the arrows or `\xHH` any code; `\o` and `\s` hold an Apple key for the next key.
 */
export function parseKeys(text: string): number[] {
  const keys: number[] = [];
  let held = 0;
  for (const [token, hex, escape] of text.matchAll(/\\x([0-7][\da-fA-F])|\\(.?)|\r\n|./gsu)) {
    if (escape in MODIFIERS) {
      held |= MODIFIERS[escape];
      continue;
    }
    keys.push(held | (hex ? parseInt(hex, 16) : keyCode(token, escape)));
    held = 0;
  }
  if (held) throw new KeyError('an Apple key needs another key after it');
  return keys;
}

/** The keys that type a plain ASCII text, with no escapes. Any kind of line end is Return. */
export function textKeys(text: string): number[] {
  return [...text.replaceAll('\r\n', '\r')].map((character) => keyCode(character, undefined));
}

function keyCode(token: string, escape: string | undefined): number {
  if (token === '\n') return KEYS.return;
  const code = escape === undefined ? token.charCodeAt(0) : ESCAPES[escape];
  if (code === undefined) throw new KeyError(`'${token}' is not a key; write '\\\\' for a backslash`);
  if (code > 0x7f) throw new KeyError(`the Apple has no key for '${token}'`);
  return code;
}
