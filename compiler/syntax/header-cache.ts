// Nearly every module includes the same few headers, so a run that compiles many reads each only once.
import { Log } from '../diagnostics/diagnostic.js';
import type { SourceFile } from '../source/file.js';
import type { Statement } from './ast.js';
import { tokenize, type ParsedHeaders } from './lexer.js';
import { parseTokens } from './parser.js';

export class HeaderCache implements ParsedHeaders {
  private readonly headers = new Map<string, { file: SourceFile; statements?: Statement[] }>();

  statementsOf(file: SourceFile): Statement[] | undefined {
    if (!/\.plh$/i.test(file.name)) return undefined;
    if (!this.headers.has(file.name)) this.headers.set(file.name, { file, statements: parseAlone(file) });
    const known = this.headers.get(file.name)!;
    return known.file.text === file.text ? known.statements : undefined;
  }

  /** Such a file's `includedAt` is in whichever module came first, so a diagnostic in it would mislead. */
  holds(file: SourceFile): boolean {
    return this.headers.get(file.name)?.file === file;
  }
}

/** Nothing if the file means something else by itself than where it is included, or has something to report. */
function parseAlone(file: SourceFile): Statement[] | undefined {
  const log = new Log();
  const stream = tokenize(file, () => undefined, log);
  const { body, end } = parseTokens(stream, log);
  const isWhole = end.start === end.end && !/@native/i.test(file.text);
  return isWhole && log.diagnostics.every(({ span }) => span === end) && log.errorCount === 0
    ? body
    : undefined;
}
