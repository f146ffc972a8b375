import { FLOPPY_BLOCKS, LARGE_FLOPPY_BLOCKS, MAX_BLOCKS } from '../../prodos/blocks.js';
import { DiskError } from '../../prodos/errors.js';
import { FILE_TYPES } from '../../prodos/volume/file-types.js';
import { Volume } from '../../prodos/volume/volume.js';
import { UserError } from '../support/errors.js';
import { readSystemFile, systemPath } from '../support/system.js';
import type { DiskFile, LoadedFile, LoadOptions } from './disk-file.js';
import { blaming } from './image-file.js';
import { diskKey, LoadOrder } from './imports.js';
import { FileLoader } from './load.js';
import type { BuiltModule } from './sources.js';
import { withoutSpares, WORKING_BLOCKS } from './spare-files.js';
import { AUTORUN, autorunFile, extraFiles, kernelFile, runtimeFiles } from './system-files.js';
import { parseSize, parseVolumeName, sourceDate } from './values.js';

export interface BootDiskOptions extends LoadOptions {
  /** A string is a host file or folder, for the root directory. */
  files?: readonly (string | DiskFile)[];
  /** The command to run at start-up, such as `+k2 aboutk2`. Without one, the disk boots to the prompt. */
  run?: string;
  /** `140k` (the default) to `32m`, a number of blocks, or `auto` for the first of 140K, 800K and 32 MB that fits. */
  size?: string | number;
  /** The volume's name; `PLASMA` by default. */
  volume?: string;
  /** A kernel to use in place of ours, or an image that holds one. */
  prodos?: string | Uint8Array;
  /** False for a data disk, with no kernel, runtime or standard libraries. */
  system?: boolean;
  /** False to leave out PLASMA's runtime, so that the kernel starts the first `.SYSTEM` file given. */
  runtime?: boolean;
  /** False to bring no imports along, and accept that some are missing. */
  imports?: boolean;
  /** Optional sets of files, such as `shell`. */
  with?: readonly string[];
  /** What messages call the disk. */
  imageName?: string;
}

export interface BootDisk {
  /** In ProDOS order, as a .po file holds it. */
  image: Uint8Array;
  /** The file system on `image`. */
  volume: Volume;
  /** The modules that were compiled on the way, with their paths on the disk. */
  modules: (BuiltModule & { path: string })[];
  /** The host files and folders that were read. `onRead` also hears of them if the build fails. */
  inputs: string[];
}

const AUTO_SIZES = [FLOPPY_BLOCKS, LARGE_FLOPPY_BLOCKS, MAX_BLOCKS];

/** The one way from sources to a disk. The same inputs always give the same bytes. */
export async function buildBootDisk(given: BootDiskOptions): Promise<BootDisk> {
  const inputs = new Set<string>();
  const ownFolder = systemPath();
  const onRead = (file: string): void => {
    if (inputs.has(file) || file.startsWith(ownFolder)) return;
    inputs.add(file);
    given.onRead?.(file);
  };
  const options = { ...given, onRead, date: given.date ?? sourceDate() };
  const sizes = options.size === 'auto' ? AUTO_SIZES : [parseSize(options.size ?? FLOPPY_BLOCKS)];
  const files = await gatherFiles(options);
  const volume = await blaming(options.imageName, () => pack(files, sizes, options));
  // A data disk gets the boot block too, so that starting from it gives a message.
  volume.blocks.set(readSystemFile('boot/BOOT'));
  const modules = files.flatMap((file) =>
    file.module ? [Object.assign(file.module, { path: diskKey(file) })] : [],
  );
  return { image: volume.blocks, volume, modules, inputs: [...inputs] };
}

/** In the order that a boot reads them: the system, what `run` names, the other modules, then the data. */
async function gatherFiles(options: BootDiskOptions): Promise<LoadedFile[]> {
  const { files = [], run, system = true, runtime = system, imports = true, includeFolders = [] } = options;
  const loader = new FileLoader(options);
  const own = await loader.loadAll(files);
  const ownByKey = new Map(own.map((file) => [diskKey(file), file]));
  const startUp = ownByKey.get(AUTORUN);
  if (run && startUp)
    throw new UserError('this would be AUTORUN, but a start-up command is given too', startUp.origin);

  // One of the user's files takes the place of a supplied file of the same name.
  const supplied = await loader.loadAll([
    ...(await systemFiles(options)),
    ...(run ? [autorunFile(run)] : []),
  ]);
  const first = [
    ...supplied.map((file) => ownByKey.get(diskKey(file)) ?? file),
    ...(startUp ? [startUp] : []),
  ];
  const extras = await loader.loadAll([...new Set(options.with)].map(extraFiles));
  const taken = new Set([...first, ...own].map(diskKey));
  const listed = [...first, ...own, ...extras.filter((file) => !taken.has(diskKey(file)))];

  const bring = !imports ? 'none' : system && runtime ? 'all' : 'own';
  const order = new LoadOrder(listed, loader, { includeFolders, bring, onWarning: options.onWarning });
  const named = (run?.replace(/^\s*[-+.]/, '').match(/\S+/g) ?? []).flatMap((word) => order.find(word) ?? []);
  const modules = own.filter((file) => file.type === FILE_TYPES.REL);
  for (const file of [...first, ...named, ...modules, ...listed]) await order.append(file);
  return order.files;
}

async function systemFiles({
  system = true,
  runtime = true,
  prodos,
  onRead,
}: BootDiskOptions): Promise<DiskFile[]> {
  if (!system) return [];
  if (typeof prodos === 'string') onRead?.(prodos);
  return [await kernelFile(prodos), ...(runtime ? runtimeFiles() : [])];
}

function pack(
  files: LoadedFile[],
  sizes: number[],
  options: BootDiskOptions,
  leftOut: string[] = [],
): Volume {
  const { volume: name = 'PLASMA', date, keepCase } = options;
  const volume = Volume.format({
    name: parseVolumeName(name),
    totalBlocks: sizes[0],
    created: date,
    keepCase,
  });
  const fewer = withoutSpares(files);
  try {
    volume.add(files);
    if (!fewer || volume.freeBlocks >= WORKING_BLOCKS) {
      const text = `for want of room, the shell comes without ${leftOut.join(', ')}`;
      if (leftOut.length > 0) options.onWarning?.(`${options.imageName ?? name}: warning: ${text}\n`);
      return volume;
    }
  } catch (error) {
    const canRetry = sizes.length > 1 || fewer;
    if (!canRetry || !(error instanceof DiskError) || error.code !== 'disk-full') throw error;
  }
  if (sizes.length > 1 || !fewer) return pack(files, sizes.slice(1), options);
  return pack(fewer.files, sizes, options, [...leftOut, ...fewer.leftOut]);
}
