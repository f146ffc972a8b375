import { instructionsByOpcode, type Instruction } from '../../common/instructions.js';

export type CpuModel = '6502' | '65c02';

/** What the run loop needs to know of an opcode. */
export interface Decoded {
  /** An addressing mode, or the mnemonic of an instruction that has only one form. */
  step: string;
  /** What to do with the operand, once an addressing mode has found it. */
  operation?: string;
  reads?: boolean;
  writes?: boolean;
  pagePenalty?: boolean;
  size: number;
  cycles: number;
}

const READERS = 'adc and bit cmp cpx cpy eor lda ldx ldy ora sbc'.split(' ');
const WRITERS = 'sta stx sty stz'.split(' ');
const MODIFIERS = 'asl dec inc lsr rol ror trb tsb'.split(' ');

export function decodeOpcodes(model: CpuModel): Decoded[] {
  return instructionsByOpcode(model).map((instruction, opcode) =>
    instruction
      ? decode(instruction)
      : { step: 'undefined', size: 1, cycles: undefinedOpcode(model, opcode).cycles },
  );
}

function decode({ mnemonic, mode, size, cycles, pagePenalty }: Instruction): Decoded {
  if (mode === 'ind' || mode === 'iax') return { step: mode, size, cycles };
  const modifies = MODIFIERS.includes(mnemonic);
  const reads = modifies || READERS.includes(mnemonic);
  const writes = modifies || WRITERS.includes(mnemonic);
  if (!reads && !writes) return { step: mnemonic, size, cycles };
  if (mode === 'acc' || mode === 'imm') return { step: mode, operation: mnemonic, size, cycles };
  return { step: mode, operation: mnemonic, reads, writes, pagePenalty, size, cycles };
}

/** On the 65C02 an undefined opcode does nothing, in a size and time that depend on its column. */
export function undefinedOpcode(model: CpuModel, opcode: number): { size: number; cycles: number } {
  const column = model === '65c02' ? opcode & 15 : undefined;
  if (column === 2) return { size: 2, cycles: 2 };
  if (column === 4) return { size: 2, cycles: opcode === 0x44 ? 3 : 4 };
  if (column === 12) return { size: 3, cycles: opcode === 0x5c ? 8 : 4 };
  return { size: 1, cycles: 1 };
}
