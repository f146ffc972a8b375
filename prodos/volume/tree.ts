import { BLOCK_SIZE, FLOPPY_BLOCKS, LARGE_FLOPPY_BLOCKS, readNumber } from '../blocks.js';
import { DiskError } from '../errors.js';
import { Bitmap } from './bitmap.js';
import { forksOf } from './contents.js';
import { Directory, type Slot } from './directory.js';
import { readEntry, storageOf, type Entry } from './entry.js';
import { headerAt, rateVolume } from './header.js';
import { HEADER, MAX_DEPTH, ROOT_BLOCK, STORAGE } from './layout.js';
import { readName, splitPath } from './names.js';

/** An entry, and where it is kept. */
export interface Node {
  entry: Entry;
  slot: Slot;
  parent: Directory;
}

/** An image of exactly a floppy's size is whole, even if its header claims more, as some formatters' do. */
const WHOLE_DISKS = [FLOPPY_BLOCKS, LARGE_FLOPPY_BLOCKS];

/** Finds its way through a volume's directories, however they are damaged, in time linear in their size. */
export class Tree {
  /** The size that the header gives, and the blocks of it that exist. */
  readonly declaredBlocks: number;
  readonly totalBlocks: number;
  readonly bitmap: Bitmap;
  private readonly directories = new Map<number, Directory>();
  /** The directory blocks seen so far: meeting one again is a loop or a cross-link. */
  private readonly claimed = new Set<number>();

  constructor(readonly blocks: Uint8Array) {
    if (rateVolume(blocks) === 0)
      throw new DiskError('bad-image', 'block 2 holds no ProDOS volume directory');
    this.declaredBlocks = readNumber(this.header, HEADER.totalBlocks);
    const present = Math.floor(blocks.length / BLOCK_SIZE);
    if (present < this.declaredBlocks && !WHOLE_DISKS.includes(blocks.length / BLOCK_SIZE)) {
      const counts = `its volume has ${this.declaredBlocks} blocks, and the file holds ${present}`;
      throw new DiskError('bad-image', `the image is cut off: ${counts}`);
    }
    this.totalBlocks = Math.min(present, this.declaredBlocks);
    this.bitmap = new Bitmap(blocks, readNumber(this.header, HEADER.bitmapBlock), this.totalBlocks);
  }

  get header(): Uint8Array {
    return headerAt(this.blocks, ROOT_BLOCK);
  }

  get name(): string {
    return readName(this.header, readNumber(this.header, HEADER.volumeCaseFlags));
  }

  /** The names along a path. `/VOLUME/A`, `/A` and `A` all mean the same file. */
  namesOf(path: string): string[] {
    const names = splitPath(path);
    const isFull = path.startsWith('/') && names[0]?.toUpperCase() === this.name.toUpperCase();
    if (names.length > MAX_DEPTH) throw new DiskError('bad-name', `a path has at most ${MAX_DEPTH} parts`);
    return names.slice(isFull ? 1 : 0).filter((name) => name !== '.');
  }

  /** Nothing for a path that does not exist, and for the root, which has no entry. */
  find(names: string[]): Node | undefined {
    let node: Node | undefined;
    for (const name of names) {
      if (node && node.entry.storage !== 'directory') return undefined;
      const parent = this.open(node);
      const slot = parent.find(name);
      if (!slot) return undefined;
      node = this.nodeAt(parent, slot, node);
    }
    return node;
  }

  /** The directory that a node stands for; the root if there is none. */
  open(node: Node | undefined): Directory {
    const path = node?.entry.path ?? 'the root directory';
    if (node && node.entry.storage !== 'directory')
      throw new DiskError('wrong-kind', `${path} is not a directory`);
    const keyBlock = node?.entry.keyBlock ?? ROOT_BLOCK;
    const damaged = (cause: string): DiskError => new DiskError('damaged', `${path} is damaged: ${cause}`);
    if (node && storageOf(headerAt(this.blocks, keyBlock)) !== STORAGE.directoryHeader) {
      throw damaged(`block ${keyBlock} holds no directory header`);
    }
    const directory =
      this.directories.get(keyBlock) ??
      new Directory(this.blocks, keyBlock, (block) => {
        if (block < ROOT_BLOCK || block >= this.totalBlocks)
          throw damaged(`it links to block ${block}, outside the volume`);
        if (this.claimed.has(block)) throw damaged(`its links loop or cross at block ${block}`);
        this.claimed.add(block);
      });
    this.directories.set(keyBlock, directory);
    return directory;
  }

  /** Forgets a directory whose blocks have been freed. */
  close(directory: Directory): void {
    this.directories.delete(directory.keyBlock);
    for (const block of directory.chain) this.claimed.delete(block);
  }

  children(folder: Node | undefined): Node[] {
    const parent = this.open(folder);
    return parent.entries().map((slot) => this.nodeAt(parent, slot, folder));
  }

  /** Everything below a directory, each directory before its contents. With `onDamage`, ruined ones are passed over. */
  descendants(top: Node | undefined, onDamage?: (error: DiskError) => void): Node[] {
    const found: Node[] = [];
    const entered = new Set([top?.entry.keyBlock]);
    const enter = (folder: Node, depth: number): Node[] => {
      const { keyBlock, path } = folder.entry;
      try {
        if (entered.has(keyBlock))
          throw new DiskError('damaged', `${path} is damaged: it loops back to another directory`);
        if (depth > MAX_DEPTH) throw new DiskError('damaged', `directories nest more than ${MAX_DEPTH} deep`);
        entered.add(keyBlock);
        return this.children(folder);
      } catch (error) {
        if (!onDamage || !(error instanceof DiskError)) throw error;
        onDamage(error);
        return [];
      }
    };
    const walk = (nodes: Node[], depth: number): void => {
      for (const node of nodes) {
        found.push(node);
        if (node.entry.storage === 'directory') walk(enter(node, depth), depth + 1);
      }
    };
    walk(this.children(top), 1);
    return found;
  }

  nodeAt(parent: Directory, slot: Slot, folder: Node | undefined): Node {
    const entry = readEntry(slot.record, folder?.entry.path ?? '');
    if (entry.storage === 'forked') entry.size = forksOf(this.blocks, entry)[0].size;
    return { entry, slot, parent };
  }
}
