import fs from 'node:fs';
import path from 'node:path';
import { print } from './command.js';
import { describeSystemError, UsageError, UserError } from './errors.js';

/** Twice the largest ProDOS volume: nothing that belongs to an Apple II is bigger. */
const MAX_INPUT_BYTES = 64 << 20;

export function readInput(file: string, limit: number = MAX_INPUT_BYTES): Uint8Array {
  let size: number;
  try {
    const descriptor = fs.openSync(file, 'r');
    try {
      size = fs.fstatSync(descriptor).size;
      if (size <= limit) return readAll(descriptor, size);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    throw new UserError(`cannot read: ${describeSystemError(error)}`, file);
  }
  throw new UserError(`the file has ${size} bytes; the limit is ${limit}`, file);
}

/** In one call and without a copy, which counts over thousands of files. A pipe has no size, and takes the long way. */
function readAll(descriptor: number, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  if (size > 0 && fs.readSync(descriptor, bytes, 0, size, 0) === size) return bytes;
  return new Uint8Array(fs.readFileSync(descriptor));
}

/** Whether two paths lead to one ordinary file. */
export function isSameFile(one: string, other: string): boolean {
  if (!fs.existsSync(other) || !fs.existsSync(one) || !fs.statSync(one).isFile()) return false;
  return fs.realpathSync.native(one) === fs.realpathSync.native(other);
}

/** For a command whose output is never a new version of its input. */
export function refuseToOverwrite(input: string, output: string): void {
  if (isSameFile(input, output)) {
    throw new UsageError(`the output would replace the input, ${input}; give it another name`);
  }
}

/** Replaces a file whole or leaves it as it was, even if the process is killed. `-` is standard output. */
export function writeOutput(file: string, content: string | Uint8Array): void {
  if (file === '-') return print(content);
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (!existing) return replace(file, content);
    // Renaming over a device or a pipe would destroy it.
    if (!existing.isFile()) return fs.writeFileSync(file, content);
    fs.accessSync(file, fs.constants.W_OK);
    replace(fs.realpathSync.native(file), content, existing.mode);
  } catch (error) {
    throw new UserError(`cannot write: ${describeSystemError(error)}`, file);
  }
}

function replace(file: string, content: string | Uint8Array, mode?: number): void {
  const temporary = path.join(path.dirname(file), `.plasma-${process.pid}.tmp`);
  try {
    fs.writeFileSync(temporary, content);
    if (mode !== undefined) fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

export function isFolder(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isDirectory();
}
