// The runtime's labels that plvm's debugger needs. vm/debug/runtime.ts says what each one is.
import fs from 'fs-extra';
import { assembleFile } from '../../../cli/support/assemble.js';
import { UserError } from '../../../cli/support/errors.js';
import { RUNTIME_LABELS } from '../../../vm/debug/runtime.js';
import { writeSystemFile } from '../output.js';

const SOURCE = 'vm/runtime/plasma-system.s';
const EXPORTS = 'vm/runtime/cmdsys/exports.s';
/** The functions that programs reach through the table at `cmdsys`. */
const IN_TABLE = ['modexec', 'sysopen', 'sysclose', 'sysread', 'sysexec', 'lookupsym'];

export function build(): void {
  const { symbols } = assembleFile(SOURCE);
  const addressesOf = (labels: readonly string[]): Record<string, number> =>
    Object.fromEntries(
      labels.map((label) => {
        const address = symbols.get(label);
        if (address === undefined) throw new UserError(`the debugger needs a label ${label}`, SOURCE);
        return [label, address];
      }),
    );
  const exported = [...fs.readFileSync(EXPORTS, 'utf8').matchAll(/^\s+\+export .*, (\w+)/gm)];
  const services = addressesOf([...exported.map(([, label]) => label), ...IN_TABLE]);
  writeSystemFile('runtime-symbols.json', JSON.stringify({ labels: addressesOf(RUNTIME_LABELS), services }));
}
