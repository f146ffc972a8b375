import { describe, expect, test } from 'vitest';
import { startShell } from './session.js';

const program = (body: string, head = '') => `include "inc/cmdsys.plh"\n${head}\n${body}\ndone\n`;

// None of these knows of the shell.
const FILES = {
  'count.pla': program('for n = 1 to 200; puti(n); putln; next', 'word n'),
  'forever.pla': program('while TRUE; puts("more"); putln; loop'),
  'quote.pla': program(
    `repeat\nline = gets($80)\nif ^line; puts("> "); puts(line); putln; fin\nuntil FALSE`,
    'word line',
  ),
  'free.pla': program('puth(heapavail); putln'),
  'fails.pla': program('return -9'),
  'first.pla': program('puts(argNext(argFirst)); putln', 'include "inc/args.plh"'),
  'draws.pla': program('memset($2000, $FFFF, $2000); puts("drawn"); putln', 'sysflags reshgr1'),
  'large.pla': program('puts("large"); putln', 'byte table[20000]'),
  'stays.pla': program('return modkeep', 'export word shared = 42'),
};
const NUMBERS = Array.from({ length: 200 }, (_, at) => `${at + 1}\n`).join('');

describe.each([64, 128] as const)('with %iK', (memory) => {
  const start = (files = {}, options = {}) => startShell({ ...FILES, ...files }, { memory, ...options });

  test("any module's output and input can be redirected", async () => {
    const shell = await start({ IN: 'a\nb c\n' });
    expect(shell.run('count > out; echo end >> out; quote < in')).toBe('> a\n> b c\n');
    expect(shell.text('OUT')).toBe(`${NUMBERS}end\n`);
    expect(shell.run('echo short > out; nosuch > out2')).toBe('sh: nosuch: command not found\n');
    expect(shell.text('OUT')).toBe('short\n');
  });

  test('pipes join commands, scripts and blocks, and leave no files', async () => {
    const shell = await start({ TWICE: 'echo $1\necho $1\n' });
    const before = shell.names();
    expect(shell.run('twice x | quote | quote')).toBe('> > x\n> > x\n');
    expect(shell.run('count | for i in a b; read n; echo $i$n; next; echo end')).toBe('a1\nb2\nend\n');
    expect(shell.names()).toEqual(before);
    expect(shell.volume().check()).toEqual([]);
  });

  test("a module can nest calls as deeply as at PLASMA's prompt", async () => {
    const deep = program('puti(down(26)); putln', 'def down(n)\nreturn n and down(n - 1) + 1\nend');
    const shell = await start({ 'deep.pla': deep, RUN: 'if [ a ]; deep | quote; fi\n' });
    expect(shell.run('run')).toBe('> 26\n');
  });

  test('a hundred commands leak no memory', async () => {
    const shell = await start();
    const before = shell.run('free');
    for (let round = 0; round < 20; round++)
      shell.run('first a | quote > out; fails; nosuch; dirs; cd nosuch');
    shell.interrupt('forever | quote', 500_000);
    expect(shell.run('free')).toBe(before);
  });

  test('Ctrl-C stops a module, a script and a wait for a key', async () => {
    const shell = await start({ SPIN: 'while [ a ]\nloop\necho never\n' });
    expect(shell.interrupt('forever; echo never')).toMatch(/more\n?\^C\n$/);
    expect(shell.status()).toBe(3);
    expect(shell.interrupt('spin > out; echo never')).toBe('^C\n');
    shell.apple.type('quote; echo never\r');
    expect(shell.apple.type('\\x03').screen).toMatch(/\^C\n\/DISK%$/);
  });

  test('the shell steps aside for a program that needs the memory', async () => {
    const shell = await start({ 'SUB/F': '' });
    shell.run('set kept=yes; alias d /disk/draws; function f { echo f; }; cd sub');
    expect(shell.run('d')).toBe('drawn\n');
    expect(shell.run('cd ..; large')).toBe('large\n');
    expect(parseInt(shell.run('+free'), 16)).toBeGreaterThan(36000);
    shell.run('+fails');
    expect(shell.run('echo $? $kept; f')).toBe('9 yes\nf\n');
    expect(shell.run('history')).toContain('1  set kept=yes');
    expect(shell.run('draws > out')).toBe('sh: draws: needs the hi-res pages, so it cannot be redirected\n');
  });

  test('a script goes on where it was after the shell has stepped aside', async () => {
    const MENU = `set x = 5; cd sub
      function f { ../large; echo $1; }
      for i in a b
        call f $i; +../fails
        echo $? $x; read line; echo $line
      next
      +../quote
      +cat nosuch\n`;
    const shell = await start({ MENU, DRAW: 'draws\necho after\n', IN: '1\n2\n3\n', 'SUB/F': '' });
    const [room, libraries] = [shell.run('free'), shell.names('SYS')];
    expect(shell.run('draw; echo end')).toBe('drawn\nafter\nend\n');
    expect(shell.run('menu < in > out')).toBe('menu:8: cat: nosuch: no such file ($46)\n');
    expect(shell.text('OUT')).toBe('large\na\n9 5\n1\nlarge\nb\n9 5\n2\n> 3\n');
    expect(shell.run('large | +grep "a r" - in | quote; large | +quote')).toBe('> large\n');
    expect(shell.interrupt('+forever > out; echo never', 5_000_000)).toBe('^C\n');
    expect([shell.run('free'), shell.names('SYS')]).toEqual([room, libraries]);
    expect(shell.volume().check()).toEqual([]);
  });
});

test("a module's result is its status, and its arguments reach args", async () => {
  const shell = await startShell(FILES);
  expect(shell.run('fails; echo $?; FIRST "a" b; echo $?')).toBe('9\na\n0\n');
});

test('a module that stays resident is not overwritten', async () => {
  const user = program('puti(shared); putln', 'import stays\nword shared\nend');
  const shell = await startShell({ ...FILES, 'user.pla': user, LOAD: 'stays\n' });
  expect(shell.run('load; echo * > out; user')).toBe('42\n');
});

test('a module that stays in the place of the shell ends the script that ran it', async () => {
  const shell = await startShell({ ...FILES, LOAD: 'set a 1\n+stays\necho never\n' });
  expect(shell.run('set b 2; load')).toBe('sh: cannot go on with what was under way\n');
  expect(shell.run('echo $a$b')).toBe('2\n');
});

test('the shell asks for its disk if that has gone, and says if there is no room to come back', async () => {
  const hog = program('return modkeep', 'export byte table[9000]');
  const shell = await startShell({ ...FILES, 'waits.pla': program('getc'), 'hog.pla': hog });
  const { drive, disk } = shell.apple;
  shell.run('set a 1; +waits');
  drive.disk = undefined;
  expect(shell.apple.type(' ').screen).toMatch(/insert the shell's disk/);
  drive.disk = disk;
  shell.apple.type('\r');
  expect(shell.run('echo $a; hog')).toBe('1\nsh: out of memory\nERR:$82\n');
});

test('a module is known by its plain name to the modules that it runs', async () => {
  const shell = await startShell({
    'game.pla': program('puts("game"); cmdsys:modexec("level")', 'export word score = 7'),
    'level.pla': program('puti(score); putln', 'import game\nword score\nend'),
  });
  expect(shell.run('game')).toBe('game7\n');
});

test('commands work from a script that leaves them no room', async () => {
  const lines = [
    'cp -r sub new',
    'mv new/f g',
    'ls new sub',
    'grep "\\(a\\)\\1" g',
    'cmp g sub/f',
    'rm -r new',
  ];
  const shell = await startShell({ 'SUB/F': 'aa\n', LONG: `${lines.join('\n')}${' '.repeat(5000)}\n` });
  expect(shell.run('long')).toBe('new:\n\nsub:\nF\naa\n');
  expect(shell.names()).not.toContain('NEW');
});

test('words come through whole when the shell steps aside', async () => {
  const shell = await startShell({ IN: `a*\n"b" it's\nc\\\n`, AB: '' });
  const outputs = [`'a*'`, `'"b" i'`, `"it's"`, `"\\" it's"`, `'c\\'`].map((word) =>
    shell.run(`+fgrep ${word} in`),
  );
  expect(outputs).toEqual(['a*\n', ...Array(3).fill(`"b" it's\n`), 'c\\\n']);
  expect(shell.run('+sh -c "echo a"')).toBe('a\n');
});

test('an everyday pipeline runs beside the shell, which needs no more files for it', async () => {
  const shell = await startShell();
  shell.volume().remove('SYS/SH.SAVE');
  expect(shell.run('ls -l | grep A.TO | more')).toMatch(/ AUTORUN\n$/);
});

test('the null device is empty, and takes anything', async () => {
  const shell = await startShell({ ...FILES, IN: 'a\n' });
  expect(shell.run('count > .null; count >> /dev/null; cat < .NULL; grep a in .null')).toBe('in:a\n');
});

test('> does not empty a file that the command is to read', async () => {
  const shell = await startShell({ ...FILES, IN: 'kept\n' });
  expect(shell.run('quote < in > ./IN; first in > in')).toBe(
    'sh: ./IN: is both input and output\nsh: in: is both input and output\n',
  );
  expect(shell.text('IN')).toBe('kept\n');
});

test('disk errors come in words', async () => {
  const shell = await startShell(FILES);
  const volume = shell.volume();
  volume.writeFile('FILL', new Uint8Array((volume.freeBlocks - 12) * 512).fill(1));
  expect(shell.run('forever > out')).toBe('sh: out: disk is full ($48)\n');
  expect(shell.status()).toBe(1);
  expect(shell.run('echo > out; +forever > out')).toBe('sh: out: disk is full ($48)\n');
  expect(shell.run('quote < nosuch; echo > sys')).toBe(
    'sh: nosuch: no such file ($46)\nsh: sys: is a directory\n',
  );
  shell.volume().remove('FILL');
  shell.apple.disk.writeProtected = true;
  expect(shell.run('echo a > new')).toBe('sh: new: disk is write-protected ($2B)\n');
  expect(shell.run('+first a; large')).toBe('a\nlarge\n');
  expect(shell.run('echo a | quote')).toBe('sh: temporary file: disk is write-protected ($2B)\n');
});
