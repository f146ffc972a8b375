// Between the compiler's spans and the protocol's ranges. Both count columns in UTF-16 units.
import type { Position, Range } from 'vscode-languageserver';
import type { SourceFile, Span } from '../../compiler/source/file.js';

export function rangeOf({ file, start, end }: Span): Range {
  return { start: positionOf(file, start), end: positionOf(file, end) };
}

function positionOf(file: SourceFile, offset: number): Position {
  const { line, column } = file.positionAt(offset);
  return { line: line - 1, character: column - 1 };
}

/** A position beyond its line, or the text, is taken as the end of it. */
export function offsetOf({ text }: SourceFile, { line, character }: Position): number {
  const lines = text.split('\n');
  if (line >= lines.length) return text.length;
  const start = lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, 0);
  return start + Math.min(character, lines[line].length);
}

/** A cursor just after the span still touches it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The span, then each `include` that led to it, innermost first. */
export function withIncludes(span: Span): Span[] {
  const { includedAt } = span.file;
  return includedAt ? [span, ...withIncludes(includedAt)] : [span];
}

/** Whether the compiler reads `first` before `second`. False unless they are of one module. */
export function precedes(first: Span, second: Span): boolean {
  const others = withIncludes(second);
  for (const { file, start } of withIncludes(first)) {
    const other = others.find((span) => span.file === file);
    if (other) return start < other.start;
  }
  return false;
}

/** The first of each set of items that have the same key. */
export function distinct<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const firsts = new Map<string, Item>();
  for (const item of items) if (!firsts.has(keyOf(item))) firsts.set(keyOf(item), item);
  return [...firsts.values()];
}
