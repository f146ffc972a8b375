// The programs in bench/ as bytecode and as native code, beside the reference and two C compilers.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildBootDisk } from '../../cli/disk/boot-disk.js';
import { machineWith } from '../../cli/plvm/boot.js';
import { Disk } from '../../vm/machine/disk/disk.js';
import { Driver } from '../../vm/machine/driver.js';

type Figures = Record<string, number | undefined>;

interface Measurement {
  result: number;
  cycles: number;
}

const CYCLE_LIMIT = 500_000_000;

/** The recorded figures, by program and then by column. */
function readPeers(): Map<string, Figures> {
  const [[, ...columns], ...rows] = fs
    .readFileSync('bench/peers.tsv', 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  const figuresOf = (cells: string[]): Figures =>
    Object.fromEntries(columns.map((column, at) => [column, cells[at] ? Number(cells[at]) : undefined]));
  return new Map(rows.map(([program, ...cells]) => [program, figuresOf(cells)]));
}

/** The cycles are those between the program's two keys. */
async function runPlasma(program: string, native: boolean): Promise<Measurement & { bytes: number }> {
  const { image, modules } = await buildBootDisk({ files: [`bench/${program}/${program}.pla`], native });
  const driver = new Driver(machineWith(new Disk(image)), CYCLE_LIMIT);
  driver.waitForKey();
  driver.type(`+${program}\r`);
  const { cycles } = driver.type(' ');
  return { cycles, result: parseInt(driver.type(' ').output, 10), bytes: modules[0].bytes.length };
}

/** The C twin's cycles, less those of a run that an argument makes it skip the work. */
function runCc65(program: string, folder: string): Measurement {
  const [source, binary] = [`${program}.c`, program].map((name) => path.join(folder, name));
  fs.copyFileSync(`bench/${program}/${program}.c`, source);
  execFileSync('cl65', ['-t', 'sim65c02', '-Oirs', '-o', binary, source], { stdio: 'ignore' });
  const [[result, cycles], [, idle]] = [[], ['idle']].map((args) =>
    execFileSync('sim65', ['--cycles', binary, ...args], { encoding: 'utf8' })
      .split('\n')
      .map((line) => parseInt(line, 10)),
  );
  return { result, cycles: cycles - idle };
}

function printRatio(rows: Figures[], ours: string, theirs: string): void {
  const ratios = rows.map((row) => (row[theirs] ?? NaN) / (row[ours] ?? NaN)).filter(Number.isFinite);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const least = Math.min(...ratios).toFixed(2);
  console.log(
    `${ours} is ${mean.toFixed(2)} times as fast as ${theirs} (${ratios.length} programs; least ${least})`,
  );
}

export async function run(): Promise<void> {
  const hasCc65 = ['cl65', 'sim65'].every((tool) => !spawnSync(tool, ['--version']).error);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'speed-'));
  const table: Record<string, Figures> = {};
  try {
    for (const [program, peers] of readPeers()) {
      const [bytecode, native] = [await runPlasma(program, false), await runPlasma(program, true)];
      const cc65 = hasCc65 ? runCc65(program, folder) : undefined;
      const wrong = [bytecode, native, cc65].find((build) => build && build.result !== peers.result);
      if (wrong) throw new Error(`${program} gave ${wrong.result}, not ${peers.result}`);
      table[program] = {
        ...(peers.reference_jit && {
          reference: peers.reference_interpreter,
          'its JIT': peers.reference_jit,
        }),
        bytecode: bytecode.cycles,
        cc65: cc65?.cycles ?? peers.cc65,
        ...(peers.oscar64 && { oscar64: peers.oscar64 }),
        native: native.cycles,
        'bytecode bytes': bytecode.bytes,
        'native bytes': native.bytes,
      };
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  console.table(table);
  console.log(`Cycles, and bytes of the module. cc65's figures are ${hasCc65 ? 'live' : 'recorded'}.`);
  const rows = Object.values(table);
  printRatio(rows, 'bytecode', 'reference');
  const withAllPeers = rows.filter((row) => row.oscar64);
  for (const peer of ['reference', 'its JIT', 'cc65', 'oscar64']) printRatio(withAllPeers, 'native', peer);
  printRatio(rows, 'native', 'cc65');
}
