// The order of the passes over the graphs, and the ranges that flow between functions.
import { knownValue, valueCount } from '../../ir/expressions.js';
import type { Expression } from '../../ir/ir.js';
import type { Pool } from '../link/pool.js';
import { layOutFrame } from '../plan/locals.js';
import type { Plan, Routine } from '../plan/plan.js';
import { allValues, isAccess, type Graph, type Value } from '../ssa/graph.js';
import { hasDynamicFrame } from '../ssa/lower-expression.js';
import { lowerFunction } from '../ssa/lower.js';
import { ANY, BYTE, contains, exactly, union, type Range } from '../ssa/range.js';
import { chooseAddressing } from './addressing.js';
import { expandArithmetic } from './arithmetic.js';
import {
  advancePointers,
  hoistInvariants,
  putLimitsOnRight,
  reduceStrength,
  testCountersForEquality,
} from './loops.js';
import { forwardLoads, locateAccesses, reloadVariables } from './memory.js';
import { analyseRanges, applyRanges, widen } from './ranges.js';
import { removeDeadValues, simplify, type CanOffset } from './simplify.js';

export interface Optimised {
  /** Of the native functions that anything calls. */
  graphs: Map<Routine, Graph>;
  parameters: Map<Routine, Range[]>;
  results: Map<Routine, Range[]>;
  /** Those called by the standard convention, and those called by the private one. */
  entered: Set<Routine>;
  calledPrivately: Set<Routine>;
}

/** The header before the data makes this much safe on every loader. */
const LOWEST_OFFSET = -256;

export function optimiseModule(plan: Plan, pool: Pool): Optimised {
  return new Optimiser(plan, pool).run();
}

class Optimiser implements Optimised {
  readonly graphs = new Map<Routine, Graph>();
  readonly parameters = new Map<Routine, Range[]>();
  readonly results = new Map<Routine, Range[]>();
  readonly entered = new Set<Routine>();
  readonly calledPrivately = new Set<Routine>();

  constructor(
    private readonly plan: Plan,
    private readonly pool: Pool,
  ) {}

  /** Results are learned from callees upward, then arguments from callers downward. */
  run(): Optimised {
    const { groups } = this.plan;
    for (const routine of groups.flat()) this.begin(routine);
    this.findEntries();
    for (const group of groups.toReversed()) {
      if (!group.some((routine) => this.parameters.has(routine))) {
        for (const routine of group) this.graphs.delete(routine);
        continue;
      }
      this.settleParameters(group);
      for (const routine of group) this.finish(routine, group);
    }
    return this;
  }

  /** An address at or past the bytecode would be turned into a stub's. */
  private readonly canOffset: CanOffset = (target, offset) => {
    if (target.kind === 'function') return offset === 0;
    if (target.kind === 'import') return true;
    const room = target.kind === 'data' ? this.plan.module.data.length - target.offset : 0;
    return offset >= LOWEST_OFFSET && offset <= (this.storageSizes.get(target) ?? room);
  };

  private readonly storageSizes = new Map<unknown, number>();

  private begin(routine: Routine): void {
    const graph = lowerFunction(routine, this.plan, this.pool);
    this.storageSizes.set(routine.storage, routine.layout.memorySize - 1);
    this.graphs.set(routine, graph);
    simplify(graph, this.canOffset);
    this.analyse(graph, []);
    locateAccesses(graph, this.plan.pointers);
    if (this.keepReachableLocalsInMemory(routine, graph)) return this.begin(routine);

    const returns = graph.blocks.filter(({ exit }) => exit.op === 'return').map(({ exit }) => exit.facts);
    if (returns.length > 0) this.results.set(routine, returns.reduce(unionEach));
    this.improve(graph);
  }

  /** Locals beside an indexed one were assumed to be out of its reach. True if that turned out wrong. */
  private keepReachableLocalsInMemory(routine: Routine, graph: Graph): boolean {
    const { source, survey, layout } = routine;
    if (survey.indexedLocals.size === 0 || layout.slots.length === 0) return false;
    const regions = allValues(graph).flatMap((value) => (isAccess(value) ? value.region : []));
    const inFrame = regions.filter(({ space }) => space === 'frame' || space === routine.storage);
    const reached = Array.from({ length: source.frameSize }, (_, offset) => offset).filter((offset) =>
      inFrame.some(({ start, end }) => offset >= start && offset < end),
    );
    if (reached.every((offset) => offset < layout.memorySize && !layout.slots[offset])) return false;
    const inMemory = Array.from({ length: layout.memorySize }, (_, offset) => offset).filter(
      (at) => !layout.slots[at],
    );
    routine.layout = layOutFrame(source, survey, [...inMemory, ...reached]);
    return true;
  }

  private findEntries(): void {
    const { routines, module } = this.plan;
    const enter = (routine: Routine | undefined, args?: Expression[]): void => {
      if (!routine?.native) return;
      const { parameterCount } = routine.source.symbol;
      const isPlain = args?.length === parameterCount && args.every((argument) => valueCount(argument) === 1);
      this.entered.add(routine);
      this.noteArguments(
        routine,
        isPlain ? args.map(rangeOfArgument) : new Array<Range>(parameterCount).fill(ANY),
      );
    };
    for (const routine of routines.values()) {
      if (routine.escapes || routine.standardOnly || routine.source === module.main) enter(routine);
      if (routine.native) continue;
      for (const { callee, call } of routine.calls) enter(callee && routines.get(callee), call.args);
    }
  }

  private noteArguments(callee: Routine, ranges: Range[]): void {
    this.parameters.set(callee, unionEach(ranges, this.parameters.get(callee) ?? ranges));
  }

  /** Widens the ranges of a recursive function's parameters until its own calls stay within them. */
  private settleParameters(group: Routine[]): void {
    const [routine] = group;
    const graph = this.graphs.get(routine) as Graph;
    if (group.length > 1) {
      for (const member of group) this.parameters.set(member, []);
      return;
    }
    const calls = privateCalls(graph).filter((call) => call.routine === routine);
    for (let settled = calls.length === 0; !settled;) {
      const assumed = this.parameters.get(routine) ?? [];
      this.analyse(graph, assumed);
      const bounds = graph.blocks.flatMap(({ exit }) => (exit.op === 'eq' ? exit.facts[1].max : []));
      const passed = calls.map(({ facts }) => facts).reduce(unionEach);
      settled = assumed.every((range, index) => contains(range, passed[index]));
      if (!settled)
        this.parameters.set(
          routine,
          assumed.map((range, index) => widen(range, passed[index], bounds)),
        );
    }
  }

  private finish(routine: Routine, group: Routine[]): void {
    const graph = this.graphs.get(routine) as Graph;
    const parameters = this.parameters.get(routine) ?? [];
    const refresh = (): void => {
      simplify(graph, this.canOffset);
      this.analyse(graph, parameters);
    };
    this.analyse(graph, parameters);
    this.improve(graph);
    this.analyse(graph, parameters);
    applyRanges(graph);
    refresh();
    locateAccesses(graph, this.plan.pointers);
    reduceStrength(graph);
    refresh();
    const frame = hasDynamicFrame(routine) ? graph.frame() : graph.address(routine.storage, 0);
    chooseAddressing(graph, routine.survey.frameEscapes ? undefined : frame);
    expandArithmetic(graph, this.pool, routine.heat);
    refresh();
    if (advancePointers(graph)) refresh();
    testCountersForEquality(graph);
    hoistInvariants(graph);
    putLimitsOnRight(graph);
    reloadVariables(graph);
    removeDeadValues(graph);

    for (const { routine: callee, facts } of privateCalls(graph)) {
      this.calledPrivately.add(callee);
      if (!group.includes(callee)) this.noteArguments(callee, facts);
    }
  }

  private analyse(graph: Graph, parameters: Range[]): void {
    analyseRanges(graph, { parameters, results: this.results });
  }

  /** Needs ranges. */
  private improve(graph: Graph): void {
    locateAccesses(graph, this.plan.pointers);
    applyRanges(graph);
    simplify(graph, this.canOffset);
    forwardLoads(graph);
    simplify(graph, this.canOffset);
  }
}

function privateCalls(graph: Graph): (Value & { routine: Routine })[] {
  return allValues(graph).filter(
    (value): value is Value & { routine: Routine } => value.routine !== undefined,
  );
}

function unionEach(a: Range[], b: Range[]): Range[] {
  return a.map((range, index) => union(range, b[index]));
}

function rangeOfArgument(argument: Expression): Range {
  const number = knownValue(argument);
  if (number !== undefined) return exactly(number);
  return argument.kind === 'load' && argument.width === 1 ? BYTE : ANY;
}
