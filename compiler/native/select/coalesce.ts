// Merges cells that are copied to each other and never hold different values at once.
import { FIRST_VIRTUAL, isImmediate, isSamePlace, renameCells, type Operand } from '../machine/code.js';
import { Interference } from '../machine/liveness.js';
import type { Selection } from './select.js';
import { visitLiveness, writesOf, type Step, type StepBlock } from './steps.js';

export function findInterference(blocks: StepBlock[]): Interference {
  const interference = new Interference();
  visitLiveness(blocks, (step, live) => {
    const [copied] = copyIn(step) ?? [];
    const writes = writesOf(step);
    for (const written of writes) {
      for (const other of [...live, ...writes]) if (other !== copied) interference.add(written, other);
    }
  });
  return interference;
}

type Copy = [from: number, to: number];

function copyBetween(source: Operand, place: Operand): Copy | undefined {
  if (source.kind !== 'cell' || place.kind !== 'cell') return undefined;
  return source.cell >= FIRST_VIRTUAL ? [source.cell, place.cell] : undefined;
}

function copyIn({ kind, from, to }: Step): Copy | undefined {
  return kind === 'move' ? copyBetween(from[0], to[0]) : undefined;
}

/** Adding a small number to a word is quicker in place, where the high byte is seldom touched. */
function countIn({ kind, from, to }: Step): (Copy | undefined)[] {
  const isCount = kind === 'add' && (isImmediate(from[3], 0) || isImmediate(from[3], 0xff));
  return isCount ? to.map((place, half) => copyBetween(from[2 * half], place)) : [];
}

export function coalesce(selection: Selection): void {
  const { blocks, pairs } = selection;
  const interference = findInterference(blocks);
  const merged = new Map<number, number>();
  const roles = new Map<number, { half: number; partner: number }>();
  const find = (cell: number): number => {
    for (let next = merged.get(cell); next !== undefined; next = merged.get(cell)) cell = next;
    return cell;
  };
  const canMerge = (a: number, b: number): boolean => !interference.neighbours(a).has(b);
  const merge = (a: number, b: number): void => {
    if (interference.neighbours(a).size < interference.neighbours(b).size) [a, b] = [b, a];
    merged.set(b, a);
    for (const other of interference.neighbours(b)) interference.add(a, find(other));
    const role = roles.get(b);
    if (role) roles.set(a, role);
  };
  for (const [low, high] of pairs) {
    roles.set(low, { half: 0, partner: high }).set(high, { half: 1, partner: low });
    interference.add(low, high);
  }

  const hottestFirst = blocks.toSorted((a, b) => b.source.weight - a.source.weight);
  const steps = hottestFirst.flatMap((block) => block.steps);
  for (const copy of [...steps.map(copyIn), ...steps.flatMap(countIn)]) {
    const [a, b] = copy?.map(find) ?? [];
    if (a === b || !canMerge(a, b)) continue;
    const [first, second] = [roles.get(a), roles.get(b)];
    if (first && second) {
      // Two pointers merge whole or not at all.
      const partners = [find(first.partner), find(second.partner)] as const;
      if (first.half !== second.half || !canMerge(...partners)) continue;
      merge(...partners);
    }
    merge(a, b);
  }

  for (const block of blocks) {
    for (const step of block.steps) {
      step.from = step.from.map((operand) => renameCells(operand, find));
      step.to = step.to.map((operand) => renameCells(operand, find));
    }
    block.steps = block.steps.filter(({ kind, from, to }) => kind !== 'move' || !isSamePlace(from[0], to[0]));
  }
  selection.pairs = pairs.map(([low, high]) => [find(low), find(high)]);
}
