import type { Log } from '../diagnostics/diagnostic.js';
import type { Span } from '../source/file.js';
import { Character, spanOf, type Token } from './tokens.js';

export const LONGEST_STRING = 255;

// PLASMA's newline is the Apple's, a carriage return; `\r` got the code that was left.
const ESCAPES: Record<string, number> = { n: 13, r: 10, t: 9, '0': 0, '\\': 92, "'": 39, '"': 34 };

/** The value of a number or character, cut to 32 bits. */
export function literalValue(token: Token, log: Log): number {
  const { image } = token;
  if (token.tokenType === Character) {
    const code = image.charCodeAt(1);
    if (image.length > 3) return unescape(token, image.slice(1, -1), log)[0] ?? 0;
    if (code > 0x7f) log.error(spanOf(token), `${image} is not ASCII; write its code as a number`);
    return code;
  }
  const radix = image[0] === '$' ? 16 : 10;
  const digits = radix === 16 ? image.slice(1) : image;
  if (digits.length < 8) return parseInt(digits, radix) | 0;
  let value = 0;
  for (const digit of digits) value = (Math.imul(value, radix) + parseInt(digit, radix)) | 0;
  if (parseInt(digits, radix) <= 0xffffffff) return value;
  log.warning(spanOf(token), `this number does not fit in 16 bits, and is cut to ${value & 0xffff}`);
  return value & 0xffff;
}

export function stringBytes(token: Token, log: Log): Uint8Array {
  const closed = isClosed(token.image);
  if (!closed) log.error(spanOf(token), `this string has no closing '"' on its line`);
  const bytes = closed ? unescape(token, token.image.slice(1, -1), log) : [];
  if (bytes.length > LONGEST_STRING) {
    log.error(spanOf(token), `this string has ${bytes.length} characters; the limit is ${LONGEST_STRING}`);
  }
  return Uint8Array.from(bytes.slice(0, LONGEST_STRING));
}

export function isClosed(quoted: string): boolean {
  let backslashes = 0;
  while (quoted[quoted.length - 2 - backslashes] === '\\') backslashes++;
  return quoted.length > 1 && quoted.endsWith('"') && backslashes % 2 === 0;
}

function unescape(token: Token, body: string, log: Log): number[] {
  const spanAt = (at: number, length: number): Span => {
    const start = token.startOffset + 1 + at;
    return { file: token.file, start, end: start + length };
  };
  const bytes: number[] = [];
  let warned = false;
  for (let at = 0; at < body.length; at++) {
    const code = body.codePointAt(at)!;
    if (code > 0x7f) {
      const character = String.fromCodePoint(code);
      if (!warned) log.warning(spanAt(at, 1), `'${character}' is not ASCII, and is stored as UTF-8 bytes`);
      warned = true;
      bytes.push(...new TextEncoder().encode(character));
      at += character.length - 1;
    } else if (body[at] !== '\\') {
      bytes.push(code);
    } else if (/^\$[\dA-Fa-f]{2}/.test(body.slice(at + 1, at + 4))) {
      bytes.push(parseInt(body.slice(at + 2, at + 4), 16));
      at += 3;
    } else {
      const escaped = ESCAPES[body[++at].toLowerCase()] as number | undefined;
      if (escaped === undefined) {
        log.error(spanAt(at - 1, 2), `unknown escape '\\${body[at]}'`, {
          notes: [{ text: `the escapes are \\n \\r \\t \\0 \\\\ \\' \\" and \\$ with two hex digits` }],
        });
      }
      bytes.push(escaped ?? 0);
    }
  }
  return bytes;
}
