// The markup in a line of content, as k2-src/markup.pla reads it.
import type { Log } from '../../../compiler/diagnostics/diagnostic.js';
import { COLOURS, reportUnknownName, standardName } from './style.js';
import type { Line } from './characters.js';

/** What takes one column of the screen. */
export interface Cell {
  /** One character, or `...`, `->` or `<-`. */
  text: string;
  /** Where it starts in the line. */
  index: number;
  isBullet: boolean;
  /** The `*{name}` that it stands in. */
  colour?: { name: string; index: number };
  /** Where the `_` that underlines it is. */
  underline?: number;
}

const TOKEN = /\\.?|\.\.\.|->|<-|./y;
const COLOUR_MARK = /\*\{([^{}*]{0,40})(\}?)/y;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

export function readCells(line: Line, log: Log): Cell[] {
  const cells: Cell[] = [];
  let colour: Cell['colour'];
  let underline: number | undefined;
  for (let index = 0; index < line.text.length;) {
    const token = matchAt(TOKEN, line.text, index)![0];
    const opened = token === '*' ? readColour(line, index, colour !== undefined, log) : undefined;
    if (opened) {
      colour = { name: opened, index };
      index += `*{${opened}}`.length;
      continue;
    }
    if (token === '*' && colour) colour = undefined;
    else if (token === '_') underline = underline === undefined ? index : undefined;
    else if (token !== '\\') {
      cells.push({ text: token.replace(/^\\/, ''), index, isBullet: token === '+', colour, underline });
    }
    index += token.length;
  }
  return cells;
}

/** The colour that the `*` at `index` opens, if it does. */
function readColour(line: Line, index: number, inColour: boolean, log: Log): string | undefined {
  const match = matchAt(COLOUR_MARK, line.text, index);
  if (!match) return undefined;
  const [mark, word, closed] = match;
  const span = line.span(index, index + mark.length);
  if (inColour) {
    log.warning(span, `this '*' ends the colour before it, so '${mark.slice(1)}' shows as text`, {
      suggestion: `*${mark}`,
    });
  } else if (!closed) {
    log.error(span, `the colour's name has no closing '}'`);
  } else if (COLOURS.includes(standardName(word))) {
    return standardName(word);
  } else {
    reportUnknownName(line.span(index + 2, index + 2 + word.length), word, 'colour', COLOURS, log);
  }
  return undefined;
}
