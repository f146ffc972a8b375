import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runCommand, scratchFolder } from '../support/commands.js';
import { build, CMDSYS } from './support.js';

const HELLO = `${CMDSYS}def greet(name)#0\n  puts("Hello, "); puts(name)\nend\ngreet("you")\ndone\n`;

function project(files: Record<string, string | Uint8Array>) {
  const cwd = scratchFolder(files);
  return {
    plasmac: (...args: string[]) => runCommand('plasmac', args, { cwd }),
    read: (name: string) => new Uint8Array(fs.readFileSync(path.join(cwd, name))),
    list: (folder = '.') => fs.readdirSync(path.join(cwd, folder)).sort(),
  };
}

test('a module goes to the current folder, to a named file or to standard output', () => {
  const { plasmac, read } = project({ 'src/hello.pla': HELLO });
  expect(plasmac('src/hello.pla')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(read('HELLO#FE1000')).toEqual(build(HELLO).bytes);
  expect(new Uint8Array(plasmac('-o', '-', '--no-optimize', 'src/hello.pla').bytes)).toEqual(
    build(HELLO, { optimize: false }).bytes,
  );
});

test('a file that fails keeps its old module, and does not stop the others', () => {
  const { plasmac, read, list } = project({
    'bad.pla': 'word total\ntotl = 1\ndone',
    'a/hello.pla': HELLO,
    'b/hello.pla': 'done',
    'picture.pla': Uint8Array.of(0x89, 0x50, 0, 0, 0, 13, 0, 0, 1),
    'rel/BAD#FE1000': 'old',
  });
  const { status, stderr } = plasmac(
    '--out-dir',
    'rel',
    'bad.pla',
    'none.pla',
    'picture.pla',
    'a/hello.pla',
    'b/hello.pla',
  );
  expect(status).toBe(1);
  expect(stderr.split('\n')).toEqual([
    "bad.pla:2:1: error: 'totl' is not declared",
    '  totl = 1',
    '  ^~~~',
    "  did you mean 'total'?",
    'none.pla: error: cannot read: no such file or folder',
    'picture.pla:1:1: error: this is a binary file, not source text',
    'b/hello.pla: error: rel/HELLO#FE1000 has just been made from a/hello.pla',
    '',
  ]);
  expect(list('rel')).toEqual(['BAD#FE1000', 'HELLO#FE1000']);
  expect(Buffer.from(read('rel/BAD#FE1000')).toString()).toBe('old');
});

test.each([
  [[]],
  [['-o', 'x', 'p.pla', 'q.pla']],
  [['-o', '-', '--map', 'p.pla']],
  [['-o', 'p.pla', 'p.pla']],
])('%j is wrong usage', (args) => {
  const { plasmac, read } = project({ 'p.pla': 'done' });
  expect(plasmac(...args).status).toBe(2);
  expect(read('p.pla')).toHaveLength(4);
});

test('includes are found beside the source, here and in -I, in any letter case, and make is told of them', () => {
  const { plasmac } = project({
    'src/p.pla': 'include "A.plh"; include "b.plh"; include "INC/c.plh"\nreturn A + B + C\ndone',
    'src/a.plh': 'const A = 1',
    'a.plh': 'not this one',
    'b.plh': 'const B = 2',
    'my lib/inc/C.PLH': 'const C = 3',
  });
  expect(plasmac('--deps', '-I', 'my lib', 'src/p.pla').stdout.split('\n')).toEqual([
    'P\\#FE1000: src/p.pla src/a.plh b.plh my\\ lib/inc/C.PLH',
    ...['src/a.plh:', 'b.plh:', 'my\\ lib/inc/C.PLH:', ''],
  ]);
});

test('the rows of the map add up to the size of the file', () => {
  const { plasmac, read } = project({ 'hello.pla': HELLO });
  const { stdout } = plasmac('--map', 'hello.pla');
  expect(stdout).toMatch(/ \d+ +\d+ +\d+ +bytecode +greet\n/);
  const sizes = stdout
    .trimEnd()
    .split('\n')
    .slice(2)
    .map((row) => Number(row.slice(7, 14)));
  expect(sizes.reduce((a, b) => a + b)).toBe(read('HELLO#FE1000').length);
});

test('--json gives the diagnostics and the modules as one document', () => {
  const { plasmac } = project({ 'hello.pla': HELLO, 'bad.pla': 'word a\na += 1\ndone' });
  const { status, stdout, stderr } = plasmac('--json', '--map', 'hello.pla', 'bad.pla');
  expect([status, stderr]).toEqual([1, '']);
  expect(JSON.parse(stdout)).toMatchObject({
    diagnostics: [
      { severity: 'error', file: 'bad.pla', line: 2, column: 3, endColumn: 5, suggestion: '= a +' },
    ],
    modules: [
      { name: 'HELLO', dependencies: ['CMDSYS'], functions: [{ name: 'greet' }, { name: '(main)' }] },
    ],
  });
});

test('a module is listed with its source only if that source makes it', () => {
  const module = build(HELLO).bytes;
  const { plasmac } = project({
    'hello.pla': HELLO,
    'HELLO#FE1000': module,
    'other.pla': 'done',
    OTHER: module,
    CUT: module.slice(0, 30),
  });
  expect(plasmac('--disassemble', 'HELLO#FE1000').stdout).toMatch(
    /; hello.pla:3: puts.*\n.* CS +"Hello, "\n.* PUTS/,
  );
  const alone = plasmac('--disassemble', 'OTHER');
  expect(alone.stdout).toMatch(/CS +"Hello, "/);
  expect(alone.stdout).not.toContain('.pla:');
  expect(alone.stderr).toContain('does not compile to this module');
  expect(plasmac('--disassemble', 'CUT')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('CUT: error: this is not a module'),
  });
});

test('modules that share a header get the bytes and messages that each gets alone', () => {
  const { plasmac, read } = project({
    'wide.plh': 'const WIDE = 70000\n',
    'data.plh': 'word shared = 7\ndef get; return shared; end\n',
    'a.pla': `${CMDSYS}include "data.plh"\nputi(get)\ndone`,
    'b.pla': `${CMDSYS}byte first\ninclude "data.plh"\nputi(get + first)\ndone`,
    'c.pla': 'include "wide.plh"\ndone',
    'd.pla': '\n\ninclude "wide.plh"\ndone',
    'e.pla': `${CMDSYS}${CMDSYS}done`,
  });
  const names = ['a.pla', 'b.pla', 'c.pla', 'd.pla', 'e.pla'];
  const together = plasmac('--out-dir', 'all', ...names).stderr;
  expect(together).toBe(names.map((name) => plasmac(name).stderr).join(''));
  expect(together).toMatch(/included from d.pla:3:9[^]*included twice/);
  for (const name of ['A#FE1000', 'B#FE1000']) expect(read(`all/${name}`)).toEqual(read(name));
});
