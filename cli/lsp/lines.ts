// Reads one line by itself, for what the compiler does not keep: comments, and lines that are half typed.
import type { SourceFile } from '../../compiler/source/file.js';

/** Literals are matched so that a `//` or a quote inside one is passed over. */
const LITERAL_OR_COMMENT = /'(?:\\.|[^])'|"(?:\\[^]?|[^"\\])*(?<closer>")?|\/\/[^]*/g;
const NATIVE_MARK = /^\/\/[ \t]*@native\b/i;

export type Surroundings =
  | { kind: 'code' | 'text' }
  /** Columns count from 0, and leave out the quotes. */
  | { kind: 'include'; start: number; end: number };

export function surroundingsAt(line: string, column: number): Surroundings {
  for (const { 0: text, index, groups } of line.matchAll(LITERAL_OR_COMMENT)) {
    if (column <= index) break;
    const isClosed = text.startsWith("'") || !!groups?.closer;
    const end = index + text.length - (isClosed ? 1 : 0);
    if (column > end) continue;
    const isPath = text.startsWith('"') && /(^|;)\s*include$/i.test(line.slice(0, index).trimEnd());
    return isPath ? { kind: 'include', start: index + 1, end } : { kind: 'text' };
  }
  return { kind: 'code' };
}

/** The comment that ends a line, with its `//`. */
export function commentOn(file: SourceFile, line: number): string[] {
  const last = [...file.lineText(line).matchAll(LITERAL_OR_COMMENT)].at(-1)?.[0];
  return last?.startsWith('//') ? [last.trimEnd()] : [];
}

/** The unbroken run of comment lines just above a line. */
export function commentAbove(file: SourceFile, line: number): string[] {
  const comments: string[] = [];
  for (let above = line - 1; above > 0; above--) {
    const text = file.lineText(above).trim();
    if (!text.startsWith('//')) break;
    if (!NATIVE_MARK.test(text)) comments.push(text);
  }
  return comments.reverse();
}
