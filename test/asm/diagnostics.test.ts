import { describe, expect, test } from 'vitest';
import { renderDiagnostic } from '../../compiler/diagnostics/render.js';
import { toLines } from './cases.js';
import { assembleText } from './support.js';

const rendered = (source: string, options = {}) =>
  assembleText(source, options).log.diagnostics.map(renderDiagnostic).join('');

// Each fault gives exactly one error: nothing follows from it.
// prettier-ignore
test.each([
  [' lda nowhere |  sta nowhere', "1:6: 'nowhere' is not defined"],
  ['a = nowhere | b = a |  lda b', "1:5: 'nowhere' is not defined"],
  ['a = b | b = a', "1:5: the value of 'b' depends on a circular definition"],
  ['a = 1 + |  lda a', '1:8: expected a value, but found the end of the statement'],
  ['a = 1 / 0 |  lda a', '1:5: division by zero'],
  [' lda #1 / zero | l jmp l | zero = 0', '1:7: division by zero'],
  ['l nop | l nop', "2:1: 'l' is already defined"],
  [' ldz #1', "1:2: unknown instruction 'ldz'"],
  ['l ldz #1 |  jmp l', "1:3: unknown instruction 'ldz'"],
  ['l 5 |  jmp l', "1:1: unknown instruction 'l'"],
  [' stz 5', "1:2: the 6502 has no 'stz'; it needs '!cpu 65c02'"],
  [' bra +  | +', "1:2: the 6502 has no 'bra'; it needs '!cpu 65c02'"],
  [' lda', "1:2: 'lda' needs an operand"],
  [' nop #1', "1:6: 'nop' takes no operand"],
  [' sta #1', "1:6: 'sta' has no '#n' form"],
  [' lda #256', '1:6: 256 ($100) does not fit in 8 bits'],
  [' lda ($1234),y', '1:6: this form needs a zero-page address, and $1234 is not one'],
  [' lda ($0012),y', "1:6: the value's leading zeros or postfix ask for an operand of 16 bits, which this form does not have"],
  [' lda -1', '1:6: the address -1 is negative'],
  [' lda (1', "1:8: expected ')', but found the end of the statement"],
  [' lda 1 2', "1:8: expected the end of the statement, but found '2'"],
  [' bne l |  !fill 128 | l', '1:6: the branch is out of range by 1 byte'],
  [' bne +', "1:6: there is no '+' label after this line"],
  [' !if later { nop } | later = 1', "1:6: the value of 'later' must be known before this line"],
  [' !fill never', "1:8: 'never' is not defined"],
  [' !ifndef f { f = 1 : nop } |  jmp l | l', "3:1: 'l' moved from 4100 (0x1004) to 4099 (0x1003) between passes"],
  [' !if 1 { |  nop', "1:8: this '{' has no matching '}'"],
  [' }', "1:2: this '}' has no matching '{'"],
  [' !text "open', '1:8: the quotes are not closed on this line'],
  [' !text "\\q"', "1:9: unknown escape '\\q'"],
  [' !byte "ab"', "1:8: expected a number, but this is a string; '!text' writes strings"],
  [' !for i, 1, 9 { !byte 300 + i }', '1:23: 301 ($12D) does not fit in 8 bits'],
  [' +m', "1:3: no macro 'm' is defined above this line"],
  ['!macro m .a {} |  +m', "2:3: the macro 'm' does not take these arguments"],
  ['!macro m {} | !macro m {}', "2:8: the macro 'm' is already defined"],
  [' !source "none" |  lda defined_there', "1:10: cannot find 'none'"],
  [' !assert end < $1000, "ends at ", end | end', '1:10: assertion failed: ends at 4096 (0x1000)'],
  [' !error "no ", 1.5', '1:9: no 1.5'],
  [' !serious "stop" |  bad 1', '1:11: stop'],
  ['* = $ffff |  nop |  nop', '3:2: the code runs past $FFFF'],
])('%s', (source, error) => {
  expect(assembleText(toLines(source)).errors).toEqual([error]);
});

test.each([
  [' imx', /1:2: 'imx' is taken as a label/],
  [' lda zp | zp = 5', /1:6: this zero-page address was not known in time/],
  [' jmp ($10ff)', /1:6: the 6502 takes the high byte of this pointer from \$1000/],
  [' nop | * = $1000 |  rts', /2:1: this segment writes over an earlier one at \$1000/],
  [' !warn "size ", end - $1000 |  nop | end', /1:8: size 1 \(0x1\)/],
])('warns of %s', (source, warning) => {
  expect(assembleText(toLines(source))).toMatchObject({
    errors: [],
    warnings: [expect.stringMatching(warning)],
  });
});

test.each([
  ['counter = 1 |  lda countr', 'counter'],
  ['Loop jmp loop', 'Loop'],
  [' ldaa #1', 'lda'],
  [' blt *', 'bcc'],
  ['COUT equ $fded', '='],
  [' .byte 1', '!byte'],
  [' !bytes 1', '!byte'],
  [' !byte sine(1)', 'sin'],
  ['!macro print {} |  +pirnt', 'print'],
])('for %s suggests %s', (source, suggestion) => {
  expect(assembleText(toLines(source)).log.diagnostics[0]).toMatchObject({ severity: 'error', suggestion });
});

test('reports errors of every stage in one run, in the order of the source', () => {
  const { errors } = assembleText(' lda missing\n lda #big\n lda (\n !nope\nbig = 999\n');
  expect(errors.map((error) => error.split(':')[0])).toEqual(['1', '2', '3', '4']);
});

test('an unset address is reported once', () => {
  expect(assembleText('l nop\n nop', { origin: undefined }).errors).toEqual([
    '1:1: the address to assemble at has not been set',
  ]);
});

test('shows the macro call and the include chain', () => {
  const files = { 'macros.inc': '!macro put .n {\n  lda #.n\n}\n' };
  expect(rendered('!source "macros.inc"\n  +put 300\n', { files })).toMatchInlineSnapshot(`
    "macros.inc:2:7: error: 300 ($12C) does not fit in 8 bits
        lda #.n
            ^~~
      note: '<' takes the low byte of a value, and '>' the high byte
    main.s:2:3: note: in the macro called here
        +put 300
        ^~~~~~~~
      included from main.s:1:9
    "
  `);
});

test('points to a local label that is out of reach', () => {
  expect(rendered('one\n@loop nop\ntwo jmp @loop\n')).toContain('main.s:2:1: note: this one is out of reach');
});

describe('the 65816', () => {
  test.each([
    '!cpu 65816 |  nop',
    '!cpu 65816 |  clc |  xce |  rep #$30',
    '!cpu 65816 |  xba | !cpu 6502',
    '!cpu 65816 { rep #$30 }',
    ' !al',
    ' sep #$20',
    ' lda 1,s',
    ' lda+3 5',
  ])('is refused in %s', (source) => {
    expect(assembleText(toLines(source)).errors).toEqual([
      expect.stringContaining('the 65816 is not supported'),
    ]);
  });
});
