import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { openImage } from '../../prodos/open.js';
import { Volume } from '../../prodos/volume/volume.js';
import { runCommand, scratchFolder } from '../support/commands.js';

export const blank = (totalBlocks = 280) => Volume.format({ name: 'TEST', totalBlocks });
export const ascii = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
export const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');

/** Bytes without a zero, so that none of their blocks can be a hole. */
export function pattern(size: number, seed = 0) {
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size; at++) bytes[at] = 1 + ((at * 7 + (at >> 9) + seed) % 255);
  return bytes;
}

/** `toEqual` takes seconds over megabytes. */
export function expectSameBytes(actual: Uint8Array, expected: Uint8Array) {
  expect(actual.length).toBe(expected.length);
  expect(Buffer.compare(actual, expected)).toBe(0);
}

/** Opens a volume's blocks afresh, and expects them to be sound. */
export function reopened({ blocks }: { blocks: Uint8Array }) {
  const volume = new Volume(blocks);
  expect(volume.check()).toEqual([]);
  return volume;
}

export const pathsOf = (volume: Volume) => volume.list('', { recursive: true }).map((entry) => entry.path);

/** The offset of an entry, by the manual's numbers rather than the product's: `number` counts from 1. */
export const entryAt = (block: number, number: number) => block * 512 + 4 + (number - 1) * 0x27;
export const wordAt = (bytes: Uint8Array, at: number) => bytes[at] | (bytes[at + 1] << 8);
export const setWord = (bytes: Uint8Array, at: number, value: number) =>
  bytes.set([value & 0xff, value >> 8], at);

/** A scratch folder in which to run mkdisk. */
export function project(files: Record<string, string | Uint8Array> = {}, env = {}) {
  const folder = scratchFolder(files);
  const at = (name: string) => path.join(folder, name);
  const read = (name: string) => new Uint8Array(fs.readFileSync(at(name)));
  const run = (...args: string[]) =>
    runCommand('mkdisk', args, { cwd: folder, env: { SOURCE_DATE_EPOCH: '', ...env } });
  const mkdisk = (...args: string[]) => {
    const result = run(...args);
    expect(result.status, result.stderr).toBe(0);
    return result;
  };
  const open = (name: string) => reopened(openImage(read(name), name).volume);
  return { folder, at, read, run, mkdisk, open };
}
