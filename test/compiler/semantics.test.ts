// Corners that the conformance programs leave out, most of them places where the reference goes wrong.
import { describe, expect, test } from 'vitest';
import { runProgram } from '../support/apple.js';
import { CMDSYS, times } from './support.js';

const SHOW = "def p(v)#0; puti(v); putc(' '); end\n";

const CASES: [name: string, data: string, code: string, expected: string][] = [
  ['division rounds toward zero', 'word a = -7', 'p(a / 2); p(-7 / 2); p(a % 4); p(a / 1)', '-3 -3 -3 -7 '],
  [
    'a shift by 8 keeps the sign',
    'word a = -256; byte b',
    'b = a >> 8; p(a >> 8); p(a / 256); p(b)',
    '-1 -1 255 ',
  ],
  ['truth is -1', 'word a = 5', 'p(1 < 2); p(not 0); p(a <> 0); p(not not a)', '-1 -1 -1 -1 '],
  ['folding is in 16 bits', '', 'p($FFFF / 2); p($FFFF == -1); p(256 * 256 ?? 1 :: 2)', '0 -1 2 '],
  [
    'an operator takes the top two values',
    '',
    'p(10 - divmod(7, 2) + 0 * 5 - 1 ?? 1 :: 0); p(divmod(7, 2) * 3 + 1 ?? 4 :: 5)',
    '1 4 ',
  ],
  ['each string keeps its text', 'word i', 'while ("ab").1 > 96 + i; i++; puts("x"); loop', 'x'],
  [
    'labels may span the whole range',
    '',
    `def k(v); when v\n${[-30000, -1, 5, 30000, 0x9000].map((label, at) => `is ${label}; return ${at + 1}`).join('\n')}
     wend; end; p(k(-30000)); p(k($FFFF)); p(k(5)); p(k(30000)); p(k($9000)); p(k(6))`,
    '1 2 3 4 5 0 ',
  ],
  [
    'a when may have more labels than one table holds',
    'word i, sum',
    `def k(v); when v\n${times(300, (at) => `is ${at * 3}; return ${at}`)}\nwend; end
     for i = 0 to 897 step 69; sum = sum + k(i) + k(i + 1); next; p(sum)`,
    '2093 ',
  ],
  [
    'labels may mix constants, data, functions and imports',
    'word d, e',
    `def k(v); when v; is @e; return 1; is 7; return 2; is @p; return 3; is @puts; return 4; is @d; return 5; wend; end
     p(k(@e)); p(k(7)); p(k(@p)); p(k(@puts)); p(k(@d)); p(k(8))`,
    '1 2 3 4 5 0 ',
  ],
  ['lambdas nest', '', ' def m; word f; f = &() &(b) b * 2; return f()(4); end; p(m)', '8 '],
  ['a comment in asm is inert', "asm a(x)#0\n INX;note\n ; end\n ; 'tis\n RTS\nend", 'a(1); p(2)', '2 '],
  ['an offset may reach past the data', 'byte d[2]', 'p(@d[5000] - @d[-5000]); p(@p.1 - @p)', '10000 1 '],
  ['a label may end the data', 'byte d[2], last[]; word to_last = @last', 'p(to_last - @d)', '2 '],
  ['the longest string', '', `p(^("${'x'.repeat(255)}")); p(("${'y'.repeat(240)}").240)`, '255 121 '],
  ['a function may leave its result to no one', 'word n', 'def k; n++; return n; end; k; k; p(n)', '2 '],
  [
    'a store before a longjmp is seen after it',
    'include "inc/longjmp.plh"\nbyte env[t_except]',
    'def k; word x; x = 1; if except(@env); return x; fin; x = 2; throw(@env, 1); end; p(k)',
    '2 ',
  ],
  [
    'a call may leave the stack other than as declared',
    '',
    'def push(v); return v; end; def sum(a, b); return a + b; end; (@push)(3)#0; (@push)(4)#0; p((@sum)()#1)',
    '7 ',
  ],
];

describe.each([true, false])('with optimize %s', (optimize) => {
  test.each(CASES)('%s', async (_, data, code, expected) => {
    const { output } = await runProgram({ source: `${CMDSYS}${data}\n${SHOW}${code}\ndone` }, { optimize });
    expect(output).toBe(expected);
  });
});
