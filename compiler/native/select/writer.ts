// Collects a function's steps, and remembers which operands hold the two bytes of each value.
import type { Span } from '../../source/file.js';
import type { Pool } from '../link/pool.js';
import { at, cell, Cells, immediate, X, type Memory, type Operand } from '../machine/code.js';
import { isInLoop } from '../ssa/flow.js';
import { isAccess, usersOf, type Block, type Graph, type Value } from '../ssa/graph.js';
import { knownByte } from '../ssa/range.js';
import { IFP } from '../target.js';
import { HALF_MASKS } from './demand.js';
import type { Linkage, Operation, Pair, StepBlock } from './steps.js';

export type Word = [low: Operand, high: Operand];

export const ZERO = immediate(0);
export const HALVES = [0, 1];

export class StepWriter {
  readonly cells = new Cells();
  readonly blocks: StepBlock[];
  readonly users: Map<Value, Value[]>;
  readonly words = new Map<Value, Operand[]>();
  readonly pairs = new Map<Value, Pair>();
  current: StepBlock;
  span: Span;
  /** Where each cell is set. */
  private readonly homes = new Map<number, Block>();

  constructor(
    graph: Graph,
    private readonly pool: Pool,
  ) {
    this.users = usersOf(graph);
    this.blocks = graph.blocks.map((source) => ({ source, steps: [], successors: [] }));
    for (const block of this.blocks)
      block.successors = block.source.successors.map(({ index }) => this.blocks[index]);
    this.current = this.blocks[0];
    this.span = graph.span;
  }

  fresh(): Operand {
    const number = this.cells.fresh();
    this.homes.set(number, this.current.source);
    return cell(number);
  }

  add(operation: Operation, from: Operand[], to: Operand[]): void {
    this.current.steps.push({ ...operation, from, to, span: this.span });
  }

  copy(operand: Operand, to = this.fresh()): Operand {
    this.add({ kind: 'move' }, [operand], [to]);
    return to;
  }

  /** Gives a cell for each of the linkage's outputs that is `wanted`. */
  call(linkage: Linkage, args: Operand[], wanted: (byte: number) => boolean, losesCells = false): Operand[] {
    const results = linkage.outputs.map((output, byte) =>
      output !== undefined && wanted(byte) ? this.fresh() : ZERO,
    );
    const inputs = linkage.inputs.filter((input) => input !== undefined);
    const outputs = linkage.outputs.filter((_, byte) => results[byte] !== ZERO) as number[];
    const from = args.filter((_, byte) => linkage.inputs[byte] !== undefined);
    this.add(
      { kind: 'call', linkage, inputs, outputs, losesCells },
      from,
      results.filter((result) => result !== ZERO),
    );
    return results;
  }

  /** Gives cells to parameters or results, for the step that `write` adds to fill. */
  receive(values: Value[], write: (bytes: number[], to: Operand[]) => void): void {
    const places = values.flatMap((value) => {
      const word = this.cellsFor(value);
      this.words.set(value, word);
      return word.flatMap((place, half) =>
        place.kind === 'cell' ? { byte: 2 * value.number + half, place } : [],
      );
    });
    write(
      places.map(({ byte }) => byte),
      places.map(({ place }) => place),
    );
  }

  /** Memory may change, so a byte still there is copied to a cell. */
  define(value: Value, bytes: Operand[]): void {
    const word = this.withKnownBytes(value, bytes);
    this.words.set(
      value,
      word.map((byte) => (byte.kind === 'memory' ? this.copy(byte) : byte)),
    );
  }

  withKnownBytes({ range, demand }: Value, bytes: Operand[]): Word {
    const byte = (half: number): Operand =>
      demand & HALF_MASKS[half] ? bytes[half] : immediate(knownByte(range, half) ?? 0);
    return [byte(0), byte(1)];
  }

  cellsFor(value: Value): Word {
    return this.withKnownBytes(value, [this.fresh(), this.fresh()]);
  }

  /** A load that has no cells is one that was folded into its user. */
  wordOf(value: Value): Operand[] {
    const { op, target, number } = value;
    if (op === 'constant') return [immediate(number), immediate(number >> 8)];
    if (op === 'frame') return [cell(IFP), cell(IFP + 1)];
    if (!target) return this.words.get(value) ?? this.withKnownBytes(value, this.placesOf(value));
    if (target.kind !== 'import') {
      return (['low', 'high'] as const).map((part) => ({ kind: 'part', part, target, offset: number }));
    }
    // Loaders relocate no half of an import's address.
    return HALVES.map((half) => at(this.pool.pointer(target, number), half));
  }

  argument({ args, facts }: Value, index: number): Word {
    const [low, high] = this.wordOf(args[index]).map((byte, half) => {
      const known = knownByte(facts[index], half);
      return known === undefined ? byte : immediate(known);
    });
    return [low, high];
  }

  /** The low byte often stays the same through a loop, and is then set once. */
  makePointer(value: Value): void {
    if (!this.users.get(value)?.some((user) => isAccess(user) && user.args[0] === value)) return;
    const pair: Pair = [this.cells.fresh(), this.cells.fresh()];
    const [low, high] = this.wordOf(value);
    const home = low.kind === 'cell' ? (this.homes.get(low.cell) ?? value.block) : undefined;
    let block = this.current.source;
    while (block.loop && !isInLoop(home, block.loop) && !block.loop.callsOut) block = block.loop.preheader;
    const { steps } = this.blocks[block.index];
    const position = steps.length - (block === this.current.source ? 0 : 1);
    steps.splice(position, 0, { kind: 'move', from: [low], to: [cell(pair[0])], span: this.span });
    this.copy(high, cell(pair[1]));
    this.pairs.set(value, pair);
  }

  placesOf(access: Value): Memory[] {
    const [base] = access.args;
    const [index] = this.argument(access, 1);
    const hardware = access.region.hardware !== 'no';
    const pointer: Pair | undefined = base.op === 'frame' ? [IFP, IFP + 1] : this.pairs.get(base);
    return HALVES.slice(0, access.number).map((half): Memory => {
      const fixed = index.kind === 'immediate' ? index.value + half : undefined;
      if (pointer && access.op === 'store' && access.region.hardware === 'likely') {
        return { kind: 'memory', pointer, offset: 0, register: X, hardware };
      }
      if (pointer && fixed !== undefined)
        return { kind: 'memory', pointer, offset: 0, index: immediate(fixed), hardware };
      if (pointer) return { kind: 'memory', pointer, offset: half, index, hardware };
      const place = { ...at(base.target, base.number + (fixed ?? half)), hardware };
      return fixed === undefined ? { ...place, index } : place;
    });
  }
}
