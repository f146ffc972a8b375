import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { readInput } from './files.js';

// The bundles in dist/ are given an import.meta.url that makes this hold for them too.
const SYSTEM_FOLDER = fileURLToPath(new URL('../../dist/system', import.meta.url));

/** The path of something that the build made for the Apple, such as `lib/CONIO#FE1000`. */
export function systemPath(...parts: string[]): string {
  return path.join(SYSTEM_FOLDER, ...parts);
}

export function readSystemFile(name: string): Uint8Array {
  return readInput(systemPath(name));
}

/** The names in one folder of the built system, sorted. */
export function listSystemFolder(folder: string): string[] {
  return fs.existsSync(systemPath(folder)) ? fs.readdirSync(systemPath(folder)).sort() : [];
}
