// Which cells hold a value that is still to be used.
import { A, BRANCHES, FIRST_VIRTUAL, hasSideEffect, type Instruction, type MachineBlock } from './code.js';

/** A bit for each register and flag. */
export type RegisterMask = number;

export const bitOf = (cell: number): RegisterMask =>
  cell >= A && cell < FIRST_VIRTUAL ? 1 << (cell - A) : 0;

export function holds(mask: RegisterMask, register: number): boolean {
  return (mask & bitOf(register)) !== 0;
}

/** A set of cells. Nearly every instruction changes the registers and flags, so those are kept as bits. */
export class Live {
  constructor(
    readonly cells = new Set<number>(),
    public registers: RegisterMask = 0,
  ) {}

  copy(): Live {
    return new Live(new Set(this.cells), this.registers);
  }

  has(cell: number): boolean {
    return bitOf(cell) ? holds(this.registers, cell) : this.cells.has(cell);
  }

  /** Steps back over something that sets `defs` from `uses`. */
  passBack(defs: number[], uses: number[]): void {
    for (const cell of defs) {
      if (bitOf(cell)) this.registers &= ~bitOf(cell);
      else this.cells.delete(cell);
    }
    for (const cell of uses) {
      if (bitOf(cell)) this.registers |= bitOf(cell);
      else this.cells.add(cell);
    }
  }

  /** True if it grew. */
  include(other: Live): boolean {
    const { registers } = this;
    const { size } = this.cells;
    this.registers |= other.registers;
    for (const cell of other.cells) this.cells.add(cell);
    return this.registers !== registers || this.cells.size !== size;
  }
}

/**
 * Gives what is live after each block. `passBack` turns that into what is live before it; its last call for
 * each block is with the final answer.
 */
export function solveBackward<Block extends { successors: Block[] }>(
  blocks: Block[],
  passBack: (block: Block, live: Live) => void,
): Map<Block, Live> {
  const before = new Map<Block, Live>();
  const after = new Map<Block, Live>();
  for (let again = true; again;) {
    again = false;
    for (let index = blocks.length - 1; index >= 0; index--) {
      const block = blocks[index];
      let isStale = !after.has(block);
      const live = after.get(block) ?? new Live();
      for (const next of block.successors) {
        const entering = before.get(next);
        if (entering && live.include(entering)) isStale = true;
      }
      if (!isStale) continue;
      const entering = live.copy();
      passBack(block, entering);
      after.set(block, live);
      before.set(block, entering);
      again = true;
    }
  }
  return after;
}

function isNeeded(instruction: Instruction, live: Live): boolean {
  for (const cell of instruction.defs) if (live.has(cell)) return true;
  return hasSideEffect(instruction);
}

/** Steps back through a block, showing `visit` what is live after each instruction that is needed. */
export function walkBack(
  block: MachineBlock,
  live: Live,
  visit: (instruction: Instruction, index: number) => void,
): void {
  if (block.branch) live.passBack([], [BRANCHES[block.branch.op].flag]);
  for (let index = block.code.length - 1; index >= 0; index--) {
    const instruction = block.code[index];
    if (!isNeeded(instruction, live)) continue;
    visit(instruction, index);
    live.passBack(instruction.defs, instruction.uses);
  }
}

export interface BlockLiveness {
  atEnd: Live;
  /** For each instruction. */
  after: RegisterMask[];
}

/** Removes the instructions whose results go unused, and tells what is live in the rest. */
export function sweep(blocks: MachineBlock[]): Map<MachineBlock, BlockLiveness> {
  const needed = new Map<MachineBlock, { code: Instruction[]; after: RegisterMask[] }>();
  const ends = solveBackward(blocks, (block, live) => {
    const found = { code: new Array<Instruction>(), after: new Array<RegisterMask>() };
    walkBack(block, live, (instruction) => {
      found.code.push(instruction);
      found.after.push(live.registers);
    });
    needed.set(block, found);
  });
  const liveness = new Map<MachineBlock, BlockLiveness>();
  for (const [block, { code, after }] of needed) {
    block.code = code.reverse();
    liveness.set(block, { atEnd: ends.get(block) as Live, after: after.reverse() });
  }
  return liveness;
}

/** Pairs of cells that cannot share a place. */
export class Interference {
  private readonly edges = new Map<number, Set<number>>();

  add(a: number, b: number): void {
    if (a === b || bitOf(a) || bitOf(b)) return;
    if (a >= FIRST_VIRTUAL) this.neighbours(a).add(b);
    if (b >= FIRST_VIRTUAL) this.neighbours(b).add(a);
  }

  /** Of a virtual cell. */
  neighbours(cell: number): Set<number> {
    let found = this.edges.get(cell);
    if (!found) this.edges.set(cell, (found = new Set()));
    return found;
  }
}
