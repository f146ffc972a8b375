// A function as operations on bytes: each step is a few instructions, chosen once it is known which cells coincide.
import type { Span } from '../../source/file.js';
import { cellsOf, FIRST_VIRTUAL, type Operand } from '../machine/code.js';
import { solveBackward, type Live } from '../machine/liveness.js';
import type { Block } from '../ssa/graph.js';
import type { Label } from '../target.js';
import type { TestMode } from './tests.js';

/** How to call a native function by the private convention, or one of the support routines. */
export interface Linkage {
  label: Label;
  /** For each byte of the arguments, and of the results: its cell or register, if it is passed at all. */
  inputs: (number | undefined)[];
  outputs: (number | undefined)[];
  clobbers: number[];
  usesStack: boolean;
  /** It lowers the frame pointer on the assumption that nothing lies below. */
  needsFramePointer: boolean;
}

export type Operation =
  | { kind: 'move' | 'and' | 'ora' | 'eor' | 'push' | 'pull' | 'enter' | 'leave' | 'jump' }
  /** `from` has the two low bytes, then the two high ones if there are any. Cells after those follow the high byte. */
  | { kind: 'add' | 'sub' }
  | { kind: 'test'; mode: TestMode }
  /** `sar` copies the sign. */
  | { kind: 'shl' | 'shr' | 'sar'; count: number }
  | { kind: 'switch'; cases: number[] }
  /** `bytes` tells which byte of the parameters, or results, each of `to` is. */
  | { kind: 'entry'; bytes: number[] }
  | { kind: 'return'; bytes: number[] }
  | { kind: 'call'; linkage: Linkage; inputs: number[]; outputs: number[]; losesCells: boolean }
  /** `from` has the arguments, then the address to call unless that is `target`. */
  | { kind: 'standardCall'; target?: Operand; resultCount: number; bytes: number[]; losesCells: boolean };

/** A step acts as if it read all of `from` before writing any of `to`. */
export type Step = Operation & { from: Operand[]; to: Operand[]; span: Span };

export type StepOf<Kind extends Step['kind']> = Step & { kind: Kind };

export interface StepBlock {
  source: Block;
  /** The last is its exit. */
  steps: Step[];
  successors: StepBlock[];
}

/** A pointer's low and high cells, which have to be neighbours. */
export type Pair = [number, number];

export function readsOf({ from, to }: Step): number[] {
  const cells: number[] = [];
  for (const operand of from) cells.push(...cellsOf(operand));
  for (const operand of to) if (operand.kind === 'memory') cells.push(...cellsOf(operand));
  return cells.filter((cell) => cell >= FIRST_VIRTUAL);
}

export function writesOf({ to }: Step): number[] {
  const cells: number[] = [];
  for (const operand of to) if (operand.kind === 'cell') cells.push(operand.cell);
  return cells;
}

/** Whether no cell can be trusted to survive the step. */
export function losesCells(step: Step): boolean {
  return (step.kind === 'call' || step.kind === 'standardCall') && step.losesCells;
}

export function stepBack(step: Step, live: Live): void {
  live.passBack(writesOf(step), readsOf(step));
}

/** Shows `visit` each step, last first, with the cells live after it according to `passBack`. */
export function visitLiveness(
  blocks: StepBlock[],
  visit: (step: Step, live: Set<number>, block: StepBlock) => void,
  passBack = stepBack,
): void {
  const walk = (block: StepBlock, live: Live, isFinal = false): void => {
    for (const step of block.steps.toReversed()) {
      if (isFinal) visit(step, live.cells, block);
      passBack(step, live);
    }
  };
  for (const [block, live] of solveBackward(blocks, walk)) walk(block, live, true);
}
