// Decisions about the whole module: what is compiled, what is inlined, and what can be entered twice.
import { totalValueCount } from '../../ir/expressions.js';
import type { IrFunction, IrModule, LinkSymbol } from '../../ir/ir.js';
import type { Hardware } from '../ssa/graph.js';
import { IFP, isIoAddress, newLabel, RESULT_WORDS, type Label } from '../target.js';
import { components } from './components.js';
import { chooseInlining } from './inlining.js';
import { layOutFrame, type FrameLayout } from './locals.js';
import { findRecursion, type Recursion } from './recursion.js';
import { importName, surveyFunction, type Call, type CallSite, type Survey } from './survey.js';
import { chooseZeroPage, surveyAsm, type AsmSurvey } from './zero-page.js';

/** A function of the module, native or not. */
export interface Routine {
  source: IrFunction;
  survey: Survey;
  layout: FrameLayout;
  native: boolean;
  recursion?: Recursion;
  /** It calls something like `setjmp`, after which only a bytecode frame is as the program expects. */
  resumable: boolean;
  /** Exported, or its address is taken. */
  escapes: boolean;
  /** Its calls once inlining is done. */
  calls: CallSite[];
  /** The loops around its busiest call, counted through all callers. */
  heat: number;
  /** It may be called again before it returns, be it through another module or from another fiber. */
  reentrant: boolean;
  /** It, or a native function below it, makes a call by the standard convention. */
  leaves: boolean;
  /** It has too many arguments or results for the private convention. */
  standardOnly: boolean;
  /** For the standard convention, and for the private one. */
  entry: Label;
  privateEntry: Label;
  /** Its static frame, and after that the variables that zero page has no room for. */
  storage: Label;
}

/** Stands in the call graph for all code outside the module, which may call whatever escapes. */
export const WORLD = 'world';
export type CallNode = Routine | typeof WORLD;

export interface Plan {
  module: IrModule;
  routines: Map<LinkSymbol, Routine>;
  inlined: Set<Call>;
  /** Native functions that call each other in a circle, or else one alone; callees come first. */
  groups: Routine[][];
  /** The same over all calls, including those that leave the module and come back. */
  layers: CallNode[][];
  callees(node: CallNode): CallNode[];
  zeroPage: number[];
  /** The chance that a pointer leads to hardware: the module may form an I/O address, or be handed one. */
  pointers: Hardware;
  /** Bytes may be spent freely on loops: on tables of squares, and on unrolling. */
  favourSpeed: boolean;
}

const MOST_PRIVATE_PARAMETERS = 6;

/** The oldest definition of a name wins, so these imports are always cmdsys's. Each has its argument count. */
const INTRINSICS = new Map(Object.entries({ ISULT: 2, ISULE: 2, ISUGT: 2, ISUGE: 2, DIVMOD: 2, SEXT: 1 }));

/** These of cmdsys never call back, and leave our zero page alone. */
const SELF_CONTAINED = new Set(
  'MEMSET MEMCPY STRCPY STRCAT TOUPPER HEAPMARK HEAPAVAIL HEAPALLOC HEAPALLOCALIGN HEAPRELEASE'.split(' '),
);

/** The name of the cmdsys function that is compiled in line in place of this call, if any. */
export function intrinsicOf(call: Call, callee: LinkSymbol | undefined): string | undefined {
  const name = importName(callee);
  const fits =
    INTRINSICS.get(name) === totalValueCount(call.args) && call.resultCount === (name === 'DIVMOD' ? 2 : 1);
  return fits ? name : undefined;
}

export function isSelfContained(callee: LinkSymbol | undefined): boolean {
  return SELF_CONTAINED.has(importName(callee));
}

export function planModule(
  module: IrModule,
  { asmBytes, all: favourSpeed }: { asmBytes: Uint8Array; all: boolean },
  isWanted: (source: IrFunction, survey: Survey) => boolean,
): Plan {
  const asm = surveyAsm(module, asmBytes);
  const routines = new Map<LinkSymbol, Routine>();
  for (const source of module.main ? [...module.functions, module.main] : module.functions) {
    const routine = newRoutine(source, asm);
    routine.native = !routine.resumable && isWanted(source, routine.survey);
    if (routine.native) planRecursion(routine);
    routines.set(source.symbol, routine);
  }
  const all = [...routines.values()];
  const surveys = all.map(({ survey }) => survey);
  const pointedAt = module.dataPointers.map(({ symbol }) => symbol);
  for (const symbol of [...pointedAt, ...surveys.flatMap((survey) => [...survey.addressesTaken])]) {
    const routine = routines.get(symbol);
    if (routine) routine.escapes = true;
  }
  const hasIoAddress = surveys.some((survey) => survey.formsIoPointer) || holdsIoPointer(module);
  const isLibrary = module.functions.some(({ symbol }) => symbol.exported);
  const inlined = chooseInlining(routines);
  return {
    module,
    routines,
    inlined,
    favourSpeed,
    ...orderCalls(routines),
    zeroPage: chooseZeroPage(asm, surveys),
    pointers: hasIoAddress ? 'likely' : isLibrary ? 'plausible' : 'possible',
  };
}

function newRoutine(source: IrFunction, asm: AsmSurvey): Routine {
  const survey = surveyFunction(source);
  const calls = (names: string[], anyAsm: boolean): boolean =>
    survey.calls.some(
      ({ callee }) => callee && (names.includes(importName(callee)) || (anyAsm && asm.blocks.has(callee))),
    );
  const readsFramePointer = survey.fixedAccesses.some(({ address }) => address >> 1 === IFP >> 1);
  // Code that looks at the frame stack has to find the locals there.
  if (source.frameSize > 0 && (readsFramePointer || calls(['HEAPAVAIL'], asm.zeroPage.has(IFP)))) {
    survey.frameEscapes = survey.frameMeasured = true;
  }
  const { parameterCount, resultCount, exported } = source.symbol;
  return {
    source,
    survey,
    layout: layOutFrame(source, survey),
    native: false,
    resumable: calls(['EXCEPT', 'SETJMP'], asm.readsStackPointer),
    escapes: exported,
    calls: survey.calls.filter(({ call, callee }) => !intrinsicOf(call, callee)),
    heat: 0,
    reentrant: false,
    leaves: false,
    standardOnly: parameterCount > MOST_PRIVATE_PARAMETERS || resultCount > 1 + RESULT_WORDS.length,
    entry: newLabel(),
    privateEntry: newLabel(),
    storage: newLabel(),
  };
}

function planRecursion(routine: Routine): void {
  const { source, calls, layout } = routine;
  const selfCalls = calls.filter(({ callee }) => callee === source.symbol).length;
  // Each level needs its own copy of locals in memory.
  if (selfCalls === 0 || layout.memorySize > 0) return;
  routine.recursion = findRecursion(source, selfCalls);
  const tailCalls = routine.recursion?.tailCalls;
  if (!tailCalls?.size) return;
  routine.calls = calls
    .filter(({ call }) => !tailCalls.has(call))
    .map((site) => ({ ...site, loopDepth: site.loopDepth + 1 }));
}

function orderCalls(routines: Map<LinkSymbol, Routine>): Pick<Plan, 'groups' | 'layers' | 'callees'> {
  const all = [...routines.values()];
  const callees = (node: CallNode): CallNode[] =>
    node === WORLD
      ? all.filter((routine) => routine.escapes)
      : node.calls
          .filter(({ callee }) => !isSelfContained(callee))
          .map(({ callee }) => (callee && routines.get(callee)) ?? WORLD);
  const layers = components<CallNode>(all, callees);
  for (const layer of layers) {
    for (const node of layer)
      if (node !== WORLD) node.reentrant = layer.length > 1 || callees(node).includes(node);
  }

  const privateCallees = (routine: Routine): (Routine | undefined)[] =>
    routine.calls.map(({ callee }) => {
      const called = callee && routines.get(callee);
      return called?.native && !called.standardOnly ? called : undefined;
    });
  const groups = components(
    all.filter((routine) => routine.native),
    (routine) => privateCallees(routine).filter((callee) => callee !== undefined),
  );
  for (const group of groups) {
    const leaves = group.some((routine) => privateCallees(routine).some((callee) => callee?.leaves ?? true));
    for (const routine of group) routine.leaves = leaves;
  }
  return { groups, layers, callees };
}

/** Looks for a word variable that starts as an I/O address, or a table with a soft switch in it. */
function holdsIoPointer({ data, dataSymbols }: IrModule): boolean {
  return dataSymbols.some(({ offset, size }) => {
    if (size === 2) return isIoAddress(data[offset + 1] << 8);
    const highBytes = data.subarray(offset, offset + size).filter((_, index) => index % 2 === 1);
    return (
      size % 2 === 0 && highBytes.includes(0xc0) && highBytes.every((byte) => byte === 0xc0 || byte === 0)
    );
  });
}
