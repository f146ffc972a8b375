import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { PROJECT, runCommand, scratchFolder } from '../support/commands.js';
import { BUILDS, debug, debugAs, program, type Build } from './support.js';

const WORK = `word total
def light(n); return n + 1; end
export def heavy(n)#0
  word i
  for i = 1 to n
    total = total * i / 3
  next
end
heavy(light(300))
puti(total)`;

const number = (text: string) => Number(text.replaceAll(',', ''));

describe.each(Object.keys(BUILDS) as Build[])('%s', (build) => {
  test('the profile accounts for every cycle, hottest first', async () => {
    const result = await debugAs(build, WORK, { debug: { profile: true } });
    const profile = result.debug!.finishProfile()!;
    const [heading, functions, lines] = profile.describe(() => '').split('\n\n');
    const [own, loading] = heading.match(/\d[\d,]*/g)!.map(number);
    expect(own + loading).toBe(result.cycles);
    expect(result.cycles).toBe((await debugAs(build, WORK, { debug: undefined })).cycles);
    expect(functions.split('\n')[1]).toMatch(/ 9\d\.\d% {2}heavy \(p\.pla:3\)$/);
    expect(functions).toMatch(/100\.0% {2}\(main\)/);
    expect(functions).toContain('puti (CMDSYS)');
    expect(lines.split('\n')[1]).toContain('p.pla:6');
  });

  test('the trace follows the lines, through merged code too', async () => {
    const lines: string[] = [];
    const source = `word n
      export def pick(k)#0
        if k
          n = 2; putln; puti(n)
        else
          putln; puti(n)
        fin
      end
      pick(n)
      pick(!n)`;
    await debugAs(build, source, { debug: { onLine: (text) => lines.push(text.split(':')[1]) } });
    expect(lines.filter((line) => ['4', '6', '10'].includes(line)).join()).toMatch(/^6,10,4(,10)?$/);
  });
});

test('the stack report grows with the depth of the calls', async () => {
  const marks = async (depth: number) => {
    const source = `def down(n)\n byte pad[50]\n return n ?? n + down(n - 1) * ^@pad :: 0\nend\nheapalloc(${depth}00)\ndown(${depth})`;
    const { debug: tools } = await debug(source, { optimize: false, debug: { stackReport: true } });
    return [...tools!.stackReport!.describe().matchAll(/^ {2}(?:6502)?\D+([\d,]+)/gm)].map(([, value]) =>
      number(value),
    );
  };
  const [shallow, deep] = [await marks(17), await marks(27)];
  expect(deep.map((value, at) => value - shallow[at])).toEqual([10, 40, 520, 1000, -1520]);
});

describe('plvm', () => {
  const plvm = (source: string, args: string[]) => {
    const cwd = scratchFolder({ 'p.pla': program(source) });
    return { cwd, ...runCommand('plvm', ['p.pla', ...args], { cwd }) };
  };

  test('prints a fault with its source line and trace, unless told to run on', () => {
    const source = 'asm odd#0\n  !byte $03\n  RTS\nend\nputs("a"); odd; puts("b")';
    expect(plvm(source, [])).toMatchObject({
      status: 1,
      stdout: 'a',
      stderr: expect.stringMatching(
        /^p\.pla:2: error: illegal opcode \$03 at \$\w{4}\n {4}!byte \$03\n {2}at odd \(p\.pla:2\)\n {2}at \(main\) \(p\.pla:5\)\n$/,
      ),
    });
    expect(plvm(source, ['--no-checks'])).toMatchObject({ status: 0, stdout: 'ab' });
  });

  test('keeps its reports out of standard output, and writes a file for speedscope', () => {
    const { cwd, status, stdout, stderr } = plvm(WORK, [
      '--profile',
      '--stack-report',
      '--speedscope',
      'p.json',
    ]);
    expect([status, stdout]).toEqual([0, '0']);
    expect(stderr).toMatch(/p\.pla:6 {2}total = total \* i \/ 3\n[^]*High-water marks/);
    const { shared, profiles } = JSON.parse(fs.readFileSync(path.join(cwd, 'p.json'), 'utf8'));
    const [{ samples, weights, endValue }] = profiles;
    expect(endValue).toBe(number(/\d[\d,]*/.exec(stderr)![0]));
    const hottest = samples[weights.indexOf(Math.max(...weights))];
    expect(hottest.map((index: number) => shared.frames[index].name)).toEqual(['(main)', 'heavy']);
  });

  test.each([
    ['word p\nputs("a")\np()', 'call through a null pointer'],
    ['// spin\nputs("a")\nwhile 1; loop', 'still running'],
  ])('names the line of %j on the screen too', (source, error) => {
    expect(plvm(source, ['--screen', '--max-cycles', '3e6'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/\na\n$/),
      stderr: expect.stringMatching(`^p.pla:3: error: ${error}`),
    });
  });

  test('starts a report on a new line, where it shares a file with the output', () => {
    const cwd = scratchFolder({ 'p.pla': program('word p; puts("a"); p()') });
    const log = fs.openSync(path.join(cwd, 'log'), 'a');
    spawnSync(process.execPath, [path.join(PROJECT, 'bin/plvm.cjs'), 'p.pla'], {
      cwd,
      stdio: ['ignore', log, log],
    });
    fs.closeSync(log);
    expect(fs.readFileSync(path.join(cwd, 'log'), 'utf8')).toMatch(/^a\np\.pla:1: error/);
  });

  test('refuses a report on the screen', () => {
    expect(plvm(WORK, ['--profile', '--screen']).status).toBe(2);
  });
});

test('a native function takes the frame and stack that its map gives', async () => {
  const measure = async (depth: number) => {
    const source = `export def down(n)\n byte pad[50]\n memset(@pad, n, 50)\n return n ?? down(n - 1) + pad[n] :: 0\nend\ndown(${depth})`;
    const { debug: tools, modules } = await debug(source, { native: true, debug: { stackReport: true } });
    const used = (stack: string) =>
      number(new RegExp(`${stack} stack +(\\S+)`).exec(tools!.stackReport!.describe())![1]);
    return { frames: used('frame'), words: used('evaluation'), map: modules[0].debug.functions[0] };
  };
  const [shallow, deep] = [await measure(10), await measure(20)];
  expect(deep.map).toMatchObject({
    name: 'down',
    frameSize: (deep.frames - shallow.frames) / 10,
    stackNeed: deep.words,
  });
});
