import { readSystemFile } from '../../cli/support/system.js';
import type { NewEntry } from '../../prodos/volume/add.js';
import { Volume } from '../../prodos/volume/volume.js';

export const FLOPPY_BLOCKS = 280;
export const SYSTEM_TYPE = 0xff;

/** BIT $C000, JMP $2000: waits for a key for ever. */
export const IDLE_PROGRAM = Uint8Array.of(0x2c, 0x00, 0xc0, 0x4c, 0x00, 0x20);

export interface DiskOptions {
  name?: string;
  blocks?: number;
  files?: NewEntry[];
}

export function dataDisk({ name = 'DATA', blocks = FLOPPY_BLOCKS, files = [] }: DiskOptions = {}) {
  const volume = Volume.format({ name, totalBlocks: blocks });
  volume.add(files);
  volume.blocks.set(readSystemFile('boot/BOOT'));
  return volume.blocks;
}

export function kernelFile(): NewEntry {
  return { path: 'PRODOS', data: readSystemFile('boot/PRODOS#FF0000'), type: SYSTEM_TYPE };
}

/** A disk that boots into a program which leaves the kernel to the test. */
export function systemDisk({ name = 'BOOT', files = [], ...rest }: DiskOptions = {}) {
  const idle = { path: 'IDLE.SYSTEM', data: IDLE_PROGRAM, type: SYSTEM_TYPE };
  return dataDisk({ name, files: [kernelFile(), idle, ...files], ...rest });
}

/** Bytes that differ from block to block, and from seed to seed. */
export function pattern(length: number, seed = 1) {
  return Uint8Array.from({ length }, (_, at) => Math.imul(at + seed * 7919, 0x9e3779b1) >>> 24);
}

export const text = (string: string) => new Uint8Array(Buffer.from(string, 'latin1'));

/** Everything wrong with an image, as lines. */
export function faults(image: Uint8Array) {
  return new Volume(image).check().map(({ kind, path, message }) => `${kind} ${path}: ${message}`);
}
