// The front end alone, for editors: it reads any text, however faulty, and says what each name means.
import { checkModule, type CheckedModule } from './check/module.js';
import type { Definition, Reference } from './check/scope.js';
import type { FindHeader } from './check/undeclared.js';
import { Log, type Diagnostic } from './diagnostics/diagnostic.js';
import type { IrModule } from './ir/ir.js';
import type { FindFile, SourceFile } from './source/file.js';
import { nameKey } from './source/name-key.js';
import { openSource } from './source/open.js';
import { STANDARD_HEADERS } from './source/standard-headers.js';
import { tokenize, type ParsedHeaders } from './syntax/lexer.js';
import { mend } from './syntax/mend.js';
import { parse, parseTokens } from './syntax/parser.js';

export type { Definition, Reference };

export interface Analysis {
  /** Errors in `asm` text and in the module's size come only from compiling. */
  diagnostics: Diagnostic[];
  /** In the order of declaration, those of included files too. */
  definitions: Definition[];
  /** Every declaration and use of a name. */
  references: Reference[];
  /** Fit to compile only if there is no error. */
  module: IrModule;
}

export function analyze(
  file: SourceFile,
  findFile: FindFile,
  log: Log = new Log(),
  headers?: ParsedHeaders,
): Analysis {
  const { module, scope } = read(file, findFile, log, headers);
  return {
    diagnostics: log.diagnostics,
    definitions: scope.definitions,
    references: scope.references,
    module,
  };
}

/** A faulty source is read a second time if its slips can be mended, since that gives fewer and better errors. */
function read(file: SourceFile, findFile: FindFile, log: Log, headers?: ParsedHeaders): CheckedModule {
  const [name, findHeader] = [moduleNameOf(file.name), headerFinder(file, findFile)];
  const stream = tokenize(file, findFile, log, headers);
  const lexicalCount = log.diagnostics.length;
  const checked = checkModule(parseTokens(stream, log), name, log, findHeader);
  if (log.errorCount === 0 || !stream.complete) return checked;
  const { definitions, doubtful } = checked.scope;
  const declared = new Set([...definitions.map((each) => nameKey(each.name)), ...doubtful]);
  const { tokens, slips } = mend(stream.tokens, declared);
  if (slips.errorCount === 0) return checked;
  log.keepFirst(lexicalCount);
  for (const { span, text, suggestion } of slips.diagnostics) log.error(span, text, { suggestion });
  return checkModule(parseTokens({ tokens, complete: true }, log), name, log, findHeader);
}

function headerFinder(file: SourceFile, findFile: FindFile): FindHeader {
  let headers: Map<string, string> | undefined;
  const namesIn = (path: string): [string, string][] => {
    const [found, log] = [findFile(path, file.name), new Log()];
    const header = found && openSource(found.name, found.bytes, log);
    if (!header) return [];
    const { definitions } = checkModule(parse(header, findFile, log), '', log).scope;
    return definitions.map(({ name }) => [nameKey(name), path]);
  };
  return (key) => (headers ??= new Map(STANDARD_HEADERS.toReversed().flatMap(namesIn))).get(key);
}

/** The file's name in capitals, without its folder, its extension or a `#TTAAAA` suffix. */
export function moduleNameOf(path: string): string {
  return path
    .replace(/^.*[/\\]/s, '')
    .replace(/#[\dA-F]{6}$/i, '')
    .replace(/(?<=.)\.[^.]*$/, '')
    .toUpperCase();
}
