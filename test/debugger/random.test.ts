// Random programs with a statement to a line. The compiler's plainest output says what the trace of each call must be.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { debugAs, traceOf, type Build } from './support.js';

const FUNCTIONS = 4;

/** Few and alike, so that the optimisers find code to merge and functions to inline. */
const simple = (callable: number) =>
  fc.constantFrom(
    ...['tick', 'tick', 'n++', 'n = n + a', 'putln; tick', 'n = probe(n) + 1', 'hook()#0', 'return probe(a)'],
    ...Array.from({ length: callable }, (_, at) => [
      `n = n + f${at}(n)`,
      `f${at}(1)`,
      `return f${at}(a)`,
    ]).flat(),
  );

const condition = fc.constantFrom('n & 1', 'n & 2', 'a > 1', 'probe(n) & 1', 'a and probe(a)', '!(n % 3)');

function block(callable: number, depth: number): fc.Arbitrary<string> {
  const inner = depth > 0 && block(callable, depth - 1);
  const shaped = (shape: (test: string, ...bodies: string[]) => string) =>
    fc
      .tuple(condition, inner || fc.constant(''), inner || fc.constant(''), inner || fc.constant(''))
      .map((parts) => shape(...parts));
  const statement = inner
    ? fc.oneof(
        { weight: 3, arbitrary: simple(callable) },
        shaped((test, a) => `if ${test}\n${a}\nfin`),
        shaped((test, a, b) => `if ${test}\n${a}\nelse\n${b}\nfin`),
        shaped((test, a, b, c) => `if ${test}\n${a}\n${c}\nelsif a\n${b}\n${c}\nelse\n${c}\nfin`),
        shaped(
          (_, a, b, c) =>
            `when n & 3\nis 0\n${a}\n${c}\nbreak\nis 1\n${c}\nbreak\notherwise\n${b}\n${c}\nwend`,
        ),
        shaped((_, a) => `for i${depth} = 1 to 2\n${a}\nnext`),
        shaped((_, a) => `repeat\n${a}\nuntil probe(1)`),
      )
    : simple(callable);
  return fc.array(statement, { minLength: 1, maxLength: 3 }).map((lines) => lines.join('\n'));
}

const bodies = fc.tuple(...Array.from({ length: FUNCTIONS }, (_, at) => block(at, Math.min(at, 2))));

/** The call of `tick` that uses up the fuel breaks. */
const source = (functions: string[], fuel: number) => `word n, hook; asm tick#0
  DEC $0300 : BEQ + : RTS
+ BRK
end
def probe(v); tick; return v; end
${functions.map((body, at) => `def f${at}(a)\nword i1, i2\n${body}\nreturn a\nend`).join('\n')}
^$0300 = ${fuel}; hook = @tick
repeat; n++; tick; f${FUNCTIONS - 1}(n); until 0`;

test('optimised code gives the trace of plain code', async () => {
  const property = fc.asyncProperty(bodies, fc.integer({ min: 2, max: 40 }), async (functions, fuel) => {
    const traceIn = async (build: Build) => traceOf((await debugAs(build, source(functions, fuel))).report);
    const expected = await traceIn('unoptimised');
    expect(expected[0]).toBe('tick:3');
    expect(await traceIn('native')).toEqual(expected);
    // Where a branch has gone, because both of its arms were the same, a frame has the lines of both.
    const patterns = expected.map((frame) => frame.replace(/[()]/g, '\\$&').replace(':', ':(\\d+ or )*'));
    expect(await traceIn('bytecode')).toEqual(
      patterns.map((text) => expect.stringMatching(`^${text}( or|$)`)),
    );
  });
  await fc.assert(property, { seed: 8, numRuns: Number(process.env.RANDOM_PROGRAMS ?? 8) });
}, 3_600_000);
