// How the compiler's time grows with the size of the source.
import { compile } from '../../compiler/index.js';

const ROUNDS = 5;
/** About the largest known program, and ten times that. */
const SIZES = [4_000, 40_000];
const LINES_PER_FUNCTION = 10;
/** Only so many fit in a module. The rest are private and unused, and go through all stages but the last. */
const EXPORTED_SHARE = 4;

function generate(lines: number): string {
  const functions = Array.from(
    { length: lines / LINES_PER_FUNCTION },
    (_, at) => `const LIMIT${at} = ${at % 200}
${at % EXPORTED_SHARE === 0 ? 'export ' : ''}def _step${at}(p, n)
  word i
  for i = 0 to n
    if p->[i] > LIMIT${at} and i <> 3
      total = total + p=>2 * i
    fin
  next
  return total // so far
end`,
  );
  return `word total\n${functions.join('\n')}\ndone\n`;
}

function cpuMilliseconds(source: string): number {
  const before = process.cpuUsage();
  const { ok, diagnostics } = compile(source);
  const { user, system } = process.cpuUsage(before);
  if (!ok) throw new Error(diagnostics[0].message);
  return (user + system) / 1000;
}

export function run(): void {
  for (const lines of SIZES.toReversed()) {
    const source = generate(lines);
    const best = Math.min(...Array.from({ length: ROUNDS }, () => cpuMilliseconds(source)));
    console.log(`${lines} lines: ${best.toFixed(0)} ms, ${((best * 1000) / lines).toFixed(1)} µs a line`);
  }
}
