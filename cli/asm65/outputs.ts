import type { AssembledLine, Assembly } from '../../compiler/asm/assemble.js';
import type { OutputFormat } from '../../compiler/asm/options.js';
import type { SourceFile } from '../../compiler/source/file.js';

const hexDigits = (value: number, digits: number): string => (value >>> 0).toString(16).padStart(digits, '0');

/** `cbm` puts the load address first, and `apple` the load address and the length, as DOS 3.3 does. */
export function formatBinary({ bytes, origin }: Assembly, format: OutputFormat): Uint8Array {
  const words = { plain: [], cbm: [origin], apple: [origin, bytes.length] }[format];
  return Buffer.concat([Uint8Array.from(words.flatMap((word) => [word, word >> 8])), bytes]);
}

/** Assignments that `!source` can read back. */
export function formatSymbolList({ symbols }: Assembly): string {
  const show = (value: number): string =>
    Number.isInteger(value) ? `$${hexDigits(value, 1)}` : value.toFixed(30);
  return sorted(symbols)
    .map(([name, value]) => `\t${name}\t= ${show(value)}\n`)
    .join('');
}

/** Label commands for the VICE monitor. */
export function formatViceLabels({ symbols }: Assembly): string {
  return sorted(symbols)
    .filter(([, value]) => value === (value & 0xffff))
    .map(([name, value]) => `al C:${hexDigits(value, 4)} .${name}\n`)
    .join('');
}

function sorted(symbols: Map<string, number>): [string, number][] {
  return [...symbols].sort(([a], [b]) => (a < b ? -1 : 1));
}

const BYTES_SHOWN = 8;

/** Each file that gave bytes, with the address and the first bytes beside each line. */
export function formatReport(assembly: Assembly): string {
  const files = new Map<SourceFile, AssembledLine[][]>();
  for (const line of assembly.lines) {
    const { file, start } = line.span;
    if (!files.has(file)) files.set(file, []);
    (files.get(file)![file.positionAt(start).line - 1] ??= []).push(line);
  }
  return [...files]
    .map(([file, byLine]) => {
      const texts = file.text.replace(/\n$/, '').split('\n');
      const rows = texts.map(
        (text, at) =>
          `${String(at + 1).padStart(6)}  ${describeBytes(assembly, byLine[at]).padEnd(24)}${text}\n`,
      );
      return `\n; ******** Source: ${file.name}\n${rows.join('')}`;
    })
    .join('');
}

function describeBytes({ bytes, origin }: Assembly, lines: AssembledLine[] | undefined): string {
  if (!lines) return '';
  const first = lines
    .slice(0, BYTES_SHOWN + 1)
    .flatMap(({ address, size }) => [
      ...bytes.subarray(address - origin, address - origin + Math.min(size, BYTES_SHOWN + 1)),
    ]);
  const shown = first.slice(0, BYTES_SHOWN).map((byte) => hexDigits(byte, 2));
  return `${hexDigits(lines[0].address, 4)} ${shown.join('')}${first.length > BYTES_SHOWN ? '...' : ''}`;
}
