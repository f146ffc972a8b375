// Diagnostics as plain data, for `--json` and the library.
import type { Span } from '../source/file.js';
import type { Diagnostic } from './diagnostic.js';

/** Lines and columns count from 1. The end is just past the last character. */
export interface MessageLocation {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  lineText: string;
}

export interface Message extends MessageLocation {
  severity: 'error' | 'warning';
  message: string;
  /** Text to put in place of the marked text. */
  suggestion?: string;
  notes: ({ message: string } & Partial<MessageLocation>)[];
  /** The `include` lines that led to the file, innermost first. */
  includedFrom: MessageLocation[];
}

export function toMessage({ severity, text, span, suggestion, notes = [] }: Diagnostic): Message {
  const includedFrom: MessageLocation[] = [];
  for (let at = span.file.includedAt; at; at = at.file.includedAt) includedFrom.push(locate(at));
  return {
    severity,
    message: text,
    ...locate(span),
    ...(suggestion !== undefined && { suggestion }),
    notes: notes.map((note) => ({ message: note.text, ...(note.span && locate(note.span)) })),
    includedFrom,
  };
}

const LONGEST_LINE_TEXT = 1024;

function locate({ file, start, end }: Span): MessageLocation {
  const { line, column } = file.positionAt(start);
  const { line: endLine, column: endColumn } = file.positionAt(end);
  return {
    file: file.name,
    line,
    column,
    endLine,
    endColumn,
    lineText: file.lineText(line).slice(0, LONGEST_LINE_TEXT),
  };
}
