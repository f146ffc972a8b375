// Takes each optimised function down to bytes, callees first, so that a caller knows what each call disturbs.
import { FRAME_LINK_SIZE, type Convention } from './emit/calls.js';
import { emitBlocks } from './emit/emit.js';
import { encodeFunction } from './link/encode.js';
import type { Pool } from './link/pool.js';
import type { CompiledRoutine } from './link/section.js';
import type { Support } from './link/support.js';
import { A, at, FIRST_VIRTUAL, X, Y } from './machine/code.js';
import { finishCode } from './machine/finish.js';
import type { Optimised } from './optimise/optimise.js';
import { analyseRanges } from './optimise/ranges.js';
import type { Plan, Routine } from './plan/plan.js';
import { coalesce } from './select/coalesce.js';
import { placeFrame } from './select/frame.js';
import { preserveCells } from './select/preserve.js';
import { selectSteps } from './select/select.js';
import { readParametersInPlace } from './select/stack-parameters.js';
import type { Linkage } from './select/steps.js';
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
        this.compile(routine, graphs.get(routine) as Graph, group, true),
      );
      for (const routine of privates) {
        const linkage = this.linkageOf(routine);
        linkage.clobbers = [...new Set(effects.flatMap(({ clobbers }) => clobbers))];
        linkage.needsFramePointer = effects.some(({ needsFramePointer }) => needsFramePointer);
      }
      for (const routine of group.filter((member) => entered.has(member))) {
        const graph = privates.includes(routine) ? this.entryFor(routine) : (graphs.get(routine) as Graph);
        this.compile(routine, graph, [], false);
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

  private compile(
    routine: Routine,
    graph: Graph,
    group: Routine[],
    isPrivate: boolean,
  ): Pick<Linkage, 'clobbers' | 'needsFramePointer'> {
    const { plan, optimised, pool, support, cpu } = this.job;
    const own = isPrivate ? this.linkageOf(routine) : undefined;
    const selection = selectSteps(graph, {
      pool,
      support,
      linkageOf: (callee) => this.linkageOf(callee),
      losesCells: (callee) =>
        group.includes(callee) ||
        (callee.reentrant && callee.leaves) ||
        plan.zeroPage.filter((byte) => !this.linkageOf(callee).clobbers.includes(byte)).length < FEWEST_KEPT,
      returns: (byte) => !own || own.outputs[byte] !== undefined,
      deservesTables: ({ block }) => routine.heat + loopDepth(block) >= (plan.favourSpeed ? 1 : 3),
    });
    coalesce(selection);
    const { parameterCount } = routine.source.symbol;
    if (!own && !routine.leaves) readParametersInPlace(selection.blocks, parameterCount);

    const { memorySize } = routine.layout;
    const hasEntry = isPrivate && optimised.entered.has(routine);
    const frameSize = preserveCells(selection, {
      reentrant: routine.reentrant,
      // A circle of calls through the entry holds its return address too.
      pushable: hasEntry && routine.leaves ? 0 : PUSHABLE_BYTES,
      frameSize: hasDynamicFrame(routine) ? memorySize : 0,
    });
    if (frameSize > LARGEST_FRAME) this.oversized.push(routine);
    const hasFrame = placeFrame(selection.blocks, routine.survey.frameMeasured && frameSize > 0);

    const [entry] = selection.blocks[0].steps;
    if (own && !routine.reentrant && entry.kind === 'entry') {
      own.inputs = own.inputs.map((_, byte) =>
        entry.bytes.includes(byte) ? selection.cells.fresh() : undefined,
      );
    }
    const usesStack = !own || routine.leaves;
    const { zeroPage } = plan;
    const heldWords = routine.leaves ? 1 : parameterCount;
    const convention: Convention = {
      parameterCount,
      heldWords,
      own,
      usesStack,
      frameSize,
      zeroPage,
      support,
    };
    const parameters = own?.inputs.filter((input = 0) => input >= FIRST_VIRTUAL) as number[];
    const draft = {
      blocks: emitBlocks(selection, convention),
      cells: selection.cells,
      parameters: parameters ?? [],
      usesStack,
    };
    const { blocks, places, staticSize } = finishCode(draft, zeroPage, cpu);
    if (own) own.inputs = own.inputs.map((input) => input && (places.get(input) ?? input));

    const statics = at(routine.storage, hasDynamicFrame(routine) ? 0 : memorySize);
    const compiled = this.compiled.get(routine) as CompiledRoutine;
    compiled.chunks.unshift(encodeFunction(blocks, own?.label ?? routine.entry, statics, cpu));
    compiled.storageSize = Math.max(compiled.storageSize, statics.offset + staticSize);
    const changed = [
      ...blocks.flatMap(({ code }) => code.flatMap(({ defs }) => defs)),
      ...(own?.inputs ?? []),
    ];
    const calls = selection.blocks.flatMap(({ steps }) => steps.filter((step) => step.kind === 'call'));
    return {
      clobbers: [...new Set(changed)].filter((cell = Infinity) => cell <= Y) as number[],
      needsFramePointer: !usesStack && (hasFrame || calls.some(({ linkage }) => linkage.needsFramePointer)),
    };
  }
}
