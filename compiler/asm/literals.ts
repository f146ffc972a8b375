import { decode as decodeWindows1252 } from 'windows-1252';
import type { SourceFile, Span } from '../source/file.js';
import { Fault } from './problems.js';
import type { Scanner } from './scanner.js';
import { float, integer } from './values.js';
import type { NumberValue, Width } from './values.js';

interface Base {
  /** Matches the prefix and the digits. */
  pattern: RegExp;
  name: string;
  radix: number;
  /** As BigInt wants it. */
  prefix: string;
  digitsPerByte: number;
}

const HEX: Base = {
  pattern: /(?:\$|0x)[\da-fA-F]*/y,
  name: 'hexadecimal',
  radix: 16,
  prefix: '0x',
  digitsPerByte: 2,
};
const BINARY: Base = {
  pattern: /(?:%|0b)[01.#]*/y,
  name: 'binary',
  radix: 2,
  prefix: '0b',
  digitsPerByte: 8,
};
const OCTAL: Base = { pattern: /&[0-7]+/y, name: 'octal', radix: 8, prefix: '0o', digitsPerByte: 3 };
const BASES: Record<string, Base | undefined> = { $: HEX, '0x': HEX, '%': BINARY, '0b': BINARY, '&': OCTAL };

const DECIMAL = /\d+\.?\d*|\.\d+/y;
/** Digits further left than this cannot change 64 bits, in any of the bases. */
const SIGNIFICANT_DIGITS = 64;

export function readNumber(scanner: Scanner): NumberValue | undefined {
  const start = scanner.at;
  const prefix = scanner.peek() === '0' ? `0${scanner.peek(1)}` : scanner.peek();
  const base = BASES[prefix];
  const text = scanner.match(base?.pattern ?? DECIMAL);
  if (text === undefined) return undefined;
  if (!base) return text.includes('.') ? float(Number(text)) : parseDigits(text, 10, '');
  let digits = text.slice(prefix.length);
  if (digits === '')
    throw new Fault(scanner.spanFrom(start), `expected ${base.name} digits after '${prefix}'`);
  if (base === BINARY) digits = digits.replaceAll('.', '0').replaceAll('#', '1');
  const number = parseDigits(digits, base.radix, base.prefix);
  number.width = widthOfLeadingZeros(number.value, digits.length / base.digitsPerByte);
  return number;
}

function parseDigits(digits: string, radix: number, prefix: string): NumberValue {
  const value = parseInt(digits, radix);
  return integer(Number.isSafeInteger(value) ? value : BigInt(prefix + digits.slice(-SIGNIFICANT_DIGITS)));
}

/** `$0010` asks for absolute addressing, and `$000010` for the 65816's long form. */
function widthOfLeadingZeros(value: number, bytesWritten: number): Width {
  if (bytesWritten > 2) return value < 0x10000 ? 3 : 0;
  return bytesWritten > 1 && value < 0x100 ? 2 : 0;
}

const ESCAPES: Record<string, string | undefined> = {
  0: '\0',
  t: '\t',
  n: '\n',
  r: '\r',
  '"': '"',
  "'": "'",
  '\\': '\\',
};

/** Takes the text between the quotes that the scanner is at. */
export function readQuoted(scanner: Scanner): string {
  const { file, text, at: start } = scanner;
  const end = scanner.closingQuote(start);
  if (text[end] !== text[start]) {
    const notes = text.slice(start, end).includes(`\\${text[start]}`)
      ? [{ text: "a backslash is written '\\\\'" }]
      : [];
    throw new Fault({ file, start, end }, 'the quotes are not closed on this line', { notes });
  }
  scanner.moveTo(end + 1);
  return text.slice(start + 1, end).replace(/\\(.)/gs, (escape, letter: string, offset: number) => {
    const character = ESCAPES[letter];
    if (character !== undefined) return character;
    const span: Span = { file, start: start + 1 + offset, end: start + 3 + offset };
    throw new Fault(span, `unknown escape '${escape}'`, {
      notes: [{ text: `the escapes are \\0 \\t \\n \\r \\" \\' and \\\\` }],
    });
  });
}

const UTF8 = new TextEncoder();

/** Beyond ASCII a string holds the file's own bytes, as with ACME; a UTF-16 file counts as UTF-8. */
export function encodeString(text: string, { encoding }: SourceFile): number[] {
  if (encoding !== 'windows-1252') return Array.from(UTF8.encode(text));
  const characters = decodeWindows1252(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Array.from(text, (character) => characters.indexOf(character));
}
