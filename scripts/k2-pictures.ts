// Makes the pictures in docs/k2.md. Run it in the project's root, after a build.
import os from 'node:os';
import path from 'node:path';
import fs from 'fs-extra';
import { globSync } from 'tinyglobby';
import { buildTalkDisk } from '../cli/k2/disk.js';
import { readTalk } from '../cli/k2/talk.js';
import { machineWith, type Hardware } from '../cli/plvm/boot.js';
import { screenshot } from '../cli/plvm/screenshot.js';
import { Disk } from '../vm/machine/disk/disk.js';
import { Driver } from '../vm/machine/driver.js';

const TOUR = 'k2-src/aboutk2';

async function photograph(
  name: string,
  talk: string,
  keys = '',
  options: Hardware & { mono?: boolean } = {},
): Promise<void> {
  const machine = machineWith(new Disk(await buildTalkDisk(readTalk(talk))), options);
  new Driver(machine).type(keys);
  fs.outputFileSync(`docs/images/${name}.png`, screenshot(machine, options));
}

await photograph('k2', TOUR);
await photograph('k2-colours', TOUR, '6\r');
await photograph('k2-mono', TOUR, '', { mono: true });
await photograph('k2-plain', TOUR, '', { mono: true, cpu: '6502' });
for (const theme of globSync('examples/themes/*.txt'))
  await photograph(`k2-${path.parse(theme).name}`, theme);

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'k2-'));
fs.writeFileSync(path.join(folder, 'talk.txt'), fs.readFileSync('docs/k2.md', 'utf8').split('```\n')[1]);
await photograph('k2-talk', path.join(folder, 'talk.txt'));
fs.removeSync(folder);
