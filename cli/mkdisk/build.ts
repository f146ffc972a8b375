import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { suggestName } from '../../compiler/diagnostics/suggest.js';
import { FLOPPY_BLOCKS } from '../../prodos/blocks.js';
import { nearestName } from '../../prodos/volume/names.js';
import { buildBootDisk, type BootDiskOptions } from '../disk/boot-disk.js';
import { encodeImageFile, IMAGE_EXTENSIONS, isImageName } from '../disk/image-file.js';
import { modulesIn } from '../disk/imports.js';
import { MANIFEST_NAME, readManifest, type ImagePlan } from '../disk/manifest.js';
import { parseSize } from '../disk/values.js';
import { warn } from '../support/command.js';
import { UsageError } from '../support/errors.js';
import { writeOutput } from '../support/files.js';
import { asArgument, collect } from '../support/options.js';
import { watchAndRerun } from '../support/watch.js';
import { refuseToEmpty, warnOfSlips } from './advice.js';
import { addLoadOptions, inputFiles, type LoadFlags } from './options.js';

type BuildFlags = LoadFlags & BootDiskOptions & { manifest?: string; watch?: boolean };
/** `isBare` if nothing says what goes on the disk. */
type Plan = ImagePlan & { isBare?: boolean };
type OnRead = (file: string) => void;

const DEFAULT_SIZES: Record<string, string> = { '.hdv': '32m', '.2mg': '800k' };

/** What other disk tools call our commands. */
// prettier-ignore
const SYNONYMS = new Map(Object.entries({
  list: 'ls', catalog: 'ls', dir: 'ls', put: 'add', extract: 'get', delete: 'rm', del: 'rm', rename: 'mv',
  lock: 'chmod', unlock: 'chmod', diff: 'cmp', verify: 'check', fsck: 'check',
}));

export function addBuildAction(program: Command): void {
  program
    .argument('[image]', 'the image to write; its extension gives the format')
    .argument('[files...]', 'files and folders for its root directory')
    .option(
      '--size <size>',
      '140k, 800k, 32m or any between (default: 140k; .2mg, or .po with the shell, 800k; .hdv 32m)',
      asArgument(parseSize),
    )
    .option('--volume <name>', "the volume's name (default: the image's)")
    .option('--run <command>', "the command to run at start-up, such as '+k2 aboutk2'")
    .option('--with <name>', 'add an optional set of files: shell', collect)
    .option('--prodos <file>', "use this kernel, or this image's, in place of ours")
    .option('--no-system', 'make a data disk, with no kernel or runtime')
    .option('--no-runtime', 'leave out PLASMA, so that the disk starts your own .SYSTEM file')
    .option('--no-imports', 'bring no imported modules along');
  addLoadOptions(program)
    .option('--manifest <file>', `the description to build (default: ${MANIFEST_NAME})`)
    .option('--watch', 'build again whenever an input changes')
    .action((image: string | undefined, files: string[]) => build(program, image, files));
}

async function build(program: Command, image: string | undefined, files: string[]): Promise<void> {
  // Only what was typed may override the manifest.
  const typed = Object.entries(program.opts()).filter(([key]) => program.getOptionValueSource(key) === 'cli');
  const { manifest, watch, ...flags } = Object.fromEntries(typed) as BuildFlags;
  requireSensibleUse(program, image, files, { ...flags, manifest });

  const outputs: string[] = [];
  const buildAll = async (onRead: OnRead): Promise<void> => {
    const plans = await choosePlans(image, files, manifest, onRead);
    outputs.push(...plans.map(({ output }) => output));
    // Building every image before writing any leaves them all as they were if one fails.
    const disks: Uint8Array[] = [];
    for (const plan of plans) disks.push(await buildPlan(plan, flags, onRead));
    if (files.length === 0)
      for (const { output } of plans) fs.mkdirSync(path.dirname(output), { recursive: true });
    plans.forEach(({ output }, index) => writeOutput(output, disks[index]));
    if (watch) warn(`Wrote ${plans.map(({ output }) => output).join(', ')}; watching for changes.\n`);
  };
  await (watch ? watchAndRerun('mkdisk', buildAll, { outputs }) : buildAll(() => {}));
}

function requireSensibleUse(
  program: Command,
  image: string | undefined,
  files: string[],
  flags: BuildFlags,
): void {
  const commands = program.commands.map((command) => command.name());
  if (image !== undefined && image !== '-' && !isImageName(image)) {
    const near = SYNONYMS.get(image.toLowerCase()) ?? suggestName(image, commands);
    const hint = near ? `did you mean '${near}'?` : "to build a disk, write 'mkdisk GAME.po FILE...'";
    throw new UsageError(`'${image}' is neither a command nor an image (${IMAGE_EXTENSIONS}); ${hint}`);
  }
  if (commands.includes(files[0]) && !fs.existsSync(files[0]))
    throw new UsageError(`the command comes first: 'mkdisk ${files[0]} ${image}'`);
  if (image === undefined && !flags.manifest && !fs.existsSync(MANIFEST_NAME)) {
    throw new UsageError(`name an image to write, or run 'mkdisk init' to make a ${MANIFEST_NAME}`);
  }
  if (flags.manifest && files.length > 0) throw new UsageError('give either files or --manifest, not both');
  if (flags.system === false && flags.prodos)
    throw new UsageError('--no-system leaves out the kernel that --prodos gives');
}

async function choosePlans(
  image: string | undefined,
  files: string[],
  manifest: string | undefined,
  onRead: OnRead,
): Promise<Plan[]> {
  if (image !== undefined && files.length > 0)
    return [{ output: image, options: { files: inputFiles(files, image) } }];
  if (image === undefined || manifest || fs.existsSync(MANIFEST_NAME)) {
    return readManifest(manifest ?? MANIFEST_NAME, { image, onRead });
  }
  onRead('.');
  const modules = [...modulesIn('.', { sources: false }).values()];
  return [{ output: image, options: { files: modules }, isBare: modules.length === 0 }];
}

/** The whole shell is more than a floppy holds. */
function defaultSize(extension: string, sets: string[]): string | number {
  return DEFAULT_SIZES[extension] ?? (extension === '.po' && sets.length > 0 ? '800k' : FLOPPY_BLOCKS);
}

async function buildPlan(
  { output, options, isBare }: Plan,
  given: BuildFlags,
  onRead: OnRead,
): Promise<Uint8Array> {
  const { name, ext } = path.parse(output);
  const { include = [], ...flags } = given;
  const sets = [...(options.with ?? []), ...(flags.with ?? [])];
  const settings = {
    volume: nearestName(name),
    skip: [output],
    size: defaultSize(ext.toLowerCase(), sets),
    ...options,
    ...flags,
  };
  const disk = await buildBootDisk({
    ...settings,
    includeFolders: [...include, ...(options.includeFolders ?? [])],
    with: sets,
    imageName: output,
    onRead,
    onWarning: warn,
  });
  if (isBare && Object.keys(given).length === 0) refuseToEmpty(output, disk.volume);
  warnOfSlips(output, disk.volume, settings);
  return encodeImageFile(output, disk.image);
}
