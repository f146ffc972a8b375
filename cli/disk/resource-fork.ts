// On the host, a forked file is two files, named as cadius names them.
import fs from 'node:fs';
import { readInput } from '../support/files.js';

export const RESOURCE_SUFFIX = '_ResourceFork.bin';

/** Whether a host file is the second half of another. */
export function isResourceFork(file: string): boolean {
  return file.endsWith(RESOURCE_SUFFIX) && fs.existsSync(file.slice(0, -RESOURCE_SUFFIX.length));
}

export function readResourceFork(dataFile: string): Uint8Array | undefined {
  return fs.existsSync(dataFile + RESOURCE_SUFFIX) ? readInput(dataFile + RESOURCE_SUFFIX) : undefined;
}
