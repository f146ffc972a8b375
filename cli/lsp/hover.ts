import type { Hover, MarkupKind } from 'vscode-languageserver';
import type { Definition } from '../../compiler/analyze.js';
import type { Span } from '../../compiler/source/file.js';
import type { Cursor } from './cursor.js';
import { declarationOf, factsOf } from './describe.js';
import { commentAbove, commentOn } from './lines.js';
import { findExport } from './navigation.js';
import { rangeOf } from './places.js';

export function hover(cursor: Cursor, kind: MarkupKind): Hover | undefined {
  const { reference } = cursor;
  if (!reference) return undefined;
  const { definition } = reference;
  const facts = factsOf(definition);
  const declaration = declarationOf(definition) + (facts && ` // ${facts}`);
  const text = [...commentsOf(definition, cursor), declaration].join('\n');
  // Markdown means nothing inside a fence, and a line that starts with `//` cannot close one.
  const value = kind === 'markdown' ? `\`\`\`plasma\n${text}\n\`\`\`` : text;
  return { contents: { kind, value }, range: rangeOf(reference.span) };
}

/** A function may be described at its definition, at its `predef`, or in its library. */
function commentsOf(definition: Definition, cursor: Cursor): string[] {
  if (definition.kind === 'local' && definition.role === 'parameter') return [];
  const first = cursor.module.references.find((reference) => reference.definition === definition);
  const places = [definition.span, first?.span, findExport(definition, cursor)?.span];
  return places.map((span) => (span ? commentsAt(span) : [])).find((lines) => lines.length > 0) ?? [];
}

function commentsAt({ file, start }: Span): string[] {
  const { line } = file.positionAt(start);
  return [...commentAbove(file, line), ...commentOn(file, line)];
}
