import fs from 'node:fs';
import { expect, test } from 'vitest';
import { startShell } from '../shell/session.js';

const program = (headers: string, body: string) =>
  `${['cmdsys', ...headers.split(' ')].map((name) => `include "inc/${name}.plh"\n`).join('')}${body}\ndone\n`;

const OPTIONS = program(
  'argv args',
  `word letter
  argParse()
  repeat
    letter = getopt("aBn:#")
    if letter; putc(letter); fin
    if optarg; putc('='); puts(optarg); fin
    if letter == OPTION_UNKNOWN or letter == OPTION_MISSING; putc(optopt); fin
    putc(' ')
  until not letter
  while argv=>[optind]
    putc('<'); puts(argv=>[optind]); putc('>'); optind++
  loop
  putc(' '); puts(argv=>[0]); puts(argFirst); putln`,
);

const EXAMPLES = [...fs.readFileSync('docs/shell-libraries.md', 'utf8').matchAll(/```plasma\n(.*?)```/gs)];

test.each([
  ['-aB -n5 -n 6 x -a', 'a B n=5 n=6  <x><-a>'],
  ['-Ab -20 -- -a', 'a B #=20  <-a>'],
  ['-z -n', '?z :n  '],
  [String.raw`- "a b"'"' c\ d\x ""`, String.raw` <-><a b"><c d\x><>`],
])('argv reads %s, and args still works', async (line, expected) => {
  const prompt = await startShell({ 'opts.pla': OPTIONS }, { run: '' });
  expect(prompt.run(`+opts ${line}`)).toBe(`${expected} opts+opts\n`);
});

test("the manual's stream example", async () => {
  const prompt = await startShell({ 'example.pla': EXAMPLES[0][1] }, { run: '' });
  expect(prompt.run('+example')).toBe('first\n');
});

test("the manual's command works from PLASMA's prompt and from the shell", async () => {
  const session = await startShell(
    { 'lines.pla': EXAMPLES[1][1], 'A.TXT': 'a\n', 'B.TXT': 'a\nb\n' },
    { run: '' },
  );
  expect(session.run('+lines -v *.txt "*.txt"')).toBe(
    'A.TXT 1\nB.TXT 2\nlines: *.txt: no such file ($46)\nERR:$01\n',
  );
  expect(session.run('+lines -x')).toBe('lines: -x: unknown option\nusage: lines [-v] [FILE...]\nERR:$02\n');
  expect(session.apple.type('+lines\rone\rtwo\r\\x04').screen).toMatch(/\ntwo\n2\n\/DISK\/:$/);
  session.run('+sh');
  expect(session.run('lines -v *.txt nosuch | lines; lines < b.txt')).toBe(
    'lines: nosuch: no such file ($46)\n2\n2\n',
  );
});

test('a command can leave from any depth, tidies up, and sees exported variables', async () => {
  const source = program(
    'paths stream cmdkit',
    `def tidy#0
      puts("tidy"); puti(pathDestroy("partial")); putln
    end
    def descend(depth)#0
      word unused
      for unused = 1 to 2
        if depth; descend(depth - 1); fin
        if cmdOption('w'); while TRUE; putln; loop; fin
        cmdExit(cmdNumber(cmdNext() or cmdGetenv("code")))
      next
    end
    def main#0
      fopen(cmdAlloc(t_stream), "partial", STREAM_WRITE)
      cmdAtExit(@tidy)
      descend(5)
    end
    return cmdRun(@main, "deep [-w] STATUS", "w")`,
  );
  const shell = await startShell({ 'deep.pla': source });
  expect(shell.run('deep 7; echo $?; setenv code=9; deep; echo $?')).toBe('tidy0\n7\ntidy0\n9\n');
  expect(shell.run('deep x')).toBe('deep: x: not a number from 0 to 32767\nusage: deep [-w] STATUS\ntidy0\n');
  expect(shell.interrupt('deep -w')).toMatch(/\ntidy0\n\^C\n$/);
  shell.run('exit');
  expect(shell.interrupt('+deep -w', 3_000_000)).toMatch(/\ntidy0\nERR:\$03\n$/);
});
