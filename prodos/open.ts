// Joins images to volumes: only the file system can tell which sector order a file is in.
import { BLOCK_SIZE, FLOPPY_BLOCKS } from './blocks.js';
import { DiskError } from './errors.js';
import { identifyContents } from './image/identify.js';
import { readingsOf, type DiskImage } from './image/image.js';
import { FLOPPY_SIZE, swapSectorOrder, TRACK_SIZE } from './image/sector-order.js';
import { rateVolume } from './volume/header.js';
import { Volume } from './volume/volume.js';

/** The disk in an image file, whatever system it holds. The name decides the order only if ProDOS cannot. */
export function decodeImage(bytes: Uint8Array, fileName?: string): DiskImage {
  return readingsOf(bytes, fileName).reduce((best, reading) =>
    rateVolume(reading.blocks) > rateVolume(best.blocks) ? reading : best,
  );
}

/** Opens a copy of an image file. Edit `volume`, then `encodeImage(image)` gives the new file. */
export function openImage(bytes: Uint8Array, fileName?: string): { image: DiskImage; volume: Volume } {
  const image = decodeImage(bytes, fileName);
  if (rateVolume(image.blocks) === 0) throw new DiskError('bad-image', explainMissingVolume(image.blocks));
  return { image, volume: new Volume(image.blocks) };
}

function explainMissingVolume(blocks: Uint8Array): string {
  const wholeTracks = blocks.subarray(0, Math.min(FLOPPY_SIZE, blocks.length - (blocks.length % TRACK_SIZE)));
  const swapped = swapSectorOrder(wholeTracks);
  const found = identifyContents(blocks) ?? (swapped.length > 0 ? identifyContents(swapped) : undefined);
  if (found) return `this is ${found}, not a ProDOS volume`;
  if (blocks.length < FLOPPY_SIZE && (rateVolume(swapped) > 0 || blocks.length < 3 * BLOCK_SIZE)) {
    return `the image is cut off, or is no image: it has ${blocks.length} bytes, where ${FLOPPY_BLOCKS} blocks take ${FLOPPY_SIZE}`;
  }
  return 'this is not a ProDOS image: block 2 holds no volume directory';
}
