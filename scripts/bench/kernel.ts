// Cycles for the kernel's common jobs. PRODOS=FILE measures another kernel in place of ours.
import fs from 'node:fs';
import { dataDisk, IDLE_PROGRAM, kernelFile, pattern, SYSTEM_TYPE } from '../../test/kernel/disks.js';
import { Mli } from '../../test/kernel/mli.js';
import type { Device } from '../../vm/machine/machine.js';

const SIZE = 20_480;

function readInPieces(mli: Mli, piece: number): void {
  const file = mli.open('/DATA/OLD');
  for (let at = 0; at < SIZE; at += piece) mli.read(file, piece);
  mli.close(file);
}

function writeInPieces(mli: Mli, piece: number): void {
  mli.create('/DATA/NEW');
  const file = mli.open('/DATA/NEW');
  for (let at = 0; at < SIZE; at += piece) mli.write(file, pattern(piece));
  mli.close(file);
}

const JOBS: Record<string, (mli: Mli) => void> = {
  'read 20K at once': (mli) => readInPieces(mli, SIZE),
  'read 20K by 512 bytes': (mli) => readInPieces(mli, 512),
  'read 20K by 80 bytes': (mli) => readInPieces(mli, 80),
  'write 20K at once': (mli) => writeInPieces(mli, SIZE),
  'write 20K by 80 bytes': (mli) => writeInPieces(mli, 80),
};

function boot(device: Device): Mli {
  const other = process.env.PRODOS;
  const files = [
    other ? { ...kernelFile(), data: fs.readFileSync(other) } : kernelFile(),
    { path: 'IDLE.SYSTEM', data: IDLE_PROGRAM, type: SYSTEM_TYPE },
    { path: 'OLD', data: pattern(SIZE) },
  ];
  return new Mli(dataDisk({ files }), { device });
}

function measure(device: Device, job: (mli: Mli) => void): number {
  const mli = boot(device);
  const start = mli.apple.machine.cycles;
  job(mli);
  return mli.apple.machine.cycles - start;
}

export function run(): void {
  const row = (job: string, cycles: (device: Device) => number): object => ({
    job,
    'Disk II': cycles('disk2'),
    'block device': cycles('block'),
  });
  console.table([
    row('power-on to a system program', (device) => boot(device).apple.machine.cycles),
    ...Object.entries(JOBS).map(([name, job]) => row(name, (device) => measure(device, job))),
  ]);
}
