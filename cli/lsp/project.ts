// The modules that the files make up. One is made for each message, so nothing that it remembers grows stale.
import path from 'node:path';
import { analyze, moduleNameOf, type Analysis } from '../../compiler/analyze.js';
import { checkModule } from '../../compiler/check/module.js';
import { Log } from '../../compiler/diagnostics/diagnostic.js';
import { SourceFile, type FindFile } from '../../compiler/source/file.js';
import { nameKey } from '../../compiler/source/name-key.js';
import { parse } from '../../compiler/syntax/parser.js';
import { remembering, type Files } from './files.js';
import { nearestTo } from './folders.js';

export interface Module extends Omit<Analysis, 'module'> {
  file: SourceFile;
  /** As in an `import`. Empty for a header that is read alone. */
  name: string;
  /** The identities of the file and of all that it includes. */
  parts: Set<string>;
}

const HEADER_NAME = /\.plh(#[\dA-F]{6})?$/i;
/** Quick and generous: only reading a module proves what it includes. */
const INCLUDE = /\binclude[ \t]*"([^"\n]+)"/gi;

export class Project {
  constructor(readonly files: Files) {}

  /** The file with all that it includes, as though nothing included it. */
  readonly read = remembering((name): Module => {
    const { files } = this;
    const file = new SourceFile(name, files.textOf(name) ?? '');
    const parts = new Set([files.identify(name)]);
    const findFile: FindFile = (wanted, from) => {
      const found = files.find(wanted, from);
      if (found) parts.add(files.identify(found.name));
      return found;
    };
    if (HEADER_NAME.test(name)) return { ...analyzeHeader(file, findFile), file, name: '', parts };
    return { ...analyze(file, findFile), file, name: nameKey(moduleNameOf(name)), parts };
  });

  /** The module through which a file is checked: an open one if possible, or else the nearest, or its own. */
  moduleOf(file: string): Module {
    const { files } = this;
    const outermost = nearestTo(file, this.outermostIncluders(file));
    for (const includer of [...outermost.filter((each) => files.bufferOf(each)), ...outermost]) {
      const module = this.read(includer);
      if (module.parts.has(files.identify(file))) return module;
    }
    return this.read(file);
  }

  /** The files that include this one, however indirectly, and that nothing includes. */
  outermostIncluders(file: string): string[] {
    const reached = new Set([file]);
    for (const each of reached) for (const includer of this.includersOf(each)) reached.add(includer);
    return [...reached].filter((each) => each !== file && this.includersOf(each).length === 0);
  }

  /** The sources that could be the module of this name, the nearest to a file first. */
  librariesNamed(name: string, near: string): string[] {
    const isLibrary = (file: string): boolean =>
      !HEADER_NAME.test(file) && nameKey(moduleNameOf(file)) === name;
    return nearestTo(near, this.files.sourcesAround(near).filter(isLibrary));
  }

  private readonly includersOf = remembering((file): string[] => {
    const { files } = this;
    const baseName = path.basename(file).toLowerCase();
    const means = (wanted: string, from: string): boolean => {
      const found = wanted.toLowerCase().endsWith(baseName) && files.resolve(wanted, from);
      return !!found && files.areSame(found, file);
    };
    return files
      .sourcesAround(file)
      .filter((source) => !files.areSame(source, file))
      .filter((source) => this.includesIn(source).some((wanted) => means(wanted, source)));
  });

  private readonly includesIn = remembering((file) =>
    Array.from((this.files.textOf(file) ?? '').matchAll(INCLUDE), ([, wanted]) => wanted),
  );
}

/** A header is no module: its `import` is not of itself, and it need not use its names or end with `done`. */
function analyzeHeader(file: SourceFile, findFile: FindFile): Omit<Analysis, 'module'> {
  const log = new Log();
  const { definitions, references } = checkModule(parse(file, findFile, log), '', log).scope;
  const diagnostics = log.diagnostics.filter(({ severity }) => severity === 'error');
  return { definitions, references, diagnostics };
}
