// How the assembler's time grows with the size of the source.
import { assemble } from '../../compiler/asm/assemble.js';
import { Log } from '../../compiler/diagnostics/diagnostic.js';
import { SourceFile } from '../../compiler/source/file.js';

const ROUNDS = 9;

/** Each pair of lines has a label, a comment, an equate and a forward reference, which takes a second pass. */
function generate(lines: number): SourceFile {
  const pairs = Array.from(
    { length: lines / 2 },
    (_, at) => `label${at} lda #<next${at} ; a comment\nnext${at} = * + 1\n`,
  );
  return new SourceFile('generated.s', pairs.join(''));
}

function cpuMilliseconds(source: SourceFile): number {
  const log = new Log();
  const before = process.cpuUsage();
  assemble(source, { log, origin: 0 });
  const { user, system } = process.cpuUsage(before);
  if (log.errorCount > 0) throw new Error(log.diagnostics[0].text);
  return (user + system) / 1000;
}

export function run(): void {
  for (const lines of [6_000, 30_000, 60_000]) {
    const source = generate(lines);
    const best = Math.min(...Array.from({ length: ROUNDS }, () => cpuMilliseconds(source)));
    console.log(`${lines} lines: ${best.toFixed(0)} ms, ${((best * 1000) / lines).toFixed(1)} µs a line`);
  }
}
