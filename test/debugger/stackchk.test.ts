import { expect, test } from 'vitest';
import { debug, debugAs } from './support.js';

const DESCEND = `include "inc/stackchk.plh"
word frames, bytes, words
def descend(n)
  byte pad[100]
  pad[0] = n
  return n ?? n + descend(n - 1) * pad[0] :: 0
end
`;

test.each(['bytecode', 'auxiliary'] as const)('measures what each level takes, as %s', async (build) => {
  const measure = async (depth: number) => {
    const print = "puti(frames); putc(' '); puti(bytes); putc(' '); puti(words)";
    const source = `${DESCEND}beginStackCheck; descend(${depth}); frames, bytes, words = endStackCheck; ${print}`;
    return (await debugAs(build, source, { optimize: false })).output.split(' ').map(Number);
  };
  const [shallow, deep] = [await measure(5), await measure(15)];
  // A frame beside auxiliary bytecode has a link, and takes a call more.
  const level = build === 'bytecode' ? [102, 4, 1] : [104, 6, 1];
  expect(deep.map((value, at) => (value - shallow[at]) / 10)).toEqual(level);
  expect(shallow[0]).toBe(6 * level[0]);
});

test('its report agrees with the emulator', async () => {
  const source = `${DESCEND}beginStackCheck; descend(20); reportStack`;
  const { output, debug: tools } = await debug(source, { debug: { stackReport: true } });
  const [, bytes] = /(\d+) of 256/.exec(tools!.stackReport!.describe())!;
  expect(output).toBe(
    `Frame bytes: 2142\n6502 stack bytes: ${bytes} of 256\nEvaluation stack words: 22 of 32\n`,
  );
});

test('a reserved screen is left alone', async () => {
  const source =
    'include "inc/stackchk.plh"\nsysflags reshgr2\n^$5000 = 7; beginStackCheck; puti(^$5000); puth(getStackBottom)';
  expect((await debug(source)).output).toBe('76000');
});

test.each([
  ['frame', 'byte pad[250]', 'down(@pad)', 'heapalloc(heapavail - 2000)'],
  ['6502', '', 'down(n)', ''],
  ['evaluation', '', 'n + down(n) * n', ''],
])('assertStack ends a program that is about to fill the %s stack', async (name, locals, call, start) => {
  const result = await debug(`include "inc/stackchk.plh"
def down(n)
  ${locals}
  assertStack(300, 4, "p.pla")
  return ${call}
end
${start}
down(1)`);
  expect(result).toMatchObject({ status: 1, code: 1, output: `p.pla:4: the ${name} stack is nearly full\n` });
});
