import fs from 'node:fs';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { hexDigits } from '../../common/hex.js';
import { countOf } from '../../common/wording.js';
import { writeAppleSingle } from '../../prodos/apple-single.js';
import type { Entry } from '../../prodos/volume/entry.js';
import { FILE_TYPES, typedName } from '../../prodos/volume/file-types.js';
import type { Volume } from '../../prodos/volume/volume.js';
import { ATTRIBUTES_FILE, attributesToSave, readAttributesFile } from '../disk/attributes-file.js';
import { readImageFile } from '../disk/image-file.js';
import { RESOURCE_SUFFIX } from '../disk/resource-fork.js';
import { fromAppleText, guessText } from '../disk/text.js';
import { print, warn } from '../support/command.js';
import { UsageError } from '../support/errors.js';
import { isFolder, refuseToOverwrite, writeOutput } from '../support/files.js';
import { damageReporter, imageCommand } from './options.js';

interface GetFlags {
  output?: string;
  text?: boolean;
  applesingle?: boolean;
}

interface CatFlags {
  text?: boolean;
  hex?: boolean;
  raw?: boolean;
}

interface HostFile {
  name: string;
  content: Uint8Array | string;
  /** Of a forked file, unless `content` holds them. */
  resource?: Uint8Array;
  finderInfo?: Uint8Array;
}

const BYTES_PER_LINE = 16;

export function addExtractCommands(program: Command): void {
  imageCommand(program, 'get', 'copy out a file or a tree', [
    'GAME.po TITLE -o title.bin',
    'GAME.po / -o files',
  ])
    .argument('[path]', 'a file or directory', '/')
    .option('-o, --output <path>', 'the host file or folder, or - for standard output (default: NAME#TTAAAA)')
    .option('--text', 'convert to host text: the file, or the TXT files of a tree')
    .addOption(new Option('--applesingle', 'write AppleSingle files').conflicts('text'))
    .action((image: string, from: string, flags: GetFlags) =>
      readImageFile(image, (volume) => get(image, volume, from, flags)),
    );
  imageCommand(program, 'cat', 'print files: text as text, and others in hex', [
    'GAME.po NOTES',
    '--hex GAME.po TITLE',
  ])
    .argument('<paths...>')
    .option('--text', 'print text whatever the type')
    .addOption(new Option('-x, --hex', 'print a hex dump').conflicts('text'))
    .addOption(new Option('--raw', 'print the bytes unchanged').conflicts(['text', 'hex']))
    .action((image: string, paths: string[], flags: CatFlags) =>
      readImageFile(image, (volume) =>
        paths.map((file) => show(volume, volume.stat(file), flags)).forEach(print),
      ),
    );
}

function get(image: string, volume: Volume, from: string, flags: GetFlags): void {
  const { output } = flags;
  const entry = volume.isRoot(from) ? undefined : volume.stat(from);
  if (!entry || entry.storage === 'directory') {
    if (output === '-') throw new UsageError('a directory cannot go to standard output');
    return getTree(image, volume, entry, output ?? safeName(entry?.name ?? volume.name), flags);
  }
  if (output === undefined || output.endsWith('/') || isFolder(output)) {
    const file = hostFileOf(volume, entry, flags);
    fs.mkdirSync(output ?? '.', { recursive: true });
    return writeHostFile(path.join(output ?? '.', file.name), file);
  }
  refuseToOverwrite(image, output);
  if (flags.applesingle) return writeOutput(output, hostFileOf(volume, entry, flags).content);
  const { data, resource } = volume.readForks(entry);
  if (resource) warn(`${entry.path}: warning: only the data fork is written; --applesingle keeps both\n`);
  writeOutput(output, flags.text ? hostText(entry, data) : data);
}

function getTree(
  image: string,
  volume: Volume,
  top: Entry | undefined,
  target: string,
  flags: GetFlags,
): void {
  const onDamage = damageReporter(image);
  const entries = volume.list(top?.path, { recursive: true, onDamage });
  const newFolder = (folder: string): HostFolder => {
    fs.mkdirSync(folder, { recursive: true });
    return new HostFolder(folder);
  };
  const folders = new Map([[top?.path ?? '', newFolder(target)]]);
  for (const entry of entries) {
    const parent = folders.get(entry.path.slice(0, Math.max(0, entry.path.lastIndexOf('/'))))!;
    if (entry.storage === 'directory') {
      folders.set(entry.path, newFolder(parent.claim(safeName(entry.name), entry)));
      continue;
    }
    try {
      const text = flags.text && entry.type === FILE_TYPES.TXT;
      const file = hostFileOf(volume, entry, { ...flags, text });
      writeHostFile(parent.claim(file.name, entry, file.finderInfo), file);
    } catch (error) {
      onDamage(error);
    }
  }
  for (const folder of folders.values()) folder.saveAttributes();
}

/** A folder that is being filled: the names that it has given out, and their attributes. */
class HostFolder {
  private readonly taken = new Set<string>();
  private readonly attributes;

  constructor(private readonly folder: string) {
    this.attributes = readAttributesFile(folder);
  }

  /** The path for an entry. In a damaged directory, two names may have become one. */
  claim(wanted: string, entry: Entry, finderInfo?: Uint8Array): string {
    let name = wanted;
    while (this.taken.has(name.toUpperCase())) name = `${this.taken.size}_${name}`;
    this.taken.add(name.toUpperCase());
    this.attributes[name] = attributesToSave(entry, finderInfo);
    return path.join(this.folder, name);
  }

  saveAttributes(): void {
    const file = path.join(this.folder, ATTRIBUTES_FILE);
    const programs = Object.keys(this.attributes).filter((name) => /\.SYSTEM(#|\.as$)/i.test(name));
    const doesOrderMatter = programs.length > 1;
    if (!Object.values(this.attributes).some(Boolean) && !doesOrderMatter && !fs.existsSync(file)) return;
    const all = Object.entries(this.attributes).map(([name, saved = {}]) => [name, saved]);
    writeOutput(file, `${JSON.stringify(Object.fromEntries(all), undefined, 2)}\n`);
  }
}

/** A file under a name from which `add` gets its type back. */
function hostFileOf(volume: Volume, entry: Entry, { text, applesingle }: GetFlags): HostFile {
  const name = safeName(entry.name);
  const contents = volume.readForks(entry);
  if (applesingle) return { name: `${name}.as`, content: writeAppleSingle({ ...entry, ...contents }) };
  const { data, ...forks } = contents;
  if (text && !forks.resource) return { name, content: hostText(entry, data) };
  return { ...forks, name: typedName(name, entry.type, entry.aux), content: data };
}

function writeHostFile(file: string, { content, resource }: HostFile): void {
  writeOutput(file, content);
  if (resource) writeOutput(file + RESOURCE_SUFFIX, resource);
}

/** A legal ProDOS name stays as it is. No other, such as `..`, can lead out of a folder. */
function safeName(name: string): string {
  return name.replace(/^\.|[^A-Za-z0-9.]/g, '_') || '_';
}

function hostText(entry: Entry, data: Uint8Array): string {
  const { text, zeros } = fromAppleText(data);
  if (zeros > 0)
    warn(`${entry.path}: warning: ${countOf(zeros, 'NUL character')} ($00) left out of the text\n`);
  return text;
}

function show(volume: Volume, entry: Entry, flags: CatFlags): Uint8Array | string {
  const data = volume.readFile(entry);
  if (flags.raw) return data;
  const isText =
    flags.text || (!flags.hex && (entry.type === FILE_TYPES.TXT || guessText(data) !== undefined));
  return isText ? hostText(entry, data) : hexDump(data);
}

function hexDump(data: Uint8Array): string {
  const digits = Array.from({ length: 256 }, (_, byte) => `${hexDigits(byte, 2)} `);
  const letters = Array.from({ length: 256 }, (_, byte) =>
    String.fromCharCode(byte & 0x7f).replace(/\p{Cc}/u, '.'),
  );
  const lines: string[] = [];
  for (let at = 0; at < data.length; at += BYTES_PER_LINE) {
    const row = [...data.subarray(at, at + BYTES_PER_LINE)];
    const [codes, text] = [digits, letters].map((table) => row.map((byte) => table[byte]).join(''));
    lines.push(`${hexDigits(at, 6)}  ${codes.padEnd(BYTES_PER_LINE * 3)} ${text}\n`);
  }
  return lines.join('');
}
