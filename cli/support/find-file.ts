import fs from 'node:fs';
import path from 'node:path';
import type { FindFile } from '../../compiler/source/file.js';
import { readInput } from './files.js';
import { systemPath } from './system.js';

/** Looks beside the including file, in the current folder, in each given folder, then in the built-in headers. */
export function fileFinder(includeFolders: readonly string[] = []): FindFile {
  return (wanted, from) => {
    for (const folder of [path.dirname(from), '.', ...includeFolders, systemPath('include')]) {
      const name = findInAnyCase(path.isAbsolute(wanted) ? wanted : path.join(folder, wanted));
      if (name && fs.statSync(name).isFile()) return { name, bytes: readInput(name) };
    }
    return undefined;
  };
}

/** The existing path that differs from `wanted` only in letter case; an exact match wins. */
export function findInAnyCase(wanted: string): string | undefined {
  if (fs.existsSync(wanted)) return wanted;
  const parent = path.dirname(wanted);
  const folder = parent === wanted ? undefined : findInAnyCase(parent);
  if (folder === undefined || !fs.statSync(folder).isDirectory()) return undefined;
  const name = path.basename(wanted).toLowerCase();
  return fs
    .readdirSync(folder)
    .filter((entry) => entry.toLowerCase() === name)
    .sort()
    .map((entry) => path.join(folder, entry))
    .find((entry) => fs.existsSync(entry));
}
