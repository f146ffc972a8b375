// Reads the files that go into the machine: disk images and ROMs.
import { BLOCK_SIZE, FLOPPY_BLOCKS } from '../../prodos/blocks.js';
import { DiskError } from '../../prodos/errors.js';
import type { DiskImage } from '../../prodos/image/image.js';
import { isWriteProtected } from '../../prodos/image/two-img.js';
import { decodeImage } from '../../prodos/open.js';
import { Disk } from '../../vm/machine/disk/disk.js';
import { SYSTEM_ROM_BYTES } from '../../vm/machine/memory.js';
import { UserError } from '../support/errors.js';
import { readInput } from '../support/files.js';

/** Any system may be on it, so only its size is checked. `source` is a path, or a file's contents. */
export function readDiskImage(source: string | Uint8Array): DiskImage {
  const file = typeof source === 'string' ? source : undefined;
  try {
    const image = decodeImage(typeof source === 'string' ? readInput(source) : source, file);
    const { length } = image.blocks;
    if (length >= FLOPPY_BLOCKS * BLOCK_SIZE) return image;
    throw new UserError(
      `this is not a .pla source, a module or a whole disk image: the smallest disk has ${FLOPPY_BLOCKS * BLOCK_SIZE} bytes, and this has ${length}`,
      file,
    );
  } catch (error) {
    throw error instanceof DiskError ? new UserError(error.message, file) : error;
  }
}

export function diskFrom(image: DiskImage): Disk {
  const disk = new Disk(image.blocks);
  disk.writeProtected = image.twoImg !== undefined && isWriteProtected(image.twoImg);
  return disk;
}

/** A dump of a 32K chip has the system ROM in its upper half. */
export function readRom(file: string): Uint8Array {
  const bytes = readInput(file);
  if (bytes.length === SYSTEM_ROM_BYTES || bytes.length === 2 * SYSTEM_ROM_BYTES)
    return bytes.subarray(-SYSTEM_ROM_BYTES);
  throw new UserError(
    `this has ${bytes.length} bytes, where a IIe's ROM has ${SYSTEM_ROM_BYTES}: its CD chip, then its EF chip`,
    file,
  );
}
