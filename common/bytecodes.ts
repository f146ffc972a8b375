// The instruction set of the PLASMA virtual machine.

/**
 * What follows the opcode. `frame` is a byte offset into the frame. `branch` is a signed word, added to its own
 * address. `string` is a length byte and characters. `enter` is two bytes: frame size, then argument count.
 */
export type OperandKind = 'none' | 'byte' | 'word' | 'frame' | 'branch' | 'string' | 'enter';

type Row = readonly [opcode: number, operand: OperandKind, pops: number, pushes: number];

// Stack effects are those of falling through, and leave out what a callee or ENTER's count adds.
const ROWS = {
  CN: [0x00, 'none', 0, 1], // sixteen opcodes, for the constants 0 to 15
  MINUS1: [0x20, 'none', 0, 1],
  BREQ: [0x22, 'branch', 2, 0],
  BRNE: [0x24, 'branch', 2, 0],
  LA: [0x26, 'word', 0, 1],
  LLA: [0x28, 'frame', 0, 1],
  CB: [0x2a, 'byte', 0, 1],
  CW: [0x2c, 'word', 0, 1],
  CS: [0x2e, 'string', 0, 1],
  DROP: [0x30, 'none', 1, 0],
  DROP2: [0x32, 'none', 2, 0],
  DUP: [0x34, 'none', 1, 2],
  DIVMOD: [0x36, 'none', 2, 2],
  ADDI: [0x38, 'byte', 1, 1],
  SUBI: [0x3a, 'byte', 1, 1],
  ANDI: [0x3c, 'byte', 1, 1],
  ORI: [0x3e, 'byte', 1, 1],
  ISEQ: [0x40, 'none', 2, 1],
  ISNE: [0x42, 'none', 2, 1],
  ISGT: [0x44, 'none', 2, 1],
  ISLT: [0x46, 'none', 2, 1],
  ISGE: [0x48, 'none', 2, 1],
  ISLE: [0x4a, 'none', 2, 1],
  BRFLS: [0x4c, 'branch', 1, 0],
  BRTRU: [0x4e, 'branch', 1, 0],
  BRNCH: [0x50, 'branch', 0, 0],
  SEL: [0x52, 'branch', 1, 0], // locates a table: a count byte, then a value and a branch word for each case
  CALL: [0x54, 'word', 0, 0],
  ICAL: [0x56, 'none', 1, 0],
  ENTER: [0x58, 'enter', 0, 0],
  LEAVE: [0x5a, 'byte', 0, 0],
  RET: [0x5c, 'none', 0, 0],
  CFFB: [0x5e, 'byte', 0, 1],
  LB: [0x60, 'none', 1, 1],
  LW: [0x62, 'none', 1, 1],
  LLB: [0x64, 'frame', 0, 1],
  LLW: [0x66, 'frame', 0, 1],
  LAB: [0x68, 'word', 0, 1],
  LAW: [0x6a, 'word', 0, 1],
  DLB: [0x6c, 'frame', 1, 1],
  DLW: [0x6e, 'frame', 1, 1],
  SB: [0x70, 'none', 2, 0],
  SW: [0x72, 'none', 2, 0],
  SLB: [0x74, 'frame', 1, 0],
  SLW: [0x76, 'frame', 1, 0],
  SAB: [0x78, 'word', 1, 0],
  SAW: [0x7a, 'word', 1, 0],
  DAB: [0x7c, 'word', 1, 1],
  DAW: [0x7e, 'word', 1, 1],
  LNOT: [0x80, 'none', 1, 1],
  ADD: [0x82, 'none', 2, 1],
  SUB: [0x84, 'none', 2, 1],
  MUL: [0x86, 'none', 2, 1],
  DIV: [0x88, 'none', 2, 1],
  MOD: [0x8a, 'none', 2, 1],
  INCR: [0x8c, 'none', 1, 1],
  DECR: [0x8e, 'none', 1, 1],
  NEG: [0x90, 'none', 1, 1],
  COMP: [0x92, 'none', 1, 1],
  AND: [0x94, 'none', 2, 1],
  OR: [0x96, 'none', 2, 1],
  XOR: [0x98, 'none', 2, 1],
  SHL: [0x9a, 'none', 2, 1],
  SHR: [0x9c, 'none', 2, 1],
  IDXW: [0x9e, 'none', 2, 1],
  BRGT: [0xa0, 'branch', 2, 2],
  BRLT: [0xa2, 'branch', 2, 2],
  INCBRLE: [0xa4, 'branch', 2, 2],
  ADDBRLE: [0xa6, 'branch', 3, 2],
  DECBRGE: [0xa8, 'branch', 2, 2],
  SUBBRGE: [0xaa, 'branch', 3, 2],
  BRAND: [0xac, 'branch', 1, 0], // this and BROR keep the value when they branch
  BROR: [0xae, 'branch', 1, 0],
  ADDLB: [0xb0, 'frame', 1, 1],
  ADDLW: [0xb2, 'frame', 1, 1],
  ADDAB: [0xb4, 'word', 1, 1],
  ADDAW: [0xb6, 'word', 1, 1],
  IDXLB: [0xb8, 'frame', 1, 1],
  IDXLW: [0xba, 'frame', 1, 1],
  IDXAB: [0xbc, 'word', 1, 1],
  IDXAW: [0xbe, 'word', 1, 1],
  NATV: [0xc0, 'none', 0, 0],
  JUMPZ: [0xc2, 'word', 1, 0],
  JUMP: [0xc4, 'word', 0, 0],
} as const satisfies Record<string, Row>;

export type BytecodeName = keyof typeof ROWS;

export interface Bytecode {
  name: BytecodeName;
  opcode: number;
  operand: OperandKind;
  /** In bytes, with the operand; a string's characters are extra. */
  size: number;
  pops: number;
  pushes: number;
}

/** CN pushes half its opcode, up to this. */
export const LARGEST_CN = 15;

/** Words on the evaluation stack, which all active calls share. */
export const EVALUATION_STACK_WORDS = 32;

const SIZES: Record<OperandKind, number> = {
  none: 1,
  byte: 2,
  frame: 2,
  string: 2,
  word: 3,
  branch: 3,
  enter: 3,
};

export const BYTECODES = Object.fromEntries(
  Object.entries(ROWS).map(([name, [opcode, operand, pops, pushes]]) => [
    name,
    { name, opcode, operand, size: SIZES[operand], pops, pushes },
  ]),
) as Readonly<Record<BytecodeName, Bytecode>>;

const BY_OPCODE = new Map(Object.values(BYTECODES).map((bytecode) => [bytecode.opcode, bytecode]));

/** Nothing for an odd or unassigned opcode. */
export function bytecodeAt(opcode: number): Bytecode | undefined {
  return opcode % 2 === 0 && opcode <= LARGEST_CN * 2 ? BYTECODES.CN : BY_OPCODE.get(opcode);
}
