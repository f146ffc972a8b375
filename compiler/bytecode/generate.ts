import type { Expression, IrFunction, IrModule, LinkSymbol } from '../ir/ir.js';
import { NO_JIT_FLAG } from '../module/format.js';
import type { NativeSection } from '../module/native-section.js';
import { encodeRoutine, type EncodedRoutine } from './encode.js';
import { lowerFunction } from './lower.js';
import { optimiseRoutines, type ModuleFacts } from './optimise/index.js';
import type { Placement } from './placement.js';
import type { Routine } from './routine.js';

export interface BytecodeOptions {
  /** These get no bytecode. */
  nativeFunctions: ReadonlySet<LinkSymbol>;
  native: NativeSection | undefined;
  placement: Placement;
  optimize: boolean;
  /** False for a program at a fixed address, where an address costs no relocation entry. */
  isRelocated: boolean;
}

/** The main code's routine comes last. */
export function generateBytecode(module: IrModule, options: BytecodeOptions): EncodedRoutine[] {
  const { nativeFunctions, placement } = options;
  const { main } = module;
  const functions = module.functions.filter(({ symbol }) => !nativeFunctions.has(symbol));
  if (main) functions.push(nativeFunctions.has(main.symbol) ? callerOf(main) : main);
  const routines = functions.map((each) => lowerFunction(each, placement));
  if (options.optimize) optimiseRoutines(routines, describeUses(module, routines, options));
  const allowsJit = options.isRelocated && !(module.systemFlags & NO_JIT_FLAG);
  return routines.map((routine) => encodeRoutine(routine, allowsJit && routine.symbol !== main?.symbol));
}

function describeUses(
  module: IrModule,
  routines: Routine[],
  { native, isRelocated }: BytecodeOptions,
): ModuleFacts {
  const main = module.main && routines[routines.length - 1];
  // Its caller is the loader.
  if (main) main.mayLendStrings = false;
  const outsideUses = new Set(module.dataPointers.map(({ symbol }) => symbol));
  if (main) outsideUses.add(main.symbol);
  for (const { target } of native?.fixups ?? []) if (target !== 'section') outsideUses.add(target);
  return { main, outsideUses, isRelocated };
}

/** Loaders run a module's init code as bytecode, so native main code is called from some. */
function callerOf(main: IrFunction): IrFunction {
  const { symbol } = main;
  const { span } = symbol;
  const call: Expression = {
    kind: 'call',
    args: [],
    target: { kind: 'address', symbol, offset: 0, span },
    resultCount: 1,
    span,
  };
  return { ...main, body: [{ kind: 'return', values: [call], span }] };
}
