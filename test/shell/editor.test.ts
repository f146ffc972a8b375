import { beforeAll, describe, expect, test } from 'vitest';
import { startShell } from './session.js';

const FILES = { 'NOTES.ONE': '', 'NOTES.TWO': '', 'PAPERS/DRAFT': '', 'BIN/ZEBRA': 'echo z\n' };

describe.each([
  ['40 columns', { memory: 64 }],
  ['80 columns', { memory: 128 }],
] as const)('in %s', (_, machine) => {
  let shell;
  beforeAll(async () => void (shell = await startShell(FILES, machine)));

  /** The line as the screen shows it after these keys. */
  function edited(keys: string) {
    shell.apple.type('\\x18\\x0c');
    return shell.apple
      .type(`${keys}\\x05`)
      .screen.replaceAll('\n', '')
      .replace(/^\/DISK% ?/, '');
  }

  test.each([
    ['ac\\<b', 'abc'],
    ['abx\\dc', 'abc'],
    ['bc\\x01a\\x05d', 'abcd'],
    ['axbc\\x01\\>\\x04', 'abc'],
    ['one two three\\eb\\eb\\x19four', 'one four'],
    ['one two\\e<\\ef!', 'one! two'],
    ['junk\\x18ok', 'ok'],
    ['abc\\x01\\eexy\\ee-', 'xy-c'],
    ['one two\\obX', 'one Xtwo'],
    [`${'x'.repeat(90)}\\x01y\\x05z`, `y${'x'.repeat(90)}z`],
    ['pus\\tx', 'pushd x'],
    ['zeb\\tx', 'zebra x'],
    ['echo n\\t', 'echo notes.'],
    ['echo p; echo pa\\t\\tx', 'echo p; echo papers/draft x'],
    ['echo ~/notes.t\\e\\ex', 'echo ~/notes.two x'],
    ['echo q\\t', 'echo q'],
  ])('%s', (keys, line) => {
    expect(edited(keys)).toBe(line);
  });

  test('Tab lists the choices when it cannot go on', () => {
    expect(edited('echo notes.\\t')).toBe('echo notes.NOTES.ONE       NOTES.TWO/DISK% echo notes.');
  });
});

test('history', async () => {
  const shell = await startShell();
  for (const line of ['echo 1', 'echo 2', 'echo 2', '']) shell.run(line);
  expect(shell.apple.type('draft\\^\\^\\^\\v').screen).toMatch(/% echo 2$/);
  expect(shell.apple.type('\\v').screen).toMatch(/% draft$/);
  expect(shell.apple.type('\\^\\^0\r').screen).toMatch(/\n10\n\/DISK%$/);
  expect(shell.run('history')).toBe('   1  echo 1\n   2  echo 2\n   3  echo 10\n   4  history\n');
  for (let round = 0; round < 5; round++) shell.run(`# ${String(round).repeat(200)}`);
  expect(shell.run('history').match(/^ +\d+/gm)).toEqual(['   9', '  10']);
  shell.run('set history=2');
  expect(shell.run('history')).toBe('  11  set history=2\n  12  history\n');
});

test('bindkey', async () => {
  const shell = await startShell();
  expect(shell.run('bindkey kill-end-of-line ^K; bindkey beginning-of-line ^[^X')).toBe('');
  expect(shell.apple.type('junk\\e\\x18\\x0becho ok\r').screen).toMatch(/% echo ok\nok\n/);
  expect(shell.run('bindkey -l').split(/\s+/)).toContain('toggle-cursor');
  expect(shell.run('bindkey nosuch x')).toContain('no such function');
});

test('an open block asks for more, Ctrl-C drops the line, and Ctrl-D leaves', async () => {
  const { apple } = await startShell();
  expect(apple.type('for i in 1 2\recho $i\rnext\r').screen).toMatch(/> echo \$i\n> next\n1\n2\n\/DISK%$/);
  expect(apple.type('if [ a ]\recho no\\x03echo yes\r').screen).toMatch(
    /no\^C\n\/DISK% echo yes\nyes\n\/DISK%$/,
  );
  expect(apple.type('\\x04').screen).toMatch(/\/DISK\/:$/);
});
