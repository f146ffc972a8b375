// What the MLI's file calls should do, in the plainest terms. It has the methods of `Mli`, for one volume.
import { MliError } from './mli.js';

const BLOCK = 512;
const MAX_EOF = 0xffffff;
const MAX_OPEN = 8;
const ROOT_ENTRIES = 51;
const ENTRIES_PER_BLOCK = 13;
const ACCESS = { read: 0x01, write: 0x02, backup: 0x20, rename: 0x40, destroy: 0x80 };

function check(condition: unknown, code: number): asserts condition {
  if (!condition) throw new MliError(code);
}

export class ModelFile {
  type = 6;
  eof = 0;
  /** 1 for a seedling, 2 for a sapling, 3 for a tree. */
  depth = 1;
  /** The blocks that are not holes, by position. */
  data = new Map([[0, new Uint8Array(BLOCK)]]);
  /** Set for a directory. */
  directoryBlocks = 0;

  constructor(
    public access: number,
    public aux: number,
  ) {}

  get blocks() {
    if (this.directoryBlocks) return this.directoryBlocks;
    const indexes = new Set([...this.data.keys()].map((position) => position >> 8)).size;
    return this.data.size + [0, 1, 1 + indexes + this.emptyIndexes.size][this.depth - 1];
  }

  /** Cutting a file short keeps the index block that holds its new end, even if only holes are left there. */
  private emptyIndexes = new Set<number>();

  get isWritable() {
    return !this.directoryBlocks && (this.access & ACCESS.write) !== 0;
  }

  byteAt(at: number) {
    return this.data.get(at >> 9)?.[at % BLOCK] ?? 0;
  }

  /** Fills a hole, unless that needs more blocks than are free. */
  allocate(position: number, free: number) {
    const [{ depth, blocks }, emptyIndexes] = [this, new Set(this.emptyIndexes)];
    this.data.set(position, new Uint8Array(BLOCK));
    this.emptyIndexes.delete(position >> 8);
    this.depth = Math.max(depth, position > 255 ? 3 : 2);
    if (this.blocks - blocks <= free) return;
    this.data.delete(position);
    Object.assign(this, { depth, emptyIndexes });
    throw new MliError(0x48);
  }

  cut(eof: number) {
    const last = Math.max(0, eof - 1) >> 9;
    const usesLastIndex = () => [...this.data.keys()].some((position) => position >> 8 === last >> 8);
    const hadLastIndex = usesLastIndex() || this.emptyIndexes.has(last >> 8);
    this.data = new Map([...this.data].filter(([position]) => position <= last));
    this.data.get(last)?.fill(0, eof - last * BLOCK);
    this.emptyIndexes = new Set([...this.emptyIndexes].filter((index) => index < last >> 8));
    if (hadLastIndex && !usesLastIndex()) this.emptyIndexes.add(last >> 8);
    this.depth = Math.min(this.depth, last > 255 ? 3 : last > 0 ? 2 : 1);
  }
}

interface OpenFile {
  file: ModelFile;
  slot: number;
  access: number;
  mark: number;
  newline?: { mask: number; character: number };
}

export class Model {
  /** By path from the root. */
  readonly files = new Map<string, ModelFile>();
  readonly openFiles = new Map<number, OpenFile>();
  transferred = 0;

  constructor(
    private readonly capacity: number,
    private readonly rootEntriesTaken: number,
  ) {}

  get free() {
    return [...this.files.values()].reduce((free, file) => free - file.blocks, this.capacity);
  }

  create(path: string, { directory = false, access = 0xc3, aux = 0 } = {}) {
    const parent = this.parentOf(path);
    check(!this.files.has(path), 0x47);
    const siblings = this.childrenOf(folderOf(path)).length;
    check(parent || siblings + this.rootEntriesTaken < ROOT_ENTRIES, 0x49);
    const grows = parent && siblings + 1 === parent.directoryBlocks * ENTRIES_PER_BLOCK;
    check(this.free >= (grows ? 2 : 1), 0x48);
    if (grows) parent.directoryBlocks++;
    const file = new ModelFile(access | ACCESS.backup, aux);
    if (directory) Object.assign(file, { directoryBlocks: 1, type: 0x0f });
    this.files.set(path, file);
  }

  destroy(path: string) {
    const file = this.find(path);
    check(!this.isOpen(file), 0x50);
    check(file.access & ACCESS.destroy, 0x4e);
    check(!file.directoryBlocks || this.childrenOf(path).length === 0, 0x4e);
    this.files.delete(path);
  }

  rename(from: string, to: string) {
    check(folderOf(from) === folderOf(to), 0x40);
    const file = this.find(from);
    if (from === to) return;
    check(!this.files.has(to), 0x47);
    check(!(file.isWritable && this.isOpen(file)), 0x50);
    check(file.access & ACCESS.rename, 0x4e);
    for (const [path, moved] of [...this.files]) {
      if (!`${path}/`.startsWith(`${from}/`)) continue;
      this.files.delete(path);
      this.files.set(to + path.slice(from.length), moved);
    }
  }

  setInfo(path: string, { access = 0xc3, type = 6, aux = 0 }) {
    Object.assign(this.find(path), { access: access | ACCESS.backup, type, aux });
  }

  info(path: string) {
    const file = this.find(path);
    const { access, type, aux, blocks } = file;
    return { access, type, aux, storage: file.directoryBlocks ? 0x0d : file.depth, blocks };
  }

  open(path: string, slot: number) {
    check(this.openFiles.size < MAX_OPEN, 0x42);
    const file = this.find(path);
    const access = file.directoryBlocks ? ACCESS.read : file.access;
    check(!(file.isWritable && this.isOpen(file)), 0x50);
    check(![...this.openFiles.values()].some((other) => other.slot === slot), 0x56);
    let number = 1;
    while (this.openFiles.has(number)) number++;
    this.openFiles.set(number, { file, slot, access, mark: 0 });
    return number;
  }

  newline(number: number, mask: number, character: number) {
    this.opened(number).newline = mask ? { mask, character } : undefined;
  }

  read(number: number, length: number) {
    const open = this.opened(number, ACCESS.read);
    const { file, newline } = open;
    check(open.mark < file.eof, 0x4c);
    const bytes: number[] = [];
    while (bytes.length < length && open.mark < file.eof) {
      const byte = file.byteAt(open.mark++);
      bytes.push(byte);
      if (newline && (byte & newline.mask) === newline.character) break;
    }
    return Uint8Array.from(bytes);
  }

  write(number: number, bytes: Uint8Array) {
    const open = this.opened(number, ACCESS.write);
    const { file } = open;
    check(open.mark + bytes.length <= MAX_EOF, 0x4d);
    for (const byte of bytes) {
      if (!file.data.has(open.mark >> 9)) file.allocate(open.mark >> 9, this.free);
      file.data.get(open.mark >> 9)![open.mark++ % BLOCK] = byte;
      file.eof = Math.max(file.eof, open.mark);
    }
  }

  close(number: number) {
    this.flush(number);
    if (number === 0) this.openFiles.clear();
    this.openFiles.delete(number);
  }

  flush(number: number) {
    if (number !== 0) this.opened(number);
  }

  setMark(number: number, mark: number) {
    check(mark <= this.eof(number), 0x4d);
    this.opened(number).mark = mark;
  }

  mark(number: number) {
    return this.opened(number).mark;
  }

  setEof(number: number, eof: number) {
    const open = this.opened(number, ACCESS.write);
    if (eof <= open.file.eof) open.file.cut(eof);
    open.file.eof = eof;
    open.mark = Math.min(open.mark, eof);
  }

  eof(number: number) {
    return this.opened(number).file.eof;
  }

  isOpen(file: ModelFile | undefined) {
    return [...this.openFiles.values()].some((open) => open.file === file);
  }

  private childrenOf(folder: string) {
    return [...this.files.keys()].filter((path) => folderOf(path) === folder);
  }

  /** Undefined for the root. */
  private parentOf(path: string) {
    const parent = this.files.get(folderOf(path));
    check(folderOf(path) === '' || parent?.directoryBlocks, 0x44);
    return parent;
  }

  private find(path: string) {
    this.parentOf(path);
    const file = this.files.get(path);
    check(file, 0x46);
    return file;
  }

  private opened(number: number, access = 0) {
    const open = this.openFiles.get(number);
    check(open, 0x43);
    check((open.access & access) === access, 0x4e);
    return open;
  }
}

export function folderOf(path: string) {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}
