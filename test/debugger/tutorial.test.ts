import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runProgram } from '../support/apple.js';
import { PROJECT, runCommand, scratchFolder } from '../support/commands.js';

function blocksOf(page: string) {
  const text = fs.readFileSync(path.join(PROJECT, 'docs', page), 'utf8');
  return [...text.matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, kind, body]) => ({ kind, body }));
}

function applyDiff(source: string, diff: string) {
  const side = (other: string) => diff.replace(new RegExp(`^\\${other}.*\n`, 'gm'), '').replace(/^./gm, '');
  expect(source).toContain(side('+'));
  return source.replace(side('+'), side('-'));
}

/** `...` stands for any lines. Cycles and shares may change with the compiler, and the columns with them. */
function patternOf(shown: string) {
  const lines = shown
    .split(/(?<=\n)/)
    .map((line) =>
      line === '...\n'
        ? '[^]*'
        : line.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replace(/ *(\d+(,\d{3})+|\d+\\\.\d%)/g, ' *[\\d,.%]+'),
    );
  return new RegExp(`^${lines.join('')}$`);
}

test('the tutorial does what it shows', () => {
  const cwd = scratchFolder();
  const profiled: number[] = [];
  let source = '';
  for (const { kind, body } of blocksOf('tutorial.md')) {
    if (kind !== 'console') source = kind === 'diff' ? applyDiff(source, body) : body;
    fs.writeFileSync(path.join(cwd, 'primes.pla'), source);
    for (const [, line, shown] of body.matchAll(/^\$ (.*)\n((?:[^$].*\n|\n)*)/gm)) {
      const [command, ...args] = line.split(' ').map((word) => word.replaceAll("'", ''));
      const { status, stdout, stderr } = runCommand(command, args, { cwd });
      expect(stdout + stderr, line).toMatch(patternOf(shown));
      expect(status, line).toBe(shown.includes('error:') ? 1 : 0);
      for (const [, cycles] of stderr.matchAll(/^Profile: (\S+)/g))
        profiled.push(Number(cycles.replaceAll(',', '')));
    }
  }
  expect(profiled).toHaveLength(2);
  expect(profiled[1]).toBeLessThan(profiled[0]);
}, 120_000);

test("the debugging page's example runs", async () => {
  const { body } = blocksOf('debugging.md').find(({ kind }) => kind === 'plasma')!;
  expect((await runProgram({ source: body }, { debug: {} })).output).toMatch(
    /^Frame bytes: [45]\d\n6502 stack/,
  );
});
