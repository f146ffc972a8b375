import { expect, test } from 'vitest';
import { CYCLES_PER_FRAME, VISIBLE_CYCLES } from '../../vm/machine/clock.js';
import { bareApple } from './bare.js';

test('the language card has two banks, and needs two reads to become writable', () => {
  const { run } = bareApple();
  run('bit $c083 : bit $c083 : lda #2 : sta $d000 : sta $e000 : bit $c08b : lda #1 : sta $d000');
  expect(run('bit $c080 : ldx $d000 : bit $c088 : ldy $d000 : lda $e000')).toMatchObject({
    x: 2,
    y: 1,
    a: 2,
  });
  expect(run('bit $c080 : bit $c083 : inc $d000 : lda $d000').a).toBe(2);
  expect(run('bit $c080 : bit $c083 : sta $c083 : bit $c083 : inc $d000 : lda $d000').a).toBe(2);
  expect(run('bit $c081 : bit $c081 : lda #9 : sta $fbb3 : ldx $fbb3 : bit $c080 : ldy $fbb3')).toMatchObject(
    { x: 6, y: 9 },
  );
});

test('auxiliary memory is reached by RAMWRT, ALTZP and PAGE2', () => {
  const { run, machine } = bareApple();
  const { main, aux } = machine.memory;
  run('lda #1 : sta $c005 : sta $3000 : sta $80 : sta $c004');
  run('lda #2 : sta $c009 : sta $80 : sta $f000 : sta $c008');
  run('lda #3 : sta $c001 : bit $c055 : sta $400 : sta $2000 : bit $c057 : sta $2002 : bit $c054');
  expect([aux[0x3000], main[0x80], aux[0x80], aux[0xf000]]).toEqual([1, 1, 2, 2]);
  expect([aux[0x400], main[0x2000], aux[0x2002], main[0x2002]]).toEqual([3, 3, 3, 0]);
});

test('RAMRD switches the code that runs too', () => {
  const { run, machine } = bareApple();
  machine.memory.aux.set([0xa9, 7, 0x8d, 0x02, 0xc0], 0x1003);
  expect(run('sta $c003 : lda #1 : sta $c002').a).toBe(7);
});

test('with 64K, what is written to auxiliary memory is lost', () => {
  const { run } = bareApple({ memory: 64 });
  expect(run('lda #5 : sta $c009 : sta $80 : ldx $80 : sta $c008 : ldy $80')).toMatchObject({ x: 0, y: 0 });
});

test.each([
  [0xc001, 0xc018],
  [0xc005, 0xc014],
  [0xc007, 0xc015],
  [0xc00b, 0xc017],
  [0xc00d, 0xc01f],
  [0xc00f, 0xc01e],
  [0xc051, 0xc01a],
  [0xc053, 0xc01b],
  [0xc055, 0xc01c],
  [0xc057, 0xc01d],
])('the switch at %i shows at %i', (on, status) => {
  const { x, y } = bareApple().run(`sta ${on} : ldx ${status} : sta ${on - 1} : ldy ${status}`);
  expect([x >> 7, y >> 7]).toEqual([1, 0]);
});

test('INTCXROM hides the cards', () => {
  expect(bareApple().run('ldx $c701 : sta $c007 : ldy $c701 : sta $c006')).toMatchObject({ x: 0x20, y: 0 });
});

test('vertical blanking starts after the last visible line', () => {
  const { run, machine } = bareApple();
  run('\n- bit $c019 : bpl -\n- bit $c019 : bmi -');
  expect((machine.cycles % CYCLES_PER_FRAME) - VISIBLE_CYCLES).toSatisfy((late) => late >= 0 && late < 20);
});
