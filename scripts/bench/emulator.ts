// The emulator's speed.
import { machineWith } from '../../cli/plvm/boot.js';
import { Debugger, type DebugOptions } from '../../cli/plvm/debugger.js';
import { buildProgramDisk } from '../../cli/plvm/program-disk.js';
import { ProgramRun } from '../../cli/plvm/program-run.js';
import { CYCLES_PER_SECOND } from '../../vm/machine/clock.js';
import { Disk } from '../../vm/machine/disk/disk.js';
import { median } from '../median.js';

const ROUNDS = 9;
const ROUND_CYCLES = 20_000_000;

const HEADER = 'include "inc/cmdsys.plh"\n';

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
  for (const [name, source] of Object.entries(WORKLOADS)) {
    const [bare, checked] = [await timesRealTime(source), await timesRealTime(source, {})];
    console.log(
      `${name.padEnd(18)}${bare.toFixed(0)} times real time, ${checked.toFixed(0)} with fault checks`,
    );
  }
  const profiled = await timesRealTime(WORKLOADS.computing, { profile: true });
  console.log(`${'profiling'.padEnd(18)}${profiled.toFixed(0)} times real time`);
}
