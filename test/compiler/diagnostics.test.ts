import { describe, expect, test } from 'vitest';
import { CMDSYS, diagnose, messages, times } from './support.js';

/** Three lines, so that a case starts on line 4. */
const NAMES = 'const K = 1; word a, p; byte b\ndef f; end; def g(x)#0; end\ndef two#2; end\n';

describe('one fault gives one error', () => {
  test.each([
    ['if a && b; fin', "4:6 PLASMA has no '&&' operator -> and"],
    ['if a || b; fin', "4:6 PLASMA has no '||' operator -> or"],
    ['a += 2', "4:3 PLASMA has no '+=' operator -> = a +"],
    ['g(0x1F)', "4:3 a hex number starts with '$', not '0x' -> $1F"],
    ['a == 1', '4:3 a comparison is not a statement -> ='],
    ['if (a = 1); fin', "4:7 '=' assigns, and cannot be part of an expression -> =="],
    ['a = b ? 1 :: 2', "4:7 unexpected '?'; a choice is written 'condition ?? this :: that' -> ??"],
    ["a = 'ab'", '4:5 single quotes hold exactly one character'],
    ['a = 1 \u00a0+ 2', '4:7 unexpected character U+00A0'],
    ['a = "\\q"', "4:6 unknown escape '\\q'"],
    [`a = "${'x'.repeat(256)}"`, '4:5 this string has 256 characters; the limit is 255'],
    ['a = 1 2 3', "4:7 expected the end of the line, found '2'"],
    ['a = a--1', "4:6 expected the end of the line, found '--'"],
    ['a = 1 / 0', '4:9 division by zero'],
    ['const Z = 4 % (K - 1)', '4:15 division by zero'],
    ['const Z = a', "4:11 'a' is not a constant"],
    ['const Z = @a', '4:11 an address is constant only as'],
    ['const Z = 1 < 2', '4:11 a constant expression cannot compare'],
    ['K++', "4:1 cannot assign to 'K': it is a constant"],
    ['f++', "4:1 cannot assign to 'f': it is a function"],
    ['(a) = 1', "4:1 cannot assign to '(a)'"],
    ['@a = 1', "4:1 cannot assign to '@a'"],
    ['for K = 1 to 2; next', "4:5 cannot assign to 'K'"],
    ['a = @K', "4:5 'K' has no address to take"],
    ['a = ^*p', "4:5 '^' cannot be followed by '^' or '*'"],
    ['a = b(1)', "4:5 'b' is a byte, and cannot hold a pointer"],
    ['if g(1); fin', "4:4 'g(1)' returns no value"],
    ['a = 1 + g(1)', "4:9 'g(1)' returns no value"],
    ['g(g(1))', "4:3 'g(1)' returns no value"],
    ['g(two)', "4:1 'g' takes 1 argument, but is given 2"],
    ['a = f()#1', "4:9 '#' is for indirect calls"],
    ['a, b = 1', '4:1 too few values: 1 value for 2 targets'],
    ['a = b ?? two :: 1', "4:5 the arms of '??' must match"],
    ['-a', "4:1 '-a' is not a statement"],
    ['a = &() 1', "4:5 a lambda is allowed only inside a 'def'"],
    ['def h(y); return &() y; end', "4:22 'y' is not declared"],
    ['continue', "4:1 'continue' is not inside a loop"],
    ['when a; is 1; continue; wend', "4:15 'continue' is not inside a loop"],
    ['when a; is -1; is $FFFF; wend', "4:19 this 'when' already has a label equal to '$FFFF'"],
    ['when a; is "a"; wend', '4:12 a string is not a constant'],
    ['when a; is 1, 2; wend', "4:13 an 'is' takes one value"],
    ['when a; otherwise; wend', "4:1 a 'when' needs at least one 'is'"],
    ['when a; is 1; otherwise; is 2; wend', "4:26 'is' cannot follow 'otherwise'"],
    ['if a; else; else; fin', "4:13 'else' cannot follow 'else'"],
    ['loop', "4:1 'loop' has no 'while' to belong to"],
    ['while a\nnext', "5:1 expected 'loop' to close 'while', found 'next'"],
    ['def h\n  if a\nend', "6:1 expected 'fin' to close 'if', found 'end'"],
    ['def h\ndef i\nend', "5:1 expected 'end' to close 'def', found 'def'"],
    ['def h(x, to); return x; end; a = h(1, 2)', "4:10 expected a name, found 'to', which is a keyword"],
    ['def h; word x, step, y; x = y; end', "4:16 expected a name, found 'step', which is a keyword"],
    ['def h; a = 1; word x; x = 2; end', "4:15 a function's variables must be declared before"],
    ['def h; const Z = 1; return Z; end', "4:8 a 'const' cannot be inside a function"],
    ['def h; predef z; end', "4:8 a 'predef' cannot be inside a function"],
    ['def h(K); end', "4:7 'K' is already declared"],
    ['def f; end', "4:5 'f' is already declared"],
    [`def h(${times(16, (at) => `p${at + 10}`, ',')}); end`, '4:67 a function takes at most 15 parameters'],
    ['word late; late = 1', "4:1 a global variable must come before the first 'def'"],
    ['asm late\nend', "4:1 an 'asm' function must come before the first 'def'"],
    ['a = 1; def late; end', "4:8 a 'def' must come before the main code"],
  ])('%s', (line, expected) => {
    expect(messages(`${NAMES}${line}\ndone`, 'error')).toEqual([expect.stringContaining(expected)]);
  });

  test.each([
    ['const K = 1\nconst K = 2', "2:7 'K' is already declared"],
    ['word v\nbyte b = @v', "2:10 an address needs a 'word'"],
    ['word v\nword w = @v + 1', '2:10 an address is constant only as'],
    ['byte b[-1]', '1:8 a size cannot be negative'],
    ['sysflags 1\nsysflags 2', "2:1 a module has only one 'sysflags'"],
    ['predef f\nf', "2:1 'f' is used, but never defined"],
    ['import m\n  word v = 1\nend', '2:12 an imported variable cannot have an initial value'],
    ['asm f\n  LDA #1\n  LDX missing\nend', '3:7'],
    ['asm f\n  RTS\n', "expected 'end' to close 'asm', found the end of the file"],
    [times(4, (at) => `import ${'m'.repeat(30)}${at}; end`), "4:8 the module's header is too large"],
    ['byte small\nexport byte big[50000]', '2:13 the module is too large'],
    ['export word big[2000000000]', '1:13 the module is too large'],
    [
      `import m; word ${times(256, (at) => `v${at}`, ',')}; end\n${times(256, (at) => `v${at}++`)}`,
      '256 imported names',
    ],
    [`word a\na = ${'('.repeat(200)}`, 'nested more than 100 deep'],
    [`word a\n${'if a\n'.repeat(200)}`, 'nested more than 100 deep'],
    [`word a\na = ${'a + '.repeat(2000)}a`, 'more than 1000 operators'],
  ])('in a module %#', (source, expected) => {
    expect(messages(source, 'error')).toEqual([expect.stringContaining(expected)]);
  });
});

test.each([
  ['for b = 0 to 256; next', "4:14 this loop never ends: the byte 'b' cannot pass 256"],
  ['for b = 9 downto -1; next', "4:18 this loop never ends: the byte 'b' cannot pass -1"],
  ['for a = 0 to $7FFF; next', "4:14 this loop never ends: the word 'a' cannot pass 32767"],
  ['a = p:[1][b]', "4:7 '[1][b]' adds both indices to the address, and follows no row pointer -> [1, b]"],
  ['a = 1)', "4:6 stray ')' after the statement is ignored"],
  ['a = p->b', "4:8 stray 'b' is ignored: an offset must be a constant -> [b]"],
  ['a = 0xFF', "4:5 a hex number starts with '$', not '0x': this is 0, followed by a stray 'xFF' -> $FF"],
  ['a = 70000', '4:5 70000 does not fit in 16 bits'],
  ['a = -~b', "4:5 '-', '~' and 'not' apply leftmost first"],
  ['a = b / 0', '4:9 division by zero'],
  ['a = two', '4:1 2 values for 1 target'],
  ['if two; fin', "4:4 'two' yields 2 values"],
  ['a = "é"', "4:6 'é' is not ASCII"],
  ['def k; end', "4:5 nothing can call 'k'"],
  ['def h; end', "4:5 the function 'h' is never used"],
  ['export def h; word x, _spare; end', "4:20 the local variable 'x' is never used"],
  ['export def h(x); word x; return x; end', "4:23 'x' is already declared as a parameter"],
  ['//@native\na = 1', "4:1 '//@native' has an effect only on a line of its own before a 'def'"],
  [`a = ${'a - ('.repeat(32)}a${')'.repeat(32)}`, '4:1 this is too deep: it needs 33 words'],
])('%s gets a warning', (line, expected) => {
  const source = `${NAMES}${line}\na, b, p = f, two; g(1)\ndone`;
  expect(messages(source, 'warning')).toEqual([expect.stringContaining(expected)]);
  expect(messages(source, 'error')).toEqual([]);
});

test('an unused global and a missing done get warnings', () => {
  expect(messages('word idle\n', 'warning')).toEqual([
    "1:6 the variable 'idle' is never used",
    "1:10 the module does not end with 'done'",
  ]);
});

test('errors of every stage come in one run, in the order of the source', () => {
  const source = `${CMDSYS}asm a\n  LDA #$100\nend\ndef f\n  puts(\n  pust("x")\n  if 1 != 2\n    f(1)\n  fin\nend\ndone`;
  expect(messages(source, 'error').map((text) => parseInt(text))).toEqual([3, 6, 7, 8, 9]);
  expect(messages(source, 'error')[2]).toContain('-> puts');
});

test('an unclosed block names its opening line, and the inner block that indentation points to', () => {
  const [{ line, notes }] = diagnose('def f(a)\n  if a\n    if a > 1\n      a++\n  fin\nend\ndone');
  expect([line, ...notes.map((note) => note.line)]).toEqual([6, 2, 3]);
});

describe('includes', () => {
  test('an error names the chain', () => {
    const [error] = diagnose('\ninclude "a"\ndone', { files: { a: '\n\ninclude "b"', b: 'const K = Q' } });
    expect([error, ...error.includedFrom].map(({ file, line }) => `${file}:${line}`)).toEqual([
      'b:1',
      'a:3',
      'main.pla:2',
    ]);
  });

  test.each([
    [{ a: 'include "b"', b: 'include "a"' }, 'the includes form a cycle: a -> b -> a'],
    [{ a: Uint8Array.of(1, 0, 0, 2, 0, 0, 0, 9) }, '"a" is a binary file'],
    [{}, 'cannot find the included file "a"'],
  ])('one that fails hides the names that it would have declared: %#', (files, expected) => {
    expect(messages('include "a"\nx = y\ndone', 'error', { files })).toEqual([
      expect.stringContaining(expected),
    ]);
  });

  test('files that multiply are refused', () => {
    const files = Object.fromEntries(
      Array.from({ length: 30 }, (_, at) => [at, at < 29 ? `include "${at + 1}"\n`.repeat(4) : '']),
    );
    expect(messages('include "0"\ndone', 'error', { files })).toEqual([
      expect.stringContaining('larger than'),
    ]);
  });
});
