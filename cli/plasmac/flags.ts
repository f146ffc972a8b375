// The command line: our own flags, and the reference compiler's letters.
import type { CompileFileOptions } from '../support/compile.js';
import { UsageError } from '../support/errors.js';

export interface Flags {
  output?: string;
  outDir?: string;
  include?: string[];
  optimize: boolean;
  native?: boolean;
  cpu?: '6502' | '65c02';
  warnings: boolean;
  deps?: boolean;
  map?: boolean;
  disassemble?: boolean;
  json?: boolean;
  lsp?: boolean;
  A?: boolean;
  M?: boolean;
  O?: boolean;
  N?: boolean;
  W?: boolean;
  S?: boolean;
}

export const REFERENCE_LETTERS = {
  A: "write FILE.a for ACME, as the reference does; combine with the letters below, as in '-AMOW'",
  M: 'a module, not a program at a fixed address',
  O: 'optimise',
  N: 'accepted, and without effect',
  W: 'show warnings',
  S: 'write to standard output',
} as const;

/** The reference takes its letters in one word, and passes over those that it does not know. */
export function withoutUnknownLetters(argument: string): string {
  return /^-(?!I)[A-Z]*A[A-Z]*$/.test(argument) ? argument.replace(/[^-AMONWS]/g, '') : argument;
}

/** Refuses flags that contradict each other, and turns the reference's letters into our own. */
export function settle(given: Flags, files: string[]): Flags {
  const letter = Object.keys(REFERENCE_LETTERS).find((each) => each in given);
  if (letter && !given.A) throw new UsageError(`-${letter} needs -A: text is written only in ACME's syntax`);
  if (files.length === 0 && (!given.A || process.stdin.isTTY)) throw new UsageError('name a file to compile');
  const flags = { ...given };
  if (given.A) {
    flags.optimize &&= !!given.O;
    flags.warnings &&= !!given.W;
    if (given.S || files.length === 0) flags.output ??= '-';
  }
  const reports = (['deps', 'map', 'json', 'disassemble'] as const).filter((name) => flags[name]);
  if (flags.output !== undefined && flags.outDir !== undefined)
    throw new UsageError('give -o or --out-dir, not both');
  if (flags.output !== undefined && files.length > 1)
    throw new UsageError('several files need --out-dir, not one output');
  if (flags.disassemble && (reports.length > 1 || flags.A || flags.outDir !== undefined)) {
    throw new UsageError('--disassemble only lists; it cannot be combined with other kinds of output');
  }
  if (flags.output === '-' && reports.length > 0 && !flags.disassemble) {
    throw new UsageError(`--${reports[0]} prints to standard output, so the module cannot go there too`);
  }
  if (flags.A && flags.map) throw new UsageError('--map describes a module, and -A writes text');
  return flags;
}

export function compileOptions({ optimize, native, cpu, include, A, M }: Flags): CompileFileOptions {
  return {
    optimize,
    native,
    cpu,
    includeFolders: include,
    format: A ? (M ? 'acme-module' : 'acme-program') : 'module',
  };
}
