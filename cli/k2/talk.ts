import { Log, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { renderDiagnostic } from '../../compiler/diagnostics/render.js';
import { decodeText } from '../../compiler/source/decode.js';
import { SourceFile } from '../../compiler/source/file.js';
import { warn } from '../support/command.js';
import { ReportedError, UserError } from '../support/errors.js';
import { readInput } from '../support/files.js';
import { LINE_END } from './deck/characters.js';
import { checkSlides } from './deck/check.js';
import { INDENTED_RULE, parseDeck, type Deck } from './deck/parse.js';

/** As in k2-src/deck.plh. */
const MAX_SLIDES = 999;
/** Twice what the most slides, all full, can show. */
const MAX_TALK_BYTES = 2 << 20;
const MAX_TALK_LINES = 100_000;
const MOST_FINDINGS_SHOWN = 100;
const RICH_TEXT_MARK = '{\\rtf';

export interface Talk extends Deck {
  file: string;
  /** What would not show as meant, in the order of the file. K2 presents the talk all the same. */
  findings: Diagnostic[];
}

/** Throws only if K2 could not present the file at all. */
export function readTalk(file: string): Talk {
  const decoded = decodeText(readInput(file, MAX_TALK_BYTES));
  if (!decoded) throw new UserError('this is not a text file; save the talk as plain text', file);
  if (decoded.text.startsWith(RICH_TEXT_MARK))
    throw new UserError('this is rich text (RTF); save the talk as plain text', file);
  const lines = decoded.text.split(LINE_END).length;
  if (lines > MAX_TALK_LINES)
    throw new UserError(`the file has ${lines} lines; the limit is ${MAX_TALK_LINES}`, file);
  const source = new SourceFile(file, decoded.text);
  const log = new Log();
  const deck = parseDeck(source, log);
  if (deck.slides.length === 0) {
    const text = `there are no slides: each starts with its title between two '#-' lines`;
    const notes = log.diagnostics.filter((finding) => finding.text === INDENTED_RULE).slice(0, 1);
    refuse({ severity: 'error', text, notes, span: { file: source, start: 0, end: 0 } });
  }
  if (deck.slides.length > MAX_SLIDES) {
    const text = `there are ${deck.slides.length} slides, and the limit is ${MAX_SLIDES}`;
    refuse({ severity: 'error', text, span: deck.slides[MAX_SLIDES].opening.span() });
  }
  checkSlides(deck.slides, log);
  return { ...deck, file, findings: log.diagnostics.sort((one, other) => one.span.start - other.span.start) };
}

function refuse(diagnostic: Diagnostic): never {
  throw new ReportedError(renderDiagnostic(diagnostic));
}

export function renderFindings(findings: Diagnostic[]): string {
  const unshown = findings.length - MOST_FINDINGS_SHOWN;
  const shown = findings.slice(0, MOST_FINDINGS_SHOWN).map(renderDiagnostic).join('');
  return unshown > 0 ? `${shown}and ${unshown} more\n` : shown;
}

/** For the commands that go on to present the talk: nothing that it gets wrong stops them. */
export function readTalkAndWarn(file: string): Talk {
  const talk = readTalk(file);
  warn(renderFindings(talk.findings.map((finding) => ({ ...finding, severity: 'warning' }))));
  return talk;
}
