// The front end alone, for editors: it reads any text, however faulty, and says what each name means.
import { checkModule } from './check/module.js';
import type { Definition, Reference } from './check/scope.js';
import { Log, type Diagnostic } from './diagnostics/diagnostic.js';
import type { IrModule } from './ir/ir.js';
import type { FindFile, SourceFile } from './source/file.js';
import { parse } from './syntax/parser.js';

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

export function analyze(file: SourceFile, findFile: FindFile, log: Log = new Log()): Analysis {
  const { module, scope } = checkModule(parse(file, findFile, log), moduleNameOf(file.name), log);
  return {
    diagnostics: log.diagnostics,
    definitions: scope.definitions,
    references: scope.references,
    module,
  };
}

/** The file's name in capitals, without its folder, its extension or a `#TTAAAA` suffix. */
export function moduleNameOf(path: string): string {
  return path
    .replace(/^.*[/\\]/s, '')
    .replace(/#[\dA-F]{6}$/i, '')
    .replace(/(?<=.)\.[^.]*$/, '')
    .toUpperCase();
}
