import { CYCLES_PER_FRAME } from '../clock.js';
import { buildFont, GLYPH_HEIGHT, GLYPH_WIDTH } from './font.js';
import { drawGraphicsLine } from './graphics.js';
import { PALETTE } from './palette.js';
import { firstTextRow, TEXT_ROWS, textRow, type DisplayOptions, type VideoSource } from './text.js';

/** A dot of the frame is half as wide as it is high. */
export const FRAME_WIDTH = 560;
export const FRAME_HEIGHT = 192;

const FLASH_CYCLES = 16 * CYCLES_PER_FRAME;

let font: Uint8Array | undefined;

/** What the screen shows now: a palette index for each dot, row by row. */
export function renderFrame(
  source: VideoSource,
  options: DisplayOptions = {},
  frame: Uint8Array = new Uint8Array(FRAME_WIDTH * FRAME_HEIGHT),
): Uint8Array {
  const textFrom = firstTextRow(source.switches);
  for (let y = 0; y < textFrom * GLYPH_HEIGHT; y++) {
    drawGraphicsLine(source, y, options, frame.subarray(y * FRAME_WIDTH, (y + 1) * FRAME_WIDTH));
  }
  for (let row = textFrom; row < TEXT_ROWS; row++) drawTextRow(source, row, options, frame);
  return frame;
}

/** Fills four bytes a dot, as a canvas's `ImageData` takes them. */
export function frameToRgba(frame: Uint8Array, rgba: Uint8Array | Uint8ClampedArray): void {
  frame.forEach((colour, dot) => {
    const rgb = PALETTE[colour];
    for (let channel = 0; channel < 3; channel++) rgba[dot * 4 + channel] = rgb[channel];
    rgba[dot * 4 + 3] = 0xff;
  });
}

function drawTextRow(source: VideoSource, row: number, options: DisplayOptions, frame: Uint8Array): void {
  font ??= buildFont();
  const cells = textRow(source, row, options);
  const cellWidth = FRAME_WIDTH / cells.length;
  const stretch = cellWidth > GLYPH_WIDTH ? 1 : 0;
  const flashedOff = Math.floor(source.cycles / FLASH_CYCLES) % 2 === 1;
  for (const [column, { glyph, inverse, flashing, foreground, background }] of cells.entries()) {
    const invert = inverse && !(flashing && flashedOff) ? 0x7f : 0;
    for (let line = 0; line < GLYPH_HEIGHT; line++) {
      const dots = font[glyph * GLYPH_HEIGHT + line] ^ invert;
      const start = (row * GLYPH_HEIGHT + line) * FRAME_WIDTH + column * cellWidth;
      for (let x = 0; x < cellWidth; x++)
        frame[start + x] = (dots >> (x >> stretch)) & 1 ? foreground : background;
    }
  }
}
