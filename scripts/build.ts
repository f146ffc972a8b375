// Builds dist/: the commands, and everything that runs on the Apple. Does nothing if no source has changed.
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import fs from 'fs-extra';
import { globSync } from 'tinyglobby';
import { reportError } from '../cli/support/command.js';

const SOURCES = [
  '{bin,cli,common,compiler,examples,k2-src,prodos,scripts,vm}/**',
  'package.json',
  'package-lock.json',
];
const STAMP = 'dist/cache/sources.sha1';

function hashSources(): string {
  const hash = createHash('sha1').update(process.version);
  for (const file of globSync(SOURCES).sort()) hash.update(file).update(fs.readFileSync(file));
  return hash.digest('hex');
}

/** Each file in scripts/build/steps is one step, and their names give the order. */
async function runSteps(): Promise<void> {
  for (const file of globSync('scripts/build/steps/*.ts').sort()) {
    const step = (await import(`../${file}`)) as { build(): void | Promise<void> };
    await step.build();
  }
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const hash = hashSources();
if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, 'utf8') !== hash) {
  try {
    fs.removeSync(STAMP);
    fs.emptyDirSync('dist/system');
    await runSteps();
    fs.outputFileSync(STAMP, hash);
  } catch (error) {
    process.exitCode = reportError('build', error);
  }
}
