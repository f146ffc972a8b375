// The files at one moment, with the editor's buffers in place of what is saved.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Location } from 'vscode-languageserver';
import type { FindFile, Span } from '../../compiler/source/file.js';
import { JsonFile } from '../disk/json-file.js';
import { checkManifest } from '../disk/manifest-check.js';
import { MANIFEST_NAME } from '../disk/manifest.js';
import { readInput } from '../support/files.js';
import { findInAnyCase } from '../support/find-file.js';
import { systemPath } from '../support/system.js';
import { foldersAbove, isWithin, realPath, sourcesIn } from './folders.js';
import { distinct, rangeOf } from './places.js';
import type { OpenFile, Workspace } from './workspace.js';

/** For a file outside the editor's folders: how many folders, its own included, may hold its module. */
const NEARBY_FOLDERS = 3;

export class Files {
  /** The same for every path to a file. */
  readonly identify = remembering(realPath);
  private readonly open: Map<string, OpenFile>;

  constructor(private readonly workspace: Workspace) {
    this.open = new Map([...workspace.openFiles].map(([file, open]) => [this.identify(file), open]));
  }

  get openPaths(): string[] {
    return [...this.workspace.openFiles.keys()];
  }

  areSame(first: string, second: string): boolean {
    return this.identify(first) === this.identify(second);
  }

  bufferOf(file: string): OpenFile | undefined {
    return this.workspace.openFiles.get(file) ?? this.open.get(this.identify(file));
  }

  readonly textOf = remembering((file) => this.bufferOf(file)?.text ?? this.workspace.savedText(file));

  uriOf(file: string): string {
    return this.bufferOf(file)?.uri ?? pathToFileURL(file).href;
  }

  locate(span: Span): Location {
    return { uri: this.uriOf(span.file.name), range: rangeOf(span) };
  }

  /** The sources that may have to do with a file: the open ones, the workspace's and its neighbours. */
  sourcesAround(file: string): string[] {
    const nearby = foldersAbove(file).slice(0, this.isInWorkspace(file) ? 1 : NEARBY_FOLDERS);
    const beside = [...nearby, ...this.includeFoldersOf(path.dirname(file))].flatMap(this.sourcesIn);
    return distinct([...this.openPaths, ...this.workspace.sources, ...beside], this.identify);
  }

  /** As `plasmac` searches. Where a build is started is unknown, so each folder up to the workspace's is tried. */
  searchPath(from: string): string[] {
    const [own, ...above] = foldersAbove(from);
    const current = [...above.filter((folder) => this.isInWorkspace(folder)), process.cwd()];
    return [...new Set([own, ...current, ...this.includeFoldersOf(own), systemPath('include')])];
  }

  /** The path of the file that an `include` means. */
  resolve(wanted: string, from: string): string | undefined {
    for (const folder of this.searchPath(from)) {
      const found = this.existing(path.resolve(folder, wanted));
      if (found) return found;
    }
    return undefined;
  }

  readonly find: FindFile = (wanted, from) => {
    const name = this.resolve(wanted, from);
    if (!name) return undefined;
    const open = this.bufferOf(name);
    const bytes = open ? new TextEncoder().encode(open.text) : unlessFaulty(() => readInput(name));
    return bytes && { name, bytes };
  };

  private readonly sourcesIn = remembering(sourcesIn);

  private readonly existing = remembering((wanted) =>
    unlessFaulty(() => {
      if (this.bufferOf(wanted)) return wanted;
      const found = findInAnyCase(wanted);
      return found && fs.statSync(found).isFile() ? found : undefined;
    }),
  );

  /** Those given with `-I`, and those of the nearest manifest. */
  private readonly includeFoldersOf = remembering((folder) => {
    const manifest = [folder, ...foldersAbove(folder)]
      .map((each) => path.join(each, MANIFEST_NAME))
      .find((file) => fs.existsSync(file));
    const listed = manifest && unlessFaulty(() => foldersListedIn(manifest));
    return [...this.workspace.includeFolders, ...(listed || [])];
  });

  private isInWorkspace(file: string): boolean {
    return this.workspace.folders.some((root) => isWithin(root, file));
  }
}

function foldersListedIn(manifest: string): string[] {
  const { images = {}, ...shared } = checkManifest(new JsonFile(manifest));
  return [shared, ...Object.values(images)]
    .flatMap(({ include = [] }) => include)
    .map((folder) => path.resolve(path.dirname(manifest), folder));
}

/** A file that cannot be read counts as missing, which the compiler reports at the line that wants it. */
function unlessFaulty<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export function remembering<Result>(compute: (key: string) => Result): (key: string) => Result {
  const results = new Map<string, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key)!;
  };
}
