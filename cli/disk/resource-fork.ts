// On the host, a forked file is two files, named as cadius names them.
import fs from 'node:fs';
import { parseTypedName } from '../../prodos/volume/file-types.js';
import { readInput } from '../support/files.js';

export const RESOURCE_SUFFIX = '_ResourceFork.bin';

/** Whether a host file is the second half of another. */
export function isResourceFork(file: string): boolean {
  const dataFile = file.slice(0, -RESOURCE_SUFFIX.length);
  return file.endsWith(RESOURCE_SUFFIX) && parseTypedName(dataFile) !== undefined && fs.existsSync(dataFile);
}

export function readResourceFork(dataFile: string): Uint8Array | undefined {
  return fs.existsSync(dataFile + RESOURCE_SUFFIX) ? readInput(dataFile + RESOURCE_SUFFIX) : undefined;
}
