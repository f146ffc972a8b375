// Looking through folders that may be huge, unreadable or gone.
import fs from 'node:fs';
import path from 'node:path';

export const SOURCE_NAME = /\.pl[ah](#[\dA-F]{6})?$/i;

/** An editor may be opened on a home folder, so a search stops after this many entries. */
const MOST_ENTRIES = 50_000;

export function entriesOf(folder: string): fs.Dirent[] {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    return entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules');
  } catch {
    return [];
  }
}

/** The PLASMA sources in a folder and below it, the shallowest first. Links to folders are not followed. */
export function sourcesUnder(root: string): string[] {
  const [folders, sources] = [[root], [] as string[]];
  let count = 0;
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (++count > MOST_ENTRIES) return sources;
      if (entry.isDirectory()) folders.push(path.join(folder, entry.name));
      else if (SOURCE_NAME.test(entry.name)) sources.push(path.join(folder, entry.name));
    }
  }
  return sources;
}

export function sourcesIn(folder: string): string[] {
  return entriesOf(folder).flatMap(({ name }) => (SOURCE_NAME.test(name) ? path.join(folder, name) : []));
}

/** The folder that holds a file, then each one above. */
export function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

export function isWithin(root: string, file: string): boolean {
  const route = path.relative(root, file);
  return !path.isAbsolute(route) && route.split(path.sep)[0] !== '..';
}

/** Sorts files by the number of steps to them from the folder of another. */
export function nearestTo(origin: string, files: string[]): string[] {
  const steps = (file: string): number => path.relative(path.dirname(origin), file).split(path.sep).length;
  return files.toSorted((a, b) => steps(a) - steps(b) || a.localeCompare(b));
}

/** The one name of a file that can be reached by several. It need not exist. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    const folder = path.dirname(file);
    return folder === file ? file : path.join(realPath(folder), path.basename(file));
  }
}
