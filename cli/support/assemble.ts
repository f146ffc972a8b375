import path from 'node:path';
import { assemble } from '../../compiler/asm/assemble.js';
import type { AssembleOptions, Assembly } from '../../compiler/asm/assemble.js';
import { Log } from '../../compiler/diagnostics/diagnostic.js';
import { renderDiagnostic } from '../../compiler/diagnostics/render.js';
import { decodeText } from '../../compiler/source/decode.js';
import { SourceFile } from '../../compiler/source/file.js';
import type { FindFile } from '../../compiler/source/file.js';
import { warn } from './command.js';
import { ReportedError, UserError } from './errors.js';
import { readInput } from './files.js';
import { fileFinder } from './find-file.js';

export interface AssembleFileOptions extends Omit<AssembleOptions, 'log' | 'findFile'> {
  includeFolders?: readonly string[];
  /** Is told of each file that `!source`, `!binary` or `!convtab` finds. */
  onRead?: (file: string) => void;
  /** Is given the rendered warnings of a run that succeeds; by default they go to standard error. */
  onWarnings?: (text: string) => void;
}

/** Assembles a file, or several as if they were one. Errors are thrown as one `ReportedError`. */
export function assembleFile(file: string | readonly string[], options: AssembleFileOptions = {}): Assembly {
  const { includeFolders = [], onRead, onWarnings = warn, ...rest } = options;
  const log = new Log();
  const findFile = acmeFileFinder(includeFolders, onRead);
  const assembly = assemble([file].flat().map(readSource), { ...rest, log, findFile });
  const messages = log.diagnostics.map(renderDiagnostic).join('');
  if (log.errorCount > 0) throw new ReportedError(messages);
  if (messages) onWarnings(messages);
  return assembly;
}

function readSource(file: string): SourceFile {
  const decoded = decodeText(readInput(file));
  if (!decoded) throw new UserError('this is not a text file', `${file}:1:1`);
  return new SourceFile(file, decoded.text, undefined, decoded.encoding);
}

/** ACME looks only in the current folder and the given ones, so those win over the including file's own. */
function acmeFileFinder(includeFolders: readonly string[], onRead?: (file: string) => void): FindFile {
  return (wanted, from) => {
    const found = fileFinder([...includeFolders, path.dirname(from)])(wanted, '.');
    if (found) onRead?.(found.name);
    return found;
  };
}
