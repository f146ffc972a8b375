import { BLOCK_SIZE, readAscii, readNumber, writeAscii, writeNumber } from '../blocks.js';
import { DiskError } from '../errors.js';
import type { SectorOrder } from './sector-order.js';

/** What a 2MG file holds besides the disk, kept so that an edit loses none of it. */
export interface TwoImgHeader {
  creator: string;
  flags: number;
  comment: Uint8Array;
  creatorData: Uint8Array;
}

export interface TwoImg {
  header: TwoImgHeader;
  order: SectorOrder;
  data: Uint8Array;
}

const MAGIC = '2IMG';
const HEADER_SIZE = 64;
const LOCKED_FLAG = 0x8000_0000;
const ORDERS: SectorOrder[] = ['dos', 'prodos'];
/** The last three each start an offset and a length. */
const FIELD = {
  creator: 4,
  headerSize: 8,
  version: 10,
  order: 12,
  flags: 16,
  blockCount: 20,
  data: 24,
  comment: 32,
  creatorData: 40,
};

export const NEW_TWO_IMG_HEADER: TwoImgHeader = {
  creator: 'PLSM',
  flags: 0,
  comment: new Uint8Array(),
  creatorData: new Uint8Array(),
};

export function isTwoImg(bytes: Uint8Array): boolean {
  return readAscii(bytes, 0, 4) === MAGIC;
}

export function isWriteProtected(header: TwoImgHeader): boolean {
  return (header.flags & LOCKED_FLAG) !== 0;
}

/** Ignores the version and header length, which several emulators write wrongly. */
export function readTwoImg(bytes: Uint8Array): TwoImg {
  if (bytes.length < HEADER_SIZE) throw new DiskError('bad-image', 'this 2MG image is cut off in its header');
  const field = (at: number): number => readNumber(bytes, at, 4);
  const order = ORDERS[field(FIELD.order)];
  if (!order)
    throw new DiskError('bad-image', 'this 2MG image holds nibbles or an unknown format, not blocks');

  const start = field(FIELD.data) || HEADER_SIZE;
  const length = field(FIELD.data + 4) || field(FIELD.blockCount) * BLOCK_SIZE || bytes.length - start;
  if (length < 0 || start + length > bytes.length) {
    const lengths = `its header promises ${start + Math.max(length, 0)} bytes, and the file has ${bytes.length}`;
    throw new DiskError('bad-image', `this 2MG image is cut off: ${lengths}`);
  }
  const chunk = (at: number): Uint8Array =>
    new Uint8Array(bytes.subarray(field(at), field(at) && field(at) + field(at + 4)));
  const header = {
    creator: readAscii(bytes, FIELD.creator, 4),
    flags: field(FIELD.flags),
    comment: chunk(FIELD.comment),
    creatorData: chunk(FIELD.creatorData),
  };
  return { header, order, data: bytes.subarray(start, start + length) };
}

export function writeTwoImg({ header, order, data }: TwoImg): Uint8Array {
  const bytes = new Uint8Array(HEADER_SIZE + data.length + header.comment.length + header.creatorData.length);
  writeAscii(bytes, 0, MAGIC);
  writeAscii(bytes, FIELD.creator, header.creator);
  writeNumber(bytes, FIELD.headerSize, HEADER_SIZE);
  writeNumber(bytes, FIELD.version, 1);
  writeNumber(bytes, FIELD.order, ORDERS.indexOf(order), 4);
  writeNumber(bytes, FIELD.flags, header.flags, 4);
  writeNumber(bytes, FIELD.blockCount, data.length / BLOCK_SIZE, 4);

  let end = HEADER_SIZE;
  const append = (at: number, chunk: Uint8Array): void => {
    if (chunk.length === 0) return;
    writeNumber(bytes, at, end, 4);
    writeNumber(bytes, at + 4, chunk.length, 4);
    bytes.set(chunk, end);
    end += chunk.length;
  };
  append(FIELD.data, data);
  append(FIELD.comment, header.comment);
  append(FIELD.creatorData, header.creatorData);
  return bytes;
}
