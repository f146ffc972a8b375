import { BLOCK_SIZE } from '../blocks.js';
import { DiskError } from '../errors.js';
import { identifyContainer } from './identify.js';
import { canBeDosOrder, swapSectorOrder, type SectorOrder } from './sector-order.js';
import { isTwoImg, NEW_TWO_IMG_HEADER, readTwoImg, writeTwoImg, type TwoImgHeader } from './two-img.js';

export const IMAGE_FORMATS = ['po', 'do', 'dsk', 'hdv', '2mg'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** A disk, and how its file stores it. */
export interface DiskImage {
  /** Always in ProDOS order, 512 bytes to a block. */
  blocks: Uint8Array;
  /** The order of the sectors in the file. */
  order: SectorOrder;
  twoImg?: TwoImgHeader;
}

/** The format that a file name's extension stands for. */
export function formatOfName(fileName: string): ImageFormat | undefined {
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase().replace('2img', '2mg');
  return IMAGE_FORMATS.find((format) => format === extension);
}

/** The ways to read a file as a disk, with the one that its name suggests first. Each has its own copy. */
export function readingsOf(bytes: Uint8Array, fileName: string = ''): DiskImage[] {
  const foreign = identifyContainer(bytes);
  if (foreign)
    throw new DiskError('bad-image', `this is ${foreign}, not a .po, .do, .dsk, .hdv or .2mg image`);
  if (isTwoImg(bytes)) {
    const { header, order, data } = readTwoImg(bytes);
    return [{ blocks: reorder(data, order), order, twoImg: header }];
  }
  const orders: SectorOrder[] = canBeDosOrder(bytes.length) ? ['prodos', 'dos'] : ['prodos'];
  if (usualOrder(formatOfName(fileName), bytes.length) === 'dos') orders.reverse();
  return orders.map((order) => ({ blocks: reorder(bytes, order), order }));
}

/** The file for a disk: stored as it was found, unless a format is given. */
export function encodeImage(image: DiskImage, format?: ImageFormat): Uint8Array {
  const order = format ? usualOrder(format, image.blocks.length) : image.order;
  const data = order === 'dos' ? reorder(image.blocks, order) : image.blocks;
  const wrapped = format ? format === '2mg' : image.twoImg !== undefined;
  return wrapped ? writeTwoImg({ header: image.twoImg ?? NEW_TWO_IMG_HEADER, order, data }) : data;
}

/** Emulators take a 140K .dsk to be in DOS order, and a larger one to be blocks. */
function usualOrder(format: ImageFormat | undefined, size: number): SectorOrder {
  return format === 'do' || (format === 'dsk' && canBeDosOrder(size)) ? 'dos' : 'prodos';
}

function reorder(bytes: Uint8Array, order: SectorOrder): Uint8Array {
  if (order === 'prodos') return new Uint8Array(bytes);
  if (canBeDosOrder(bytes.length)) return swapSectorOrder(bytes);
  const blocks = Math.floor(bytes.length / BLOCK_SIZE);
  throw new DiskError('bad-image', `DOS sector order is for 140K disks, and this one has ${blocks} blocks`);
}
