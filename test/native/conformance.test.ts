import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, it } from 'vitest';
import { runProgram, type ProgramOptions } from '../support/apple.js';

const FOLDERS = globSync('test/conformance/*/*/expected.txt').map(path.dirname).sort();

async function check(folder: string, options: ProgramOptions) {
  const read = (name: string) => fs.readFileSync(`${folder}/${name}`, 'latin1');
  const args = fs.existsSync(`${folder}/args.txt`) ? [read('args.txt').trimEnd()] : [];
  const { output } = await runProgram(`${folder}/${path.basename(folder)}.pla`, {
    native: true,
    args,
    ...options,
  });
  expect(output).toBe(read('expected.txt'));
}

describe('the conformance programs as native code', () => {
  it.each(FOLDERS)('%s', (folder) => check(folder, {}));

  it.each(FOLDERS.filter((folder) => folder.includes('language')))(
    '%s for the 65C02, unoptimised',
    (folder) => check(folder, { cpu: '65c02', optimize: false }),
  );
});
