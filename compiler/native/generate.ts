// Takes each optimised function down to bytes, callees first, so that a caller knows what each call disturbs.
import { FRAME_LINK_SIZE } from './emit/calls.js';
import { emitBlocks } from './emit/emit.js';
import { stackNeeds } from './emit/needs.js';
import { encodeFunction } from './link/encode.js';
import type { Pool } from './link/pool.js';
import type { CompiledRoutine } from './link/section.js';
import type { Support } from './link/support.js';
import { A, at, X, Y } from './machine/code.js';
import { finishCode } from './machine/finish.js';
import type { Optimised } from './optimise/optimise.js';
import { analyseRanges } from './optimise/ranges.js';
import type { Plan, Routine } from './plan/plan.js';
import { coalesce } from './select/coalesce.js';
import { placeFrame } from './select/frame.js';
import { stepPages } from './select/pages.js';
import { preserveCells } from './select/preserve.js';
import { selectSteps, type Selection, type SelectionContext } from './select/select.js';
import { readParametersInPlace } from './select/stack-parameters.js';
import type { Linkage, Step } from './select/steps.js';
import { loopDepth } from './ssa/flow.js';
import type { Graph } from './ssa/graph.js';
import { hasDynamicFrame } from './ssa/lower-expression.js';
import { lowerEntry } from './ssa/lower.js';
import { ANY, knownByte, type Range } from './ssa/range.js';
import { RESULT_WORDS, type NativeCpu } from './target.js';

export interface Generation {
  plan: Plan;
  optimised: Optimised;
  pool: Pool;
  support: Support;
  cpu: NativeCpu;
}

const LARGEST_FRAME = 256 - FRAME_LINK_SIZE;
/** A bytecode call takes four bytes of the 6502 stack, and ours two, so this keeps recursion as deep. */
const PUSHABLE_BYTES = 2;
/** Across a call that leaves fewer bytes of zero page than this, cells are saved as if it left none. */
const FEWEST_KEPT = 12;

/** The loops around a multiplication that make it worth the tables of squares. */
const TABLE_HEAT = { speed: 1, size: 3 };

type Effects = Pick<Linkage, 'clobbers' | 'needsFramePointer'>;

export class Generator {
  readonly compiled = new Map<Routine, CompiledRoutine>();
  /** Those whose locals and saved values are more than an index can reach. */
  readonly oversized: Routine[] = [];
  private readonly linkages = new Map<Routine, Linkage>();

  constructor(private readonly job: Generation) {}

  run(): void {
    const { graphs, entered, calledPrivately } = this.job.optimised;
    for (const all of this.job.plan.groups) {
      const group = all.filter((routine) => graphs.has(routine));
      const privates = group.filter((routine) => calledPrivately.has(routine));
      for (const routine of group) this.compiled.set(routine, { chunks: [], storageSize: 0 });
      for (const routine of privates) this.linkages.set(routine, this.initialLinkage(routine));
      const effects = privates.map((routine) =>
        this.compile(routine, graphs.get(routine) as Graph, this.linkageOf(routine), group),
      );
      for (const routine of privates) {
        const linkage = this.linkageOf(routine);
        linkage.clobbers = [...new Set(effects.flatMap(({ clobbers }) => clobbers))];
        linkage.needsFramePointer = effects.some(({ needsFramePointer }) => needsFramePointer);
      }
      for (const routine of group.filter((member) => entered.has(member))) {
        if (privates.includes(routine)) this.compile(routine, this.entryFor(routine), undefined);
        else this.compile(routine, graphs.get(routine) as Graph, undefined, group);
      }
    }
  }

  private linkageOf(routine: Routine): Linkage {
    return this.linkages.get(routine) as Linkage;
  }

  /** A function that may call itself has its parameters fixed now; any other chooses them as it is compiled. */
  private initialLinkage(routine: Routine): Linkage {
    const { plan, optimised } = this.job;
    const { parameterCount, resultCount } = routine.source.symbol;
    const varying = (places: number[], count: number, ranges: Range[] = []): (number | undefined)[] =>
      places
        .slice(0, 2 * count)
        .map((place, byte) =>
          knownByte(ranges[byte >> 1] ?? ANY, byte & 1) === undefined ? place : undefined,
        );
    return {
      label: routine.privateEntry,
      inputs: varying(plan.zeroPage.slice(2), parameterCount, optimised.parameters.get(routine)),
      outputs: varying(
        [A, X, ...RESULT_WORDS.flatMap((word) => [word, word + 1])],
        resultCount,
        optimised.results.get(routine),
      ),
      clobbers: [X, Y],
      usesStack: routine.leaves,
      needsFramePointer: false,
    };
  }

  private entryFor(routine: Routine): Graph {
    const graph = lowerEntry(routine);
    analyseRanges(graph, { parameters: [], results: this.job.optimised.results });
    return graph;
  }

  /** `group` is absent for the entry that only passes a standard call on to the private body. */
  private compile(routine: Routine, graph: Graph, own: Linkage | undefined, group?: Routine[]): Effects {
    const { plan, optimised, support, cpu } = this.job;
    const { parameterCount } = routine.source.symbol;
    const selection = selectSteps(graph, this.selectionContext(routine, own, group ?? []));
    const { blocks: steps, cells } = selection;
    coalesce(selection);
    if (!own && !routine.leaves) readParametersInPlace(steps, parameterCount);

    const localsSize = group ? routine.layout.memorySize : 0;
    const [inFrame, inStorage] = hasDynamicFrame(routine) ? [localsSize, 0] : [0, localsSize];
    // A circle of calls through the entry holds its return address too.
    const pushable = own && routine.leaves && optimised.entered.has(routine) ? 0 : PUSHABLE_BYTES;
    const frameSize = preserveCells(selection, {
      reentrant: routine.reentrant,
      pushable,
      frameSize: inFrame,
    });
    stepPages(steps);
    if (frameSize > LARGEST_FRAME) this.oversized.push(routine);
    const hasFrame = placeFrame(steps, routine.survey.frameMeasured && inFrame > 0);

    const parameters = own && !routine.reentrant ? freeParameters(own, selection) : [];
    const { zeroPage } = plan;
    const usesStack = !own || routine.leaves;
    const heldWords = routine.leaves ? 1 : parameterCount;
    const draft = emitBlocks(selection, {
      own,
      parameterCount,
      heldWords,
      usesStack,
      frameSize,
      zeroPage,
      support,
    });
    const { blocks, places, staticSize } = finishCode(
      { blocks: draft, cells, parameters, usesStack },
      zeroPage,
      cpu,
    );
    if (own) own.inputs = own.inputs.map((input) => input && (places.get(input) ?? input));

    const compiled = this.compiled.get(routine) as CompiledRoutine;
    compiled.chunks.unshift(
      encodeFunction(blocks, own?.label ?? routine.entry, at(routine.storage, inStorage), cpu),
    );
    compiled.storageSize = Math.max(compiled.storageSize, inStorage + staticSize);
    const convention = { own, parameterCount, usesStack, frameSize };
    compiled.needs = stackNeeds(
      steps.flatMap((block) => block.steps),
      convention,
      compiled.needs,
    );

    const changed = new Set(own?.inputs.filter((input) => input !== undefined));
    for (const { defs } of blocks.flatMap(({ code }) => code)) for (const cell of defs) changed.add(cell);
    const callsFramed = (step: Step): boolean => step.kind === 'call' && step.linkage.needsFramePointer;
    return {
      clobbers: [...changed].filter((cell) => cell <= Y),
      needsFramePointer: !usesStack && (hasFrame || steps.some((block) => block.steps.some(callsFramed))),
    };
  }

  private selectionContext(routine: Routine, own: Linkage | undefined, group: Routine[]): SelectionContext {
    const { plan, pool, support } = this.job;
    const zeroPage = new Set(plan.zeroPage);
    const bytesKept = (callee: Routine): number =>
      zeroPage.size - this.linkageOf(callee).clobbers.filter((cell) => zeroPage.has(cell)).length;
    return {
      pool,
      support,
      linkageOf: (callee) => this.linkageOf(callee),
      losesCells: (callee) =>
        group.includes(callee) || (callee.reentrant && callee.leaves) || bytesKept(callee) < FEWEST_KEPT,
      returns: (byte) => !own || own.outputs[byte] !== undefined,
      deservesTables: ({ block }) =>
        routine.heat + loopDepth(block) >= TABLE_HEAT[plan.favourSpeed ? 'speed' : 'size'],
    };
  }
}

/** Lets the bytes of the parameters that are used go wherever suits the function. Gives their cells. */
function freeParameters(own: Linkage, { blocks, cells }: Selection): number[] {
  const [entry] = blocks[0].steps;
  const isUsed = (byte: number): boolean => entry.kind === 'entry' && entry.bytes.includes(byte);
  own.inputs = own.inputs.map((_, byte) => (isUsed(byte) ? cells.fresh() : undefined));
  return own.inputs.filter((input) => input !== undefined);
}
