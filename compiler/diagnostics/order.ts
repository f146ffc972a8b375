import type { Span } from '../source/file.js';
import type { Diagnostic } from './diagnostic.js';

/** Stages log one after another; a reader wants to go down the source once. */
export function inSourceOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics
    .map((diagnostic) => ({ diagnostic, path: pathTo(diagnostic.span) }))
    .sort((a, b) => compare(a.path, b.path))
    .map(({ diagnostic }) => diagnostic);
}

/** The offset of each `include` on the way to a span, then its own. */
function pathTo({ file, start }: Span): number[] {
  return file.includedAt ? [...pathTo(file.includedAt), start] : [start];
}

function compare(a: number[], b: number[]): number {
  const at = a.findIndex((offset, depth) => offset !== b[depth]);
  return at < 0 || at >= b.length ? a.length - b.length : a[at] - b[at];
}
