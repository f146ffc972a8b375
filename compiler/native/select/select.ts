// From a graph of words to steps on bytes.
import type { Span } from '../../source/file.js';
import type { Pool } from '../link/pool.js';
import type { Support } from '../link/support.js';
import {
  at,
  cell,
  Cells,
  FIRST_VIRTUAL,
  immediate,
  isCell,
  X,
  type Memory,
  type Operand,
} from '../machine/code.js';
import type { Routine } from '../plan/plan.js';
import { isInLoop } from '../ssa/flow.js';
import {
  isAccess,
  isArithmetic,
  isCommutative,
  isExact,
  isTest,
  usersOf,
  type Block,
  type Graph,
  type Value,
} from '../ssa/graph.js';
import { knownByte } from '../ssa/range.js';
import { IFP } from '../target.js';
import { ArithmeticSelector, ZERO, type StepWriter, type Word } from './arithmetic.js';
import { findDemand, HALF_MASKS } from './demand.js';
import { chooseFolded } from './folding.js';
import type { Linkage, Operation, Pair, StepBlock } from './steps.js';
import { planTest, putNumberOnRight } from './tests.js';

export interface Selection {
  blocks: StepBlock[];
  cells: Cells;
  pairs: Pair[];
}

export interface SelectionContext {
  pool: Pool;
  support: Support;
  linkageOf(callee: Routine): Linkage;
  losesCells(callee: Routine): boolean;
  /** Whether the function being compiled hands back this byte of its results. */
  returns(byte: number): boolean;
  /** Whether a product is worked out often enough to pay for the tables of squares. */
  deservesTables(product: Value): boolean;
}

const HALVES = [0, 1];

export function selectSteps(graph: Graph, context: SelectionContext): Selection {
  for (const block of graph.blocks) if (isTest(block.exit.op)) putNumberOnRight(block, graph);
  findDemand(graph, ({ op, routine }, index) => {
    const inputs = routine && context.linkageOf(routine).inputs;
    const isPassed = (byte: number): boolean =>
      op === 'return' ? context.returns(byte) : !inputs || inputs[byte] !== undefined;
    return HALVES.reduce((mask, half) => (isPassed(2 * index + half) ? mask | HALF_MASKS[half] : mask), 0);
  });
  return new Selector(graph, context).run();
}

class Selector implements StepWriter {
  private readonly cells = new Cells();
  private readonly blocks: StepBlock[];
  private readonly users: Map<Value, Value[]>;
  private readonly words = new Map<Value, Operand[]>();
  private readonly pairs = new Map<Value, Pair>();
  /** Where each cell is set. */
  private readonly homes = new Map<number, Block>();
  private folded = new Set<Value>();
  private current: StepBlock;
  private span: Span;

  constructor(
    private readonly graph: Graph,
    private readonly context: SelectionContext,
  ) {
    this.users = usersOf(graph);
    this.blocks = graph.blocks.map((source) => ({ source, steps: [], successors: [] }));
    this.current = this.blocks[0];
    this.span = graph.span;
  }

  run(): Selection {
    for (const block of this.blocks) {
      this.current = block;
      block.successors = block.source.successors.map(({ index }) => this.blocks[index]);
      for (const phi of block.source.phis) this.words.set(phi, this.cellsFor(phi));
    }
    this.current = this.blocks[0];
    const parameters = this.current.source.body.filter(({ op }) => op === 'parameter');
    this.receive(parameters, (bytes, to) => this.add({ kind: 'entry', bytes }, [], to));
    for (const block of this.blocks) this.selectBlock(block);
    return { blocks: this.blocks, cells: this.cells, pairs: [...this.pairs.values()] };
  }

  fresh(): Operand {
    const number = this.cells.fresh();
    this.homes.set(number, this.current.source);
    return cell(number);
  }

  add(operation: Operation, from: Operand[], to: Operand[]): void {
    this.current.steps.push({ ...operation, from, to, span: this.span });
  }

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

  private selectBlock(block: StepBlock): void {
    const { source } = block;
    this.current = block;
    this.folded = chooseFolded(source, this.users);
    for (const phi of source.phis) this.makePointer(phi);
    for (const value of source.body) {
      if (this.folded.has(value)) continue;
      this.span = value.span;
      if (!this.words.has(value)) this.selectValue(value);
      this.makePointer(value);
    }
    this.span = source.exit.span;
    this.selectExit(source);
  }

  private selectValue(value: Value): void {
    const { op, demand } = value;
    if (op === 'store') return this.selectStore(value);
    if (op === 'call') return this.selectCall(value);
    if (op === 'load' && value.region.hardware !== 'no' && (demand === 0 || isExact(value))) {
      return this.define(
        value,
        this.placesOf(value).map((place) => this.copy(place)),
      );
    }
    if (demand === 0) return this.define(value, []);
    if (op === 'div' || op === 'mod') return this.selectDivision(value);
    this.define(value, this.compute(value));
  }

  private compute(value: Value, into?: Operand[]): Operand[] {
    if (!isArithmetic(value.op)) return this.placesOf(value);
    const [a, b] = HALVES.map((index) => this.argument(value, index));
    // The operand made last may still be in A.
    const [first, second] = value.args.map((argument) =>
      this.folded.has(argument) || !argument.block ? -1 : argument.id,
    );
    const isSwapped = isCommutative(value.op) && value.op !== 'mul' && second > first;
    return new ArithmeticSelector(this, value, into).select(
      isSwapped ? b : a,
      isSwapped ? a : b,
      this.context,
    );
  }

  /** Memory may change, so a byte still there is copied to a cell. */
  private define(value: Value, bytes: Operand[]): void {
    const word = this.withKnownBytes(value, bytes);
    this.words.set(
      value,
      word.map((byte) => (byte.kind === 'memory' ? this.copy(byte) : byte)),
    );
  }

  private withKnownBytes({ range, demand }: Value, bytes: Operand[]): Word {
    const byte = (half: number): Operand =>
      demand & HALF_MASKS[half] ? bytes[half] : immediate(knownByte(range, half) ?? 0);
    return [byte(0), byte(1)];
  }

  private cellsFor(value: Value): Word {
    return this.withKnownBytes(value, [this.fresh(), this.fresh()]);
  }

  private copy(operand: Operand, to = this.fresh()): Operand {
    this.add({ kind: 'move' }, [operand], [to]);
    return to;
  }

  private wordOf(value: Value): Operand[] {
    const { op, target, number } = value;
    if (op === 'constant') return [immediate(number), immediate(number >> 8)];
    if (op === 'frame') return [cell(IFP), cell(IFP + 1)];
    if (!target) return this.words.get(value) ?? this.withKnownBytes(value, this.compute(value));
    if (target.kind === 'label' || target.kind === 'data') {
      return (['low', 'high'] as const).map((part) => ({ kind: 'part', part, target, offset: number }));
    }
    // Loaders relocate no half of an import's or a stub's address.
    return HALVES.map((half) => at(this.context.pool.pointer(target, number), half));
  }

  private argument({ args, facts }: Value, index: number): Word {
    const [low, high] = this.wordOf(args[index]).map((byte, half) => {
      const known = knownByte(facts[index], half);
      return known === undefined ? byte : immediate(known);
    });
    return [low, high];
  }

  /** The low byte often stays the same through a loop, and is then set once. */
  private makePointer(value: Value): void {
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

  private placesOf(access: Value): Memory[] {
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

  private selectStore(store: Value): void {
    const places = this.placesOf(store);
    const [, , value] = store.args;
    const isComputedHere = this.folded.has(value) && value.op !== 'load';
    const bytes = isComputedHere
      ? this.withKnownBytes(value, this.compute(value, places))
      : this.argument(store, 2);
    places.forEach((place, half) => {
      const known = knownByte(store.facts[2], half);
      if (bytes[half] !== place) this.copy(known === undefined ? bytes[half] : immediate(known), place);
    });
  }

  /** One call gives both the quotient and the remainder. */
  private selectDivision(value: Value): void {
    const [dividend, divisor] = value.args;
    const isTwin = ({ op, block, args }: Value): boolean =>
      op === (value.op === 'div' ? 'mod' : 'div') &&
      block === value.block &&
      args[0] === dividend &&
      args[1] === divisor;
    const twin = this.users.get(dividend)?.find((user) => isTwin(user) && !this.words.has(user));
    const parts = value.op === 'div' ? [value, twin] : [twin, value];
    const name = value.facts.every(({ min }) => min >= 0) ? 'divideUnsigned' : 'divide';
    const args = [...this.argument(value, 0), ...this.argument(value, 1)];
    const isWanted = (byte: number): boolean =>
      ((parts[byte >> 1]?.demand ?? 0) & HALF_MASKS[byte & 1]) !== 0;
    const results = this.call(this.context.support.linkage(name), args, isWanted);
    parts.forEach((part, index) => part && this.define(part, results.slice(2 * index)));
  }

  private selectCall(call: Value): void {
    const results = this.users.get(call) ?? [];
    const args = call.args.flatMap((_, index) =>
      call.routine || index < call.args.length - 1 ? this.argument(call, index) : [],
    );
    if (call.routine) {
      const isWanted = (byte: number): boolean =>
        results.some(({ number, demand }) => number === byte >> 1 && demand & HALF_MASKS[byte & 1]);
      const { linkageOf, losesCells } = this.context;
      const bytes = this.call(linkageOf(call.routine), args, isWanted, losesCells(call.routine));
      return results.forEach((result) => this.define(result, bytes.slice(2 * result.number)));
    }
    const address = call.args[call.args.length - 1];
    const target =
      address.op === 'address' || address.op === 'constant' ? at(address.target, address.number) : undefined;
    const from = target ? args : [...args, ...this.argument(call, call.args.length - 1)];
    const operation = {
      kind: 'standardCall',
      target,
      resultCount: call.number,
      losesCells: !call.selfContained,
    } as const;
    this.receive(results, (bytes, to) => this.add({ ...operation, bytes }, from, to));
  }

  /** Gives cells to parameters or results, for the step that `write` adds to fill. */
  private receive(values: Value[], write: (bytes: number[], to: Operand[]) => void): void {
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

  private selectExit(block: Block): void {
    const { exit } = block;
    const words = exit.args.map((_, index) => this.argument(exit, index));
    if (isTest(exit.op)) {
      const { mode, halves } = planTest(exit);
      this.add(
        { kind: 'test', mode },
        halves.flatMap((half) => [words[0][half], words[1][half]]),
        [],
      );
    } else if (exit.op === 'switch') {
      this.add({ kind: 'switch', cases: exit.cases ?? [] }, [this.copy(words[0][0])], []);
    } else if (exit.op === 'return') {
      const all = words
        .flat()
        .map((byte) => (isCell(byte, IFP) || isCell(byte, IFP + 1) ? this.copy(byte) : byte));
      const bytes = [...all.keys()].filter(this.context.returns);
      this.add(
        { kind: 'return', bytes },
        bytes.map((byte) => all[byte]),
        [],
      );
    } else {
      this.setPhis(block, block.successors[0]);
      this.add({ kind: 'jump' }, [], []);
    }
  }

  private setPhis(from: Block, to: Block): void {
    const edge = to.predecessors.indexOf(from);
    const moves = to.phis.flatMap((phi) => {
      const argument = phi.args[edge];
      // A cell that holds the byte anyway is better than a number: it can become the phi's own.
      const [own, narrowed] = [this.wordOf(argument), this.argument(phi, edge)];
      return this.wordOf(phi).flatMap((place, half) => {
        const isWhole = (argument.demand & HALF_MASKS[half]) === HALF_MASKS[half];
        return place.kind === 'cell' ? { place, source: isWhole ? own[half] : narrowed[half] } : [];
      });
    });
    const changed = new Set(
      moves.filter(({ place, source }) => !isCell(source, place.cell)).map(({ place }) => place.cell),
    );
    for (const move of moves) {
      const { source } = move;
      if (source.kind === 'cell' && source.cell >= FIRST_VIRTUAL && changed.has(source.cell))
        move.source = this.copy(source);
    }
    for (const { place, source } of moves) this.copy(source, place);
  }
}
