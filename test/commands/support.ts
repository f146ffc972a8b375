import { spawnSync } from 'node:child_process';
import fs from 'fs-extra';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import type { Volume } from '../../prodos/volume/volume.js';
import { startShell, type Files, type SessionOptions } from '../shell/session.js';

export const LOCKED = 0x01;
export const UNLOCKED = 0xe3;
export const EARLY = new Date(Date.UTC(1987, 2, 4, 5, 6));
export const LATE = new Date(Date.UTC(2021, 10, 12, 13, 14));
export const DATED = { created: EARLY, modified: LATE };

/** A shell with `output`, which gives what a command writes to a file, with LF for CR. */
export async function start(files: Files = {}, options: SessionOptions = {}) {
  const shell = await startShell(files, { maxCycles: 600_000_000, ...options });
  function outputBytes(line: string) {
    const shown = shell.run(`${line} > /disk/out`);
    if (shown) throw new Error(`${line}: ${shown}`);
    return shell.bytes('OUT');
  }
  const output = (line: string) => outputBytes(line).toString('latin1').replaceAll('\r', '\n');
  return { ...shell, output, outputBytes };
}
export type Shell = Awaited<ReturnType<typeof start>>;

/** Gives a function that runs a line of the host's shell in a folder that holds these files. */
export function hostWith(files: Files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'commands-'));
  afterAll(() => fs.removeSync(folder));
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content);
  return (line: string, input?: Uint8Array) => {
    const result = spawnSync('sh', ['-c', line], {
      cwd: folder,
      input,
      env: { ...process.env, LC_ALL: 'C' },
    });
    if (result.stderr.length > 0) throw new Error(`${line}: ${result.stderr}`);
    return result.stdout;
  };
}

function randomNumbers(seed: number) {
  return (limit: number) => {
    seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
    return (seed >>> 12) % limit;
  };
}

export function randomBytes(size: number, seed = 1) {
  const random = randomNumbers(seed);
  return Buffer.from(Array.from({ length: size }, () => random(256)));
}

const WORDS =
  `the of and a to in is Apple PLASMA that it was for on are as with disk they at be this from have or by
  one had not but what all were when we there can an your which their said if do 6502 1977 foo_bar (yes) end.`.split(
    /\s+/,
  );

/** Lines of common words, `size` characters in all. */
export function prose(size: number, seed = 1) {
  const random = randomNumbers(seed);
  let text = '';
  while (text.length < size) text += WORDS[random(WORDS.length)] + (random(8) ? ' ' : '\n');
  return `${text.slice(0, size - 1)}\n`;
}

export function sparseBytes(size: number) {
  const bytes = Buffer.alloc(size);
  bytes.write('start');
  bytes.write('middle', size >> 1);
  bytes.write('late', size - 2000);
  return bytes;
}

/** Adds a file that leaves so many blocks free. */
export function fill(volume: Volume, free: number) {
  for (let count = 0; volume.freeBlocks > free; count++) {
    const spare = volume.freeBlocks - free;
    const blocks = spare > 2 ? Math.min(spare - 1, 256) : 1;
    volume.writeFile(`BIN/FILL${count}`, new Uint8Array(blocks * 512).fill(1));
  }
}

/** What a copy must keep. */
export function attributes(volume: Volume, file: string) {
  const { type, aux, access, created, modified, size, blocksUsed } = volume.stat(file);
  return { type, aux, access, created, modified, size, blocksUsed };
}
