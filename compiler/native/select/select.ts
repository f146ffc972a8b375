// From a graph of words to steps on bytes.
import type { Pool } from '../link/pool.js';
import type { Support } from '../link/support.js';
import { at, FIRST_VIRTUAL, immediate, isCell, type Cells, type Operand } from '../machine/code.js';
import type { Routine } from '../plan/plan.js';
import {
  isArithmetic,
  isCommutative,
  isExact,
  isTest,
  type Block,
  type Graph,
  type Value,
} from '../ssa/graph.js';
import { knownByte } from '../ssa/range.js';
import { IFP } from '../target.js';
import { ArithmeticSelector } from './arithmetic.js';
import { findDemand, HALF_MASKS } from './demand.js';
import { chooseFolded } from './folding.js';
import type { Linkage, Pair, StepBlock } from './steps.js';
import { planTest, putNumberOnRight } from './tests.js';
import { HALVES, StepWriter } from './writer.js';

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

export function selectSteps(graph: Graph, context: SelectionContext): Selection {
  for (const block of graph.blocks) if (isTest(block.exit.op)) putNumberOnRight(block, graph);
  findDemand(graph, ({ op, routine }, index) => {
    const inputs = routine && context.linkageOf(routine).inputs;
    const isPassed = (byte: number): boolean =>
      op === 'return' ? context.returns(byte) : !inputs || inputs[byte] !== undefined;
    return HALVES.reduce((mask, half) => (isPassed(2 * index + half) ? mask | HALF_MASKS[half] : mask), 0);
  });
  return new Selector(new StepWriter(graph, context.pool), context).run();
}

class Selector {
  private folded = new Set<Value>();

  constructor(
    private readonly out: StepWriter,
    private readonly context: SelectionContext,
  ) {}

  run(): Selection {
    for (const block of this.out.blocks) {
      this.out.current = block;
      for (const phi of block.source.phis) this.out.words.set(phi, this.out.cellsFor(phi));
    }
    this.out.current = this.out.blocks[0];
    const parameters = this.out.current.source.body.filter(({ op }) => op === 'parameter');
    this.out.receive(parameters, (bytes, to) => this.out.add({ kind: 'entry', bytes }, [], to));
    for (const block of this.out.blocks) this.selectBlock(block);
    return { blocks: this.out.blocks, cells: this.out.cells, pairs: [...this.out.pairs.values()] };
  }

  private selectBlock(block: StepBlock): void {
    const { source } = block;
    this.out.current = block;
    this.folded = chooseFolded(source, this.out.users);
    for (const phi of source.phis) this.out.makePointer(phi);
    for (const value of source.body) {
      if (this.folded.has(value)) continue;
      this.out.span = value.span;
      if (!this.out.words.has(value)) this.selectValue(value);
      this.out.makePointer(value);
    }
    this.out.span = source.exit.span;
    this.selectExit(source);
  }

  private selectValue(value: Value): void {
    const { op, demand } = value;
    if (op === 'store') return this.selectStore(value);
    if (op === 'call') return this.selectCall(value);
    if (op === 'load' && value.region.hardware !== 'no' && (demand === 0 || isExact(value))) {
      return this.out.define(
        value,
        this.out.placesOf(value).map((place) => this.out.copy(place)),
      );
    }
    if (demand === 0) return this.out.define(value, []);
    if (op === 'div' || op === 'mod') return this.selectDivision(value);
    this.out.define(value, this.compute(value));
  }

  private compute(value: Value, into?: Operand[]): Operand[] {
    if (!isArithmetic(value.op)) return this.out.placesOf(value);
    const [a, b] = HALVES.map((index) => this.out.argument(value, index));
    // The operand made last may still be in A.
    const [first, second] = value.args.map((argument) =>
      this.folded.has(argument) || !argument.block ? -1 : argument.id,
    );
    const isSwapped = isCommutative(value.op) && value.op !== 'mul' && second > first;
    return new ArithmeticSelector(this.out, value, into).select(
      isSwapped ? b : a,
      isSwapped ? a : b,
      this.context,
    );
  }

  private selectStore(store: Value): void {
    const places = this.out.placesOf(store);
    const [, , value] = store.args;
    const isComputedHere = this.folded.has(value) && value.op !== 'load';
    const bytes = isComputedHere
      ? this.out.withKnownBytes(value, this.compute(value, places))
      : this.out.argument(store, 2);
    places.forEach((place, half) => {
      const known = knownByte(store.facts[2], half);
      if (bytes[half] !== place) this.out.copy(known === undefined ? bytes[half] : immediate(known), place);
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
    const twin = this.out.users.get(dividend)?.find((user) => isTwin(user) && !this.out.words.has(user));
    const parts = value.op === 'div' ? [value, twin] : [twin, value];
    const name = value.facts.every(({ min }) => min >= 0) ? 'divideUnsigned' : 'divide';
    const args = [...this.out.argument(value, 0), ...this.out.argument(value, 1)];
    const isWanted = (byte: number): boolean =>
      ((parts[byte >> 1]?.demand ?? 0) & HALF_MASKS[byte & 1]) !== 0;
    const results = this.out.call(this.context.support.linkage(name), args, isWanted);
    parts.forEach((part, index) => part && this.out.define(part, results.slice(2 * index)));
  }

  private selectCall(call: Value): void {
    const results = this.out.users.get(call) ?? [];
    const args = call.args.flatMap((_, index) =>
      call.routine || index < call.args.length - 1 ? this.out.argument(call, index) : [],
    );
    if (call.routine) {
      const isWanted = (byte: number): boolean =>
        results.some(({ number, demand }) => number === byte >> 1 && demand & HALF_MASKS[byte & 1]);
      const { linkageOf, losesCells } = this.context;
      const bytes = this.out.call(linkageOf(call.routine), args, isWanted, losesCells(call.routine));
      return results.forEach((result) => this.out.define(result, bytes.slice(2 * result.number)));
    }
    const address = call.args[call.args.length - 1];
    const target =
      address.op === 'address' || address.op === 'constant' ? at(address.target, address.number) : undefined;
    const from = target ? args : [...args, ...this.out.argument(call, call.args.length - 1)];
    const operation = {
      kind: 'standardCall',
      target,
      resultCount: call.number,
      losesCells: !call.selfContained,
    } as const;
    this.out.receive(results, (bytes, to) => this.out.add({ ...operation, bytes }, from, to));
  }

  private selectExit(block: Block): void {
    const { exit } = block;
    const words = exit.args.map((_, index) => this.out.argument(exit, index));
    if (isTest(exit.op)) {
      const { mode, halves } = planTest(exit);
      this.out.add(
        { kind: 'test', mode },
        halves.flatMap((half) => [words[0][half], words[1][half]]),
        [],
      );
    } else if (exit.op === 'switch') {
      this.out.add({ kind: 'switch', cases: exit.cases ?? [] }, [this.out.copy(words[0][0])], []);
    } else if (exit.op === 'return') {
      const all = words
        .flat()
        .map((byte) => (isCell(byte, IFP) || isCell(byte, IFP + 1) ? this.out.copy(byte) : byte));
      const bytes = [...all.keys()].filter(this.context.returns);
      this.out.add(
        { kind: 'return', bytes },
        bytes.map((byte) => all[byte]),
        [],
      );
    } else {
      this.setPhis(block, block.successors[0]);
      this.out.add({ kind: 'jump' }, [], []);
    }
  }

  private setPhis(from: Block, to: Block): void {
    const edge = to.predecessors.indexOf(from);
    const moves = to.phis.flatMap((phi) => {
      const argument = phi.args[edge];
      // A cell that holds the byte anyway is better than a number: it can become the phi's own.
      const [own, narrowed] = [this.out.wordOf(argument), this.out.argument(phi, edge)];
      return this.out.wordOf(phi).flatMap((place, half) => {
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
        move.source = this.out.copy(source);
    }
    for (const { place, source } of moves) this.out.copy(source, place);
  }
}
