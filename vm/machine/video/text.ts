import type { Memory } from '../memory.js';
import type { Switches } from '../switches.js';
import { BLACK, WHITE } from './palette.js';

export const TEXT_ROWS = 24;
export const ROW_BYTES = 40;

export interface DisplayOptions {
  /** A monochrome monitor, without the Video-7 card: plain text, and graphics as dots. */
  mono?: boolean;
}

/** What the display is made from. A `Machine` is one. */
export interface VideoSource {
  readonly memory: Memory;
  readonly switches: Switches;
  readonly cycles: number;
}

export interface Cell {
  /** 0-31 for MouseText, otherwise ASCII. */
  glyph: number;
  inverse: boolean;
  flashing: boolean;
  /** Lo-res colour numbers, before any inversion. */
  foreground: number;
  background: number;
}

/** The nearest character to each MouseText glyph that common terminal fonts have, one column wide. */
const MOUSE_TEXT = '●○◤⧗✓✔↲≡←…↓↑▔↵█⇤⇥⤓⤒─└→▒▒⊏⊐▕◆═┼⊡▏';

/** Whether the second display page is the one shown. */
export function showsPage2({ page2, store80 }: Switches): boolean {
  return page2 && !store80;
}

export function textRowAddress(row: number, page2 = false): number {
  return (page2 ? 0x800 : 0x400) + (row & 7) * 0x80 + (row >> 3) * ROW_BYTES;
}

/** The first row that shows text: 0, 20 under mixed graphics, or 24 if there is none. */
export function firstTextRow({ text, mixed }: Switches): number {
  return text ? 0 : mixed ? 20 : TEXT_ROWS;
}

/** A Video-7 card takes each 40-column cell's colours from auxiliary memory when the switches are set so. */
export function showsColourText({ memory, switches }: VideoSource): boolean {
  return memory.hasAux && switches.store80 && !switches.columns80 && !switches.annunciator3;
}

/** One row of the text page: 40 or 80 cells. */
export function textRow(source: VideoSource, row: number, { mono }: DisplayOptions = {}): Cell[] {
  const { memory, switches } = source;
  const start = textRowAddress(row, showsPage2(switches));
  const coloured = !mono && showsColourText(source);
  const cells: Cell[] = [];
  for (let at = start; at < start + ROW_BYTES; at++) {
    const colours = coloured ? memory.aux[at] : (WHITE << 4) | BLACK;
    if (switches.columns80 && memory.hasAux) cells.push(cell(memory.aux[at], colours, switches.altCharset));
    cells.push(cell(memory.main[at], colours, switches.altCharset));
  }
  return cells;
}

function cell(code: number, colours: number, altCharset: boolean): Cell {
  const middle = code >> 6 === 1;
  const mouseText = altCharset && middle && code < 0x60;
  const ascii = code & (code >= 0x80 || altCharset ? 0x7f : 0x3f);
  return {
    glyph: mouseText ? code & 0x1f : ascii < 0x20 ? ascii + 0x40 : ascii,
    inverse: code < 0x80 && !mouseText,
    flashing: middle && !altCharset,
    foreground: colours >> 4,
    background: colours & 15,
  };
}

export function glyphCharacter(glyph: number): string {
  return glyph < 0x20 ? MOUSE_TEXT[glyph] : glyph === 0x7f ? '▒' : String.fromCharCode(glyph);
}

/** The 24 rows as text without trailing blanks. Rows that show graphics are empty. */
export function screenLines(source: VideoSource): string[] {
  return Array.from({ length: TEXT_ROWS }, (_, row) => {
    const cells = row < firstTextRow(source.switches) ? [] : textRow(source, row);
    return cells
      .map(({ glyph }) => glyphCharacter(glyph))
      .join('')
      .trimEnd();
  });
}

/** The bytes of the first text page in one bank, 24 rows of 40. */
export function textPage(bank: Uint8Array): Uint8Array[] {
  return Array.from({ length: TEXT_ROWS }, (_, row) =>
    bank.slice(textRowAddress(row), textRowAddress(row) + ROW_BYTES),
  );
}
