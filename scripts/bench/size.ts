// The bytes of the language's conformance modules, beside those of the optimising reference compiler.
import fs from 'node:fs';
import { compileFile } from '../../cli/support/compile.js';

const CASES = 'test/conformance/language';

export function run(): void {
  const rows = fs.readFileSync(`${CASES}/sizes.tsv`, 'utf8').trim().split('\n').slice(1);
  const modules = rows.map((row) => {
    const [folder, name, reference] = row.split('\t');
    const source = `${CASES}/${folder}/${name}.pla`;
    const [ours, plain] = [true, false].map((optimize) => compileFile(source, { optimize }).bytes.length);
    return { name, ours, plain, reference: Number(reference) };
  });
  const total = (key: 'ours' | 'plain' | 'reference'): number =>
    modules.reduce((sum, each) => sum + each[key], 0);
  const worst = modules.reduce((a, b) => (a.ours / a.reference >= b.ours / b.reference ? a : b));
  console.log(`${modules.length} modules; the reference, optimised: ${total('reference')} bytes`);
  console.log(`plasmac --no-optimize: ${total('plain')} bytes`);
  console.log(`plasmac: ${total('ours')} bytes, ratio ${(total('ours') / total('reference')).toFixed(3)}`);
  console.log(`highest for one module: ${(worst.ours / worst.reference).toFixed(3)} (${worst.name})`);
}
