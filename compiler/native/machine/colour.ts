// Gives each cell a byte of zero page, or else of the function's static storage.
import {
  A,
  cell,
  cellsOf,
  FIRST_VIRTUAL,
  instruction,
  renameCells,
  type Instruction,
  type MachineBlock,
} from './code.js';
import { Interference, sweep, walkBack, type BlockLiveness } from './liveness.js';

export interface Colouring {
  /** A zero-page address, or `FIRST_VIRTUAL` plus an offset in static storage. */
  places: Map<number, number>;
  staticSize: number;
}

/** `zeroPage` starts with two neighbouring bytes that are kept for pointers that find no other room. */
export function colourCells(blocks: MachineBlock[], zeroPage: number[], parameters: number[]): Colouring {
  const { interference, weights, pairs, partners } = surveyCells(blocks, parameters);
  const usable = zeroPage.slice(2);
  const isUsable = new Set(usable);
  const places = new Map<number, number>();
  const placeOf = (subject: number): number | undefined => (subject < A ? subject : places.get(subject));
  const takenAround = (subject: number): Set<number | undefined> =>
    new Set([...interference.neighbours(subject)].map(placeOf));
  const favoured = (subject: number): number[] =>
    (partners.get(subject) ?? []).flatMap((other) => placeOf(other) ?? []);
  const byWeight = (a: number, b: number): number => (weights.get(b) ?? 0) - (weights.get(a) ?? 0);

  for (const low of [...pairs.keys()].sort(byWeight)) {
    const high = pairs.get(low) as number;
    const [forLow, forHigh] = [takenAround(low), takenAround(high)];
    const place = [...favoured(low), ...usable].find(
      (first) =>
        isUsable.has(first) && isUsable.has(first + 1) && !forLow.has(first) && !forHigh.has(first + 1),
    );
    if (place !== undefined) places.set(low, place).set(high, place + 1);
  }

  // Parameters are live only on entry, beside few others, so they are sure of zero page even when last.
  const others = [...weights.keys()].filter(
    (subject) => !places.has(subject) && !parameters.includes(subject),
  );
  let staticSize = 0;
  for (const subject of [...others.sort(byWeight), ...parameters]) {
    const taken = takenAround(subject);
    const isFree = (option: number): boolean => isUsable.has(option) && !taken.has(option);
    let place = favoured(subject).find(isFree) ?? usable.find(isFree);
    if (place === undefined) {
      for (place = FIRST_VIRTUAL; taken.has(place);) place++;
      staticSize = Math.max(staticSize, place - FIRST_VIRTUAL + 1);
    }
    places.set(subject, place);
  }

  const rename = (subject: number): number => places.get(subject) ?? subject;
  for (const block of blocks)
    block.code = block.code.flatMap((original) => place(original, rename, zeroPage[0]));
  return { places, staticSize };
}

interface CellSurvey {
  interference: Interference;
  weights: Map<number, number>;
  /** From a pointer's low byte to its high byte. */
  pairs: Map<number, number>;
  /** Cells that are copied to each other: sharing a place makes the copy vanish. */
  partners: Map<number, number[]>;
}

function surveyCells(blocks: MachineBlock[], parameters: number[]): CellSurvey {
  const survey: CellSurvey = {
    interference: new Interference(),
    weights: new Map(),
    pairs: new Map(),
    partners: new Map(),
  };
  const { interference, weights, pairs, partners } = survey;
  const liveness = sweep(blocks);
  for (const block of blocks.toSorted((a, b) => b.weight - a.weight)) {
    const live = (liveness.get(block) as BlockLiveness).atEnd;
    walkBack(block, live, ({ op, operand, defs }, index) => {
      const load =
        op === 'sta' && block.code[index - 1]?.op === 'lda' ? block.code[index - 1].operand : undefined;
      const copied = load?.kind === 'cell' && operand?.kind === 'cell' ? load.cell : undefined;
      for (const other of live.cells) {
        if (other !== copied) for (const defined of defs) interference.add(defined, other);
      }
      for (const named of cellsOf(operand)) {
        if (named >= FIRST_VIRTUAL) weights.set(named, (weights.get(named) ?? 0) + block.weight);
      }
      if (operand?.kind === 'memory' && operand.pointer && operand.pointer[0] >= FIRST_VIRTUAL)
        pairs.set(...operand.pointer);
      const source = sourceOf(block.code, index);
      if (source === undefined || operand?.kind !== 'cell') return;
      for (const [from, to] of [
        [source, operand.cell],
        [operand.cell, source],
      ]) {
        if (!partners.get(from)?.push(to)) partners.set(from, [to]);
      }
    });
  }
  for (const a of parameters) for (const b of parameters) interference.add(a, b);
  return survey;
}

/** The cell that a stored value was worked out from. */
function sourceOf(code: Instruction[], index: number): number | undefined {
  if (code[index].op !== 'sta') return undefined;
  const load = code.slice(Math.max(0, index - 3), index).findLast(({ op }) => op === 'lda')?.operand;
  return load?.kind === 'cell' ? load.cell : undefined;
}

function place(original: Instruction, rename: (cell: number) => number, spare: number): Instruction[] {
  const { op, span } = original;
  if (!cellsOf(original.operand).some((named) => named >= FIRST_VIRTUAL)) return [original];
  const operand = original.operand && renameCells(original.operand, rename);
  if (operand?.kind !== 'memory' || !operand.pointer) return [instruction(op, operand, span)];
  const [low, high] = operand.pointer;
  if (high < A && high === low + 1) return [instruction(op, operand, span)];
  const copy = [low, high].flatMap((half, index) => [
    instruction('lda', cell(half), span),
    instruction('sta', cell(spare + index), span),
  ]);
  const keep =
    op === 'lda'
      ? [[], []]
      : [
          ['php', 'pha'],
          ['pla', 'plp'],
        ];
  const [save, restore] = keep.map((names) => names.map((name) => instruction(name, undefined, span)));
  return [...save, ...copy, ...restore, instruction(op, { ...operand, pointer: [spare, spare + 1] }, span)];
}
