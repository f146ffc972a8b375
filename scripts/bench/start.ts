// Whole-process times of the everyday commands, beside Node's own start.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import fs from 'fs-extra';
import { median } from '../median.js';

const ROUNDS = 21;

/** Extra certificates slow every start of Node, which would flatter the ratios. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function commands(folder: string): Record<string, string[]> {
  return {
    'node -e 0': ['-e', '0'],
    'plasmac hello.pla': ['bin/plasmac.cjs', '--out-dir', folder, 'examples/hello.pla'],
    'plasmac k2.pla': ['bin/plasmac.cjs', '--out-dir', folder, 'k2-src/k2.pla'],
    'mkdisk K2.po': ['bin/mkdisk.cjs', path.join(folder, 'K2.po')],
    'plvm hello.pla': ['bin/plvm.cjs', 'examples/hello.pla'],
  };
}

function processMs(args: string[], folder: string): number {
  fs.emptyDirSync(folder);
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return performance.now() - start;
}

export function run(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'plasma-bench-'));
  try {
    const named = Object.entries(commands(folder));
    // The commands take turns, so that a busy spell on the host slows all alike.
    const rounds = Array.from({ length: ROUNDS }, () => named.map(([, args]) => processMs(args, folder)));
    const times = named.map((_, which) => median(rounds.map((round) => round[which])));
    for (const [which, [name]] of named.entries()) {
      const ratio = (times[which] / times[0]).toFixed(2);
      console.log(`${name.padEnd(18)}${times[which].toFixed(0).padStart(4)} ms  ${ratio} times`);
    }
  } finally {
    fs.removeSync(folder);
  }
}
