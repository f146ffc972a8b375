import { buffer } from 'node:stream/consumers';
import { Option, type Command } from 'commander';
import { DiskError } from '../../prodos/errors.js';
import type { Entry } from '../../prodos/volume/entry.js';
import { ACCESS } from '../../prodos/volume/layout.js';
import { joinPath, splitPath } from '../../prodos/volume/names.js';
import type { Volume } from '../../prodos/volume/volume.js';
import { editImageFile } from '../disk/image-file.js';
import { FileLoader } from '../disk/load.js';
import { sourceDate } from '../disk/values.js';
import { warn } from '../support/command.js';
import { UsageError } from '../support/errors.js';
import { parseMode } from './attributes.js';
import { addLoadOptions, addTypeOptions, imageCommand, inputFiles, type LoadFlags } from './options.js';

interface TypeFlags {
  type?: number;
  aux?: number;
}

interface AddFlags extends LoadFlags, TypeFlags {
  to?: string;
  as?: string;
  lock?: boolean;
  text?: boolean;
  highBit?: boolean;
  raw?: boolean;
  replace?: boolean;
  force?: boolean;
}

interface EditFlags {
  recursive?: boolean;
  force?: boolean;
  parents?: boolean;
  keepCase?: boolean;
}

const KEEP_CASE = ['--keep-case', 'record lower-case letters, as GS/OS does'] as const;

export function addEditCommands(program: Command): void {
  const addExamples = [
    'GAME.po game.pla --replace',
    'GAME.po title.bin --to ART --as TITLE --type BIN --aux 0x2000',
  ];
  const addCommand = imageCommand(program, 'add', 'add files and folders', addExamples)
    .argument('<files...>', 'host files and folders; - is standard input, and needs --as')
    .option('--to <directory>', 'put them in this directory, making it if need be')
    .option('--as <name>', 'give one file or folder this name');
  addTypeOptions(addCommand)
    .option('--lock', 'lock them')
    .option('--text', 'convert them as text, even sources')
    .option('--high-bit', 'convert them as text with bit 7 set')
    .addOption(new Option('--raw', 'keep their bytes').conflicts(['text', 'highBit']))
    .option('--replace', 'replace files of the same name')
    .option('-f, --force', 'replace them even if they are locked');
  addLoadOptions(addCommand).action(add);

  imageCommand(program, 'rm', 'remove files and directories', ['GAME.po NOTES', '-r GAME.po ART'])
    .argument('<paths...>')
    .option('-r, --recursive', 'remove directories with all that is in them')
    .option('-f, --force', 'remove locked files too')
    .action((image: string, paths: string[], flags: EditFlags) =>
      editEach(image, paths, (volume, path) => remove(volume, path, flags)),
    );
  imageCommand(program, 'mv', 'rename or move a file, or rename the volume', [
    'GAME.po TITLE ART',
    'GAME.po /GAME /DEMO',
  ])
    .argument('<from>')
    .argument('<to>', 'a new path, or a directory to move into')
    .option('-f, --force', 'replace a file of that name, and move a locked one')
    .option(...KEEP_CASE)
    .action((image: string, from: string, to: string, flags: EditFlags) =>
      editImageFile(image, (volume) => move(volume, from, to, flags)),
    );
  imageCommand(program, 'mkdir', 'make directories, and those above them', ['GAME.po ART/TITLES'])
    .argument('<paths...>')
    .option('-p, --parents', 'accept a directory that exists')
    .option(...KEEP_CASE)
    .action((image: string, paths: string[], flags: EditFlags) =>
      editEach(image, paths, (volume, path) => makeDirectory(volume, path, flags)),
    );
  addTypeOptions(
    imageCommand(program, 'chtyp', "change files' type or aux type", [
      'GAME.po TITLE --type BIN --aux 0x2000',
    ]),
  )
    .argument('<paths...>')
    .action((image: string, paths: string[], { type, aux }: TypeFlags) => {
      if (type === undefined && aux === undefined)
        throw new UsageError("give --type, --aux or both, as in 'mkdisk chtyp GAME.po TITLE --type BIN'");
      return editEach(image, paths, (volume, path) => volume.setAttributes(path, { type, aux }));
    });
  imageCommand(program, 'chmod', "change files' access bits", [
    'GAME.po lock PRODOS GAME',
    'GAME.po +i-w SCORES',
  ])
    .argument(
      '<mode>',
      'lock, unlock, a number, or +, - or = before d (destroy), n (rename), b (backup), i (invisible), w, r',
    )
    .argument('<paths...>')
    .allowUnknownOption()
    .action((image: string, mode: string, paths: string[]) => {
      const change = parseMode(mode);
      return editEach(image, paths, (volume, path) =>
        volume.setAttributes(path, { access: change(volume.stat(path).access) }),
      );
    });
}

function editEach(
  image: string,
  paths: string[],
  edit: (volume: Volume, path: string) => void,
): Promise<void> {
  return editImageFile(image, (volume) => paths.forEach((path) => edit(volume, path)));
}

async function add(image: string, files: string[], flags: AddFlags): Promise<void> {
  const { type, aux, lock, force = false, replace = force } = flags;
  if (flags.as !== undefined && files.length > 1)
    throw new UsageError('--as names one file, and there are several');
  if (files.includes('-') && flags.as === undefined)
    throw new UsageError('standard input needs a name: give --as');
  const to = `${flags.to ?? '.'}/${flags.as ?? ''}`;
  const convert = flags.raw ? 'none' : flags.highBit ? 'high-text' : flags.text ? 'text' : 'auto';
  const loader = new FileLoader({
    ...flags,
    includeFolders: flags.include,
    skip: [image],
    date: sourceDate(),
    onWarning: warn,
  });
  const sources =
    files[0] === '-'
      ? [{ content: await buffer(process.stdin) }]
      : inputFiles(files, image).map((from) => ({ from }));
  const entries = await loader.loadAll(
    sources.map((source) => ({ ...source, to, type, aux, lock, convert })),
  );
  return editImageFile(image, (volume) => {
    for (const { path, data, origin = 'standard input' } of entries) {
      const existing = data && volume.find(path);
      if (!existing || existing.storage === 'directory') continue;
      if (!replace)
        throw new DiskError(
          'exists',
          `${existing.path} already exists; --replace puts ${origin} in its place`,
        );
      if (!force) requireUnlocked(existing, ACCESS.destroy | ACCESS.write);
    }
    volume.add(entries, { replace });
  });
}

function remove(volume: Volume, path: string, { recursive = false, force }: EditFlags): void {
  const entry = volume.stat(path);
  const contents = entry.storage === 'directory' ? volume.list(path, { recursive: true }) : [];
  if (contents.length > 0 && !recursive) {
    throw new DiskError('not-empty', `${entry.path} is not empty; -r removes it with all that is in it`);
  }
  if (!force) for (const doomed of [entry, ...contents]) requireUnlocked(doomed, ACCESS.destroy);
  volume.remove(path, { recursive });
}

function move(volume: Volume, from: string, to: string, { force, keepCase }: EditFlags): void {
  if (volume.isRoot(from)) return volume.setName(splitPath(to).join('/'), { keepCase });
  const entry = volume.stat(from);
  if (!force) requireUnlocked(entry, ACCESS.rename);
  const named = volume.find(to);
  const isInto =
    volume.isRoot(to) || to.endsWith('/') || (named?.storage === 'directory' && named.path !== entry.path);
  const target = isInto ? joinPath(to, entry.name) : to;
  const taken = volume.find(target);
  if (force && taken && taken.path !== entry.path && taken.storage !== 'directory') volume.remove(target);
  // A file that only moves keeps the case that its name has.
  volume.move(from, target, { keepCase: isInto || keepCase });
}

function makeDirectory(volume: Volume, path: string, { parents, keepCase }: EditFlags): void {
  if (!parents && (volume.isRoot(path) || volume.find(path)))
    throw new DiskError('exists', `${path} already exists`);
  const date = sourceDate();
  volume.makeDirectory(path, { created: date, modified: date, keepCase });
}

function requireUnlocked({ path, access }: Entry, bits: number): void {
  if ((access & bits) !== bits)
    throw new DiskError('wrong-kind', `${path} is locked; --force overrides that`);
}
