// The emulator's speed, and how long `plvm` takes to run a one-line program.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import fs from 'fs-extra';
import { CYCLES_PER_SECOND } from '../../vm/machine/clock.js';

const ROUNDS = 9;
const LONG_RUN_CYCLES = 300_000_000;

const HELLO = 'include "inc/cmdsys.plh"\nputs("Hello\\n")\ndone\n';

/** Calls, arithmetic and arrays, for ever. */
const WORKLOAD = `
byte flags[2048]
def fib(n)
    return n < 2 ?? n :: fib(n - 1) + fib(n - 2)
end
def sieve#0
    word i, j
    for i = 2 to 2047
        if not flags[i]
            for j = i * 2 to 2047 step i; flags[j] = 1; next
        fin
    next
end
while 1
    fib(12)
    sieve
loop
done
`;

/** Extra certificates slow every start of Node, which would flatter the ratio. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

interface Case {
  args: string[];
  status: number;
}

function milliseconds({ args, status }: Case): number {
  const start = performance.now();
  const result = spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe'], env });
  if (result.status !== status) throw new Error(`node ${args.join(' ')} failed: ${result.stderr}`);
  return performance.now() - start;
}

/** The cases take turns, so that a busy spell on the host slows them all alike. */
function medians(cases: Case[], rounds: number): number[] {
  const times = Array.from({ length: rounds }, () => cases.map(milliseconds));
  return cases.map((_, index) => times.map((round) => round[index]).sort((a, b) => a - b)[rounds >> 1]);
}

export function run(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'plasma-bench-'));
  const plvm = (source: string, name: string, ...options: string[]): string[] => {
    fs.writeFileSync(path.join(folder, name), source);
    return ['bin/plvm.cjs', path.join(folder, name), ...options];
  };
  try {
    const [node, hello] = medians(
      [
        { args: ['-e', '0'], status: 0 },
        { args: plvm(HELLO, 'hello.pla'), status: 0 },
      ],
      ROUNDS,
    );
    console.log(`node -e 0        ${node.toFixed(0)} ms`);
    console.log(`plvm hello.pla   ${hello.toFixed(0)} ms, ${(hello / node).toFixed(2)} times node -e 0`);

    const [long] = medians(
      [{ args: plvm(WORKLOAD, 'work.pla', '--max-cycles', String(LONG_RUN_CYCLES)), status: 1 }],
      3,
    );
    const speed = LONG_RUN_CYCLES / CYCLES_PER_SECOND / ((long - hello) / 1000);
    console.log(
      `emulator         ${speed.toFixed(0)} times real time, over ${LONG_RUN_CYCLES} cycles of bytecode`,
    );
  } finally {
    fs.removeSync(folder);
  }
}
