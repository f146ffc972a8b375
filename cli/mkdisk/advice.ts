// Catches builds that would succeed, but not do what was meant.
import fs from 'node:fs';
import { suggestName } from '../../compiler/diagnostics/suggest.js';
import { DiskError } from '../../prodos/errors.js';
import { FLOPPY_SIZE } from '../../prodos/image/sector-order.js';
import { openImage } from '../../prodos/open.js';
import { FILE_TYPES } from '../../prodos/volume/file-types.js';
import type { Volume } from '../../prodos/volume/volume.js';
import type { BootDiskOptions } from '../disk/boot-disk.js';
import { LIBRARY_DIRECTORY, modulesIn } from '../disk/imports.js';
import { startingProgram } from '../disk/system-files.js';
import { warn } from '../support/command.js';
import { UserError } from '../support/errors.js';
import { readInput } from '../support/files.js';

/** `mkdisk GAME.po` alone, perhaps typed to see what is on the disk, must not wipe it. */
export function refuseToEmpty(output: string, empty: Volume): void {
  if ((fs.statSync(output, { throwIfNoEntry: false })?.size ?? 0) < FLOPPY_SIZE) return;
  if (holdsNoMoreThan(output, empty)) return;
  throw new UserError(
    `no files were given, so this would become an empty disk; remove it first if you want that, or list it with 'mkdisk ls ${output}'`,
    output,
  );
}

function holdsNoMoreThan(image: string, other: Volume): boolean {
  try {
    const entries = openImage(readInput(image), image).volume.list('', { recursive: true });
    return entries.every((entry) => other.find(entry.path));
  } catch (error) {
    if (error instanceof DiskError) return false;
    throw error;
  }
}

export function warnOfSlips(output: string, volume: Volume, options: BootDiskOptions): void {
  for (const slip of [forgottenSources(output, options), falseStart(volume, options)]) {
    if (slip) warn(`${output}: warning: ${slip}\n`);
  }
}

/** An empty disk is a fair thing to ask for, but seldom what someone with an uncompiled program wants. */
function forgottenSources(output: string, options: BootDiskOptions): string | undefined {
  if (options.files?.length || options.system === false || options.with?.length) return undefined;
  const [source] = modulesIn('.').values();
  return source && `no files were given; 'mkdisk ${output} ${source}' puts a program on it`;
}

function falseStart(volume: Volume, { system, run = '' }: BootDiskOptions): string | undefined {
  if (system === false) return undefined;
  if (!startingProgram(volume)) return 'it has no SYS file named *.SYSTEM for the kernel to start';
  const [, plus, name] = /^\s*(\+?)\s*([a-z][^\s]*)/i.exec(run) ?? [];
  if (!name) return undefined;
  const modules = volume
    .list('', { recursive: true })
    .filter((entry) => entry.type === FILE_TYPES.REL)
    .map((entry) => entry.path.toLowerCase());
  const wanted = name.toLowerCase();
  const isThere = [wanted, `${LIBRARY_DIRECTORY.toLowerCase()}/${wanted}`].some((path) =>
    modules.includes(path),
  );
  if (!plus) return isThere ? `a module is started with a plus sign: '+${run.trim()}'` : undefined;
  if (isThere) return undefined;
  const near = modules.find((path) => path.endsWith(`/${wanted}`)) ?? suggestName(wanted, modules);
  const hint = near ? `; did you mean '+${near}'?` : '';
  return `the start-up command runs ${name.toUpperCase()}, which is not a module on the disk${hint}`;
}
