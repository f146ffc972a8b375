// Turns host files and folders into entries for a volume: named, typed, built and converted.
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../compiler/source/decode.js';
import { isAppleSingle, readAppleSingle } from '../../prodos/apple-single.js';
import type { NewEntry } from '../../prodos/volume/add.js';
import { FILE_TYPES, parseTypedName } from '../../prodos/volume/file-types.js';
import { DEFAULT_ACCESS, UNLOCK_BITS } from '../../prodos/volume/layout.js';
import { describeIllegalName, isLegalName, nearestName } from '../../prodos/volume/names.js';
import { UserError } from '../support/errors.js';
import { isFolder, readInput } from '../support/files.js';
import { CADIUS_FILE, FolderAttributes } from './attributes-file.js';
import type { DiskFile, LoadedFile, LoadOptions } from './disk-file.js';
import { blaming } from './image-file.js';
import { isResourceFork, readResourceFork } from './resource-fork.js';
import { assembleSource, compileSource } from './sources.js';
import { describeLosses, guessText, plainToAppleText, toAppleText } from './text.js';

/** A file's bytes, and the name and attributes that it has unless it is given others. */
type Converted = Omit<LoadedFile, 'path'> & { name: string };

const MODULE_AUX = 0x1000;
const SYSTEM_ORIGIN = 0x2000;
const TEXT_EXTENSIONS = ['.txt', '.text', '.md', '.plh', '.inc'];
/** The kernel starts a `.SYSTEM` file, and the boot block PRODOS, only if its type is SYS. */
const SYSTEM_NAME = /\.system$|^prodos$/i;

export class FileLoader {
  private readonly folders = new Map<string, FolderAttributes>();

  constructor(private readonly options: LoadOptions) {}

  async loadAll(files: readonly (string | DiskFile)[]): Promise<LoadedFile[]> {
    const loaded: LoadedFile[] = [];
    for (const file of files) {
      const wanted = typeof file === 'string' ? { from: file } : file;
      const { from, content } = wanted;
      if (from !== undefined && content === undefined && isFolder(from))
        await this.collect({ ...wanted, from }, loaded, []);
      else if (from === undefined || !isResourceFork(from)) loaded.push(await this.load(wanted));
    }
    return loaded;
  }

  /** Loads one file that is not a folder. */
  async load(file: DiskFile): Promise<LoadedFile> {
    const converted = await blaming(file.from, () => this.convert(file));
    const type =
      file.type ?? converted.type ?? (SYSTEM_NAME.test(converted.name) ? FILE_TYPES.SYS : FILE_TYPES.BIN);
    const isSystem = type === FILE_TYPES.SYS && type !== converted.type;
    const aux = file.aux ?? converted.aux ?? (isSystem ? SYSTEM_ORIGIN : 0);
    const { data, resource, module } = converted;
    return Object.assign(this.describe(file, converted.name, converted), {
      type,
      aux,
      data,
      resource,
      module,
    });
  }

  /** `above` holds the real paths of the enclosing folders, so that a link back to one is caught. */
  private async collect(
    file: DiskFile & { from: string },
    loaded: LoadedFile[],
    above: string[],
  ): Promise<void> {
    const { from } = file;
    const realPath = fs.realpathSync(from);
    if (above.includes(realPath)) throw new UserError('this links back to a folder that contains it', from);
    this.options.onRead?.(from);
    const name = /(^|[\\/])\.\.?[\\/]?$/.test(from) ? '.' : path.basename(from);
    const directory = this.describe({ from, to: file.to }, name, {});
    loaded.push(directory);
    for (const [child, kind] of this.childrenOf(from, realPath)) {
      const inner = { ...file, from: path.join(from, child), to: `${directory.path}/` };
      if (kind.isDirectory() || (!kind.isFile() && isFolder(inner.from))) {
        await this.collect(inner, loaded, [...above, realPath]);
      } else if (!kind.isFile() && !kind.isSymbolicLink()) {
        throw new UserError('this is a pipe or a device, not a file', inner.from);
      } else if (!isResourceFork(inner.from)) loaded.push(await this.load(inner));
    }
  }

  private childrenOf(folder: string, realPath: string): [string, fs.Dirent][] {
    const skipped = (this.options.skip ?? [])
      .filter((file) => fs.existsSync(file) && fs.realpathSync(path.dirname(file)) === realPath)
      .map((file) => path.basename(file));
    const children = new Map(
      fs.readdirSync(folder, { withFileTypes: true }).map((child) => [child.name, child]),
    );
    for (const name of [CADIUS_FILE, ...skipped]) children.delete(name);
    const names = [...children.keys()].filter((name) => !name.startsWith('.'));
    return this.attributesIn(path.normalize(folder))
      .arrange(names)
      .map((name) => [name, children.get(name)!]);
  }

  /** The path, access and dates. What was asked for wins, then what the file brings, then the defaults. */
  private describe({ from, to, lock }: DiskFile, name: string, own: Partial<NewEntry>): LoadedFile {
    const { date, keepCase } = this.options;
    const saved = from === undefined ? {} : this.savedFor(from);
    const access = own.access ?? saved.access ?? DEFAULT_ACCESS;
    const isNamed = to !== undefined && to !== '' && !to.endsWith('/');
    return {
      from,
      origin: from,
      path: isNamed ? to : `${to ?? ''}${this.legalName(name, from)}`,
      access: lock === undefined ? access : lock ? access & ~UNLOCK_BITS : access | UNLOCK_BITS,
      created: own.created ?? saved.created ?? date,
      modified: own.modified ?? saved.modified ?? date,
      keepCase: saved.keepCase ?? keepCase,
      finderInfo: own.finderInfo ?? saved.finderInfo,
    };
  }

  private legalName(name: string, from: string | undefined): string {
    if (name === '.' || isLegalName(name)) return name;
    if (this.options.fixNames) return nearestName(name);
    throw new UserError(`${describeIllegalName(name)}, and --fix-names calls it that`, from);
  }

  private savedFor(file: string): Partial<NewEntry> {
    return this.attributesIn(path.dirname(file)).of(file);
  }

  private attributesIn(folder: string): FolderAttributes {
    const attributes = this.folders.get(folder) ?? new FolderAttributes(folder);
    this.folders.set(folder, attributes);
    return attributes;
  }

  /** A type that the file's name gives, or that cadius noted for it, marks it as ready for the disk. */
  private typeOf(file: string, hostName: string): { name: string; type: number; aux?: number } | undefined {
    const { type, aux } = this.savedFor(file);
    return parseTypedName(hostName) ?? (type === undefined ? undefined : { name: hostName, type, aux });
  }

  private async convert(file: DiskFile): Promise<Converted> {
    const { from = file.to ?? '', content, convert = 'auto' } = file;
    const given = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    if (!given) this.options.onRead?.(from);
    const hostName = path.basename(from);
    const typed = given ? parseTypedName(hostName) : this.typeOf(from, hostName);
    const { name: stem, ext } = path.parse(hostName);
    const extension = ext.toLowerCase();

    if (convert === 'auto' && !typed && file.from !== undefined && file.type !== FILE_TYPES.TXT) {
      if (extension === '.pla') {
        const module = await compileSource(from, given, this.options);
        return { name: stem, data: module.bytes, type: FILE_TYPES.REL, aux: MODULE_AUX, module };
      }
      if (extension === '.s') {
        if (given)
          throw new UserError('assembly source must be a host file; use assemble() for text in memory', from);
        const isSystem = file.type === FILE_TYPES.SYS || SYSTEM_NAME.test(stem);
        const origin = file.aux ?? (isSystem ? SYSTEM_ORIGIN : undefined);
        const program = await assembleSource(from, origin, this.options);
        return {
          name: stem,
          data: program.bytes,
          type: isSystem ? FILE_TYPES.SYS : FILE_TYPES.BIN,
          aux: program.origin,
        };
      }
    }
    const data = given ?? readInput(from);
    const resource = typed && !given ? readResourceFork(from) : undefined;
    const plain: Converted = { name: hostName, ...typed, data, resource };
    if (convert === 'none' || (convert === 'auto' && typed)) return plain;
    if (convert === 'auto' && isAppleSingle(data)) {
      const { name, ...unwrapped } = readAppleSingle(data);
      return { ...unwrapped, name: name && isLegalName(name) ? name : hostName.replace(/\.as$/i, '') };
    }
    if (convert === 'auto' && !mayBeText(extension, file.type)) return plain;
    const quick = convert === 'high-text' ? undefined : plainToAppleText(data);
    if (quick) return { type: FILE_TYPES.TXT, ...plain, data: quick };
    const text = textOf(data, extension, file);
    if (text === undefined) return plain;
    const { bytes, losses } = await toAppleText(text, convert === 'high-text');
    for (const warning of describeLosses(from, losses)) this.options.onWarning?.(warning);
    return { type: FILE_TYPES.TXT, ...plain, data: bytes };
  }
}

function mayBeText(extension: string, type: number | undefined): boolean {
  return type === undefined ? extension !== '.bin' : type === FILE_TYPES.TXT;
}

/** Nothing if the file is to keep its bytes. */
function textOf(
  data: Uint8Array,
  extension: string,
  { from, type, convert = 'auto' }: DiskFile,
): string | undefined {
  if (convert !== 'auto') {
    const decoded = decodeText(data);
    if (!decoded) throw new UserError('this is not text, so it cannot be converted', from);
    return decoded.text;
  }
  return type === FILE_TYPES.TXT || TEXT_EXTENSIONS.includes(extension)
    ? decodeText(data)?.text
    : guessText(data);
}
