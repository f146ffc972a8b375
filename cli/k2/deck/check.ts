// Finds what would not show as the writer meant it.
import type { Log } from '../../../compiler/diagnostics/diagnostic.js';
import type { Line } from './characters.js';
import { COLUMNS, isPoint, layOut, MAX_TITLE_ROWS, ROWS, type Layout } from './layout.js';
import type { Cell } from './markup.js';
import type { ContentLine, Slide } from './parse.js';
import { isCommand } from './style.js';

export function checkSlides(slides: Slide[], log: Log): void {
  const unclosed = findUnclosedTitle(slides);
  for (const [number, slide] of slides.entries()) {
    // From here on titles and content have changed places, and every finding would mislead.
    if (slide === unclosed)
      return log.error(slide.opening.span(), `unclosed title: it needs a second '#-' line`);
    const layout = layOut(slide);
    if (layout.title) checkTitle(slide, layout.title, layout, log);
    checkHeight(slide, layout, log);
    const shown = slide.content.slice(0, layout.contentRows);
    shown.forEach((line, row) => {
      checkWidth(line, layout, log);
      checkBullets(line, log);
      checkUnderlines(line, row === layout.contentRows - 1 && !layout.hasRowBelow, shown[row + 1], log);
    });
    if (shown.length === ROWS) checkCorners(shown[ROWS - 1], number > 0, number < slides.length - 1, log);
    checkColours(slide, log);
  }
}

/** A missing `#-` only shows at the end of the file, but is missed from the first title that holds content. */
function findUnclosedTitle(slides: Slide[]): Slide | undefined {
  const last = slides[slides.length - 1];
  const withCommand = slides.find(({ titleArea }) => titleArea.some(isCommand));
  if (!last || last.titleIsClosed) return withCommand;
  const holdsContent = ({ titleArea }: Slide): boolean =>
    titleArea.some((line) => isPoint(line) || isCommand(line));
  const hasSeveralLines = ({ titleArea }: Slide): boolean =>
    titleArea.filter(({ text }) => text.trim()).length > 1;
  return slides.find(holdsContent) ?? slides.find(hasSeveralLines) ?? last;
}

function checkTitle({ style, titleArea }: Slide, title: Line, { titleColumns }: Layout, log: Log): void {
  const width = title.text.trimEnd().length;
  if (width > titleColumns) {
    log.error(
      title.span(titleColumns, width),
      `the title is too wide: ${width} columns in an area of ${titleColumns}`,
    );
  }
  if (titleArea.length > MAX_TITLE_ROWS) {
    const text = `the title area is too tall: ${titleArea.length} rows, and the limit is ${MAX_TITLE_ROWS}`;
    log.error(titleArea[MAX_TITLE_ROWS].span(), text);
  }
  if (style.titleColour === style.titleBackground) {
    log.error(title.span(title.text.search(/\S/)), invisible('title', style.titleColour));
  }
}

const isInk = (cell: Cell): boolean => cell.text !== ' ';

const invisible = (what: string, colour: string): string =>
  `the ${what} is invisible: it has the colour of its background, ${colour}`;

function checkHeight({ content }: Slide, { contentRows }: Layout, log: Log): void {
  const lost = content.slice(contentRows).filter(({ cells }) => cells.some(isInk));
  if (lost.length === 0) return;
  const rows = content.indexOf(lost[lost.length - 1]) + 1;
  log.error(lost[0].span(), `the content is too tall: ${rows} rows in an area of ${contentRows}`);
}

function checkWidth(line: ContentLine, { contentColumns }: Layout, log: Log): void {
  const lost = line.cells.slice(contentColumns).filter(isInk);
  if (lost.length === 0) return;
  const width = line.cells.indexOf(lost[lost.length - 1]) + 1;
  const span = line.span(line.cells[contentColumns].index);
  log.error(span, `the line is too wide: ${width} columns in an area of ${contentColumns}`);
}

/** As in "C++" or "1+1". */
function checkBullets(line: ContentLine, log: Log): void {
  const inWord = line.cells.find(({ isBullet }, at) => isBullet && /\w/.test(line.cells[at - 1]?.text ?? ''));
  if (!inWord) return;
  log.warning(line.span(inWord.index, inWord.index + 1), `this '+' shows as a bullet`, { suggestion: '\\+' });
}

function checkCorners(lastRow: ContentLine, hasPrevious: boolean, hasNext: boolean, log: Log): void {
  const corners = [hasPrevious && lastRow.cells[0], hasNext && lastRow.cells[COLUMNS - 1]];
  for (const cell of corners) {
    if (cell && isInk(cell))
      log.warning(lastRow.span(cell.index, cell.index + 1), `the arrow in the screen's corner covers this`);
  }
}

/** The next line is drawn over an underline as far as it reaches, even with its spaces. */
function checkUnderlines(
  line: ContentLine,
  isLastRow: boolean,
  next: ContentLine | undefined,
  log: Log,
): void {
  const covered = isLastRow ? line.cells : line.cells.slice(0, next?.cells.length ?? 0);
  const start = covered.find(({ underline }) => underline !== undefined)?.underline;
  if (start === undefined) return;
  const cause = isLastRow ? 'this is the last row' : 'the next line is in the way';
  log.error(line.span(start, start + 1), `the underline has no free row below it: ${cause}`, {
    notes: [{ text: `a '_' that is text is written '\\_'` }],
  });
}

/** Reports each coloured run, and the slide's own text and bullets once each. */
function checkColours({ style, content }: Slide, log: Log): void {
  const reported = new Set<unknown>();
  for (const line of content) {
    for (const { isBullet, colour, index } of line.cells.filter(isInk)) {
      const what = isBullet ? 'bullet' : 'text';
      const run = isBullet ? undefined : colour;
      const name = isBullet ? style.bulletColour : (run?.name ?? style.contentColour);
      if (name !== style.contentBackground || reported.has(run ?? what)) continue;
      reported.add(run ?? what);
      log.error(line.span(run?.index ?? index, index + 1), invisible(what, name));
    }
  }
}
