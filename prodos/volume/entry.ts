import { readNumber, writeNumber } from '../blocks.js';
import { DiskError } from '../errors.js';
import { readDate, writeDate } from './dates.js';
import { FILE_TYPES } from './file-types.js';
import { ENTRY, STORAGE } from './layout.js';
import { caseFlagsOf, joinPath, readName, writeName } from './names.js';

export interface Attributes {
  type: number;
  aux: number;
  access: number;
  created?: Date;
  modified?: Date;
}

export type StorageKind = 'seedling' | 'sapling' | 'tree' | 'pascal' | 'forked' | 'directory' | 'unknown';

/** A file or directory, as its entry described it when it was read. */
export interface Entry extends Attributes {
  /** In lower case where GS/OS's flags say so. */
  name: string;
  /** From the root, without the volume's name: `SYS/CONIO`. */
  path: string;
  storage: StorageKind;
  /** In bytes; of the data fork, if the file has two. */
  size: number;
  blocksUsed: number;
  keyBlock: number;
}

const KINDS = new Map<number, StorageKind>(
  (['seedling', 'sapling', 'tree', 'pascal', 'forked', 'directory'] as const).map((kind) => [
    STORAGE[kind],
    kind,
  ]),
);

export function storageOf(record: Uint8Array): number {
  return record[0] >> 4;
}

export function storageKind(storage: number): StorageKind {
  return KINDS.get(storage) ?? 'unknown';
}

export function readEntry(record: Uint8Array, folder: string): Entry {
  const name = readName(record, readNumber(record, ENTRY.caseFlags));
  return {
    name,
    path: joinPath(folder, name),
    storage: storageKind(storageOf(record)),
    type: record[ENTRY.type],
    aux: readNumber(record, ENTRY.aux),
    access: record[ENTRY.access],
    size: readNumber(record, ENTRY.size, 3),
    blocksUsed: readNumber(record, ENTRY.blocksUsed),
    keyBlock: readNumber(record, ENTRY.keyBlock),
    created: readDate(record, ENTRY.created),
    modified: readDate(record, ENTRY.modified),
  };
}

export function writeEntryName(record: Uint8Array, storage: number, name: string, keepCase: boolean): void {
  writeName(record, storage, name);
  writeNumber(record, ENTRY.caseFlags, keepCase ? caseFlagsOf(name) : 0);
}

export function requireValidAttributes({ type = 0, aux = 0, access = 0 }: Partial<Attributes>): void {
  const fields: [string, number, number][] = [
    ['type', type, 0xff],
    ['aux type', aux, 0xffff],
    ['access byte', access, 0xff],
  ];
  for (const [field, value, limit] of fields) {
    if (Number.isInteger(value) && value >= 0 && value <= limit) continue;
    throw new DiskError('bad-value', `the ${field} must be from 0 to ${limit}, not ${value}`);
  }
}

/** Programs tell a directory by its type, so only a directory has that type. */
export function requireTypeFits(path: string, type: number | undefined, isDirectory: boolean): void {
  if (type === undefined || (type === FILE_TYPES.DIR) === isDirectory) return;
  const rule = isDirectory ? 'a directory, so its type must stay DIR' : 'a file, so its type cannot be DIR';
  throw new DiskError('wrong-kind', `${path} is ${rule}`);
}

/** Leaves the fields that are not given as they are. */
export function writeAttributes(record: Uint8Array, attributes: Partial<Attributes>): void {
  const { type, aux, access, created, modified } = attributes;
  if (type !== undefined) record[ENTRY.type] = type;
  if (aux !== undefined) writeNumber(record, ENTRY.aux, aux);
  if (access !== undefined) record[ENTRY.access] = access;
  if (created) writeDate(record, ENTRY.created, created);
  if (modified) writeDate(record, ENTRY.modified, modified);
}
