import { compileBytes, type CompileFileOptions } from '../../cli/support/compile.js';
import { fileFinder } from '../../cli/support/find-file.js';
import { compile, type CompileOptions } from '../../compiler/index.js';
import { disassemble } from '../../compiler/listing/disassemble.js';
import { readModule } from '../../compiler/module/read.js';

export const CMDSYS = 'include "inc/cmdsys.plh"\n';

export function build(source: string, options: CompileFileOptions = {}) {
  return compileBytes('main.pla', Buffer.from(source), options);
}

export function diagnose(source: string | Uint8Array, options: CompileOptions = {}) {
  return compile(source, { findFile: fileFinder(), ...options }).diagnostics;
}

/** Each error, or each warning, as `line:column text -> suggestion`. */
export function messages(source: string, severity: 'error' | 'warning', options: CompileOptions = {}) {
  return diagnose(source, options)
    .filter((each) => each.severity === severity)
    .map(
      ({ line, column, message, suggestion }) =>
        `${line}:${column} ${message}${suggestion ? ` -> ${suggestion}` : ''}`,
    );
}

/** The instructions of the function `f`, on one line, without branch targets. */
export function codeOf(source: string) {
  const { bytes, debug } = build(`${source}\ndone`);
  const listing = disassemble(readModule(bytes), { debug, textOf: () => '' });
  const body = listing.split('\n\n').find((part) => part.startsWith('f:'))!;
  return body
    .split('\n')
    .filter((line) => line.startsWith('  '))
    .map((line) =>
      line
        .slice(21)
        .replace(/ +/g, ' ')
        .replace(/( ->)? \$1...$/, ''),
    )
    .join('; ');
}

export const times = (count: number, make: (at: number) => string, separator = '\n') =>
  Array.from({ length: count }, (_, at) => make(at)).join(separator);
