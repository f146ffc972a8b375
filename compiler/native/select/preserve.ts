// Keeps cells safe across calls that may use all of zero page, or enter the function again.
import { cell, immediate, type Operand } from '../machine/code.js';
import { IFP } from '../target.js';
import { findInterference } from './coalesce.js';
import { insertRestores, insertSaves, neededAfter, Tally } from './homes.js';
import type { Selection } from './select.js';
import { losesCells, readsOf, visitLiveness, writesOf, type Step, type StepBlock } from './steps.js';

export interface Preservation {
  /** Saved cells need a place for each activation, not a static one. */
  reentrant: boolean;
  /** Bytes of the 6502 stack that may be held during a call. */
  pushable: number;
  /** The first free offset in the frame. */
  frameSize: number;
}

interface Crossing {
  call: Step;
  block: StepBlock;
  cells: number[];
}

/** In cycles: what an access loses by not being to zero page, and what a copy takes. */
const STATIC = { access: 1, saveAndRestore: 14 };
const FRAME = { access: 4, copy: 10 };

/** Gives the size of the frame with the saved cells in it. */
export function preserveCells(
  selection: Selection,
  { reentrant, pushable, frameSize }: Preservation,
): number {
  const { blocks, pairs } = selection;
  if (!blocks.some(({ steps }) => steps.some(losesCells))) return frameSize;
  const crossings: Crossing[] = [];
  const [reads, writes, calls] = [new Tally(), new Tally(), new Tally()];
  visitLiveness(blocks, (step, live, block) => {
    const { weight } = block.source;
    reads.add(readsOf(step), weight);
    writes.add(writesOf(step), weight);
    const cells = losesCells(step) ? [...live].filter((held) => !writesOf(step).includes(held)) : [];
    if (cells.length > 0) crossings.push({ call: step, block, cells });
    calls.add(cells, weight);
  });
  if (reentrant && crossings.every(({ cells }) => cells.length <= pushable)) {
    crossings.forEach(pushAround);
    return frameSize;
  }

  const pointers = new Set(pairs.flat());
  const saved = [...calls.keys()];
  const places = new Map<number, Operand>();
  const residents = new Set<number>();
  if (reentrant) {
    for (const [held, offset] of chooseOffsets(blocks, saved, frameSize)) {
      places.set(held, { kind: 'memory', pointer: [IFP, IFP + 1], offset: 0, index: immediate(offset) });
      frameSize = Math.max(frameSize, offset + 1);
    }
    const needed = neededAfter(blocks, places);
    const restores = new Tally();
    for (const { call, block, cells } of crossings) {
      restores.add(
        cells.filter((held) => needed.get(call)?.includes(held)),
        block.source.weight,
      );
    }
    for (const held of saved) {
      const extraSaves = Math.max(0, writes.of(held) - calls.of(held));
      const cost = reads.of(held) * FRAME.access + extraSaves * FRAME.copy;
      if (!pointers.has(held) && cost < restores.of(held) * FRAME.copy) residents.add(held);
    }
  } else {
    // A cell that lives across such a call ends up in static storage, which is all that most need.
    for (const held of saved) {
      const isBusy =
        (reads.of(held) + writes.of(held)) * STATIC.access > calls.of(held) * STATIC.saveAndRestore;
      if (isBusy || pointers.has(held)) places.set(held, cell(selection.cells.fresh()));
    }
  }
  if (places.size > 0)
    for (const insert of [insertSaves, insertRestores]) insert(blocks, { places, residents });
  return frameSize;
}

function pushAround({ call, block, cells }: Crossing): void {
  const { span } = call;
  const pushes = cells.map((saved): Step => ({ kind: 'push', from: [cell(saved)], to: [], span }));
  const pulls = cells.map((saved): Step => ({ kind: 'pull', from: [], to: [cell(saved)], span }));
  block.steps.splice(block.steps.indexOf(call), 1, ...pushes, call, ...pulls.reverse());
}

/** Cells that are never live together share a byte. Neighbours get neighbouring bytes, which INY reaches. */
function chooseOffsets(blocks: StepBlock[], saved: number[], first: number): Map<number, number> {
  const interference = findInterference(blocks);
  const offsets = new Map<number, number>();
  for (const held of saved.toSorted((a, b) => a - b)) {
    const taken = new Set([...interference.neighbours(held)].map((other) => offsets.get(other)));
    let offset = first;
    while (taken.has(offset)) offset++;
    offsets.set(held, offset);
  }
  return offsets;
}
