// Turns tests of one variable against a series of constants into a SEL, which is shorter and quicker.
import { signed } from '../../ir/expressions.js';
import { codeSize, fileSize, instruction, isSame, predecessorsOf, prune } from '../routine.js';
import type { Block, Instruction, Routine } from '../routine.js';
import { isVariableLoad } from './access.js';

const BRANCH_SIZE = 3;
const CASE_SIZE = 4;
/** The SEL, its count, and the branch that its default may need. */
const TABLE_OVERHEAD = 7;
const LONGEST_TABLE = 255;

/** A block's last instructions, where they compare a variable with a constant. */
interface Rung {
  load: Instruction;
  label: Instruction;
  length: number;
  equal: Block;
  unequal: Block;
}

export function tabulateLadders(routine: Routine): void {
  if (routine.blocks.length < 3) return;
  const predecessors = predecessorsOf(routine);
  const absorbed = new Set<Block>();
  for (const block of routine.blocks) {
    const first = absorbed.has(block) ? undefined : rungOf(block);
    if (!first) continue;
    const rungs = [first];
    for (let next = first.unequal; predecessors.get(next)!.length === 1 && rungs.length < LONGEST_TABLE;) {
      const rung = rungOf(next);
      if (rung?.length !== next.code.length || !isSame(rung.load, first.load) || !fitsTable(rung, rungs))
        break;
      rungs.push(rung);
      next = rung.unequal;
    }
    if (savingOf(rungs) < 0) continue;
    for (const { unequal } of rungs.slice(0, -1)) absorbed.add(unequal);
    tabulate(block, rungs);
  }
  if (absorbed.size > 0) prune(routine);
}

function rungOf({ code, exit: { op, to, span } }: Block): Rung | undefined {
  const isWithZero = op === 'BRTRU';
  const length = isWithZero ? 1 : 2;
  if ((!isWithZero && op !== 'BREQ' && op !== 'BRNE') || code.length < length) return undefined;
  const load = code[code.length - length];
  const label = isWithZero ? instruction('CW', span) : code[code.length - 1];
  if (label.op !== 'CW' || !isVariableLoad(load)) return undefined;
  return { load, label, length, equal: to[op === 'BREQ' ? 0 : 1], unequal: to[op === 'BREQ' ? 1 : 0] };
}

/** Labels must differ, and by less than 32768. */
function fitsTable({ label }: Rung, others: Rung[]): boolean {
  return others.every((other) => {
    const distance = Math.abs(signed(other.label.value) - signed(label.value));
    return distance > 0 && distance < 0x8000;
  });
}

function savingOf(rungs: Rung[]): number {
  let saving = -fileSize(rungs[0].load) - TABLE_OVERHEAD;
  for (const { load, label, length } of rungs) {
    saving += fileSize(load) + (length > 1 ? codeSize(label) : 0) + BRANCH_SIZE - CASE_SIZE;
  }
  return saving;
}

function tabulate(block: Block, rungs: Rung[]): void {
  const sorted = rungs.toSorted((a, b) => signed(a.label.value) - signed(b.label.value));
  block.code.length -= rungs[0].length - 1;
  block.exit = {
    op: 'SEL',
    to: [...sorted.map(({ equal }) => equal), rungs[rungs.length - 1].unequal],
    labels: sorted.map(({ label }) => label),
    span: block.exit.span,
  };
}
