// Importing this file loads the whole compiler, so commands do it only when they have something to compile.
import path from 'node:path';
import { compileSource, type CompiledModule, type CompileSettings } from '../../compiler/compile.js';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { renderDiagnostic } from '../../compiler/diagnostics/render.js';
import type { FindFile, FoundFile } from '../../compiler/source/file.js';
import { HeaderCache } from '../../compiler/syntax/header-cache.js';
import { ReportedError } from './errors.js';
import { readInput } from './files.js';
import { fileFinder } from './find-file.js';

export interface CompileFileOptions extends CompileSettings {
  /** Unless there is a `findFile`. */
  includeFolders?: readonly string[];
}

export interface CompiledFile extends CompiledModule {
  /** The warnings, which are the caller's to print. */
  diagnostics: Diagnostic[];
  /** The source and every file that it includes. */
  sources: string[];
}

const MOST_ERRORS_SHOWN = 30;

/** Its message is the rendered errors. */
export class CompileError extends ReportedError {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(renderAll(diagnostics));
  }
}

/** For a run that compiles many files, during which none changes: what they include is found and read once. */
export function sharingIncludes(options: CompileFileOptions): CompileFileOptions {
  const finder = fileFinder(options.includeFolders);
  const known = new Map<string, FoundFile | undefined>();
  const findFile: FindFile = (wanted, from) => {
    const key = `${path.dirname(from)}\0${wanted}`;
    if (!known.has(key)) known.set(key, finder(wanted, from));
    return known.get(key);
  };
  return { ...options, findFile, headers: new HeaderCache() };
}

export function compileFile(file: string, options: CompileFileOptions = {}): CompiledFile {
  return compileBytes(file, readInput(file), options);
}

/** As `compileFile`, for a source that has been read already. */
export function compileBytes(
  file: string,
  bytes: Uint8Array,
  options: CompileFileOptions = {},
): CompiledFile {
  const name = path.normalize(file);
  const sources = new Set([name]);
  const finder = options.findFile ?? fileFinder(options.includeFolders);
  const findFile: FindFile = (wanted, from) => {
    const found = finder(wanted, from);
    if (found) sources.add(found.name);
    return found;
  };
  const { output, diagnostics } = compileSource(name, bytes, { ...options, findFile });
  if (!output) throw new CompileError(diagnostics);
  return Object.assign(output, { diagnostics, sources: [...sources] });
}

/** Warnings wait until the errors are fixed, except on a line that has one: they may explain it. */
function renderAll(diagnostics: Diagnostic[]): string {
  const lineOf = ({ span }: Diagnostic): string =>
    `${span.file.name}:${span.file.positionAt(span.start).line}`;
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const lines = new Set(errors.slice(0, MOST_ERRORS_SHOWN).map(lineOf));
  const shown = diagnostics
    .filter((diagnostic) => lines.has(lineOf(diagnostic)))
    .slice(0, 2 * MOST_ERRORS_SHOWN);
  const unshown = errors.length - shown.filter(({ severity }) => severity === 'error').length;
  return shown.map(renderDiagnostic).join('') + (unshown > 0 ? `and ${unshown} more errors\n` : '');
}
