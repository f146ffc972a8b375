// Whole runs of mkdisk: many files into a 32 MB image, at several sizes to show how time and memory grow.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import fs from 'fs-extra';

interface Cost {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

const FILE_COUNTS = [1000, 2000, 4000, 8000];
const MEAN_FILE_SIZE = 3000;
const RUNS = 5;
const REPORT_USAGE = 'process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())))';

export function run(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'plasma-bench-'));
  try {
    const [files, image, hook] = ['files', 'BIG.hdv', 'usage.cjs'].map((name) => path.join(folder, name));
    fs.writeFileSync(hook, REPORT_USAGE);
    const show = (label: string, { seconds, cpuSeconds, megabytes }: Cost): void =>
      console.log(
        `${label.padEnd(24)} ${seconds.toFixed(2).padStart(6)}  s ${cpuSeconds.toFixed(2).padStart(6)} s of CPU ${megabytes.toFixed(0).padStart(5)} MB`,
      );
    show('node -e 0', measure(hook, ['-e', '0']));
    for (const count of FILE_COUNTS) {
      writeFiles(files, count);
      show(`${count} files into 32 MB`, measure(hook, ['bin/mkdisk.cjs', image, files]));
    }
    show('check, with 8000 files', measure(hook, ['bin/mkdisk.cjs', 'check', image]));
  } finally {
    fs.removeSync(folder);
  }
}

/** All in one directory, the hardest case for finding names and free entries. Half are text, to be converted. */
function writeFiles(folder: string, count: number): void {
  fs.emptyDirSync(folder);
  for (let index = 0; index < count; index++) {
    const size = (index * 7919) % (2 * MEAN_FILE_SIZE);
    fs.writeFileSync(
      path.join(folder, `f${index}`),
      Buffer.alloc(size, index % 2 ? 'a line of text\n' : '\x01\x80\x02'),
    );
  }
}

/** The quickest of several runs. */
function measure(hook: string, args: string[]): Cost {
  const costs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--require', hook, ...args], {
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    const seconds = (performance.now() - start) / 1000;
    const usage = JSON.parse(stdout.slice(stdout.indexOf('{'))) as NodeJS.ResourceUsage;
    return {
      seconds,
      cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
      megabytes: usage.maxRSS / 1024,
    };
  });
  return costs.reduce((best, cost) => (cost.seconds < best.seconds ? cost : best));
}
