import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { instructionsByOpcode } from '../../common/instructions.js';
import { scratchFolder } from '../support/commands.js';
import { CASES, toLines } from './cases.js';
import { OPERAND_SYNTAX, randomSource } from './random-source.js';
import { acmeHex, assembleText, HAS_ACME } from './support.js';

describe.skipIf(!HAS_ACME)('agreement with the acme on PATH', () => {
  test.each(Object.entries(CASES))('the recorded bytes for %s are its own', (_, cases) => {
    const folder = scratchFolder();
    expect(cases.map(([source]) => [source, acmeHex(toLines(source), folder)])).toEqual(cases);
  });

  test.each(['6502', 'nmos6502', '65c02', 'r65c02', 'w65c02'] as const)(
    'every instruction of the %s',
    (cpu) => {
      const instructions = instructionsByOpcode(cpu).filter((each) => each !== undefined);
      const lines = instructions.map(({ mnemonic, mode, size }) => {
        return ` ${mnemonic} ${OPERAND_SYNTAX[mode].replace('N', size === 3 && mode !== 'zpr' ? '4660' : '18')}`;
      });
      const source = `!cpu ${cpu}\n${lines.join('\n')}\n`;
      const { hex, bytes, lines: placed } = assembleText(source);
      expect(hex).toBe(acmeHex(source, scratchFolder()));
      expect(placed.map(({ address, size }) => [bytes[address - 0x1000], size])).toEqual(
        instructions.map(({ opcode, size }) => [opcode, size]),
      );
    },
  );

  test('random programs', () => {
    const folder = scratchFolder();
    const numRuns = Number(process.env.ASM_RUNS ?? 300);
    let accepted = 0;
    const agrees = fc.property(randomSource, (source) => {
      const { hex, errors } = assembleText(source);
      expect(errors.length === 0 ? hex : undefined, errors[0]).toBe(acmeHex(source, folder));
      if (errors.length === 0) accepted++;
    });
    fc.assert(agrees, { seed: 6502, numRuns });
    expect(accepted).toBeGreaterThan(numRuns * 0.6);
  });
});
