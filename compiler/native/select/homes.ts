// Copies cells to their homes before the calls that lose them, and fetches them back when they are next needed.
import { cell, cellsOf, isCell, type Operand } from '../machine/code.js';
import type { Live } from '../machine/liveness.js';
import {
  losesCells,
  readsOf,
  stepBack,
  visitLiveness,
  writesOf,
  type Step,
  type StepBlock,
} from './steps.js';

export interface Homes {
  places: Map<number, Operand>;
  /** Those that are read at home wherever paths have met, as that is cheaper than fetching them after each call. */
  residents: Set<number>;
}

export class Tally extends Map<number, number> {
  add(cells: Iterable<number>, amount: number): void {
    for (const counted of cells) this.set(counted, this.of(counted) + amount);
  }

  of(counted: number): number {
    return this.get(counted) ?? 0;
  }
}

function move(from: Operand, to: Operand, { span }: Step): Step {
  return { kind: 'move', from: [from], to: [to], span };
}

function entersMerge(step: Step, { successors }: StepBlock): boolean {
  return step.kind === 'jump' && successors[0].source.predecessors.length > 1;
}

/** Each cell is saved either where it has to be at home or whenever it is set, whichever happens less. */
export function insertSaves(blocks: StepBlock[], { places, residents }: Homes): void {
  const due = new Map<Step, number[]>();
  visitLiveness(blocks, (step, live, block) => {
    if (losesCells(step))
      due.set(
        step,
        [...live].filter((held) => places.has(held) && !writesOf(step).includes(held)),
      );
    if (entersMerge(step, block))
      due.set(
        step,
        [...live].filter((held) => residents.has(held)),
      );
  });

  const balance = new Tally();
  const early = new Map<Step, number[]>();
  const awaitedIn = new Map<StepBlock, Set<number>>();
  const passBack = (step: Step, awaited: Live): void => awaited.passBack(writesOf(step), due.get(step) ?? []);
  const noteSetting = (step: Step, awaited: Set<number>, block: StepBlock): void => {
    const cells = writesOf(step).filter((written) => awaited.has(written));
    early.set(step, cells);
    balance.add(cells, block.source.weight);
    // The walk goes on to leave this as it is at the start of the block.
    awaitedIn.set(block, awaited);
  };
  visitLiveness(blocks, noteSetting, passBack);

  const late = new Map<Step, number[]>();
  const cleanAfter: Set<number>[] = [];
  for (const { steps, source } of blocks) {
    const [first = [], ...others] = source.predecessors.map(({ index }) => cleanAfter[index] ?? new Set());
    const clean = new Set([...first].filter((held) => others.every((other) => other.has(held))));
    if (others.length > 0) for (const resident of residents) clean.add(resident);
    for (const step of steps) {
      const dirty = due.get(step)?.filter((held) => !clean.has(held)) ?? [];
      late.set(step, dirty);
      balance.add(dirty, -source.weight);
      for (const held of dirty) clean.add(held);
      for (const written of writesOf(step)) clean.delete(written);
    }
    cleanAfter.push(clean);
  }

  const saves = (step: Step, cells: number[] = [], isEarly: boolean): Step[] =>
    cells
      .filter((held) => balance.of(held) < 0 === isEarly)
      .map((held) => move(cell(held), places.get(held) as Operand, step));
  // A parameter is saved only past the early returns, which can then do without a frame.
  const [entry] = blocks[0].steps;
  const postponed = new Map<StepBlock, number[]>();
  const isOnlyPassed = (held: number, { steps }: StepBlock): boolean =>
    steps.every(
      (step) => step === entry || !(due.get(step)?.includes(held) || writesOf(step).includes(held)),
    );
  for (const held of early.get(entry) ?? []) {
    let block = blocks[0];
    for (;;) {
      const [next, other] = block.successors.filter((successor) => awaitedIn.get(successor)?.has(held));
      if (!next || other || next.source.predecessors.length > 1 || !isOnlyPassed(held, block)) break;
      block = next;
    }
    postponed.set(block, [...(postponed.get(block) ?? []), held]);
  }
  early.set(entry, postponed.get(blocks[0]) ?? []);
  postponed.delete(blocks[0]);

  for (const block of blocks) {
    const steps = block.steps.flatMap((step) => [
      ...saves(step, late.get(step), false),
      step,
      ...saves(step, early.get(step), true),
    ]);
    block.steps = [...saves(entry, postponed.get(block), true), ...steps];
  }
}

/** For each step, the saved cells that are used after it and before the next call. */
export function neededAfter(blocks: StepBlock[], places: Homes['places']): Map<Step, number[]> {
  const needed = new Map<Step, number[]>();
  const passBack = (step: Step, live: Live): void => {
    if (losesCells(step))
      live.passBack(
        [...live.cells].filter((held) => places.has(held)),
        [],
      );
    stepBack(step, live);
  };
  visitLiveness(
    blocks,
    (step, live) =>
      needed.set(
        step,
        [...live].filter((held) => places.has(held)),
      ),
    passBack,
  );
  return needed;
}

/** A cell is fetched at its first use, or where paths meet. One that is used only once is read at home. */
export function insertRestores(blocks: StepBlock[], { places, residents }: Homes): void {
  const needed = neededAfter(blocks, places);
  const awayAfter: Set<number>[] = [];
  for (const block of blocks) {
    const { predecessors } = block.source;
    let away = new Set(predecessors.length > 1 ? residents : awayAfter[predecessors[0]?.index]);
    block.steps = block.steps.flatMap((step) => {
      const isWantedLater = (held: number): boolean =>
        !residents.has(held) &&
        !losesCells(step) &&
        !writesOf(step).includes(held) &&
        !!needed.get(step)?.includes(held);
      const addressing = [...step.from, ...step.to].filter(({ kind }) => kind === 'memory').flatMap(cellsOf);
      const restores: Step[] = [];
      for (const held of entersMerge(step, block) ? [...away].filter(isWantedLater) : readsOf(step)) {
        if (!away.has(held)) continue;
        const home = places.get(held) as Operand;
        if (isWantedLater(held) || addressing.includes(held) || step.kind === 'return') {
          restores.push(move(home, cell(held), step));
          away.delete(held);
        } else {
          step.from = step.from.map((operand) => (isCell(operand, held) ? home : operand));
        }
      }
      if (losesCells(step)) away = new Set([...(needed.get(step) ?? []), ...residents]);
      for (const written of writesOf(step)) away.delete(written);
      return [...restores, step];
    });
    awayAfter.push(away);
  }
}
