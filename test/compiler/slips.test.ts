// Mistakes as people make them.
import { expect, test } from 'vitest';
import { build, CMDSYS, diagnose, messages } from './support.js';

const START = `${CMDSYS}word a; byte b\n`;

test.each([
  ['if a then\n  a = 1\nfin', "3:6 'if' takes no 'then'; leave it out"],
  ['if a\n  a = 1\nendif', "5:1 PLASMA has no 'endif' -> fin"],
  ['while a\n  a--\nend while', "5:1 PLASMA has no 'end while' -> loop"],
  ['if a\n  a = 1\nelseif b == 2\n  a = 2\nfin', "5:1 PLASMA has no 'elseif' -> elsif"],
  ['for a = 1 to 2\nnext a', "4:6 'next' takes no 'a'; leave it out"],
  ['if a\nelse:\nfin', "4:5 'else' takes no ':'; leave it out"],
  ['whlie a > 1\n  a--\nloop', "3:1 PLASMA has no 'whlie' -> while"],
  ['function f(x)\n  return x\nend\nf(1)', "3:1 PLASMA has no 'function' -> def"],
  ['struct point\n  word x\nend\na = point + x', "3:1 PLASMA has no 'struct' -> struc"],
  ['int x\nx = 1', "3:1 PLASMA has no 'int' -> word"],
  ['#define K 1\na = K', "3:1 PLASMA has no '#define' -> const"],
  ['#include "inc/conio.plh"\nconio:getkey()', "3:1 'include' takes no '#'; leave it out"],
  ['/* two\n lines of it */ a = 1', "3:1 PLASMA has no '/*' comments; start each line with '//'"],
  ['a = 1 ; set it; or not\nb = 2', "3:7 ';' ends a statement; a comment starts with '//' -> //"],
  ['a = b mod 3', "3:7 PLASMA has no 'mod' -> %"],
  ['if a =< 1; fin', "3:6 PLASMA has no '=<' -> <="],
  ['word c[] = 1, 2,\n  3, 4', '3:16 a list does not go on in the next line by itself -> , \\'],
  ['puts(“a”)', '3:6 unexpected character U+201C, a curly quote -> "'],
  ['def f\n  if a\n  end\n  return 1\nend', "5:3 expected 'fin' to close 'if', found 'end' -> fin"],
  ['when a\n  is 1\n  else\nwend', "5:3 'else' has no 'if' to belong to -> otherwise"],
  ['asm f\n  RTS\ndef g\nend\ng', "5:1 expected 'end' to close 'asm', found 'def'"],
  ['include "conio.plh"', '3:9 cannot find the included file "conio.plh" -> "inc/conio.plh"'],
  ['def f\n  i = 1\n  puti(i)\nend', "4:3 'i' is not declared"],
])('%j gives one error', (code, expected) => {
  expect(messages(`${START}${code}\ndone`, 'error')).toEqual([expected]);
});

test.each([
  ['def f; return g; end\ndef g; end', "announce it with 'predef'"],
  ['conio:gotoxy(1, 2)', 'include "inc/conio.plh"'],
  ['include "inc/cmdsys.plh"', 'first included here'],
  ['def f\n  if a\n  else if b\n  fin\nend', "write 'elsif'"],
  ['def f(word x); end', 'a parameter has no type'],
  ['def f; return 1, 2; end', "'#2'"],
  ['a = 1 +\n  2', "end this one with '\\'"],
  ['a = %1010', '$0A'],
  ['a = &b', "'@b'"],
  ['asm f\n  LDA a\nend', "cannot see PLASMA's names"],
  ['asm f\n  LDA ESTKL,X\nend', 'plvmzp.inc'],
])('%j gives one error, which says why', (code, expected) => {
  const errors = diagnose(`${START}${code}\ndone`).filter(({ severity }) => severity === 'error');
  expect(errors.map(({ notes }) => JSON.stringify(notes.map(({ message }) => message)))).toEqual([
    expect.stringContaining(JSON.stringify(expected).slice(1, -1)),
  ]);
});

test('every foreign operator of a line is reported, and a last `end` is taken for `done`', () => {
  expect(
    messages(`${START}if a != 1 && b || a; fin\nend\n`, 'error').map((text) => text.split('-> ')[1]),
  ).toEqual(['<>', 'and', 'or', 'done']);
});

test("another language's keyword may be a name, even in a faulty source", () => {
  const source = 'word mod, then\ndef do; end\ndo\nif then; mod = mod + then; fin\nmissing = 1\ndone';
  expect(messages(source, 'error')).toEqual(["5:1 'missing' is not declared"]);
});

test.each([
  ['puts(b)', "3:6 'puts' wants an address, but 'b' gives the byte that is stored there -> @b"],
  ['putc("x")', "3:6 a string stands for its address, which does not fit in a byte -> 'x'"],
  ['b = "xy"', '3:5 a string stands for its address, which does not fit in a byte'],
  ['b = 256', '3:5 256 does not fit in a byte, and is cut to 0'],
  ['if b == "q"; fin', "3:4 this compares a string's address, not its characters"],
  ['if 1 < a < 5; fin', "3:4 this compares the -1 or 0 that '1 < a' gives"],
  ['if not a == 1; fin', "3:4 'not' applies before the comparison, to the left side alone -> not (a == 1)"],
  ['a = 4294967297', '3:5 this number does not fit in 16 bits, and is cut to 1'],
  ['a = 1.5', "3:5 PLASMA has no fractions: '1.5' reads a byte of memory"],
  ['if a => 1; fin', "3:6 '=>' follows a pointer, and does not compare -> >="],
  ['for a = 9 to 1; next', '3:14 this loop never runs: 9 is already past 1'],
  ['for a = 9 to 1 step -1; next', '3:21 a negative step moves away from the limit'],
])('%s gets a warning', (code, expected) => {
  expect(messages(`${START}${code}\na = b\ndone`, 'warning')).toEqual([expected]);
});

test('an asm block may include its lines, in a module and in text for ACME', () => {
  const block = (middle: string) => `asm f\n  !BYTE 1\n${middle}\n  !BYTE 4\nend\nasm g\n  RTS\nend\ng\ndone`;
  const header = 'include "vmsrc/plvmzp.inc"';
  const withUse = (first: string) => block(`${first}\n  LDA ESTKL,X`);
  expect(build(withUse(header)).bytes).toEqual(build(withUse('!SOURCE "vmsrc/plvmzp.inc"')).bytes);
  const text = Buffer.from(build(withUse(header), { format: 'acme-module' }).bytes).toString();
  expect(text).toMatch(/!BYTE 1\n[^]*ESTKL +=[^]*LDA ESTKL,X/);
});

test.each([
  ['def f(x) return x\nend', 'def f(x)\n  return x\nend'],
  ['def f(x,)\nend', 'def f(x)\nend'],
  ['def f(x)\n  repeat; x--; until x)\nend', 'def f(x)\n  repeat; x--; until x\nend'],
])('%j is accepted, as by the reference', (loose, tidy) => {
  expect(build(`export ${loose}\ndone`).bytes).toEqual(build(`export ${tidy}\ndone`).bytes);
});
