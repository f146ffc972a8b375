import type { Ansis } from 'ansis';
import { FRAME_HEIGHT, FRAME_WIDTH, renderFrame } from '../../vm/machine/video/frame.js';
import { PALETTE } from '../../vm/machine/video/palette.js';
import {
  firstTextRow,
  glyphCharacter,
  ROW_BYTES,
  TEXT_ROWS,
  textRow,
  type Cell,
  type DisplayOptions,
  type VideoSource,
} from '../../vm/machine/video/text.js';

/** Graphics are drawn with half blocks: two dots to a character, which is exact for lo-res. */
const GRAPHICS_COLUMNS = 80;
const UPPER_HALF = '▀';
const PATCH_HEIGHT = FRAME_HEIGHT / TEXT_ROWS / 2;

/** Without colours, a half block is lit if its colour is not black. Indexed by top + 2 * bottom. */
const PLAIN_BLOCKS = ' ▀▄█';

interface TerminalCell extends Pick<Cell, 'foreground' | 'background' | 'inverse'> {
  text: string;
}

/** The screen as 24 lines for a terminal, with as much colour as `style` has. */
export function terminalLines(source: VideoSource, style: Ansis, options: DisplayOptions = {}): string[] {
  const textFrom = firstTextRow(source.switches);
  const frame = textFrom > 0 ? renderFrame(source, options) : undefined;
  // Under mixed graphics the picture is as wide as the text.
  const columns = textFrom < TEXT_ROWS && !source.switches.columns80 ? ROW_BYTES : GRAPHICS_COLUMNS;
  return Array.from({ length: TEXT_ROWS }, (_, row) => {
    const cells =
      frame && row < textFrom
        ? graphicsCells(frame, row, columns, style.isSupported())
        : textRow(source, row, options).map((cell) => ({ ...cell, text: glyphCharacter(cell.glyph) }));
    return paint(cells, style);
  });
}

function graphicsCells(frame: Uint8Array, row: number, columns: number, coloured: boolean): TerminalCell[] {
  const width = FRAME_WIDTH / columns;
  return Array.from({ length: columns }, (_, column) => {
    const [top, bottom] = [0, 1].map((half) =>
      patchColour(frame, column * width, (2 * row + half) * PATCH_HEIGHT, width),
    );
    const text = coloured ? UPPER_HALF : PLAIN_BLOCKS[Math.sign(top) + 2 * Math.sign(bottom)];
    return { text, foreground: top, background: bottom, inverse: false };
  });
}

/** The commonest colour in a patch. Black counts for less, so that thin lines survive. */
function patchColour(frame: Uint8Array, left: number, top: number, width: number): number {
  const votes = new Array<number>(PALETTE.length).fill(0);
  for (let y = top; y < top + PATCH_HEIGHT; y++) {
    for (let x = left; x < left + width; x++) votes[frame[y * FRAME_WIDTH + x]]++;
  }
  votes[0] /= 8;
  return votes.indexOf(Math.max(...votes));
}

function paint(cells: TerminalCell[], style: Ansis): string {
  const runs: TerminalCell[] = [];
  for (const cell of cells) {
    const last = runs.at(-1);
    if (last && looksAlike(last, cell)) last.text += cell.text;
    else runs.push({ ...cell });
  }
  return runs
    .map(({ text, foreground, background, inverse }) => {
      const coloured = style.rgb(...PALETTE[foreground]).bgRgb(...PALETTE[background])(text);
      // Reverse video is not a colour, so it is kept on a terminal that has none.
      return inverse ? `\x1b[7m${coloured}\x1b[27m` : coloured;
    })
    .join('');
}

function looksAlike(one: TerminalCell, other: TerminalCell): boolean {
  return (
    one.foreground === other.foreground &&
    one.background === other.background &&
    one.inverse === other.inverse
  );
}
