// Compiles each file in turn. One that fails does not stop the rest.
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { compileBytes, compileFile, sharingIncludes, type CompiledFile } from '../support/compile.js';
import { UsageError, UserError } from '../support/errors.js';
import { refuseToOverwrite, writeOutput } from '../support/files.js';
import { compileOptions, type Flags } from './flags.js';
import { JsonReporter, TextReporter } from './report.js';

const STANDARD_INPUT = 0;
/** With fewer files, the run is over before V8's optimiser has repaid the time that it takes. */
const FILES_WORTH_OPTIMISING = 4;

export function build(files: string[], flags: Flags): void {
  // Even a hundred files do not repay its inlining, which is then a third of the run's processor time.
  if (!flags.native)
    v8.setFlagsFromString(files.length < FILES_WORTH_OPTIMISING ? '--no-opt' : '--no-turbo-inlining');
  const reporter = flags.json ? new JsonReporter(flags) : new TextReporter(flags);
  const options = files.length > 1 ? sharingIncludes(compileOptions(flags)) : compileOptions(flags);
  const written = new Map<string, string>();
  for (const file of files.length > 0 ? new Set(files.map(path.normalize)) : [undefined]) {
    try {
      const module = file
        ? compileFile(file, options)
        : compileBytes('stdin', fs.readFileSync(STANDARD_INPUT), options);
      const output = flags.output ?? outputPath(module, flags);
      if (written.has(output))
        throw new UserError(`${output} has just been made from ${written.get(output)}`, file);
      for (const source of file ? module.sources : []) refuseToOverwrite(source, output);
      if (flags.outDir) fs.mkdirSync(flags.outDir, { recursive: true });
      writeOutput(output, module.bytes);
      written.set(output, module.sources[0]);
      reporter.built(module, output);
    } catch (error) {
      reporter.failed(error);
      process.exitCode = error instanceof UsageError ? 2 : 1;
    }
  }
  reporter.finish();
}

/** A module goes in the current folder. Text goes beside its source, where the reference puts it. */
function outputPath({ name, sources: [source] }: CompiledFile, { A, outDir }: Flags): string {
  if (!A) return path.join(outDir ?? '.', `${name}#FE1000`);
  const { dir, name: stem } = path.parse(source);
  return path.join(outDir ?? dir, `${stem}.a`);
}
