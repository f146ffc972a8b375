import fs from 'node:fs';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { runProgram } from '../support/apple.js';
import { BUILDS, debugAs, program, type Build } from './support.js';

const CASES = globSync('test/conformance/{language,runtime}/*/expected.txt').map((file) =>
  file.split('/').slice(-3, -1),
);

test.each(CASES)('the conformance program %s/%s', async (suite, name) => {
  const folder = `test/conformance/${suite}/${name}`;
  const read = (file: string) =>
    fs.existsSync(`${folder}/${file}`) ? fs.readFileSync(`${folder}/${file}`, 'latin1') : '';
  const files = globSync(`${folder}/*.pla`).filter((file) => !file.endsWith(`/${name}.pla`));
  const args = [read('args.txt').trimEnd()].filter(Boolean);
  const result = await runProgram(`${folder}/${name}.pla`, { debug: {}, files, args });
  expect(result).toMatchObject({ report: undefined, output: read('expected.txt') });
});

const FORTH = `asm push(value)#0
  RTS
end
asm pop#1
  RTS
end
def plus(a, b); return a + b; end
def execute(token)#0; token()#0; end
def sum(count)
  word i
  i = count
  while i; push(i); i--; loop
  while count > 1; execute(@plus); count--; loop
  return pop
end
puti(sum(10))`;

/** The fiber has its frames in the last block of the heap, and its own copy of the stacks. */
const FIBERS = `include "inc/longjmp.plh"
byte home[t_except], away[t_except]
word top, turns
asm useFrames(address)#0
  LDA $C0,X
  STA $E0
  STA $E2
  LDA $A0,X
  STA $E1
  STA $E3
  INX
  RTS
end
def yield(from, to_)#0
  if !except(from); throw(to_, 1); fin
end
def work(n)#0
  byte pad[20]
  pad[n] = n
  if n; work(n - 1); fin
  puti(pad[n]); yield(@away, @home)
end
top = heapalloc(600) + 600
if !except(@home); useFrames(top); work(3); fin
for turns = 1 to 3; putc('.'); yield(@home, @away); next`;

const OWN_CODE = `byte inData = $60
word code
code = heapalloc(1); ^code = $60; code()#0
^$8000 = $60; code = $8000; code()#0
^$0300 = $60; code = $0300; code()#0
code = @inData; code()#0
code = @puts; code("ok")#0`;

describe.each(Object.keys(BUILDS) as Build[])('%s', (build) => {
  test.each([
    ['a stack used as Forth uses it', FORTH, '55'],
    ['fibers', FIBERS, '0.1.2.3'],
    ['code that the program has made', OWN_CODE, 'ok'],
    [
      'a jump by way of RTS',
      'asm jump(to_)#0\n LDA $A0,X : PHA : LDA $C0,X : PHA : INX : RTS\nend\ndef ok#0; puts("ok"); end\njump(@ok - 1)',
      'ok',
    ],
    ['a probe for a 65816', 'asm probe#0\n !byte $C2, 1, $FB\n RTS\nend\nprobe; puts("ok")', 'ok'],
  ])('%s', async (_, source, output) => {
    expect(await debugAs(build, source)).toMatchObject({ report: undefined, output });
  });
});

test('the shell and its commands', async () => {
  const { report, output } = await runProgram(
    { source: program('cmdsys:modexec("SH")') },
    { debug: {}, memory: 64, with: ['shell'], input: 'echo one two > f\ncat f | head\nls\nnothing\nexit\n' },
  );
  expect([report, output]).toEqual([undefined, expect.stringContaining('\none two\n')]);
});

test('K2', async () => {
  const { report, apple } = await runProgram('k2-src/k2.pla', {
    debug: {},
    files: ['k2-src/aboutk2'],
    args: ['aboutk2'],
    input: '     q',
  });
  expect([report, apple.machine.keyboard.latch & 0x7f]).toEqual([undefined, 'q'.charCodeAt(0)]);
});
