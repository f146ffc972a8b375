import { runProgram, type ProgramOptions } from '../support/apple.js';

/** The header is on the first line with the body's, so that line numbers are the body's own. */
export const program = (body: string) => `include "inc/cmdsys.plh"; ${body.trimStart()}\ndone\n`;

export function debug(body: string, options: ProgramOptions = {}) {
  return runProgram({ source: program(body), name: 'p' }, { debug: {}, maxCycles: 20e6, ...options });
}

/** Enough bytecode to send what is loaded after it to auxiliary memory. */
const BALLAST = {
  from: 'ballast.pla',
  content: `word n\nexport def unused#0\n${'n = n * 3 + 1000\n'.repeat(520)}end\ndone\n`,
};

export const BUILDS = {
  bytecode: {},
  unoptimised: { optimize: false },
  auxiliary: { files: [BALLAST] },
  native: { native: true },
} satisfies Record<string, ProgramOptions>;

export type Build = keyof typeof BUILDS;

export function debugAs(build: Build, body: string, options: ProgramOptions = {}) {
  const imports = build === 'auxiliary' ? 'import ballast; predef unused#0; end; ' : '';
  return debug(imports + body.trimStart(), { ...BUILDS[build], ...options });
}

/** The trace of a report, as `name:line` and the notes between them. */
export function traceOf(report = '') {
  return report
    .split('\n')
    .filter((line) => /^ {2}(at|\.\.\.) /.test(line))
    .map((line) => line.trim().replace(/^at (\S+) \((?:p\.pla:)?(.*)\)$/, '$1:$2'));
}
