import { DiskError } from '../errors.js';
import { addEntries, requireSpace, type AddOptions, type NewEntry } from './add.js';
import { checkVolume, type Finding } from './check.js';
import { readContents, type Contents } from './contents.js';
import { readDate } from './dates.js';
import { moveEntry, removeEntries, type EntryOptions } from './edit.js';
import {
  requireTypeFits,
  requireValidAttributes,
  writeAttributes,
  type Attributes,
  type Entry,
} from './entry.js';
import { formatVolume, writeVolumeName, type VolumeOptions } from './header.js';
import { HEADER, MAX_DEPTH } from './layout.js';
import { requireLegalName, splitPath } from './names.js';
import { Tree, type Node } from './tree.js';

export interface ListOptions {
  recursive?: boolean;
  /** Hears of each subdirectory that cannot be read, which then does not end the listing. */
  onDamage?: (error: DiskError) => void;
}

/**
 * A ProDOS file system on blocks in ProDOS order, which it reads and changes in place. Paths ignore letter case.
 * A method that throws a DiskError has changed nothing. If something else changes the blocks, make a new Volume.
 */
export class Volume {
  private readonly tree: Tree;
  private isKnownSound = false;

  constructor(readonly blocks: Uint8Array) {
    this.tree = new Tree(blocks);
  }

  static format(options: VolumeOptions): Volume {
    const volume = new Volume(formatVolume(options));
    volume.isKnownSound = true;
    return volume;
  }

  get name(): string {
    return this.tree.name;
  }

  get created(): Date | undefined {
    return readDate(this.tree.header, HEADER.created);
  }

  get totalBlocks(): number {
    return this.tree.totalBlocks;
  }

  get freeBlocks(): number {
    return this.tree.bitmap.freeCount;
  }

  isRoot(path: string): boolean {
    return this.tree.namesOf(path).length === 0;
  }

  find(path: string): Entry | undefined {
    return this.tree.find(this.tree.namesOf(path))?.entry;
  }

  /** Like `find`, for a path that must exist. */
  stat(path: string): Entry {
    return this.require(path).entry;
  }

  /** A directory's entries in their order on the disk. */
  list(path: string = '', { recursive, onDamage }: ListOptions = {}): Entry[] {
    const folder = this.isRoot(path) ? undefined : this.require(path);
    return (recursive ? this.tree.descendants(folder, onDamage) : this.tree.children(folder)).map(
      (node) => node.entry,
    );
  }

  readFile(file: string | Entry): Uint8Array {
    return this.readForks(file).data;
  }

  readForks(file: string | Entry): Contents {
    return readContents(this.blocks, this.totalBlocks, typeof file === 'string' ? this.stat(file) : file);
  }

  /** Everything that is wrong with the volume; nothing for a sound one. */
  check(): Finding[] {
    return checkVolume(this.tree);
  }

  /** Adds files and directories, all or none, making the directories on their paths. */
  add(entries: readonly NewEntry[], options: AddOptions = {}): void {
    this.requireSound();
    addEntries(this.tree, entries, options);
  }

  writeFile(path: string, data: Uint8Array, options: EntryOptions & AddOptions = {}): void {
    this.add([{ ...options, path, data }], options);
  }

  /** Makes a directory and those above it, unless they exist. */
  makeDirectory(path: string, options: EntryOptions = {}): void {
    this.add([{ ...options, path }]);
  }

  remove(path: string, { recursive = false } = {}): void {
    this.requireSound();
    const node = this.require(path);
    const contents = node.entry.storage === 'directory' ? this.tree.descendants(node) : [];
    if (contents.length > 0 && !recursive)
      throw new DiskError('not-empty', `${node.entry.path} is not empty`);
    removeEntries(this.tree, [node, ...contents]);
  }

  /** Renames a file or directory, or moves it to another directory. `to` is its whole new path. */
  move(from: string, to: string, { keepCase = false } = {}): void {
    this.requireSound();
    const node = this.require(from);
    const names = this.tree.namesOf(to);
    const taken = this.tree.find(names);
    if (taken && taken.slot !== node.slot)
      throw new DiskError('exists', `${taken.entry.path} already exists`);
    const name = names.pop() ?? '';
    requireLegalName(name);
    const folder = names.length > 0 ? this.require(names.join('/')) : undefined;
    if (folder && `${folder.entry.path}/`.startsWith(`${node.entry.path}/`)) {
      throw new DiskError('wrong-kind', `${node.entry.path} cannot move into itself`);
    }
    if (names.length + this.heightOf(node) > MAX_DEPTH) {
      throw new DiskError('bad-name', `a path has at most ${MAX_DEPTH} parts`);
    }
    const parent = this.tree.open(folder);
    if (parent !== node.parent) requireSpace(this.tree, parent.growthFor(1));
    moveEntry(this.tree, node, { folder, name }, keepCase);
  }

  setAttributes(path: string, attributes: Partial<Attributes>): void {
    this.requireSound();
    requireValidAttributes(attributes);
    const { entry, slot } = this.require(path);
    requireTypeFits(entry.path, attributes.type, entry.storage === 'directory');
    writeAttributes(slot.record, attributes);
  }

  setName(name: string, { keepCase = false } = {}): void {
    this.requireSound();
    writeVolumeName(this.tree.header, name, keepCase);
  }

  private require(path: string): Node {
    const node = this.tree.find(this.tree.namesOf(path));
    if (node) return node;
    if (this.isRoot(path)) throw new DiskError('wrong-kind', `/${this.name} is the volume, not a file in it`);
    throw new DiskError('not-found', `${path} is not on /${this.name}`);
  }

  /** How many parts the longest path from this entry down has. */
  private heightOf(node: Node): number {
    const below = node.entry.storage === 'directory' ? this.tree.descendants(node) : [];
    const depthOf = ({ entry }: Node): number => splitPath(entry.path).length;
    return below.reduce((height, other) => Math.max(height, 1 + depthOf(other) - depthOf(node)), 1);
  }

  private requireSound(): void {
    if (this.isKnownSound) return;
    const error = this.check().find((finding) => finding.severity === 'error');
    if (error) {
      throw new DiskError(
        'damaged',
        `the volume is damaged, and writing could make it worse: ${error.path}: ${error.message}`,
      );
    }
    this.isKnownSound = true;
  }
}
