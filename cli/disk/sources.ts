// Builds .pla and .s files on their way to a disk. The compiler and assembler are loaded only then.
import { renderDiagnostic } from '../../compiler/diagnostics/render.js';
import type { DebugInfo } from '../../compiler/module/debug.js';

export const CPUS = ['6502', '65c02'] as const;

export interface SourceOptions {
  optimize?: boolean;
  native?: boolean;
  cpu?: (typeof CPUS)[number];
  /** More folders to search for includes and imports. */
  includeFolders?: readonly string[];
  /** Hears of each host file and folder that is read. */
  onRead?: (file: string) => void;
  /** Is given each warning in its final form, with a line end. */
  onWarning?: (message: string) => void;
}

export interface BuiltModule {
  name: string;
  bytes: Uint8Array;
  readonly debug: DebugInfo;
}

/** `content` stands in for the file, if it is given. */
export async function compileSource(
  file: string,
  content: Uint8Array | undefined,
  options: SourceOptions,
): Promise<BuiltModule> {
  const { compileBytes, compileFile } = await import('../support/compile.js');
  const { optimize, native, cpu, includeFolders, onRead, onWarning } = options;
  const settings = { optimize, native, cpu, includeFolders };
  const module = content ? compileBytes(file, content, settings) : compileFile(file, settings);
  for (const include of module.sources.slice(1)) onRead?.(include);
  for (const warning of module.diagnostics) onWarning?.(renderDiagnostic(warning));
  return module;
}

export async function assembleSource(
  file: string,
  origin: number | undefined,
  { includeFolders, onRead, onWarning }: SourceOptions,
): Promise<{ bytes: Uint8Array; origin: number }> {
  const { assembleFile } = await import('../support/assemble.js');
  return assembleFile(file, { origin, includeFolders, onRead, onWarnings: (text) => onWarning?.(text) });
}
