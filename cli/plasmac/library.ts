// The compiler's library entry for Node, where includes are found as `plasmac` finds them.
import * as core from '../../compiler/index.js';
import { fileFinder } from '../support/find-file.js';

export type { AssembleResult, CompileResult, Message, MessageLocation } from '../../compiler/index.js';

interface HostOptions {
  /** Searched after the source's own folder and the current one, and before the built-in headers. */
  includeFolders?: readonly string[];
}

export type CompileOptions = core.CompileOptions & HostOptions;
export type AssembleOptions = core.AssembleOptions & HostOptions;

/** Compiles PLASMA source text to a REL module. */
export function compile(source: string | Uint8Array, options: CompileOptions = {}): core.CompileResult {
  return core.compile(source, { findFile: fileFinder(options.includeFolders), ...options });
}

/** Assembles 6502 source text in ACME's syntax. */
export function assemble(source: string | Uint8Array, options: AssembleOptions = {}): core.AssembleResult {
  return core.assemble(source, { findFile: fileFinder(options.includeFolders), ...options });
}
