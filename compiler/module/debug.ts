// What a debugger or profiler needs to know of a module. It is plain data, and is never stored in the module.
import type { AssembledLine } from '../asm/assemble.js';
import type { FunctionSymbol } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import type { CodeSpan } from './code-span.js';
import type { LinkedModule, ModuleParts, Section } from './link.js';
import type { Layout } from './write.js';

/** Addresses are link addresses, as in the file: the loader moves `dataStart` to the module's first byte. */
export interface DebugInfo {
  module: string;
  dataStart: number;
  bytecodeStart: number;
  end: number;
  variables: { name: string; address: number; size: number }[];
  /** In ascending order. Native main code is listed twice: as itself, and as the bytecode that calls it. */
  functions: DebugFunction[];
}

export interface SourceLine {
  file: string;
  line: number;
}

export interface DebugFunction extends SourceLine {
  name: string;
  kind: 'bytecode' | 'asm' | 'native';
  isMain: boolean;
  start: number;
  end: number;
  entry: number;
  parameterCount: number;
  resultCount: number;
  /** This and `stackNeed` are not known for `asm` functions. */
  frameSize?: number;
  /** The most words that it has on the evaluation stack at once: with its arguments, without its callees. */
  stackNeed?: number;
  /** In ascending order; each holds until the next. For bytecode, there is one at every instruction. */
  points: DebugPoint[];
}

export interface DebugPoint extends SourceLine {
  address: number;
  /** For bytecode: the function's words on the evaluation stack, before the instruction runs. */
  depth?: number;
  /** For an instruction that several lines share: each of them, and the lines that can run just before it. */
  copies?: (SourceLine & { after: SourceLine[] })[];
  /** For inlined code, innermost first: the function that was copied, and the line of the call. */
  inlined?: (SourceLine & { name: string })[];
  /** For a native call that passes values on the evaluation stack: results less arguments. */
  stackChange?: number;
}

export function describeModule(
  { module, native, routines }: ModuleParts,
  linked: LinkedModule,
  { starts, dataStart, bytecodeStart, end }: Layout,
  asmLines: AssembledLine[],
): DebugInfo {
  const encoded = new Map(routines.map((routine) => [routine.symbol, routine]));
  const describe = (
    symbol: FunctionSymbol,
    start: number,
    size: number,
  ): Omit<DebugFunction, 'kind' | 'points'> => ({
    name: symbol.name,
    ...lineOf(symbol.span),
    isMain: symbol === module.main?.symbol,
    start,
    end: start + size,
    entry: start,
    parameterCount: symbol.parameterCount,
    resultCount: symbol.resultCount,
  });

  const functionsIn = (section: Section): DebugFunction[] => {
    const base = starts.get(section)!;
    if (section.kind === 'native') {
      return native!.functions
        .toSorted((a, b) => a.start - b.start)
        .map(({ symbol, start, end, entry, lines, needs }) => ({
          ...describe(symbol, base + start, end - start),
          ...needs,
          kind: 'native',
          entry: base + entry,
          points: lines.map(({ offset, span }) => ({ address: base + offset, ...originOf(span) })),
        }));
    }
    if (!section.symbol) return [];
    const common = describe(section.symbol, base, section.bytes.length);
    if (section.kind === 'asm') {
      const inside = asmLines.filter(({ address }) => address >= base && address < common.end);
      return [
        { ...common, kind: 'asm', points: inside.map(({ address, span }) => ({ address, ...lineOf(span) })) },
      ];
    }
    const { frameSize, resultCount, findPoints } = encoded.get(section.symbol)!;
    const points = findPoints();
    const stackNeed = points.reduce((most, { depth }) => Math.max(most, depth), 0);
    const located = points.map(({ offset, depth, span }) => ({
      address: base + offset,
      depth,
      ...originOf(span),
    }));
    return [{ ...common, kind: 'bytecode', frameSize, resultCount, stackNeed, points: located }];
  };

  const variables = module.dataSymbols.map(({ name, offset, size }) => ({
    name,
    address: dataStart + offset,
    size,
  }));
  const functions = linked.sections.flatMap(functionsIn);
  return { module: module.name, dataStart, bytecodeStart, end, variables, functions };
}

function originOf(span: CodeSpan): Omit<DebugPoint, 'address'> {
  const origin: Omit<DebugPoint, 'address'> = lineOf(span);
  if (span.stackChange !== undefined) origin.stackChange = span.stackChange;
  for (const copy of span.copies ?? []) {
    (origin.copies ??= []).push({ ...lineOf(copy.span), after: copy.after.map(lineOf) });
  }
  for (let inner = span.inlined; inner; inner = inner.call.inlined) {
    (origin.inlined ??= []).push({ name: inner.name, ...lineOf(inner.call) });
  }
  return origin;
}

function lineOf({ file, start }: Span): SourceLine {
  return { file: file.name, line: file.positionAt(start).line };
}
