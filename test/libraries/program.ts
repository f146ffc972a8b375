import { expect } from 'vitest';
import { Volume } from '../../prodos/volume/volume.js';
import { diskFiles, type Files } from '../shell/session.js';
import { runProgram } from '../support/apple.js';

const HELPERS = `
def show(number)#0
    puti(number); putc(' ')
end
def say(text)#0
    putc('<'); puts(text); puts("> ")
end`;

/** Runs main code with these headers. `show(number)` and `say(text)` print; the result is what they printed. */
export async function runWith(
  headers: string,
  globals: string,
  main: string,
  files: Files = {},
  args?: string[],
) {
  const includes = ['cmdsys', ...headers.split(' ')].map((name) => `include "inc/${name}.plh"\n`).join('');
  const source = `${includes}${globals}\n${HELPERS}\n${main}\ndone\n`;
  const result = await runProgram({ source }, { files: diskFiles(files), args });
  expect(result.error).toBeUndefined();
  return { output: result.output.trimEnd(), volume: new Volume(result.apple.disk.bytes) };
}
