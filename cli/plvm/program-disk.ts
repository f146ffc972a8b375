import path from 'node:path';
import { FILE_TYPES, parseTypedName } from '../../prodos/volume/file-types.js';
import { nearestName } from '../../prodos/volume/names.js';
import { buildBootDisk, type BootDisk, type BootDiskOptions } from '../disk/boot-disk.js';
import type { DiskFile } from '../disk/disk-file.js';
import { AUTORUN } from '../disk/system-files.js';
import { UserError } from '../support/errors.js';
import { listSystemFolder } from '../support/system.js';
import { runtimeMap } from './runtime-map.js';

export interface ProgramDiskOptions extends Omit<BootDiskOptions, 'run'> {
  /** What follows the program's name on its command line. */
  args?: readonly string[];
}

const DEFAULT_SIZE = '800k';
const MODULE_AUX = 0x1000;

export function isSourceName(file: string): boolean {
  return /\.pla$/i.test(file);
}

/** A disk that starts a program, given as source or as a module. `files` go beside it. */
export function buildProgramDisk(
  program: DiskFile & { from: string },
  options: ProgramDiskOptions,
): Promise<BootDisk> {
  const name = nameOnDisk(program.from);
  const asModule = isSourceName(program.from)
    ? {}
    : ({ type: FILE_TYPES.REL, aux: MODULE_AUX, convert: 'none' } as const);
  const startUp: DiskFile = {
    to: AUTORUN,
    content: commandLine(name, options.args ?? []),
    convert: 'none',
    type: FILE_TYPES.TXT,
  };
  const files = [startUp, { ...program, ...asModule, to: name }, ...(options.files ?? [])];
  return buildBootDisk({ ...options, size: options.size ?? DEFAULT_SIZE, fixNames: true, files });
}

/** A program may be called anything on the host, even what a system file is called on the disk. */
function nameOnDisk(file: string): string {
  const plain = (hostName: string): string =>
    parseTypedName(hostName)?.name ?? hostName.replace(/\.pla$/i, '');
  const name = nearestName(plain(path.basename(file))).toUpperCase();
  const taken = [AUTORUN, 'PRODOS', 'SYS', ...listSystemFolder('root').map(plain)];
  return taken.includes(name) ? 'PROGRAM' : name;
}

function commandLine(name: string, args: readonly string[]): string {
  const line = [`+${name}`, ...args].join(' ');
  const foreign = /[^ -~]/u.exec(line);
  if (foreign)
    throw new UserError(`arguments must be printable ASCII, and ${JSON.stringify(foreign[0])} is not`);
  const limit = runtimeMap().commandLineLimit;
  if (line.length <= limit) return line;
  throw new UserError(
    `the command line has ${line.length} characters, with the program's name; the limit is ${limit}`,
  );
}
