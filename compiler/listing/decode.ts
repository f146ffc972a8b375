// One instruction at a time, of either processor.
import { hex } from '../../common/hex.js';
import { bytecodeAt } from '../../common/bytecodes.js';
import { instructionsByOpcode, type Mode } from '../../common/instructions.js';
import { signed } from '../ir/expressions.js';
import type { Decoded, Operands } from './operands.js';

const ESCAPES: Record<number, string> = { 9: '\\t', 10: '\\r', 13: '\\n', 34: '\\"', 92: '\\\\' };

/** Where the branch word at an address leads. */
export function branchTarget(address: number, operands: Operands): number {
  return (address + signed(operands.word(address))) & 0xffff;
}

export function decodeBytecode(address: number, operands: Operands): Decoded {
  const opcode = operands.byte(address);
  const bytecode = bytecodeAt(opcode);
  if (!bytecode) return unknown(opcode);
  const { name, operand, size } = bytecode;
  const byte = operands.byte(address + 1);
  const line = (text: string | number, extra = 0): Decoded => ({
    size: size + extra,
    text: `${name.padEnd(7)} ${text}`,
  });
  switch (operand) {
    case 'none':
      return line(name === 'CN' ? opcode / 2 : '');
    case 'byte':
      return line(byte);
    case 'frame':
      return line(`[${byte}]`);
    case 'word':
      return line(operands.describeWord(address + 1));
    case 'branch':
      return line(hex(branchTarget(address + 1, operands)));
    case 'enter':
      return line(`${byte}, ${operands.byte(address + 2)}`);
    case 'string': {
      const characters = Array.from({ length: byte }, (_, at) => escape(operands.byte(address + 2 + at)));
      return line(`"${characters.join('')}"`, byte);
    }
  }
}

function escape(code: number): string {
  return ESCAPES[code] ?? (code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : `\\${hex(code, 2)}`);
}

/** `n` stands for the operand. */
const FORMS: Record<Mode, string> = {
  ...{ imp: '', acc: '', imm: '#n', rel: 'n', zp: 'n', zpx: 'n,X', zpy: 'n,Y', zpr: 'n' },
  ...{ izx: '(n,X)', izy: '(n),Y', izp: '(n)', abs: 'n', abx: 'n,X', aby: 'n,Y', ind: '(n)', iax: '(n,X)' },
};

export function decodeMachineCode(address: number, operands: Operands): Decoded {
  const opcode = operands.byte(address);
  const instruction = instructionsByOpcode('65c02')[opcode];
  if (!instruction) return unknown(opcode);
  const { mnemonic, mode, size } = instruction;
  const byte = operands.byte(address + 1);
  let operand = size === 3 ? operands.describeWord(address + 1) : hex(byte, 2);
  if (mode === 'rel') operand = hex(address + size + ((byte << 24) >> 24));
  return { size, text: `${mnemonic.toUpperCase().padEnd(7)} ${FORMS[mode].replace('n', () => operand)}` };
}

function unknown(byte: number): Decoded {
  return { size: 1, text: `byte    ${hex(byte, 2)}` };
}
