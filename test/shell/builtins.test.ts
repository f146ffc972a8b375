import { expect, test } from 'vitest';
import { startShell } from './session.js';

test('echo has escapes, which are exact in a file', async () => {
  const shell = await startShell();
  expect(shell.run(String.raw`echo -n "a\nb\065\x42\\ \q"; ECHO !`)).toBe('a\nbAB\\ \\q!\n');
  shell.run(String.raw`echo -n "\xFF\0\t" > bytes`);
  expect([...shell.bytes('BYTES')]).toEqual([255, 0, 9]);
  shell.run('clear');
  expect(shell.apple.screen).toBe('/DISK%');
});

test('variables are set in either style, and ignore case', async () => {
  const shell = await startShell();
  shell.run('set a=1 b 2; SET C = two words; set d=$a + 4');
  expect(shell.run('echo $A $B $c $d; set c')).toBe('1 2 two words 5\nC=two words\n');
  shell.run('unset A; set b =');
  expect(shell.run('set')).toBe('HOME=/DISK\nPATH=/DISK/BIN\nPROMPT=%d%% \nC=two words\nd=5\n');
  expect(shell.run('set 9x=1')).toBe('set: 9x: not a name for a variable\n');
  expect(shell.run('set nosuch')).toBe('set: nosuch: is not set\n');
});

test('a full pool refuses a value and keeps the old one', async () => {
  const shell = await startShell();
  shell.run(`set big=${'x'.repeat(230)} small=1`);
  expect(shell.run('for n in 0 1 2 3 4 5 6 7 8 9 10; set v$n=$big; next')).toContain(
    'no room for more variables',
  );
  shell.run('set small=$big');
  expect(shell.run('echo $small')).toBe('1\n');
});

test('a script sees only what is exported, and changes nothing', async () => {
  const script = 'echo [$a] [$b]\nset b=new\necho $b\nunset b\necho [$b]\ncd sub\nalias x y\n';
  const shell = await startShell({ CHILD: script, 'SUB/F': '' });
  shell.run('set a=1 b=2; export b');
  expect(shell.run('child; echo $b $pwd; alias')).toBe('[] [2]\nnew\n[]\n2 /DISK\n');
  expect(shell.run('source child; echo [$b] $pwd; alias')).toBe('[1] [2]\nnew\n[]\n[] /DISK/SUB\nx=y\n');
});

test('aliases take the rest of the statement, and do not loop', async () => {
  const shell = await startShell();
  shell.run('alias echo "echo +"; alias hi "echo hello; echo"');
  expect(shell.run('HI there; alias hi')).toBe('+ hello\n+ there\nhi=echo hello; echo\n');
  expect(shell.run('unalias echo; hi you | read x; echo $x')).toBe('hello\n');
  expect(shell.run('unalias hi hi; hi')).toBe('unalias: hi: is not set\nsh: hi: command not found\n');
  expect(shell.status()).toBe(127);
});

test('cd and the directory stack', async () => {
  const shell = await startShell({ 'A/B/F': '', 'C/F': '' });
  expect(shell.run('cd a/b; pwd; cd ../..; pwd; c; pwd; cd; pwd')).toBe('/DISK/A/B\n/DISK\n/DISK/C\n/DISK\n');
  expect(shell.run('cd c/f; cd nosuch')).toBe('cd: c/f: not a directory\ncd: nosuch: no such file ($46)\n');
  expect(shell.run('pushd a; pushd ../c; pushd; pushd +2')).toBe(
    '/DISK/A /DISK\n/DISK/C /DISK/A /DISK\n/DISK/A /DISK/C /DISK\n/DISK /DISK/C /DISK/A\n',
  );
  expect(shell.run('popd +2; popd; dirs; popd')).toBe(
    '/DISK /DISK/C\n/DISK/C\n/DISK/C\npopd: the stack has no such directory\n',
  );
});

test('md, rd and ren', async () => {
  const shell = await startShell({ 'OLD/F': 'text\n' });
  expect(shell.run('md new new/sub; rd new old/f; rd new/sub new')).toBe(
    'rd: new: directory is not empty\nrd: old/f: not a directory\n',
  );
  expect(shell.run('ren old/f g; cd old; ren /disk/old fresh; pwd; ren /disk work; pwd')).toBe(
    '/DISK/FRESH\n/WORK/FRESH\n',
  );
  expect(shell.text('FRESH/G')).toBe('text\n');
  expect(shell.names()).not.toContain('NEW');
  expect(shell.volume().check()).toEqual([]);
});

test('which and PATH', async () => {
  const shell = await startShell({ 'A/TOOL': 'echo a\n', 'B/TOOL': 'echo b\n', 'B/ONLY': 'echo only\n' });
  shell.run('set path="/disk/a/:/disk/b"; alias t tool; function f { pwd; }');
  expect(shell.run('tool; only; b/tool')).toBe('a\nonly\nb\n');
  expect(shell.run('which t cd while f only nosuch')).toBe(
    't: alias for tool\ncd: built-in command\nwhile: built-in command\nf: function\n/DISK/B/ONLY\n' +
      'which: nosuch: command not found\n',
  );
});

test('every name that commands lists is a built-in', async () => {
  const shell = await startShell();
  shell.run('commands > list');
  const names = shell.text('LIST').trim().split(/\s+/);
  expect(names).toEqual(expect.arrayContaining(['bindkey', 'source', 'WHILE']));
  for (const name of names) expect(shell.run(`which ${name}`)).toBe(`${name}: built-in command\n`);
});

test.each([
  'cd a b',
  'pwd x',
  'ren a',
  'shift x',
  'exit x',
  'read',
  'read -q x',
  'set -q',
  'bindkey',
  'script -x',
])('%s gets the usage line', async (line) => {
  const shell = await startShell();
  expect(shell.run(line)).toMatch(new RegExp(`^usage: ${line.split(' ')[0]} .*\n$`));
  expect(shell.status()).toBe(2);
});

test('read, $< and pause take keys', async () => {
  const { apple, run } = await startShell();
  apple.type('read -p "Name? " a; read -s b; read -n 1 c; read -n 0 d; set e=$<; pause; echo done\r');
  apple.type('Annx\\d\rsecret\ryZlast\rq');
  expect(apple.screen).toMatch(/Name\? Ann\n\nylast$/);
  apple.type('\r');
  expect(run('echo $a $b $c $d $e')).toBe('Ann secret y 90 last\n');
});

test('script records the screen until exit', async () => {
  const shell = await startShell();
  shell.run('script log');
  shell.run('echo one; echo hidden > f; nosuch');
  shell.run('exit');
  expect(shell.text('LOG')).toBe(
    '/DISK% echo one; echo hidden > f; nosuch\none\nsh: nosuch: command not found\n/DISK% exit\n',
  );
});

test('SHRC runs at the start, and exit goes back to PLASMA', async () => {
  const shell = await startShell({
    SHRC: 'set PROMPT="%h %c %~> "\nalias precmd "echo next"\ncd sub\n',
    'SUB/F': '',
  });
  expect(shell.apple.screen).toMatch(/next\n1 SUB ~\/SUB>$/);
  expect(shell.apple.type('exit\r').screen).toMatch(/\n\/DISK\/SUB\/:$/);
});

test("echo carries out VT100's sequences on the screen", async () => {
  const shell = await startShell();
  shell.run(String.raw`echo "old\ec\e[03;5Habcdef\e[3D\e[K\e[7mX\e[0mY\e[2;1Hgone\e[2Kz\e[4H" `);
  expect(shell.apple.lines.slice(0, 3).map((line) => line.trimEnd())).toEqual(['', '    z', '    abcXY']);
  expect(shell.apple.pages.main[2].slice(14, 18)).toBe('18d9');
  shell.run(String.raw`echo -n "\e[7m" > bytes`);
  expect(shell.text('BYTES')).toBe('\x1b[7m');
});
