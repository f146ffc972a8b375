import type { BuiltModule } from '../disk/sources.js';
import type { Ending } from './program-run.js';

const TOO_LARGE = 0x82;
const FUNCTIONS_NAMED = 5;

/** The ending's error. If the loader ran out of memory, it also tells how much of that was native code. */
export function explainTooLarge(
  { error, code }: Ending,
  modules: readonly BuiltModule[] = [],
): string | undefined {
  if (code !== TOO_LARGE || !error?.includes('too large')) return error;
  const functions = modules
    .flatMap(({ debug }) => debug.functions)
    .filter(({ kind }) => kind === 'native')
    .map(({ name, start, end }) => ({ name, size: end - start }))
    .sort((a, b) => b.size - a.size);
  if (functions.length === 0) return error;
  const total = functions.reduce((sum, { size }) => sum + size, 0);
  const largest = functions.slice(0, FUNCTIONS_NAMED).map(({ name, size }) => `${name} (${size})`);
  return [
    error,
    `  note: its ${total} bytes of native code do not fit in memory; the largest functions are ${largest.join(', ')}`,
    "  note: bytecode is about a third of the size, so mark only the busy functions with '//@native'",
  ].join('\n');
}
