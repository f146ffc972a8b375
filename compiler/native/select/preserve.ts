// Keeps cells safe across calls that may use all of zero page, or enter the function again.
import { cell, cellsOf, immediate, isCell, type Operand } from '../machine/code.js';
import type { Live } from '../machine/liveness.js';
import { IFP } from '../target.js';
import { findInterference } from './coalesce.js';
import type { Selection } from './select.js';
import {
  losesCells,
  readsOf,
  stepBack,
  visitLiveness,
  writesOf,
  type Step,
  type StepBlock,
} from './steps.js';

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

/** A save and a restore take about as long as this many accesses lose by being absolute. */
const ACCESSES_PER_SAVE = 14;

/** Gives the size of the frame with the saved cells in it. */
export function preserveCells(
  selection: Selection,
  { reentrant, pushable, frameSize }: Preservation,
): number {
  const { blocks } = selection;
  const crossings: Crossing[] = [];
  visitLiveness(blocks, (call, live, block) => {
    if (losesCells(call))
      crossings.push({ call, block, cells: [...live].filter((held) => !writesOf(call).includes(held)) });
  });
  if (crossings.every(({ cells }) => cells.length === 0)) return frameSize;
  if (reentrant && crossings.every(({ cells }) => cells.length <= pushable)) {
    pushAround(crossings);
    return frameSize;
  }

  const homes = new Map<number, Operand>();
  let end = frameSize;
  if (reentrant) {
    const interference = findInterference(blocks);
    const offsets = new Map<number, number>();
    for (const saved of new Set(crossings.flatMap(({ cells }) => cells))) {
      const taken = new Set([...interference.neighbours(saved)].map((other) => offsets.get(other)));
      let offset = frameSize;
      while (taken.has(offset)) offset++;
      offsets.set(saved, offset);
      end = Math.max(end, offset + 1);
      homes.set(saved, { kind: 'memory', pointer: [IFP, IFP + 1], offset: 0, index: immediate(offset) });
    }
  } else {
    // A cell that lives across such a call ends up in static storage, which is all that most need.
    for (const saved of wantingZeroPage(selection, crossings))
      homes.set(saved, cell(selection.cells.fresh()));
  }
  insertSaves(blocks, crossings, homes);
  insertRestores(blocks, homes);
  return end;
}

function move(from: Operand, to: Operand, { span }: Step): Step {
  return { kind: 'move', from: [from], to: [to], span };
}

function pushAround(crossings: Crossing[]): void {
  for (const { call, block, cells } of crossings) {
    const { span } = call;
    const pushes = cells.map((saved): Step => ({ kind: 'push', from: [cell(saved)], to: [], span }));
    const pulls = cells.map((saved): Step => ({ kind: 'pull', from: [], to: [cell(saved)], span }));
    block.steps.splice(block.steps.indexOf(call), 1, ...pushes, call, ...pulls.reverse());
  }
}

function tally(totals: Map<number, number>, cells: number[], amount: number): void {
  for (const counted of cells) totals.set(counted, (totals.get(counted) ?? 0) + amount);
}

function wantingZeroPage({ blocks, pairs }: Selection, crossings: Crossing[]): number[] {
  const balance = new Map<number, number>();
  for (const { cells, block } of crossings) tally(balance, cells, -ACCESSES_PER_SAVE * block.source.weight);
  const crossing = [...balance.keys()];
  for (const { steps, source } of blocks) {
    for (const step of steps) tally(balance, [...readsOf(step), ...writesOf(step)], source.weight);
  }
  const pointers = new Set(pairs.flat());
  return crossing.filter((held) => pointers.has(held) || (balance.get(held) ?? 0) > 0);
}

/** Each cell is saved either before the calls or whenever it is set, whichever happens less. */
function insertSaves(blocks: StepBlock[], crossings: Crossing[], homes: Map<number, Operand>): void {
  const crossing = new Map(
    crossings.map(({ call, cells }) => [call, cells.filter((held) => homes.has(held))]),
  );
  const afterSetting = new Map<Step, number[]>();
  const beforeCalling = new Map<Step, number[]>();
  const balance = new Map<number, number>();
  const passBack = (step: Step, awaited: Live): void => {
    for (const written of writesOf(step)) awaited.delete(written);
    for (const held of crossing.get(step) ?? []) awaited.add(held);
  };
  const noteSetting = (step: Step, awaited: Live, { source }: StepBlock): void => {
    afterSetting.set(
      step,
      writesOf(step).filter((written) => awaited.has(written)),
    );
    tally(balance, afterSetting.get(step) ?? [], source.weight);
  };
  visitLiveness(blocks, noteSetting, passBack);

  const cleanAfter = new Map<StepBlock['source'], Set<number>>();
  for (const { steps, source } of blocks) {
    const [first = new Set<number>(), ...others] = source.predecessors.map(
      (from) => cleanAfter.get(from) ?? new Set<number>(),
    );
    const clean = new Set([...first].filter((held) => others.every((other) => other.has(held))));
    for (const step of steps) {
      const dirty = crossing.get(step)?.filter((held) => !clean.has(held)) ?? [];
      beforeCalling.set(step, dirty);
      tally(balance, dirty, -source.weight);
      for (const held of dirty) clean.add(held);
      for (const written of writesOf(step)) clean.delete(written);
    }
    cleanAfter.set(source, clean);
  }

  const saves = (step: Step, cells: number[] = [], isEarly: boolean): Step[] =>
    cells
      .filter((held) => (balance.get(held) ?? 0) < 0 === isEarly)
      .map((held) => move(cell(held), homes.get(held) as Operand, step));
  for (const block of blocks) {
    block.steps = block.steps.flatMap((step) => [
      ...saves(step, beforeCalling.get(step), false),
      step,
      ...saves(step, afterSetting.get(step), true),
    ]);
  }
}

/** After a call, a cell is fetched back only if it is used before the next, and as late as its block allows. */
function insertRestores(blocks: StepBlock[], homes: Map<number, Operand>): void {
  const liveAfter = new Map<Step, number[]>();
  const passBack = (step: Step, live: Live): void => {
    if (losesCells(step)) for (const held of live) if (homes.has(held)) live.delete(held);
    stepBack(step, live);
  };
  visitLiveness(
    blocks,
    (step, live) =>
      liveAfter.set(
        step,
        [...live].filter((held) => homes.has(held)),
      ),
    passBack,
  );

  for (const block of blocks) {
    let away = new Set<number>();
    block.steps = block.steps.flatMap((step) => {
      const isExit = step === block.steps.at(-1);
      const stillLive = losesCells(step)
        ? []
        : (liveAfter.get(step) ?? []).filter((held) => !writesOf(step).includes(held));
      const addressing = [...step.from, ...step.to].filter(({ kind }) => kind === 'memory').flatMap(cellsOf);
      const restores: Step[] = [];
      for (const held of isExit ? [...away] : readsOf(step)) {
        if (!away.has(held)) continue;
        const home = homes.get(held) as Operand;
        if (stillLive.includes(held) || addressing.includes(held) || step.kind === 'return') {
          restores.push(move(home, cell(held), step));
        } else {
          step.from = step.from.map((operand) => (isCell(operand, held) ? home : operand));
        }
        away.delete(held);
      }
      if (losesCells(step)) away = new Set(liveAfter.get(step));
      for (const written of writesOf(step)) away.delete(written);
      return [...restores, step];
    });
  }
}
