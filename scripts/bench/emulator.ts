// The emulator's speed, and how long `plvm` takes to run a one-line program.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import fs from 'fs-extra';
import { machineWith } from '../../cli/plvm/boot.js';
import { Debugger, type DebugOptions } from '../../cli/plvm/debugger.js';
import { buildProgramDisk } from '../../cli/plvm/program-disk.js';
import { ProgramRun } from '../../cli/plvm/program-run.js';
import { CYCLES_PER_SECOND } from '../../vm/machine/clock.js';
import { Disk } from '../../vm/machine/disk/disk.js';

const ROUNDS = 9;
const ROUND_CYCLES = 20_000_000;

const HEADER = 'include "inc/cmdsys.plh"\n';
const HELLO = `${HEADER}puts("Hello\\n")\ndone\n`;

/** Programs that never end. */
const WORKLOADS = {
  computing: `
    def fib(n)
      return n < 2 ?? n :: fib(n - 1) + fib(n - 2)
    end
    while 1; fib(12); loop`,
  printing: `
    word line
    while 1; puts("This is line "); puti(line); putln; line++; loop`,
  'reading a floppy': `
    const READ_BLOCK = $80
    byte request = 3, $60
    word = $4000
    word block
    while 1; block = (block + 1) % 280; syscall(READ_BLOCK, @request); loop`,
};

/** Extra certificates slow every start of Node, which would flatter the ratio. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

function processMs(args: string[]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return performance.now() - start;
}

/** The two take turns, so that a busy spell on the host slows both alike. */
function reportStartUp(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'plasma-bench-'));
  const file = path.join(folder, 'hello.pla');
  try {
    fs.writeFileSync(file, HELLO);
    const rounds = Array.from({ length: ROUNDS }, () => [
      processMs(['-e', '0']),
      processMs(['bin/plvm.cjs', file]),
    ]);
    const [node, hello] = [0, 1].map((which) => median(rounds.map((round) => round[which])));
    console.log(`${'node -e 0'.padEnd(18)}${node.toFixed(0)} ms`);
    console.log(
      `${'plvm hello.pla'.padEnd(18)}${hello.toFixed(0)} ms, ${(hello / node).toFixed(2)} times node -e 0`,
    );
  } finally {
    fs.removeSync(folder);
  }
}

async function timesRealTime(source: string, options?: DebugOptions): Promise<number> {
  const program = await buildProgramDisk(
    { from: 'work.pla', content: `${HEADER}${source}\ndone\n` },
    { size: '140k' },
  );
  const machine = machineWith(new Disk(program.image));
  if (options) new Debugger(new ProgramRun(machine), program, options);
  // The run stops once, when the program starts.
  while (machine.cycles < ROUND_CYCLES) machine.run(ROUND_CYCLES - machine.cycles);
  const seconds = Array.from({ length: ROUNDS }, () => {
    const start = process.cpuUsage();
    machine.run(ROUND_CYCLES);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  });
  return ROUND_CYCLES / CYCLES_PER_SECOND / median(seconds);
}

export async function run(): Promise<void> {
  reportStartUp();
  for (const [name, source] of Object.entries(WORKLOADS)) {
    const [bare, checked] = [await timesRealTime(source), await timesRealTime(source, {})];
    console.log(
      `${name.padEnd(18)}${bare.toFixed(0)} times real time, ${checked.toFixed(0)} with fault checks`,
    );
  }
  const profiled = await timesRealTime(WORKLOADS.computing, { profile: true });
  console.log(`${'profiling'.padEnd(18)}${profiled.toFixed(0)} times real time`);
}
