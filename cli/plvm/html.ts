import path from 'node:path';
import { diskPage } from '../k2/page/page.js';
import { refuseToOverwrite, writeOutput } from '../support/files.js';
import type { Flags } from './options.js';
import type { Prepared } from './prepare.js';

export function writePage(output: string, { file, disk }: Prepared, { mono, cpu, memory }: Flags): void {
  refuseToOverwrite(file, output);
  const { name } = path.parse(file);
  const hardware = { cpu, memory: memory === '64' ? 64 : 128 } as const;
  writeOutput(output, diskPage({ ...hardware, mono, title: name, diskName: name, disk: disk.bytes }));
}
