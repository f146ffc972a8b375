import { readNumber } from '../../prodos/blocks.js';
import { Apple, Disk, type AppleOptions } from '../support/apple.js';
import { systemDisk, text } from './disks.js';

const CALL = 0x0300;
const LIST = 0x0310;
const PATH = 0x0330;
const OTHER_PATH = 0x0380;
export const DATA = 0x3001;
export const MAX_TRANSFER = 0x6000;
export const LEVEL = 0xbf94;

export const bufferAt = (slot: number) => 0x9400 + slot * 0x400;
export const word = (value: number) => [value & 0xff, value >> 8];
const long = (value: number) => [...word(value & 0xffff), value >> 16];

export class MliError extends Error {
  constructor(readonly code: number) {
    super(`MLI error $${code.toString(16)}`);
  }
}

/** The error code with which some calls fail, or 0. */
export function errorOf(calls: () => unknown) {
  try {
    calls();
    return 0;
  } catch (error) {
    if (error instanceof MliError) return error.code;
    throw error;
  }
}

/** A booted machine whose methods are MLI calls. A call that fails throws an `MliError`. */
export class Mli {
  readonly apple: Apple;
  /** The count that the last READ or WRITE reported, even if it failed. */
  transferred = 0;

  constructor(image: Uint8Array | Disk = systemDisk(), options: AppleOptions = {}) {
    this.apple = new Apple(image, { cpu: '6502', ...options });
    this.apple.waitForKey();
  }

  get image() {
    return this.apple.disk.bytes;
  }

  /** Makes a call without looking at its result, and gives the registers after it. */
  rawCall(number: number, list: number[], registers = {}) {
    this.apple.write(CALL, [0x20, 0x00, 0xbf, number, ...word(LIST), 0x60]);
    this.apple.write(LIST, [...list, ...new Array<number>(18 - list.length).fill(0)]);
    return this.apple.call(CALL, registers);
  }

  /** Gives the parameter list as the call left it. */
  call(number: number, list: number[]) {
    const { a } = this.rawCall(number, list);
    const after = this.apple.read(LIST, 18);
    this.transferred = readNumber(after, 6);
    if (a) throw new MliError(a);
    return after;
  }

  path(path: string, address = PATH) {
    this.apple.write(address, [path.length, ...text(path)]);
    return word(address);
  }

  create(path: string, { directory = false, access = 0xc3, aux = 0 } = {}) {
    this.call(0xc0, [
      7,
      ...this.path(path),
      access,
      directory ? 0x0f : 6,
      ...word(aux),
      directory ? 0x0d : 1,
    ]);
  }

  destroy(path: string) {
    this.call(0xc1, [1, ...this.path(path)]);
  }

  rename(from: string, to: string) {
    this.call(0xc2, [2, ...this.path(from), ...this.path(to, OTHER_PATH)]);
  }

  setInfo(path: string, { access = 0xc3, type = 6, aux = 0 }) {
    this.call(0xc3, [7, ...this.path(path), access, type, ...word(aux)]);
  }

  info(path: string) {
    const list = this.call(0xc4, [10, ...this.path(path)]);
    const [access, type, , , storage] = list.slice(3);
    return { access, type, aux: readNumber(list, 5), storage, blocks: readNumber(list, 8) };
  }

  /** Each drive's unit, with its volume's name or its error code. */
  onLine(unit = 0) {
    this.apple.write(DATA, new Uint8Array(256).fill(0xff));
    this.call(0xc5, [2, unit, ...word(DATA)]);
    const records: [number, string | number][] = [];
    for (let at = DATA; records.length < (unit ? 1 : 14); at += 16) {
      const [first, ...name] = this.apple.read(at, 16);
      if (first === 0) break;
      records.push([first & 0xf0, String.fromCharCode(...name.slice(0, first & 15)) || name[0]]);
    }
    return records;
  }

  get prefix() {
    this.call(0xc7, [1, ...word(DATA)]);
    return String.fromCharCode(...this.apple.read(DATA + 1, this.apple.read(DATA, 1)[0]));
  }

  set prefix(path: string) {
    this.call(0xc6, [1, ...this.path(path)]);
  }

  open(path: string, slot = 0) {
    return this.call(0xc8, [3, ...this.path(path), ...word(bufferAt(slot))])[5];
  }

  newline(file: number, mask: number, character: number) {
    this.call(0xc9, [3, file, mask, character]);
  }

  read(file: number, length: number, address = DATA) {
    this.call(0xca, [4, file, ...word(address), ...word(length)]);
    return this.apple.read(address, this.transferred);
  }

  write(file: number, bytes: Uint8Array) {
    this.apple.write(DATA, bytes);
    this.call(0xcb, [4, file, ...word(DATA), ...word(bytes.length)]);
  }

  close(file: number) {
    this.call(0xcc, [1, file]);
  }

  flush(file: number) {
    this.call(0xcd, [1, file]);
  }

  setMark(file: number, mark: number) {
    this.call(0xce, [2, file, ...long(mark)]);
  }

  mark(file: number) {
    return readNumber(this.call(0xcf, [2, file]), 2, 3);
  }

  setEof(file: number, eof: number) {
    this.call(0xd0, [2, file, ...long(eof)]);
  }

  eof(file: number) {
    return readNumber(this.call(0xd1, [2, file]), 2, 3);
  }

  setBuffer(file: number, address: number) {
    this.call(0xd2, [2, file, ...word(address)]);
  }

  readBlock(unit: number, block: number) {
    this.call(0x80, [3, unit, ...word(DATA), ...word(block)]);
    return this.apple.read(DATA, 512);
  }

  writeBlock(unit: number, block: number, bytes: Uint8Array) {
    this.apple.write(DATA, bytes);
    this.call(0x81, [3, unit, ...word(DATA), ...word(block)]);
  }

  /** Creates a file and writes all of it. */
  save(path: string, bytes: Uint8Array) {
    this.create(path);
    const file = this.open(path, 8);
    for (let at = 0; at < bytes.length; at += MAX_TRANSFER)
      this.write(file, bytes.subarray(at, at + MAX_TRANSFER));
    this.close(file);
  }

  load(path: string) {
    const file = this.open(path, 8);
    const bytes = new Uint8Array(this.eof(file));
    for (let at = 0; at < bytes.length; at += MAX_TRANSFER) bytes.set(this.read(file, MAX_TRANSFER), at);
    this.close(file);
    return bytes;
  }

  /** Changes the disk in the boot drive, at a person's pace. */
  swap(disk: Disk | undefined) {
    this.apple.runFor(1_200_000);
    this.apple.drive.disk = disk;
  }
}
