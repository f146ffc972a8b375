// Runs the benchmarks in scripts/bench: all of them, or those named on the command line.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { reportError } from '../cli/support/command.js';
import { UserError } from '../cli/support/errors.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const known = globSync('scripts/bench/*.ts')
  .map((file) => path.basename(file, '.ts'))
  .sort();
const asked = process.argv.slice(2);
try {
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown) throw new UserError(`no benchmark '${unknown}'; there are: ${known.join(', ')}`);
  for (const name of asked.length > 0 ? asked : known) {
    const benchmark = (await import(`./bench/${name}.ts`)) as { run(): void | Promise<void> };
    console.log(`\n## ${name}\n`);
    await benchmark.run();
  }
} catch (error) {
  process.exitCode = reportError('bench', error);
}
