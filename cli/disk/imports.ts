import fs from 'node:fs';
import path from 'node:path';
import { suggestName } from '../../compiler/diagnostics/suggest.js';
import { ModuleFormatError, readModule } from '../../compiler/module/read.js';
import { FILE_TYPES, parseTypedName } from '../../prodos/volume/file-types.js';
import { joinPath, splitPath } from '../../prodos/volume/names.js';
import { UserError } from '../support/errors.js';
import { systemPath } from '../support/system.js';
import type { LoadedFile } from './disk-file.js';
import type { FileLoader } from './load.js';

export const LIBRARY_DIRECTORY = 'SYS';
/** The one module that is part of the runtime. */
const BUILT_IN = 'CMDSYS';

export interface ImportOptions {
  includeFolders: readonly string[];
  /** Where imports that are not listed may come from. With `all`, one that is nowhere is an error. */
  bring: 'all' | 'own' | 'none';
  onWarning?: (message: string) => void;
}

export function diskKey(file: LoadedFile): string {
  return splitPath(file.path.toUpperCase())
    .filter((name) => name !== '.')
    .join('/');
}

/** Puts files in the order that the Apple reads them, each module after its imports, and brings in the missing ones. */
export class LoadOrder {
  readonly files: LoadedFile[] = [];
  private readonly known: Map<string, LoadedFile>;
  private readonly visited = new Set<LoadedFile>();

  constructor(
    listed: readonly LoadedFile[],
    private readonly loader: FileLoader,
    private readonly options: ImportOptions,
  ) {
    this.known = new Map(listed.map((file) => [diskKey(file), file]));
  }

  /** The listed file that the runtime finds under a name: by the prefix, or else among the libraries. */
  find(name: string, prefix: string = ''): LoadedFile | undefined {
    return [prefix, '', LIBRARY_DIRECTORY]
      .map((directory) => this.known.get(joinPath(directory, name.toUpperCase())))
      .find((file) => file?.data !== undefined);
  }

  async append(file: LoadedFile): Promise<void> {
    if (this.visited.has(file)) return;
    this.visited.add(file);
    for (const name of this.importsOf(file)) {
      if (name === BUILT_IN) continue;
      const directory = diskKey(file).split('/').slice(0, -1).join('/');
      const imported = this.find(name, directory) ?? (await this.bring(name, file, directory));
      if (imported) await this.append(imported);
    }
    this.files.push(file);
  }

  private importsOf({ type, data, from, path }: LoadedFile): string[] {
    try {
      return type === FILE_TYPES.REL && data ? readModule(data).dependencies : [];
    } catch (error) {
      if (!(error instanceof ModuleFormatError)) throw error;
      this.options.onWarning?.(`${from ?? path}: warning: this has a module's type, but ${error.message}\n`);
      return [];
    }
  }

  private async bring(
    name: string,
    importer: LoadedFile,
    directory: string,
  ): Promise<LoadedFile | undefined> {
    const { includeFolders, bring } = this.options;
    if (bring === 'none') return undefined;
    const library = systemPath('lib');
    const folders = [
      path.dirname(importer.from ?? '.'),
      ...includeFolders,
      ...(bring === 'all' ? [library] : []),
    ];
    const available = folders.map((folder) => modulesIn(folder));
    const from = available.find((modules) => modules.has(name))?.get(name);
    if (from === undefined) {
      if (bring !== 'all') return undefined;
      const near = suggestName(
        name,
        available.flatMap((modules) => [...modules.keys()]),
      );
      const sought = `no ${name.toLowerCase()}.pla or ${name}#FE1000 is beside it, and it is not a standard library`;
      const hint = near ? `; did you mean '${near.toLowerCase()}'?` : '';
      throw new UserError(`it imports ${name}, but ${sought}${hint}`, importer.from ?? importer.path);
    }
    // Only the library directory is searched whatever the prefix is.
    const isShared = directory !== '' || path.dirname(from) === library;
    const file = await this.loader.load({ from, to: joinPath(isShared ? LIBRARY_DIRECTORY : '', name) });
    this.known.set(diskKey(file), file);
    return file;
  }
}

/** The modules in a host folder, by name. A source wins over a module file, which may be stale. */
export function modulesIn(folder: string, { sources = true } = {}): Map<string, string> {
  const modules = new Map<string, string>();
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
  for (const hostName of names) {
    const typed = parseTypedName(hostName);
    if (typed?.type === FILE_TYPES.REL) modules.set(typed.name.toUpperCase(), path.join(folder, hostName));
  }
  for (const hostName of sources ? names.filter((name) => /\.pla$/i.test(name)) : []) {
    modules.set(path.parse(hostName).name.toUpperCase(), path.join(folder, hostName));
  }
  return modules;
}
