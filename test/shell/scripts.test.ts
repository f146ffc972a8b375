import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startShell } from './session.js';

async function run(script: string | Uint8Array, args = '', files = {}) {
  const shell = await startShell({ S: script, ...files });
  return shell.run(`source s ${args}`);
}

test("the manual's script", async () => {
  const [, script] = /## Scripts\n\n```\n(.*?)```/s.exec(fs.readFileSync('docs/shell.md', 'utf8'))!;
  expect(await run(script, '2')).toBe('2...\n1...\nlift-off\nAUTORUN\nPLASMA.SYSTEM\nS\n');
});

test('tests', async () => {
  const cases = {
    '[ 2 -lt 10 ]': true,
    '[ 2 .< 10 ]': false,
    '[ b .>= a ]': true,
    '[ -70000 -LE -70000 ]': true,
    '[ 65536 -eq 0 ]': false,
    '[ 3 -ne 3 ]': false,
    '[ a = A ]': false,
    '[ a != A ]': true,
    '[ $none = "" ]': true,
    '[ -z $none ]': true,
    '[ -n $none ]': false,
    '[ ] ]': true,
    '[ -i 12x ]': false,
    '[ -i -2147483648 ]': true,
    '[ -i 2147483648 ]': false,
    '[ -d sys ]': true,
    '[ -f sys ]': false,
    '[ -f prodos ]': true,
    '[ -e nosuch ]': false,
    '![ -e nosuch ]': true,
    '[ ! -e sys ]': false,
    '[ a ] AND [ "" ]': false,
    '[ "" ] or [ a ]': true,
    '[ a ] OR [ "" ] AND [ "" ]': true,
  };
  const script = Object.keys(cases).map((condition) => `IF ${condition}\necho true\nELSE\necho false\nFI\n`);
  const results = (await run(script.join(''))).trimEnd().split('\n');
  expect(Object.fromEntries(Object.keys(cases).map((key, at) => [key, results[at] === 'true']))).toEqual(
    cases,
  );
});

test('arithmetic is that of signed 32-bit integers', async () => {
  const number = fc.oneof(
    fc.integer(),
    fc.integer({ min: -70000, max: 70000 }),
    fc.constantFrom(-(2 ** 31), -1, 1),
  );
  const operations = {
    '+': (a, b) => (a + b) | 0,
    '-': (a, b) => (a - b) | 0,
    '*': Math.imul,
    '/': (a, b) => (a / b) | 0,
    mod: (a, b) => (a % b) | 0,
  };
  const sums = fc.sample(
    fc.tuple(number, fc.constantFrom(...Object.keys(operations)), number.filter(Boolean)),
    {
      seed: 9,
      numRuns: 80,
    },
  );
  const script = sums.map((sum) => `SET N = ${sum.join(' ')}\necho $N\n`).join('');
  expect(await run(`${script}SET N = 2 + 3 * 4 - 6 / 2\necho $N`)).toBe(
    `${sums.map(([a, operator, b]) => operations[operator](a, b)).join('\n')}\n11\n`,
  );
});

test('blocks nest, and skipped text is not expanded', async () => {
  const script = `for a in 1 2 3
    set b = 0
    while [ $b -lt 5 ]
      set b = $b + 1
      if [ $b -gt $a ]; break; else; echo -n "$a$b "; fi
      if [ "" ]; echo "; fi" $< # fi
        for c in x; next
      fi
    loop
  next
  while [ "" ]; echo never; loop
  for a in; echo never; next
  echo`;
  expect(await run(script)).toBe('11 21 22 31 32 33 \n');
});

test('FOR takes words, wildcards, a file or a command', async () => {
  const script =
    'for x in "a b" c; echo $x; next\nfor x in l*; echo $x; next\nfor x in (list); echo "<$x>"; next\n';
  const command = 'for x in `echo 1; echo 2 3`\necho "<$x>"\nnext\necho *pipe*';
  expect(await run(script + command, '', { LIST: 'one two\n\nthree' })).toBe(
    'a\nb\nc\nLIST\n<one two>\n<>\n<three>\n<1>\n<2 3>\n*pipe*\n',
  );
});

test('cases fall through until BREAK', async () => {
  const script = `for v in 1 2 3 x
    switch $v
      case 1
        echo -n one
      case 1 + 1
        switch a; case b; echo never; end
        echo two; break
      case 3
        if [ a ]; break; fi
      default
        echo other
    end
  next`;
  expect(await run(script)).toBe('onetwo\ntwo\nother\n');
});

test('functions recurse, and have arguments and a status', async () => {
  const script = `function fact
  {
    if [ $1 -le 1 ]; set r = 1; exit; fi
    set n = $1 - 1
    call fact $n
    set r = $r * $1
  }
  function show { echo $0 $# $*; shift 2; echo $1; exit 7; }
  call fact 12; echo $r
  show a b c; echo $? $0 $1 \${10}`;
  expect(await run(script, '1 2 3 4 5 6 7 8 9 ten')).toBe('479001600\nshow 3 a b c\nc\n7 s 1 ten\n');
});

test("a script's functions take no room from its variables", async () => {
  const functions = [1, 2, 3].map(
    (n) => `function f${n}\n${`# ${'x'.repeat(70)}\n`.repeat(12)}echo ${n}\nend\n`,
  );
  const shell = await startShell({ S: `${functions.join('')}f3; f1 > out; f2` });
  expect(shell.run('s; f1')).toBe('3\n2\nsh: f1: command not found\n');
  expect(shell.text('OUT')).toBe('1\n');
});

test('endless recursion ends in a message', async () => {
  expect(await run('function f\n{\ncall f\n}\ncall f\necho after')).toMatch(
    /^s:3: (call: )?out of memory\n$/,
  );
});

test.each([
  ['echo a\n\nset n = 1 / 0\necho b', 'a\ns:3: set: division by zero\n'],
  ['# note\nif [ x -lt 3 ]\nfi', 's:2: x: not a 32-bit number\n'],
  ['\nif [ a ]\necho a\n', 'a\ns:2: IF: has no FI\n'],
  ['while [ "" ]\n\n', 's:1: WHILE: has no LOOP\n'],
  ['for a in 1\nif [ a ]\nnext', 's:3: NEXT: comes before the end of IF\n'],
  ['fi', 's:1: FI: is not inside IF\n'],
  ['break', 's:1: BREAK: is not inside SWITCH, WHILE or FOR\n'],
  ['if [a]\nfi', 's:1: a test goes between [ and ], with spaces\n'],
  ['\nfunction f\n{\n', 's:2: FUNCTION: has no }\n'],
  ['function f\n{\n\ncall g\n}\nf\necho b', 's:4: call: g: no such function\n'],
  [
    'echo a \\\n b\nnosuch\ncd nowhere\necho $?',
    'a b\ns:3: nosuch: command not found\ns:4: cd: nowhere: no such file ($46)\n1\n',
  ],
])('errors name the script and line: %j', async (script, expected) => {
  expect(await run(script)).toBe(expected);
});

test('tracing shows statements as expanded', async () => {
  expect(await run('set a=1\nset -x\nif [ $a ]; echo $a; fi\nset -X\necho 2')).toBe(
    '+ IF [ 1 ]\n+ echo 1\n1\n+ set -X\n2\n',
  );
});

const CLEAN = 'if [ a ]\n\techo "x y"\nfi\nnosuch';
test.each([
  ['LF', Buffer.from(CLEAN)],
  ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
  ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['UTF-8 in a comment', Buffer.from(CLEAN.replace('\n', ' # it’s č—\u200d oops\n'))],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN.replace('\n', ' # č oops\r\n')}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
  ['a closing Ctrl-Z', Buffer.from(`${CLEAN}\x1a`)],
  ['high-bit text', Buffer.from(CLEAN.replaceAll('\n', '\r')).map((byte) => byte | 0x80)],
])('a script saved with %s runs as a clean one', async (_, bytes) => {
  expect(await run(bytes)).toBe('x y\ns:4: nosuch: command not found\n');
});

test('a file that is not text is not run, and an empty one does nothing', async () => {
  expect(await run(Buffer.from('echo a\n\0echo b\n'))).toBe('source: s: is not text\n');
  expect(await run('')).toBe('');
});

test('+sh runs a script, or a line, and gives its status', async () => {
  const shell = await startShell({ S: 'echo $1\nexit 5' }, { run: '' });
  expect(shell.run('+sh s "a b"')).toBe('a b\nERR:$05\n');
  expect(shell.run('+sh -c "echo a; echo b"')).toBe('a\nb\n');
  expect(shell.run('+sh nosuch')).toBe('sh: nosuch: no such file ($46)\nERR:$01\n');
});
