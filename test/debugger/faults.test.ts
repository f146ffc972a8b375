import { describe, expect, test } from 'vitest';
import { compileBytes } from '../../cli/support/compile.js';
import { describeTrace } from '../../vm/debug/describe.js';
import { scratchFolder } from '../support/commands.js';
import { BUILDS, debug, debugAs, program, traceOf, type Build } from './support.js';

/** `outer` calls `inner`, whose body is line 5, and `stop`'s is line 2. */
const nested = (body: string, asm = 'RTS') => `word p, n; byte text = "no code"; asm stop#0
  ${asm}
end
def pair(a, b); return a + b; end; def inner#0
  ${body}
  n++
end
def outer#0
  inner
  n++
end
puts("before"); outer; puts("after")`;
const CALLERS = ['inner:5', 'outer:9', '(main):12'];

describe.each(Object.keys(BUILDS) as Build[])('%s', (build) => {
  test.each([
    ['BRK', nested('stop', 'BRK'), /^BRK at \$/, ['stop:2', ...CALLERS]],
    ['an illegal opcode', nested('stop', '!byte 2'), /^illegal opcode \$02 at/, ['stop:2', ...CALLERS]],
    ['a null pointer', nested('p()'), /^call through a null pointer$/, CALLERS],
    ['a pointer to unused RAM', nested('p = $8000; p()'), /wild pointer: \$8000/, CALLERS],
    ['a pointer into the runtime', nested('p = $1234; p()'), /wild pointer: \$1234/, CALLERS],
    ['a pointer into a function', nested('p = @pair + 2; p()'), /in the middle of pair$/, CALLERS],
    ['a push with no pull', nested('stop', 'LDA #5 : PHA : RTS'), /^wild return/, ['stop:2', ...CALLERS]],
    ['the end of the input', nested('getc'), /input has ended/, CALLERS],
    ['a pointer to data', nested('p = @text; p()'), /wild pointer.*led to/, CALLERS],
    ['too few arguments', nested('p = @pair; p(1)'), /^evaluation stack (imbalance|underflow)/, undefined],
  ])('stops at %s', async (_, source, error, trace) => {
    const result = await debugAs(build, source);
    expect(result).toMatchObject({ status: 1, output: 'before', error: expect.stringMatching(error) });
    expect(traceOf(result.report).slice(trace ? 0 : -3)).toEqual(trace ?? CALLERS);
  });

  test.each([
    ['too many arguments', nested('p = @pair; p(1, 2, 3)'), 'the call of pair left 1 word too many'],
    ['asm that pushes', nested('stop', 'DEX : DEX : RTS'), 'the call of stop left 2 words too many'],
    [
      'asm that pops',
      nested('stop', 'INX : RTS'),
      'the call of stop left 1 word too few, which led to an underflow',
    ],
    [
      'a leak in a loop',
      nested('while 1; stop; loop', 'DEX : RTS'),
      'the call of stop left 1 word too many, which led to an overflow',
    ],
  ])('blames an imbalance on %s', async (_, source, error) => {
    const result = await debugAs(build, source);
    expect(result.error).toBe(`evaluation stack imbalance: ${error}`);
    expect(traceOf(result.report)).toEqual(CALLERS);
  });

  test('blames an imbalance on the line of the call, where the next line follows at once', async () => {
    const source =
      'asm pop#0\n INX : RTS\nend\ndef depth; return heapmark; end\nexport def f#0\n pop\n if depth; putln; fin\nend\nf';
    expect(traceOf((await debugAs(build, source)).report)).toEqual(['f:6', '(main):9']);
  });

  test('folds the recursion that fills the 6502 stack', async () => {
    const result = await debugAs(build, 'word n\ndef down#0\n  down\n  n++\nend\ndown');
    expect(result.error).toMatch(/^6502 stack overflow/);
    expect(traceOf(result.report).slice(-3)).toEqual([
      'down:3',
      expect.stringMatching(/^\.\.\. and that call \d+ more times/),
      '(main):6',
    ]);
  });

  test('stops before a frame overwrites the heap', async () => {
    const result = await debugAs(
      build,
      `def fill(n)
        byte pad[200]
        memset(@pad, 0, 200)
        return fill(n + 1) + pad[n]
      end
      heapalloc(heapavail - 1000); fill(0)`,
    );
    expect(result.error).toMatch(/frames have met the heap/);
    expect(traceOf(result.report).slice(-3)).toEqual([
      'fill:4',
      expect.stringContaining('more times'),
      '(main):6',
    ]);
  });

  test('names the included file, and the line of a call within its statement', async () => {
    const folder = scratchFolder({ 'body.plh': 'n = 1\nn = n + \\\n  p()\n' });
    const source = 'word p, n\ndef outer#0\n  include "body.plh"\nend\nwhile n < 9; outer; loop';
    const { report } = await debugAs(build, source, { includeFolders: [folder] });
    expect(traceOf(report)).toEqual([expect.stringMatching(/^outer:.*body\.plh:3$/), '(main):5']);
    expect(report).toMatch(/^.*body\.plh:3: error: .*\n {4}p\(\)\n/);
  });

  test.each([true, false])('says where the time ran out, with checks %s', async (checks) => {
    const result = await debugAs(build, nested('while !p; n = n * 7; loop'), {
      maxCycles: 1e6,
      debug: { checks },
    });
    expect(result.error).toContain('still running after 1000000 cycles');
    expect(traceOf(result.report)).toEqual(CALLERS);
  });

  test.each([
    [1, 6],
    [2, 9],
    [3, 11],
  ])('names the line of a merged call: %i', async (choice, line) => {
    const result = await debugAs(
      build,
      `word n; asm stop(a)#0
        BRK
      end
      export def pick(k)#0
        if k == 1
          putln; stop(n)
        elsif k == 2
          n = 5
          putln; stop(n)
        else
          putln; stop(n)
        fin
      end
      n = ${choice}; pick(n)`,
    );
    expect(traceOf(result.report)).toEqual(['stop:2', `pick:${line}`, '(main):14']);
  });
});

test('the auxiliary build does run from auxiliary memory', async () => {
  const { output } = await debugAs('auxiliary', 'def bank; return ^(@bank + 5); end\nputi(bank)');
  expect(output).not.toBe((await debug('def bank; return ^(@bank + 5); end\nputi(bank)')).output);
});

test('the evaluation stack overflows only if the deep path is taken', async () => {
  const source = (depth: number) => `def sum(n)
    if !n; return 0; fin
    return n + (n + sum(n - 1) * n) * n
  end
  sum(${depth})`;
  expect((await debug(source(15), { optimize: false })).status).toBe(0);
  const { error, report } = await debug(source(16), { optimize: false });
  expect(error).toMatch(/^evaluation stack overflow/);
  expect(traceOf(report)).toEqual(['sum:3', '... and that call 15 more times', '(main):5']);
});

test('an illegal opcode stops a 6502, and an illegal bytecode either processor', async () => {
  expect((await debug(nested('stop', '!byte $FB'), { cpu: '6502' })).error).toMatch(/^illegal opcode \$FB/);
  const { error, report } = await debug(nested('stop', 'JSR $03D0 : !byte $FE'));
  expect(error).toBe('illegal bytecode $FE');
  expect(traceOf(report).slice(-3)).toEqual(CALLERS);
});

test('asm code that jumps to its own label is told why it cannot', async () => {
  const { error, report } = await debug(nested('stop', 'JMP +\n+ RTS'));
  expect(error).toMatch(/^wild jump to \$10\w\w: the loader does not relocate/);
  expect(traceOf(report)[0]).toBe('stop:2');
});

describe('across modules', () => {
  const LIBRARY = 'export def apply(f)\n  return f() + 1\nend\ndone\n';
  const USER = 'import lib; predef apply(f); end\nword p\ndef bad\n  return p() + 1\nend\napply(@bad)';

  test('each frame has its own file', async () => {
    const { report } = await debug(USER, { files: [{ from: 'lib.pla', content: LIBRARY }] });
    expect(traceOf(report)).toEqual(['bad:4', 'apply:lib.pla:2', '(main):6']);
  });

  test('a module without debug data is named by its exports', async () => {
    const content = compileBytes('lib.pla', Buffer.from(LIBRARY)).bytes;
    const { report } = await debug(USER, { files: [{ from: 'LIB#FE1000', content }] });
    expect(traceOf(report)).toEqual(['bad:4', 'apply:LIB', '(main):6']);
  });

  test('a trace goes through modexec, and forgets the modules that have gone', async () => {
    const files = [
      { from: 'one.pla', content: program('def first#0; putln; end\nfirst') },
      { from: 'two.pla', content: 'word p\ndef second\n  return p() + 1\nend\nsecond\ndone\n' },
    ];
    const { report } = await debug('cmdsys:modexec("ONE")\ncmdsys:modexec("two")', { files });
    expect(traceOf(report)).toEqual(['second:two.pla:3', '(main):two.pla:5', '(main):2']);
  });
});

test('mutual recursion is folded, and a long trace is cut in the middle', () => {
  const frame = (name: string) => ({ routine: { name, module: 'M' }, lines: [] });
  expect(describeTrace([...'xababababy'].map(frame))).toEqual([
    '  at x (M)',
    '  at a (M)',
    '  at b (M)',
    '  ... and those 2 calls 3 more times',
    '  at y (M)',
  ]);
  const long = describeTrace(Array.from({ length: 60 }, (_, at) => frame(`f${at}`)));
  expect([long.length, long[20], long.at(-1)]).toEqual([41, '  ... 20 lines left out', '  at f59 (M)']);
});
