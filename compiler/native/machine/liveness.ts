// Which cells hold a value that is still to be used.
import { A, BRANCHES, FIRST_VIRTUAL, hasSideEffect, type Instruction, type MachineBlock } from './code.js';

export type Live = Set<number>;

/** Gives what is live after each block. `passBack` turns that into what is live before it. */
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
      const live = after.get(block) ?? new Set<number>();
      const { size } = live;
      for (const next of block.successors) for (const cell of before.get(next) ?? []) live.add(cell);
      if (after.has(block) && live.size === size) continue;
      after.set(block, live);
      const entering = new Set(live);
      passBack(block, entering);
      before.set(block, entering);
      again = true;
    }
  }
  return after;
}

export function isDead(instruction: Instruction, live: Live): boolean {
  return !instruction.defs.some((cell) => live.has(cell)) && !hasSideEffect(instruction);
}

/** Steps back through a block, showing `visit` what is live after each instruction. Dead ones use nothing. */
export function walkBack(
  block: MachineBlock,
  live: Live,
  visit?: (instruction: Instruction, index: number) => void,
): void {
  if (block.branch) live.add(BRANCHES[block.branch.op].flag);
  for (let index = block.code.length - 1; index >= 0; index--) {
    const instruction = block.code[index];
    visit?.(instruction, index);
    if (isDead(instruction, live)) continue;
    for (const cell of instruction.defs) live.delete(cell);
    for (const cell of instruction.uses) live.add(cell);
  }
}

/** Which registers and flags are live at one point. */
export type RegisterMask = number;

export function holds(mask: RegisterMask, register: number): boolean {
  return ((mask >> (register - A)) & 1) === 1;
}

function maskOf(live: Live): RegisterMask {
  let mask = 0;
  for (let register = A; register < FIRST_VIRTUAL; register++)
    if (live.has(register)) mask |= 1 << (register - A);
  return mask;
}

export interface BlockLiveness {
  cellsAfter: Live;
  before: RegisterMask;
  /** For each instruction. */
  after: RegisterMask[];
}

/** Removes the instructions whose results go unused, and tells what is live in the rest. */
export function sweep(blocks: MachineBlock[]): Map<MachineBlock, BlockLiveness> {
  const liveness = new Map<MachineBlock, BlockLiveness>();
  for (const [block, cellsAfter] of solveBackward(blocks, (block, live) => walkBack(block, live))) {
    const live = new Set(cellsAfter);
    const kept: Instruction[] = [];
    const after: RegisterMask[] = [];
    walkBack(block, live, (instruction) => {
      if (isDead(instruction, live)) return;
      kept.push(instruction);
      after.push(maskOf(live));
    });
    block.code = kept.reverse();
    liveness.set(block, { cellsAfter, before: maskOf(live), after: after.reverse() });
  }
  return liveness;
}

/** Pairs of cells that cannot share a place. */
export class Interference {
  private readonly edges = new Map<number, Set<number>>();

  add(a: number, b: number): void {
    if (a === b) return;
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
