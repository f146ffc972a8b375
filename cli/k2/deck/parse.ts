// Divides a talk into slides, as k2-src/deck.pla does.
import type { Log } from '../../../compiler/diagnostics/diagnostic.js';
import type { SourceFile } from '../../../compiler/source/file.js';
import { lineSpans, toAppleLine, type Line } from './characters.js';
import { readCells, type Cell } from './markup.js';
import { applyCommand, DEFAULT_STYLE, type Style } from './style.js';

export interface ContentLine extends Line {
  cells: Cell[];
}

export interface Slide {
  style: Style;
  opening: Line;
  /** The lines between the two `#-`. */
  titleArea: Line[];
  titleIsClosed: boolean;
  content: ContentLine[];
}

export interface Deck {
  slides: Slide[];
  /** The file for the Apple: ASCII, each line ended by CR. */
  appleText: string;
}

const COMMENT = /^#(\s|#|$)/;

export const INDENTED_RULE = `this '#-' is text, as it does not start its line`;

export function parseDeck(file: SourceFile, log: Log): Deck {
  const slides: Slide[] = [];
  let appleText = '';
  let style = DEFAULT_STYLE;
  // Text that follows a command belongs to no slide; a run of it is reported once.
  let place: 'title' | 'content' | 'between' | 'stray' = 'between';

  for (const span of lineSpans(file)) {
    const source = file.text.slice(span.start, span.end);
    const slide = slides[slides.length - 1];
    const isContent = place === 'content' && !source.startsWith('#');
    // Trailing blanks would wipe out the underline of the row above.
    if (isContent) span.end = span.start + source.trimEnd().length;
    const isShown = !COMMENT.test(source) && !source.startsWith('#-');
    const line = toAppleLine(span, isContent, isShown ? log : undefined);
    appleText += `${line.text}\r`;
    if (/^ +#-+ *$/.test(line.text)) log.warning(line.span(line.text.indexOf('#')), INDENTED_RULE);

    if (line.text.startsWith('#-')) {
      if (place === 'title') slide.titleIsClosed = true;
      else slides.push({ style, opening: line, titleArea: [], titleIsClosed: false, content: [] });
      place = place === 'title' ? 'content' : 'title';
    } else if (place === 'title') {
      slide.titleArea.push(line);
    } else if (line.text.startsWith('#')) {
      style = applyCommand(style, line, log);
      place = 'between';
    } else if (place === 'content') {
      slide.content.push({ ...line, cells: readCells(line, log) });
    } else if (place === 'between' && line.text.trim() !== '') {
      log.warning(line.span(line.text.search(/\S/)), 'this text is on no slide', {
        notes: [{ text: `a slide starts at a line '#-', and ends at any other line that starts with '#'` }],
      });
      place = 'stray';
    }
  }
  return { slides, appleText };
}
