// Single changes to a sound volume. Callers have made sure of the space that each needs.
import { BLOCK_SIZE, writeNumber } from '../blocks.js';
import { DiskError } from '../errors.js';
import { forksOf, writeContents, type ContentsPlan } from './contents.js';
import { storageOf, writeAttributes, writeEntryName, type Attributes } from './entry.js';
import { FILE_TYPES } from './file-types.js';
import { visitFork, type Fork } from './fork.js';
import { headerAt, writeHeader } from './header.js';
import { DEFAULT_ACCESS, ENTRY, ENTRY_SIZE, HEADER, STORAGE } from './layout.js';
import { writeName } from './names.js';
import type { Slot } from './directory.js';
import type { Node, Tree } from './tree.js';

export interface EntryOptions extends Partial<Attributes> {
  /** Record the name's lower-case letters, as GS/OS does. */
  keepCase?: boolean;
}

/** Where an entry goes: `folder` is absent for the root. */
export interface Place {
  folder: Node | undefined;
  name: string;
}

/** An entry of the same name gives up its slot; its blocks must have been released. */
export function createFile(tree: Tree, place: Place, plan: ContentsPlan, options: EntryOptions): void {
  const parent = tree.open(place.folder);
  const replaced = parent.find(place.name);
  if (!replaced) parent.reserve(1, tree.bitmap, place.folder?.slot.record);
  const record = newRecord(place.name, writeContents(tree.blocks, tree.bitmap, plan), options);
  if (replaced) parent.replace(replaced, record);
  else parent.insert(record);
}

export function createDirectory(tree: Tree, { folder, name }: Place, options: EntryOptions): Node {
  const parent = tree.open(folder);
  parent.reserve(1, tree.bitmap, folder?.slot.record);
  const keyBlock = tree.bitmap.allocate();
  const storage = { storage: STORAGE.directory, keyBlock, blocksUsed: 1, size: BLOCK_SIZE };
  const slot = parent.insert(newRecord(name, storage, { ...options, type: FILE_TYPES.DIR }));
  const header = headerAt(tree.blocks, keyBlock);
  writeHeader(header, STORAGE.directoryHeader, name, options.created);
  pointToParent(header, slot);
  return tree.nodeAt(parent, slot, folder);
}

/** The blocks that an entry owns, not counting what a directory lists. */
export function blocksOf(tree: Tree, node: Node): number[] {
  const { storage, keyBlock, path } = node.entry;
  if (storage === 'directory') return tree.open(node).chain;
  if (storage === 'pascal')
    throw new DiskError('wrong-kind', `${path} is a Pascal area, which only Pascal may remove`);
  const owned = storage === 'forked' ? [keyBlock] : [];
  for (const fork of forksOf(tree.blocks, node.entry))
    visitFork(tree.blocks, fork, (block) => owned.push(block) > 0);
  return owned;
}

/** Removes entries that come each before its contents. */
export function removeEntries(tree: Tree, nodes: Node[]): void {
  const owned = nodes.flatMap((node) => blocksOf(tree, node));
  for (const node of nodes.toReversed()) {
    if (node.entry.storage === 'directory') {
      const directory = tree.open(node);
      directory.header[0] = 0;
      tree.close(directory);
    }
    node.parent.remove(node.slot);
  }
  for (const block of owned) tree.bitmap.release(block);
}

export function moveEntry(tree: Tree, node: Node, { folder, name }: Place, keepCase: boolean): void {
  const parent = tree.open(folder);
  const record = node.slot.record.slice();
  writeEntryName(record, storageOf(record), name, keepCase);
  let slot = node.slot;
  if (parent === node.parent) parent.replace(slot, record);
  else {
    parent.reserve(1, tree.bitmap, folder?.slot.record);
    node.parent.remove(slot);
    slot = parent.insert(record);
  }
  if (node.entry.storage !== 'directory') return;
  const header = headerAt(tree.blocks, node.entry.keyBlock);
  writeName(header, STORAGE.directoryHeader, name);
  pointToParent(header, slot);
}

function newRecord(
  name: string,
  { storage, keyBlock, blocksUsed, size }: Fork,
  options: EntryOptions,
): Uint8Array {
  const {
    type = FILE_TYPES.BIN,
    aux,
    access = DEFAULT_ACCESS,
    created,
    modified,
    keepCase = false,
  } = options;
  const record = new Uint8Array(ENTRY_SIZE);
  writeEntryName(record, storage, name, keepCase);
  writeNumber(record, ENTRY.keyBlock, keyBlock);
  writeNumber(record, ENTRY.blocksUsed, blocksUsed);
  writeNumber(record, ENTRY.size, size, 3);
  writeAttributes(record, { type, aux, access, created, modified });
  return record;
}

function pointToParent(header: Uint8Array, slot: Slot): void {
  writeNumber(header, HEADER.parentBlock, slot.block);
  header[HEADER.parentEntry] = slot.number;
}
