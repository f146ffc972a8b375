// Text between the host (Unicode, LF) and the Apple (ASCII, CR).
import { hexDigits } from '../../common/hex.js';
import { decodeText, normaliseLineEnds } from '../../compiler/source/decode.js';

/** A character that did not survive, where it first stood, and what took its place. */
export interface Loss {
  character: string;
  replacement: string;
  line: number;
  column: number;
}

const LOSSES_SHOWN = 20;
const CONTROL_CHARACTER = /[^\P{Cc}\t\n\f]/u;
const [TAB, LF, CR, SPACE, TILDE] = [0x09, 0x0a, 0x0d, 0x20, 0x7e];

/** Each character that the Apple lacks becomes its nearest ASCII, or `?`. */
export async function toAppleText(
  text: string,
  highBit = false,
): Promise<{ bytes: Uint8Array; losses: Loss[] }> {
  let plain = normaliseLineEnds(text);
  const losses = new Map<string, Loss>();
  if (/[\u0080-\uffff]/.test(plain)) {
    const { default: anyAscii } = await import('any-ascii');
    const convertLine = (content: string, index: number): string =>
      content.replace(/\P{ASCII}/gu, (character, at: number) => {
        const replacement = anyAscii(character) || (/[\p{M}\p{Cf}]/u.test(character) ? '' : '?');
        if (!losses.has(character))
          losses.set(character, { character, replacement, line: index + 1, column: at + 1 });
        return replacement;
      });
    plain = plain.normalize('NFC').split('\n').map(convertLine).join('\n');
  }
  const bytes = new TextEncoder().encode(plain.replaceAll('\n', '\r'));
  return { bytes: highBit ? bytes.map((byte) => byte | 0x80) : bytes, losses: [...losses.values()] };
}

/** The quick way for the usual file, of printable ASCII and LF alone; nothing for any other. */
export function plainToAppleText(bytes: Uint8Array): Uint8Array | undefined {
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte > TILDE || (byte < SPACE && byte !== LF && byte !== TAB)) return undefined;
  }
  const converted = new Uint8Array(bytes);
  for (let at = 0; at < converted.length; at++) if (converted[at] === LF) converted[at] = CR;
  return converted;
}

/** Clears bit 7 and ends lines with LF. Zeros, which pad files and records, are left out and counted. */
export function fromAppleText(bytes: Uint8Array): { text: string; zeros: number } {
  const kept = bytes.map((byte) => byte & 0x7f).filter((byte) => byte !== 0);
  return { text: normaliseLineEnds(new TextDecoder().decode(kept)), zeros: bytes.length - kept.length };
}

export function describeLosses(file: string, losses: Loss[]): string[] {
  const lines = losses.slice(0, LOSSES_SHOWN).map(({ character, replacement, line, column }) => {
    const code = `U+${hexDigits(character.codePointAt(0) ?? 0, 4)}`;
    const name = /\p{C}/u.test(character) ? code : `'${character}' (${code})`;
    const outcome = replacement === '' ? 'left out' : `written as '${replacement}'`;
    return `${file}:${line}:${column}: warning: the Apple has no ${name}; ${outcome}\n`;
  });
  const rest = losses.slice(LOSSES_SHOWN).map(({ character }) => character.replace(/\p{C}/u, '?'));
  return rest.length > 0 ? [...lines, `${file}: warning: also replaced: ${rest.join(' ')}\n`] : lines;
}

/**
 * The text of a file that nothing marks as text. Converting data would ruin it, so the test is strict: no control
 * characters, and in the encodings that any bytes pass for, lines that are mostly letters, digits and spaces.
 */
export function guessText(bytes: Uint8Array): string | undefined {
  if (startsAsData(bytes)) return undefined;
  const decoded = decodeText(bytes);
  if (!decoded || CONTROL_CHARACTER.test(decoded.text)) return undefined;
  const { text, encoding } = decoded;
  if (encoding === 'utf-8') return bytes.includes(0) ? undefined : text;
  const hasMark = bytes[0] + bytes[1] === 0xff + 0xfe && encoding.startsWith('utf-16');
  const wordy = text.replace(hasMark ? /[^\p{L}\p{N}\s]/gu : /[^\w\s]/g, '').length;
  return /\s/.test(text) && wordy > text.length / 2 ? text : undefined;
}

/** Spares decoding most data. Only in UTF-16, which starts with a mark or a zero, is a byte below Tab part of text. */
function startsAsData(bytes: Uint8Array): boolean {
  const mayBeWide = bytes.subarray(0, 2).some((byte) => byte === 0 || byte === 0xff);
  return !mayBeWide && bytes.subarray(0, 256).some((byte) => byte < 9);
}
