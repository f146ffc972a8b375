import { expect, test } from 'vitest';
import { build, CMDSYS, codeOf } from './support.js';

test.each([
  ['f(a); return (a + 2) * 4 + 3 - 1', 'ADDI 2; CN 2; SHL; ADDI 2; RET'],
  ['f(a); return a * a', 'DUP; MUL; RET'],
  ['f(a, b); return a + b', 'ADD; RET'],
  ['f(a, b); return b + a', 'ENTER 4, 2; LLW [2]; ADDLW [0]; LEAVE 4'],
  ['f(a); word t; t = a - 1; return t', 'DECR; RET'],
  ['f(a); return a == 0', 'LNOT; RET'],
  ['f(a); return a / 4', 'CN 4; DIV; RET'],
  ['f(a); return ^a / 4', 'LB; CN 2; SHR; RET'],
  ['f(a); return table[a + 1]', 'ENTER 2, 1; LA table+2; IDXLW [0]; LW; LEAVE 2'],
  ['f#0; b = w >> 8', 'LAB w+1; SAB b; RET'],
  ['f#0; w = 0; b = 0', 'CN 0; DAW w; SAB b; RET'],
  ['f#0; if 0; w = 1; fin; while 0; w = 2; loop; w', 'RET'],
  ['f(a)#0; if a; w = 1; else w = 2; fin', 'BRFLS; CN 1; BRNCH; CN 2; SAW w; RET'],
  ['f#0; if w == 1 or w == 9 or w == 5; b++; fin', 'LAW w; SEL'],
  ['f#0; w = 9; while w; w--; loop', 'DAW w; BRTRU'],
  ['f; if w == 1; return w + 2; fin; return w - 3', 'LAW w; DUP; CN 1; BRNE; ADDI 2; RET; SUBI 3; RET'],
  ['f#0; when w; is 1; b = 1; is 2; otherwise; wend', 'LAW w; CN 1; BRNE; CN 1; SAB b; RET'],
  ['f; byte pad[200]; return 1', 'ENTER 200, 0'],
  // Each access at a fixed or computed address may be hardware.
  ['f#0; ^$C030; ^$C030', 'LAB $C030; DROP; LAB $C030; DROP; RET'],
  ['f; return ^$C030 * 0', 'LAB $C030; ANDI 0; RET'],
  ['f; return ^$C030 + ^$C030', 'LAB $C030; ADDAB $C030; RET'],
  ['f; ^$C000 = 1; return ^$C000', 'CN 1; SAB $C000; LAB $C000; RET'],
  ['f; return *$C0E0 & 1', 'LAW $C0E0; ANDI 1; RET'],
  ['f(p)#0; if ^p and 0; w = 1; fin', 'LB; DROP; RET'],
])('%s', (text, expected) => {
  expect(codeOf(`word w, table[4]; byte b\nexport def ${text}; end`)).toContain(expected);
});

test('functions that nothing reaches are left out, with their imports', () => {
  const source = `${CMDSYS}predef b\ndef a; puti(1); b; end\ndef b; a; end\ndef c; end\nc\ndone`;
  const { debug, bytes } = build(source);
  expect(debug.functions.map(({ name }) => name)).toEqual(['c', '(main)']);
  expect(bytes).toEqual(build(`${CMDSYS}def c; end\nc\ndone`).bytes);
});

test('relocations are traded for instructions beside output, but not in a busy loop', () => {
  const printing = codeOf(`${CMDSYS}export def f#0; puts("a"); puts("b"); puts("c"); puts("d"); end`);
  expect(printing.match(/PUTS/g)).toHaveLength(1);
  const busy = codeOf('word a\nexport def f(n)#0; while n; a = a + n; n = n + a; a = n ^ a; loop; end');
  expect(busy).not.toMatch(/\b[LS]W\b/);
});

test('a function without a frame keeps none while its string may be in use', () => {
  expect(
    codeOf(`${CMDSYS}export def f; puts("a"); puts("b"); puts("c"); puts("d"); return "e"; end`),
  ).not.toContain('ENTER');
});
