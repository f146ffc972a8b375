// From the command line's files to a machine that is ready to run.
import fs from 'node:fs';
import path from 'node:path';
import { MODULE_MAGIC } from '../../compiler/module/format.js';
import { FILE_TYPES, parseTypedName } from '../../prodos/volume/file-types.js';
import { openImage } from '../../prodos/open.js';
import type { DiskImage } from '../../prodos/image/image.js';
import { warmUpCpu } from '../../vm/machine/cpu-warm-up.js';
import type { Disk } from '../../vm/machine/disk/disk.js';
import type { Machine } from '../../vm/machine/machine.js';
import type { BootDisk } from '../disk/boot-disk.js';
import type { LoadOptions } from '../disk/disk-file.js';
import { blaming, encodeImageFile, IMAGE_EXTENSIONS, isImageName } from '../disk/image-file.js';
import { FileLoader } from '../disk/load.js';
import { warn } from '../support/command.js';
import { UsageError, UserError } from '../support/errors.js';
import { isFolder, readInput, refuseToOverwrite } from '../support/files.js';
import { machineWith } from './boot.js';
import { diskFrom, readDiskImage, readRom } from './media.js';
import type { Flags } from './options.js';
import { buildProgramDisk, isSourceName } from './program-disk.js';

export interface Prepared {
  file: string;
  machine: Machine;
  disk: Disk;
  /** How the disk's file stored it. */
  image: DiskImage;
  /** Set if the file was a program, for which a disk has been built. */
  program?: BootDisk;
}

export async function prepare(
  file: string,
  args: string[],
  flags: Flags,
  listener?: (file: string) => void,
): Promise<Prepared> {
  warmUpCpu();
  const inputs = new Set<string>();
  const onRead = (input: string): void => {
    inputs.add(input);
    listener?.(input);
  };
  const { native, optimize, cpu, include: includeFolders, size, add: files = [] } = flags;
  const loading: LoadOptions = {
    native,
    optimize,
    cpu,
    includeFolders,
    onRead,
    onWarning: warn,
    fixNames: true,
  };
  for (const input of [file, flags.drive2, flags.rom]) if (input) onRead(input);

  const program = isProgram(file)
    ? await buildProgramDisk({ from: file }, { ...loading, args, size, files })
    : undefined;
  if (!program && args.length > 0)
    throw new UsageError(`a disk takes no arguments; to type '${args[0]}', use --keys`);
  const image: DiskImage = program ? { blocks: program.image, order: 'prodos' } : readDiskImage(file);
  if (!program && files.length > 0) await addFiles(image, file, files, loading);
  await checkOutputs(flags, file, inputs, image);

  const disk = diskFrom(image);
  const rom = flags.rom === undefined ? undefined : readRom(flags.rom);
  const machine = machineWith(disk, {
    cpu,
    rom,
    memory: flags.memory === '64' ? 64 : 128,
    device: program && 'block',
  });
  if (flags.drive2 !== undefined) machine.insert(diskFrom(readDiskImage(flags.drive2)), { drive: 2 });
  return { file, machine, disk, image, program };
}

/** The name decides if it can, and otherwise a module's first bytes do. */
export function isProgram(file: string): boolean {
  if (isSourceName(file)) return true;
  if (isImageName(file)) return false;
  const bytes = readInput(file);
  if (parseTypedName(path.basename(file))?.type === FILE_TYPES.REL) return true;
  return (bytes[2] | (bytes[3] << 8)) === MODULE_MAGIC;
}

async function addFiles(
  image: DiskImage,
  file: string,
  files: string[],
  options: LoadOptions,
): Promise<void> {
  const loaded = await new FileLoader(options).loadAll(files);
  await blaming(file, () => {
    const { volume } = openImage(image.blocks);
    volume.add(loaded, { replace: true });
    image.blocks = volume.blocks;
  });
}

/** A session's work must not be lost to a mistake that can be seen before it starts. */
async function checkOutputs(
  { save, screenshot, speedscope }: Flags,
  file: string,
  inputs: Set<string>,
  image: DiskImage,
): Promise<void> {
  if (save !== undefined && !isImageName(save))
    throw new UsageError(`--save needs a name that ends in ${IMAGE_EXTENSIONS}`);
  for (const output of [save, screenshot, speedscope]) {
    if (output === undefined) continue;
    if (output === '-') throw new UsageError("name a file, and not '-': standard output carries the text");
    if (!isFolder(path.dirname(output)))
      throw new UserError('cannot write: its folder does not exist', output);
    for (const input of inputs) if (output !== save || input !== file) refuseToOverwrite(input, output);
    if (isFolder(output)) throw new UserError('cannot write: it is a folder', output);
    fs.accessSync(fs.existsSync(output) ? output : path.dirname(output), fs.constants.W_OK);
  }
  if (save !== undefined) await encodeImageFile(save, image);
}
