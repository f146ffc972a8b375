// A file's declarations as they are written. Syntax alone gives them, so no include is read.
import { SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import { sourceText } from '../../compiler/check/wording.js';
import { Log } from '../../compiler/diagnostics/diagnostic.js';
import type { SourceFile, Span } from '../../compiler/source/file.js';
import type { Header, Name, Statement } from '../../compiler/syntax/ast.js';
import { parse } from '../../compiler/syntax/parser.js';
import { rangeOf } from './places.js';

const emptyFile = (): { name: string; bytes: Uint8Array } => ({ name: '', bytes: new Uint8Array() });

export function outline(file: SourceFile): DocumentSymbol[] {
  return symbolsOf(parse(file, emptyFile, new Log()).body, SymbolKind.Variable);
}

/** For an editor that takes no tree. */
export function flatten(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ]);
}

function symbolsOf(body: Statement[], variableKind: SymbolKind): DocumentSymbol[] {
  return body.flatMap((line): DocumentSymbol[] => {
    switch (line.kind) {
      case 'const':
        return symbol(line.name, SymbolKind.Constant, line.span, sourceText(line.value.span));
      case 'variables':
        return line.items.flatMap(({ name, span }) =>
          symbol(name, variableKind, span, line.width === 1 ? 'byte' : 'word'),
        );
      case 'predef':
        return line.headers.flatMap((header) => functionSymbol('predef', header, header.name.span));
      case 'def':
      case 'asm':
        return functionSymbol(line.kind, line.header, line.extent);
      case 'struc': {
        const fields = symbolsOf(line.body, SymbolKind.Field);
        return line.name ? symbol(line.name, SymbolKind.Struct, line.extent, 'struc', fields) : fields;
      }
      case 'import': {
        const last = line.body.at(-1) ?? line;
        const extent = { ...line.span, end: ('extent' in last ? last.extent : last.span).end };
        return symbol(line.name, SymbolKind.Module, extent, 'import', symbolsOf(line.body, variableKind));
      }
      default:
        return [];
    }
  });
}

function functionSymbol(keyword: string, header: Header, extent: Span): DocumentSymbol[] {
  const parameters = header.parameters.map(({ text }) => text).join(', ');
  const results = header.resultCount ? sourceText(header.resultCount.span) : '1';
  return symbol(header.name, SymbolKind.Function, extent, `${keyword} (${parameters})#${results}`);
}

/** Nothing for what has no name, as a `def` that is being typed. */
function symbol(
  name: Name | undefined,
  kind: SymbolKind,
  extent: Span,
  detail: string,
  children?: DocumentSymbol[],
): DocumentSymbol[] {
  if (!name || !/^\w/.test(name.text)) return [];
  const range = rangeOf({ ...extent, end: Math.max(extent.end, name.span.end) });
  return [{ name: name.text, kind, detail, range, selectionRange: rangeOf(name.span), children }];
}
