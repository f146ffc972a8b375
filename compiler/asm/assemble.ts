import { hex } from '../../common/hex.js';
import type { SourceFile, Span } from '../source/file.js';
import { Assembler } from './assembler.js';
import type { AssembledLine } from './assembler.js';
import { Block } from './block.js';
import { wholeFile } from './directives/files.js';
import { LIMITS } from './limits.js';
import type { AssembleOptions, Requests } from './options.js';
import { FatalFault } from './problems.js';
import { reportUnresolved } from './unresolved.js';
import { integer } from './values.js';

export type { AssembledLine, AssembleOptions };

/** When the log has errors, `bytes` must not be used. */
export interface Assembly {
  /** From the lowest address written to the highest. */
  bytes: Uint8Array;
  origin: number;
  /** The global symbols that are numbers. */
  symbols: Map<string, number>;
  /** The source of every byte, in the order of assembly. */
  lines: AssembledLine[];
  requests: Requests;
}

export interface AssembledBlocks extends Assembly {
  /** Where each block starts in `bytes`. */
  offsets: number[];
}

/** Assembles a file, or several as if they were one. */
export function assemble(source: SourceFile | readonly SourceFile[], options: AssembleOptions): Assembly {
  const asm = new Assembler(options);
  runPasses(asm, [source].flat().map(wholeFile));
  const { start, end } = asm.memory.extent();
  return finish(asm, start, end);
}

/** Assembles a module's `asm` blocks one after another from `origin`, with one set of symbols. */
export function assembleBlocks(
  spans: readonly Span[],
  options: AssembleOptions & { origin: number },
): AssembledBlocks {
  const { origin } = options;
  const asm = new Assembler(options);
  const starts = runPasses(asm, spans);
  const stray = asm.lines.find(({ address }) => address < origin);
  if (stray)
    asm.problems.fatal(
      new FatalFault(stray.span, `this lies at ${hex(stray.address)}, before the module's assembly code`),
    );
  const end = Math.max(origin, asm.memory.extent().end, asm.memory.position);
  return { ...finish(asm, origin, end), offsets: spans.map((_, at) => (starts[at] ?? origin) - origin) };
}

/** Repeats until every value is known or no more become so, and returns the address at which each span starts. */
function runPasses(asm: Assembler, spans: readonly Span[]): number[] {
  const blocks = spans.map((span) => new Block(span));
  const starts: number[] = [];
  try {
    let [before, unresolved] = [Infinity, Infinity];
    do {
      if (asm.pass === LIMITS.passes) {
        throw new FatalFault(
          asm.symbols.unresolved[0].name.span,
          `this is still not known after ${LIMITS.passes} passes`,
        );
      }
      asm.startPass();
      if (asm.pass === 1) predefine(asm);
      blocks.forEach((block, at) => {
        starts[at] = asm.memory.position;
        asm.runFile(block);
      });
      [before, unresolved] = [unresolved, asm.symbols.unresolved.length];
    } while (asm.needsAnotherPass || (unresolved > 0 && unresolved < before));
    reportOverlaps(asm);
    reportUnresolved(asm);
  } catch (fault) {
    if (!(fault instanceof FatalFault)) throw fault;
    asm.problems.fatal(fault);
  }
  asm.problems.calls = undefined;
  return starts;
}

function predefine({ options, symbols }: Assembler): void {
  for (const [name, value] of Object.entries(options.defines ?? {})) symbols.predefine(name, integer(value));
}

function reportOverlaps({ memory, options, problems }: Assembler): void {
  const notes = [{ text: "if that is meant, add ', overlay' to the address" }];
  for (const { segment, address } of memory.overlaps()) {
    const text = `this segment writes over an earlier one at ${hex(address)}`;
    problems[options.strictSegments ? 'error' : 'warning'](segment.span!, text, { notes });
  }
}

function finish(asm: Assembler, origin: number, end: number): Assembly {
  asm.problems.writeTo(asm.options.log);
  const symbols = new Map<string, number>();
  for (const [name, { value }] of asm.symbols.globals) {
    if (value?.kind === 'number' && value.known) symbols.set(name, value.value);
  }
  return {
    bytes: asm.memory.bytes.slice(origin, end),
    origin,
    symbols,
    lines: asm.lines,
    requests: asm.requests,
  };
}
