import { expect, test } from 'vitest';
import { instructionsByMnemonic, instructionsByOpcode } from '../../common/instructions.js';

test.each([
  ['6502', 151],
  ['65c02', 178],
  ['r65c02', 210],
  ['w65c02', 212],
] as const)('the %s has %i opcodes', (cpu, count) => {
  expect(instructionsByOpcode(cpu).filter(Boolean)).toHaveLength(count);
});

test('the 65C02 changes the timing of two kinds of instruction', () => {
  const [nmos, cmos] = [instructionsByMnemonic('6502'), instructionsByMnemonic('65c02')];
  expect([nmos.get('jmp')?.ind?.cycles, cmos.get('jmp')?.ind?.cycles]).toEqual([5, 6]);
  expect(nmos.get('asl')?.abx).toMatchObject({ cycles: 7, pagePenalty: false });
  expect(cmos.get('asl')?.abx).toMatchObject({ cycles: 6, pagePenalty: true, cpu: '6502' });
});
