import type { Span } from '../source/file.js';
import type { Diagnostic } from './diagnostic.js';

const EXCERPT_WIDTH = 120;

/** `file:line:column: error: text`, the source line and a caret, then notes and the include chain. */
export function renderDiagnostic({ severity, text, span, notes = [], suggestion }: Diagnostic): string {
  const lines = [`${describePlace(span)}: ${severity}: ${text}`, ...excerpt(span)];
  if (suggestion !== undefined)
    lines.push(`  did you mean ${/^['"]./.test(suggestion) ? suggestion : `'${suggestion}'`}?`);
  for (const note of notes) {
    if (note.span) lines.push(`${describePlace(note.span)}: note: ${note.text}`, ...excerpt(note.span));
    else lines.push(`  note: ${note.text}`);
  }
  for (let at = span.file.includedAt; at; at = at.file.includedAt) {
    lines.push(`  included from ${describePlace(at)}`);
  }
  // A control character from the source must not drive the user's terminal.
  return lines.map((line) => `${line.replace(/(?!\t)\p{Cc}/gu, '?')}\n`).join('');
}

export function describePlace({ file, start }: Span): string {
  const { line, column } = file.positionAt(start);
  return `${file.name}:${line}:${column}`;
}

function excerpt({ file, start, end }: Span): string[] {
  const { line, column } = file.positionAt(start);
  const skipped = column > EXCERPT_WIDTH ? column - 1 - EXCERPT_WIDTH / 2 : 0;
  const shown = file.lineText(line).slice(skipped, skipped + EXCERPT_WIDTH);
  if (shown.trim() === '') return [];
  const indent = shown.slice(0, column - 1 - skipped).replace(/[^\t]/g, ' ');
  const width = Math.max(1, Math.min(end - start, shown.length - indent.length));
  return [`  ${shown}`, `  ${indent}^${'~'.repeat(width - 1)}`];
}
