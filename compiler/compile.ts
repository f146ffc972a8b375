// The compiler's stages, in order.
import { analyze, moduleNameOf, type Definition } from './analyze.js';
import { assembleBlocks, type AssembledBlocks } from './asm/assemble.js';
import { generateBytecode } from './bytecode/generate.js';
import { Placement } from './bytecode/placement.js';
import { Log, type Diagnostic } from './diagnostics/diagnostic.js';
import { inSourceOrder } from './diagnostics/order.js';
import type { IrModule } from './ir/ir.js';
import { writeAcmeModule, writeAcmeProgram } from './module/acme.js';
import { describeModule, type DebugInfo } from './module/debug.js';
import { checkLimits } from './module/limits.js';
import { link, type LinkedModule, type ModuleParts } from './module/link.js';
import { dataStartAfter, layOut, writeModule } from './module/write.js';
import { compileNative } from './native/index.js';
import { optimiseModule } from './optimise/module.js';
import type { FindFile, SourceFile } from './source/file.js';
import { nameKey } from './source/name-key.js';
import { openSource } from './source/open.js';
import type { HeaderCache } from './syntax/header-cache.js';

export interface CompileSettings {
  /** On unless false. */
  optimize?: boolean;
  /** Compiles every function to 6502 code, and not only those marked `//@native`. */
  native?: boolean;
  /** The processor that native code may assume. */
  cpu?: '6502' | '65c02';
  /** A REL file (the default), text from which ACME makes one, or ACME text for a program at a fixed address. */
  format?: 'module' | 'acme-module' | 'acme-program';
  findFile?: FindFile;
  /** Shared by the modules of one run, to save time. */
  headers?: HeaderCache;
  /** Imports that are sure to be in memory already, and so are left off the list that the loader checks. */
  resident?: readonly string[];
}

export interface CompiledModule {
  name: string;
  /** The file, in the format asked for. */
  bytes: Uint8Array;
  dependencies: string[];
  /** Worked out when first read. */
  readonly debug: DebugInfo;
}

export interface Compilation {
  /** Absent if there was an error. */
  output?: CompiledModule;
  diagnostics: Diagnostic[];
}

export function compileSource(
  name: string,
  content: string | Uint8Array,
  settings: CompileSettings = {},
): Compilation {
  const log = new Log();
  const file = openSource(name, content, log);
  if (!file) return { diagnostics: log.diagnostics };
  const { findFile = () => undefined, headers } = settings;
  const { module, definitions } = analyze(file, findFile, log, headers);
  module.dependencies = module.dependencies.filter((each) => !settings.resident?.includes(each));
  const asm = assembleAsmBlocks(module, definitions, settings, log);
  const output = log.errorCount === 0 ? generate(file, module, asm, settings, log) : undefined;
  if (headers && (!output || log.diagnostics.some(({ span }) => headers.holds(span.file))))
    return compileSource(name, content, { ...settings, headers: undefined });
  return { output, diagnostics: inSourceOrder(log.diagnostics) };
}

/** ACME text may hold what only ACME can assemble: a wrapper's symbols, or 65816 code. */
function assembleAsmBlocks(
  module: IrModule,
  definitions: Definition[],
  settings: CompileSettings,
  log: Log,
): AssembledBlocks | undefined {
  const { format = 'module', findFile } = settings;
  if (module.asmBlocks.length === 0 || format === 'acme-program') return undefined;
  const asmLog = format === 'module' ? log : new Log();
  const origin = dataStartAfter(module.dependencies) + module.data.length;
  const pieces = module.asmBlocks.flatMap(({ text }) => text);
  const explainMissing = (symbol: string): string | undefined => explainMissingSymbol(symbol, definitions);
  const assembly = assembleBlocks(pieces, { origin, findFile, log: asmLog, explainMissing });
  let piece = 0;
  const offsets = module.asmBlocks.map(({ text }) => assembly.offsets[(piece += text.length) - text.length]);
  return asmLog.errorCount === 0 ? { ...assembly, offsets } : undefined;
}

function explainMissingSymbol(symbol: string, definitions: Definition[]): string | undefined {
  if (/^(ESTK|SRC|DST|TMP|IFP|ESP|IPY)[LH]?$/.test(symbol))
    return `the interpreter's addresses come from '!source "vmsrc/plvmzp.inc"'`;
  const isPlasma = definitions.some(
    ({ name, kind }) => kind !== 'local' && nameKey(name) === nameKey(symbol),
  );
  return isPlasma ? "'asm' code cannot see PLASMA's names; pass the value as an argument" : undefined;
}

function generate(
  file: SourceFile,
  checked: IrModule,
  asm: AssembledBlocks | undefined,
  { optimize = true, native: all = false, cpu = '6502', format = 'module' }: CompileSettings,
  log: Log,
): CompiledModule | undefined {
  const module = optimize ? optimiseModule(checked) : checked;
  const wantsNative = all || module.functions.some(({ native }) => native);
  const native = wantsNative
    ? compileNative(module, { all, cpu, asmBytes: asm?.bytes ?? new Uint8Array(), log })
    : undefined;
  if (log.errorCount > 0) return undefined;
  const nativeFunctions = new Set(native?.functions.map(({ symbol }) => symbol));
  const placement = new Placement(module, nativeFunctions, asm);
  const isRelocated = format !== 'acme-program';
  const routines = generateBytecode(module, { nativeFunctions, native, placement, optimize, isRelocated });
  const parts: ModuleParts = { module, asm, native, routines };
  const linked = link(parts);
  const layout = layOut(linked);
  checkLimits(parts, linked, layout, isRelocated, { file, start: 0, end: 0 }, log);
  if (!isRelocated) refuseImports(linked, log);
  if (log.errorCount > 0) return undefined;

  const writeText = isRelocated ? writeAcmeModule : writeAcmeProgram;
  let debug: DebugInfo | undefined;
  return {
    name: moduleNameOf(file.name),
    bytes: format === 'module' ? writeModule(linked, layout) : new TextEncoder().encode(writeText(linked)),
    dependencies: module.dependencies,
    get debug() {
      return (debug ??= describeModule(parts, linked, layout, asm?.lines ?? []));
    },
  };
}

function refuseImports({ imports }: LinkedModule, log: Log): void {
  for (const { name, span } of imports) {
    log.error(span, `'${name}' is imported, but a program that is not a module has no loader to find it`);
  }
}
