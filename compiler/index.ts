// The compiler and assembler as a library. It uses nothing of Node. What is exported here must keep working.
import type { Cpu } from '../common/instructions.js';
import { assemble as assembleSource } from './asm/assemble.js';
import { compileSource } from './compile.js';
import { Log } from './diagnostics/diagnostic.js';
import { toMessage, type Message, type MessageLocation } from './diagnostics/message.js';
import type { FindFile, FoundFile } from './source/file.js';
import { openSource } from './source/open.js';

export type { FindFile, FoundFile, Message, MessageLocation };

export interface SourceOptions {
  /** For messages. It also gives a module its name. */
  fileName?: string;
  /** Files that the source may include, by the path that it writes. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** Is asked for any other file. */
  findFile?: FindFile;
}

export interface CompileOptions extends SourceOptions {
  /** On unless false. */
  optimize?: boolean;
  native?: boolean;
  cpu?: '6502' | '65c02';
}

export interface AssembleOptions extends SourceOptions {
  /** Without it, the source must set the address with `* =`. */
  origin?: number;
  cpu?: Cpu;
  defines?: Readonly<Record<string, number>>;
}

/** Faulty source is never an exception: `ok` is false, and the diagnostics say why. */
export type Result<Output> = { diagnostics: Message[] } & (({ ok: true } & Output) | { ok: false });

export type CompileResult = Result<{ name: string; bytes: Uint8Array; dependencies: string[] }>;
export type AssembleResult = Result<{ bytes: Uint8Array; origin: number; symbols: Map<string, number> }>;

/** Compiles PLASMA source to a REL module. */
export function compile(source: string | Uint8Array, options: CompileOptions = {}): CompileResult {
  const { fileName = 'main.pla', optimize, native, cpu } = options;
  const { output, diagnostics: found } = compileSource(fileName, source, {
    optimize,
    native,
    cpu,
    findFile: finderOf(options),
  });
  const diagnostics = found.map(toMessage);
  if (!output) return { ok: false, diagnostics };
  return { ok: true, name: output.name, bytes: output.bytes, dependencies: output.dependencies, diagnostics };
}

/** Assembles 6502 source in ACME's syntax. */
export function assemble(source: string | Uint8Array, options: AssembleOptions = {}): AssembleResult {
  const { fileName = 'main.s', origin, cpu, defines } = options;
  const log = new Log();
  const file = openSource(fileName, source, log);
  const assembly = file && assembleSource(file, { log, origin, cpu, defines, findFile: finderOf(options) });
  const diagnostics = log.diagnostics.map(toMessage);
  if (!assembly || log.errorCount > 0) return { ok: false, diagnostics };
  return { ok: true, bytes: assembly.bytes, origin: assembly.origin, symbols: assembly.symbols, diagnostics };
}

function finderOf({ files = {}, findFile }: SourceOptions): FindFile {
  const names = Object.keys(files);
  return (path, from) => {
    const name = names.includes(path)
      ? path
      : names.find((each) => each.toLowerCase() === path.toLowerCase());
    if (name === undefined) return findFile?.(path, from);
    const content = files[name];
    return { name, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content };
  };
}
