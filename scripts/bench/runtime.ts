// What the runtime costs: starting, loading a module, and running bytecode from auxiliary memory.
import { buildBootDisk } from '../../cli/disk/boot-disk.js';
import { machineWith } from '../../cli/plvm/boot.js';
import { Disk } from '../../vm/machine/disk/disk.js';
import { Driver } from '../../vm/machine/driver.js';

const PROGRAMS = ['crc', 'dispatch', 'fib', 'list', 'matrix', 'sieve', 'sort', 'text'];
const FIXUPS = 1000;

const SOURCES = {
  empty: 'return 0',
  fixups: `include "inc/cmdsys.plh"\nexport word table\n${'word = @table, @puts\n'.repeat(FIXUPS / 2)}return 0`,
  // Stays loaded, and leaves other bytecode under 100 bytes of main memory.
  ballast: `export def fill#0\n${'^$C030\n'.repeat(1170)}end`,
};

async function start(size: string): Promise<{ driver: Driver; cycles: number }> {
  const files = [
    ...Object.entries(SOURCES).map(([name, text]) => ({ from: `${name}.pla`, content: `${text}\ndone\n` })),
    ...PROGRAMS.map((program) => `bench/${program}/${program}.pla`),
  ];
  const { image } = await buildBootDisk({ files, size });
  const driver = new Driver(machineWith(new Disk(image)));
  return { driver, cycles: driver.waitForKey().cycles };
}

/** The geometric mean of the cycles between each program's two keys. */
function timePrograms(driver: Driver): number {
  const logs = PROGRAMS.map((program) => {
    driver.type(`+${program}\r`);
    const { cycles } = driver.type(' ');
    driver.type(' ');
    return Math.log(cycles);
  });
  return Math.exp(logs.reduce((sum, log) => sum + log) / logs.length);
}

export async function run(): Promise<void> {
  const floppy = await start('140k');
  const { driver, cycles } = await start('800k');
  console.table({
    'power-on to the prompt, floppy': floppy.cycles,
    'power-on to the prompt, hard disk': cycles,
    'an empty module, hard disk': driver.type('+empty\r').cycles,
    [`a module with ${FIXUPS} fixups, hard disk`]: driver.type('+fixups\r').cycles,
  });
  const inMain = timePrograms(driver);
  driver.type('+ballast\r');
  console.log(`Auxiliary bytecode takes ${(timePrograms(driver) / inMain).toFixed(2)} times as long.`);
}
