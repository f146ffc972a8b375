import { describe, expect, it } from 'vitest';
import { explainTooLarge } from '../../cli/plvm/too-large.js';
import { program, startSession } from '../runtime/session.js';
import { runProgram } from '../support/apple.js';
import { compileBody, expectSameAsBytecode, kindsOf, lines, outputOf } from './support.js';

const library = (name: string, body: string) => ({ from: `${name}.pla`, content: program(body) });

describe('what is compiled', () => {
  it('is only what is marked, without the flag', () => {
    const source = '//@native\nexport def fast; return 1; end\nexport def small; return 2; end';
    expect(kindsOf(source, {})).toEqual({ fast: 'native', small: 'bytecode' });
  });

  it('leaves out, with a warning, a marked function that may be returned to twice', () => {
    const source = 'include "inc/longjmp.plh"\n//@native\nexport def f(state); return except(state); end';
    expect(kindsOf(source)).toEqual({ f: 'bytecode' });
    expect(compileBody(source).diagnostics[0].text).toMatch(/'f' stays bytecode: .* return twice/);
  });

  const crowded = (size: number) => {
    const body = lines(40, (at) => `  g = g + h - ${at}; h = h ^ g`);
    return `byte data[${size}]\nword g, h\nexport def huge#0\n${body}\nend\nputi(data)`;
  };

  it('is refused, naming the largest functions, if no machine could load it', () => {
    expect(() => compileBody(crowded(45000))).toThrow(/native code .* do not fit[^]*huge \(\d+\)/);
  });

  it('is refused too if only its fixups leave no room', () => {
    expect(() => compileBody(crowded(43500))).toThrow(/native code and fixups .* do not fit[^]*huge \(\d+\)/);
  });

  it('is blamed by plvm, naming the largest functions, if the loader has no room', async () => {
    const { error, code, modules } = await runProgram({ source: program(crowded(41500)) }, { native: true });
    expect(explainTooLarge({ error, code }, modules)).toMatch(
      /too large[^]*native code do not fit.* huge \(\d+\)/,
    );
  });
});

describe('calls', () => {
  it('pass many arguments and results', () =>
    expectSameAsBytecode(`def wide(a, b, c, d, e, f, g, h)#6; return h - a, b * c, d, e + f, g, a; end
def four(a, b)#4; if a > 3; return four(a - 1, b + a); fin; return a, b, a - b, -1; end
def all(n)#0
  word r[10], i
  r[0], r[1], r[2], r[3], r[4], r[5] = wide(n, 2, 3, 4, four(n, 300))
  r[6], drop, r[8], r[9] = four(n, n); r[7] = 0
  for i = 0 to 9; puti(r[i]); putc(' '); next
end
all(1); all(9)`));

  it('go back and forth between native code and bytecode', async () => {
    const source = `predef even(n)
def odd(n); word kept; kept = n * 2; return n ?? even(n - 1) + kept :: 0; end
//@native
def even(n); word kept; kept = n * 3; return n ?? odd(n - 1) + kept + n :: 1; end
puti(even(10))`;
    expect(await outputOf(source, { native: false })).toBe('171');
  });

  it("read a bytecode function's stub, not its code", async () => {
    const source = `def plain; end
//@native
def peek; return plain:0 + plain:1; end
def same(f); return peek == f=>0 + f=>1; end
puti(same(@plain))`;
    expect(await outputOf(source, { native: false })).toBe('-1');
  });

  it('keep variables when another module calls back in', () => {
    const each = library('each', 'export def apply(f, n); word a, b; a = n * 7; b = f(n); return a + b; end');
    const source = `import each; predef apply(f, n); end
def visit(n)
  byte mine[2]
  word kept
  mine[n & 1] = n; kept = n * n
  if n; kept = kept + apply(@visit, n - 1); fin
  return kept + mine[n & 1]
end
puti(visit(6))`;
    return expectSameAsBytecode(source, { files: [each] });
  });

  it('that leave a value too many keep it for the next', () =>
    expectSameAsBytecode(`def same(v); return v; end
def push(v)#0; (@same)(v)#0; end
def pop; return (@same)()#1; end
def f#0; push(7); puti(pop); end
f`));

  it('are unwound by longjmp', () =>
    expectSameAsBytecode(`include "inc/longjmp.plh"
word state
def dive(n); byte pad[9]; memset(@pad, n, 9); if not n; throw(state, 5); fin; return dive(n - 1) + pad[0]; end
def attempt; word tries; tries = 0; if except(state); return tries; fin; tries = 3; return dive(4); end
def outer(n); word sum; sum = 0; while n; sum = sum + attempt * n; n--; loop; return sum; end
state = heapalloc(t_except); puti(outer(300))`));
});

describe('recursion', () => {
  const SHAPES = {
    'one variable': 'def f(n); return n ?? f(n - 1) + n :: 0; end',
    'many variables': 'def f(n); word a, b; a = n * 3; b = n ^ 99; return n ?? f(n - 1) + a * b :: 0; end',
    'a pointer': 'word to_f\nexport def f(n); to_f = @f; return n ?? to_f(n - 1) + n :: 0; end',
    'a pointer and a direct call':
      'predef f(n)\nword to_f = @f\ndef f(n); if not n; return 0; fin; return (n == 5 ?? f(n - 1) :: to_f(n - 1)) + n; end',
    'a local array': 'def f(n); byte a[200]; a[n] = n; return n ?? f(n - 1) + a[n] :: 0; end',
    'the largest frame':
      'def f(n); byte a[253]; a[252] = n; memset(@a, 0, 9); return n ?? f(n - 1) + a[252] :: 0; end',
  };

  it.each(Object.entries(SHAPES))('with %s goes as deep as bytecode', (_, source) =>
    expectSameAsBytecode(`${source}\nputi(f(55))`),
  );
});

describe('a call of itself that ends a function', () => {
  it('takes no stack', async () => {
    const source = `word total
def sum(n, soFar); return n ?? sum(n - 1, soFar + n) :: soFar; end
def count(n, by)#0; if n > 0; total = total + by; count(n - 1, by + 1); fin; end
count(200, 1); puti(total); putc(' '); puti(sum(200, 0))`;
    expect(await outputOf(source)).toBe('20100 20100');
  });

  it('reads all its arguments before it changes a parameter', () =>
    expectSameAsBytecode(`def turn(n, a, b, c)#3; if not n; return a, b, c; fin; return turn(n - 1, b, c, a - b); end
def show(a, b, c)#0; puti(a); puti(b); puti(c); end
show(turn(7, 100, 2000, 3))`));

  it('stays a call while a local may be pointed at', () =>
    expectSameAsBytecode(`def chain(n, above); word own; if not n; return *above; fin; own = 1; own = own + *above; return chain(n - 1, @own); end
puti(chain(5, "a"))`));
});

describe('frames', () => {
  const SOURCE = `def name; return "kept"; end
//@native
def count(n); word a, b; a = n * 3; b = n * 5; return n ?? count(n - 1) + a - b :: 0; end
//@native
def show(text, n)#0
  byte pad[20]
  memset(@pad, $2A2A, 20)
  if n; show(text, n - 1); fin
  puts(text); puti(count(n)); putc(pad[n])
end
def caller#0; byte own; ${lines(3, (at) => `own = ^("${String(at).repeat(100)}")`)}; show("text", 2); show(name, 0); end
caller`;
  const EXPECTED = 'text0*text-2*text-6*kept0*';

  it('go below the strings that auxiliary bytecode has pooled', async () => {
    expect((await startSession({ main: SOURCE }, { auxiliary: true })).command('+main')).toBe(EXPECTED);
  });

  it.each([0x0000, 0x1234, 0xffff])(
    'ignore a pool pointer of %i that the runtime does not use',
    async (junk) => {
      const source = SOURCE.replace(/caller$/, `*$E2 = ${junk}; caller`);
      expect((await runProgram({ source: program(source) })).output).toBe(EXPECTED);
    },
  );
});

describe('when', () => {
  it.each(['6502', '65c02'] as const)(
    'takes a table by a selector that was saved in the frame, on a %s',
    (cpu) =>
      expectSameAsBytecode(
        `word i
def pick(n)
  byte key, other, third
  key = n & 15; other = n; third = n + 1
  if n > 15; pick(n - 16); fin
  puti(other + third)
  when key; ${lines(16, (at) => `is ${at}; return ${at * 3}`)}\nwend
  return 0
end
for i = 0 to 40; puti(pick(i)); next`,
        { cpu },
      ),
  );

  it('finds labels in tables, in trees and among addresses', () =>
    expectSameAsBytecode(`word i, target
def dense(v); when v; ${lines(20, (at) => `is ${at * 2 - 7}; return ${at + 1}`)}\nwend; return 0; end
def sparse(v); when v; ${lines(9, (at) => `is ${at * at * 300 - 7}; v = v + ${at}`)}\notherwise; v++; wend; return v; end
def named(v); when v; is @dense; return 1; is @target; return 2; is 5; return 3; wend; return 4; end
for i = -9 to 34; puti(dense(i)); puti(dense(i + 256)); puti(sparse(i * 300 - 7)); next
puti(named(@dense)); puti(named(@target)); puti(named(5)); puti(named(6))`));
});
