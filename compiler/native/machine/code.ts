// 6502 instructions whose variables, called cells, need not have an address yet.
import type { Span } from '../../source/file.js';
import { newLabel, type Label, type Target } from '../target.js';

// Cells 0 to 255 are zero page. The registers and flags follow, so that one analysis covers them all.
export const A = 256;
export const X = 257;
export const Y = 258;
export const CARRY = 259;
/** The negative and zero flags, which always change together. */
export const NZ = 260;
export const OVERFLOW = 261;
export const FIRST_VIRTUAL = 262;
export const FLAGS = [CARRY, NZ, OVERFLOW];

export interface Memory {
  kind: 'memory';
  /** With neither `target` nor `pointer`, `offset` is the address. */
  target?: Target;
  /** The cells of the low and high byte. `offset` is then 0, or 1 to step past `index`. */
  pointer?: [number, number];
  offset: number;
  /** What to index by, until a `register` has been chosen and loaded. */
  index?: Operand;
  register?: number;
  /** Reading it may do something. */
  hardware?: boolean;
  /** In the evaluation stack. */
  stack?: boolean;
}

export type Operand =
  | { kind: 'immediate'; value: number }
  | { kind: 'part'; part: 'low' | 'high'; target: Target; offset: number }
  | { kind: 'cell'; cell: number }
  | Memory;

export interface Instruction {
  /** A mnemonic. */
  op: string;
  operand?: Operand;
  span: Span;
  uses: number[];
  defs: number[];
}

export class MachineBlock {
  readonly label = newLabel();
  code: Instruction[] = [];
  /** After the code: perhaps a branch, and then `next` unless the code ends in RTS or a jump through `table`. */
  branch?: { op: string; to: MachineBlock };
  next?: MachineBlock;
  table?: { low: Label; high: Label; cases: MachineBlock[] };
  /** A branch that is sure to be taken at the end of the code: a byte shorter than JMP. */
  always?: string;

  constructor(
    readonly weight: number,
    /** The source of its exit. */
    public span: Span,
  ) {}

  get successors(): MachineBlock[] {
    if (this.table) return [...new Set(this.table.cases)];
    if (!this.next) return [];
    return this.branch ? [this.branch.to, this.next] : [this.next];
  }
}

export const BRANCHES: Record<string, { flag: number; opposite: string }> = {
  bcc: { flag: CARRY, opposite: 'bcs' },
  bcs: { flag: CARRY, opposite: 'bcc' },
  bne: { flag: NZ, opposite: 'beq' },
  beq: { flag: NZ, opposite: 'bne' },
  bpl: { flag: NZ, opposite: 'bmi' },
  bmi: { flag: NZ, opposite: 'bpl' },
  bvc: { flag: OVERFLOW, opposite: 'bvs' },
  bvs: { flag: OVERFLOW, opposite: 'bvc' },
};

/** Each register's letter in a mnemonic. */
export const LETTERS: Record<number, string> = { [A]: 'a', [X]: 'x', [Y]: 'y' };
export const REGISTERS: Record<string, number> = { a: A, x: X, y: Y };

/** Stands for the operand, or for A when there is none. */
const M = -1;

const EFFECTS: Record<string, [uses: number[], defs: number[]]> = {};
for (const [mnemonics, uses, defs] of [
  ['adc sbc', [A, M, CARRY], [A, ...FLAGS]],
  ['and ora eor', [A, M], [A, NZ]],
  ['asl lsr', [M], [M, CARRY, NZ]],
  ['rol ror', [M, CARRY], [M, CARRY, NZ]],
  ['inc dec', [M], [M, NZ]],
  ['clc sec', [], [CARRY]],
  ['stz', [], [M]],
  ['pha', [A], []],
  ['pla', [], [A, NZ]],
  ['php', FLAGS, []],
  ['plp', [], FLAGS],
  ['jsr jmp rts', [], []],
  ...[A, X, Y].flatMap((register) => [
    [`ld${LETTERS[register]}`, [M], [register, NZ]],
    [`st${LETTERS[register]}`, [register], [M]],
    [register === A ? 'cmp' : `cp${LETTERS[register]}`, [register, M], [CARRY, NZ]],
  ]),
  ...[X, Y].flatMap((register) => [
    [`ta${LETTERS[register]}`, [A], [register, NZ]],
    [`t${LETTERS[register]}a`, [register], [A, NZ]],
    [`in${LETTERS[register]} de${LETTERS[register]}`, [register], [register, NZ]],
  ]),
] as [string, number[], number[]][]) {
  for (const mnemonic of mnemonics.split(' ')) EFFECTS[mnemonic] = [uses, defs];
}

function withOperand(cells: number[], own: number | undefined): number[] {
  const result: number[] = [];
  for (const cell of cells)
    if (cell !== M || own !== undefined) result.push(cell === M ? (own as number) : cell);
  return result;
}

export function instruction(op: string, operand: Operand | undefined, span: Span): Instruction {
  const own = !operand ? A : operand.kind === 'cell' ? operand.cell : undefined;
  const [uses, defs] = [withOperand(EFFECTS[op][0], own), withOperand(EFFECTS[op][1], own)];
  if (operand?.kind !== 'memory') return { op, operand, span, uses, defs };
  // Loading the index will change the flags.
  const clobbers = operand.index && !defs.includes(NZ) ? [NZ] : [];
  return { op, operand, span, uses: [...uses, ...cellsOf(operand)], defs: [...defs, ...clobbers] };
}

export function immediate(value: number): Operand {
  return { kind: 'immediate', value: value & 0xff };
}

export function cell(number: number): Operand {
  return { kind: 'cell', cell: number };
}

export function at(target: Target | undefined, offset = 0): Memory {
  return { kind: 'memory', target, offset };
}

export function isImmediate(operand: Operand | undefined, value: number): boolean {
  return operand?.kind === 'immediate' && operand.value === value;
}

export function isCell(operand: Operand | undefined, number: number): boolean {
  return operand?.kind === 'cell' && operand.cell === number;
}

/** Whether it is one fixed byte of ordinary memory or a number, which any instruction may use as often as it likes. */
export function isPlain(operand: Operand): boolean {
  return (
    operand.kind !== 'memory' || !(operand.hardware || operand.pointer || operand.index || operand.register)
  );
}

/** The cells that reading the operand reads. */
export function cellsOf(operand: Operand | undefined): number[] {
  if (operand?.kind === 'cell') return [operand.cell];
  if (operand?.kind !== 'memory') return [];
  return [
    ...(operand.pointer ?? []),
    ...cellsOf(operand.index),
    ...(operand.register ? [operand.register] : []),
  ];
}

export function renameCells(operand: Operand, rename: (cell: number) => number): Operand {
  if (operand.kind === 'cell') return cell(rename(operand.cell));
  if (operand.kind !== 'memory' || !(operand.pointer || operand.index)) return operand;
  const { pointer, index } = operand;
  return {
    ...operand,
    pointer: pointer && [rename(pointer[0]), rename(pointer[1])],
    index: index && renameCells(index, rename),
  };
}

/** Whether two plain operands are the same place. */
export function isSamePlace(a: Operand, b: Operand): boolean {
  if (a.kind === 'cell') return isCell(b, a.cell);
  if (a.kind !== 'memory' || b.kind !== 'memory') return false;
  return isPlain(a) && isPlain(b) && a.target === b.target && a.offset === b.offset;
}

export function mayAlias(a: Memory, b: Memory): boolean {
  if (a.stack || b.stack) return a.stack === b.stack;
  if (a.target && b.target && !a.hardware && !b.hardware && a.target !== b.target) return false;
  return !(isPlain(a) && isPlain(b)) || a.offset === b.offset;
}

export function writesMemory({ op, operand }: Instruction): boolean {
  return operand?.kind === 'memory' && EFFECTS[op][1].includes(M);
}

const ALWAYS_NEEDED = new Set(['jsr', 'jmp', 'rts', 'pha', 'pla', 'php', 'plp']);

/** Whether it does more than set its `defs`. */
export function hasSideEffect(candidate: Instruction): boolean {
  const { op, operand } = candidate;
  return (
    ALWAYS_NEEDED.has(op) || (operand?.kind === 'memory' && (operand.hardware || writesMemory(candidate)))
  );
}

/** Hands out a function's virtual cells. */
export class Cells {
  private count = FIRST_VIRTUAL;

  fresh(): number {
    return this.count++;
  }
}
