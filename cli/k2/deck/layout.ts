// How much of a slide fits on the screen, as k2-src/slide.pla lays it out.
import type { Line } from './characters.js';
import type { Slide } from './parse.js';

export const COLUMNS = 40;
export const ROWS = 24;
export const MAX_TITLE_ROWS = 21;

export interface Layout {
  title?: Line;
  titleColumns: number;
  contentColumns: number;
  contentRows: number;
  /** Whether an underline on the content's last row has somewhere to go. */
  hasRowBelow: boolean;
}

export function layOut({ style, titleArea }: Slide): Layout {
  const title = titleArea.find(({ text }) => text.trim() !== '');
  const boxed = style.contentOutline === 'line';
  const firstRow = title ? Math.min(titleArea.length, MAX_TITLE_ROWS) + 2 : Number(boxed);
  return {
    title,
    titleColumns: style.titleOutline === 'line' ? COLUMNS - 2 : COLUMNS,
    contentColumns: boxed ? COLUMNS - 2 : COLUMNS,
    contentRows: firstRow === 0 ? ROWS : ROWS - 1 - firstRow,
    hasRowBelow: firstRow > 0 && !boxed,
  };
}

export function isPoint({ text }: Line): boolean {
  return text.trimStart().startsWith('+');
}

/** How many presses of Space complete the slide. */
export function pauseCount(slide: Slide): number {
  if (slide.style.build !== 'point') return 0;
  return slide.content.slice(0, layOut(slide).contentRows).filter(isPoint).length;
}
