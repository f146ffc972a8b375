// Writes the release images and their checksums to release/, or to the folder given. Each must first boot.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import fs from 'fs-extra';
import { buildBootDisk, type BootDiskOptions } from '../cli/disk/boot-disk.js';
import type { DiskFile } from '../cli/disk/disk-file.js';
import { encodeImageFile } from '../cli/disk/image-file.js';
import { MANIFEST_NAME, readManifest } from '../cli/disk/manifest.js';
import { machineWith } from '../cli/plvm/boot.js';
import { reportError } from '../cli/support/command.js';
import { UserError } from '../cli/support/errors.js';
import { writeOutput } from '../cli/support/files.js';
import { systemPath } from '../cli/support/system.js';
import { openImage } from '../prodos/open.js';
import { Disk } from '../vm/machine/disk/disk.js';
import { Driver, MachineError } from '../vm/machine/driver.js';

interface Release {
  file: string;
  /** On top of what mkdisk.json says. */
  options: BootDiskOptions;
  extraFiles?: DiskFile[];
  /** What to type once the disk has started, and what the screen must then show. */
  keys: string;
  shows: string;
}

const FIRST_SLIDE = { keys: '+k2 aboutk2\r', shows: 'Slides for the Apple IIe' };

const RELEASES: Release[] = [
  { file: 'K2.po', options: {}, ...FIRST_SLIDE },
  { file: 'K2.2mg', options: { size: '800k' }, ...FIRST_SLIDE },
  {
    file: 'SYSTEM.2mg',
    options: { size: '800k', volume: 'SYSTEM', with: ['shell'], run: '+sh' },
    extraFiles: [
      { from: 'vm/utils/shrc', convert: 'text' },
      { from: systemPath('lib'), to: 'SYS' },
    ],
    keys: 'k2 aboutk2\r',
    shows: FIRST_SLIDE.shows,
  },
];

async function build({ file, options, extraFiles = [] }: Release): Promise<Uint8Array> {
  const [plan] = await readManifest(MANIFEST_NAME, { image: file });
  const files = [...(plan.options.files ?? []), ...extraFiles];
  const disk = await buildBootDisk({ ...plan.options, ...options, files, imageName: file });
  return encodeImageFile(file, disk.image);
}

/** Works on the file's own bytes, so that its format is tried too. */
function tryOut({ file, keys, shows }: Release, bytes: Uint8Array): void {
  const { image, volume } = openImage(bytes, file);
  const [finding] = volume.check();
  if (finding) throw new UserError(`${finding.path}: ${finding.message}`, file);
  const apple = new Driver(machineWith(new Disk(image.blocks)));
  try {
    apple.waitForKey();
    apple.type(keys);
  } catch (error) {
    throw error instanceof MachineError ? new UserError(`it does not start: ${error.message}`, file) : error;
  }
  if (!apple.screen.includes(shows))
    throw new UserError(`its screen does not show '${shows}':\n${apple.screen}`, file);
}

async function release(folder: string): Promise<void> {
  const images = new Map<string, Uint8Array>();
  for (const entry of RELEASES) {
    const bytes = await build(entry);
    tryOut(entry, bytes);
    images.set(entry.file, bytes);
  }
  fs.ensureDirSync(folder);
  let sums = '';
  for (const [file, bytes] of images) {
    writeOutput(path.join(folder, file), bytes);
    sums += `${createHash('sha256').update(bytes).digest('hex')}  ${file}\n`;
  }
  writeOutput(path.join(folder, 'SHA256SUMS'), sums);
  process.stdout.write(sums);
}

const project = fileURLToPath(new URL('..', import.meta.url));
const target = path.resolve(process.argv[2] ?? path.join(project, 'release'));
process.chdir(project);
try {
  await release(target);
} catch (error) {
  process.exitCode = reportError('release', error);
}
