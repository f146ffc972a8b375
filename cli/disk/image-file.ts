import fs from 'node:fs';
import { DiskError } from '../../prodos/errors.js';
import { encodeImage, formatOfName, type DiskImage } from '../../prodos/image/image.js';
import { isWriteProtected } from '../../prodos/image/two-img.js';
import { encodeWoz } from '../../prodos/image/woz.js';
import { openImage } from '../../prodos/open.js';
import type { Volume } from '../../prodos/volume/volume.js';
import { UserError } from '../support/errors.js';
import { readInput, writeOutput } from '../support/files.js';
import { whileLocked } from './edit-lock.js';

export const IMAGE_EXTENSIONS = '.po, .do, .dsk, .hdv, .2mg or .woz';
const WOZ_NAME = /\.woz$/i;

/** Whether the extension names a format that we write. */
export function isImageName(file: string): boolean {
  return formatOfName(file) !== undefined || WOZ_NAME.test(file);
}

/** Runs some work, and reports a disk's refusal as a fault in the named file. */
export async function blaming<Result>(
  file: string | undefined,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof DiskError ? new UserError(error.message, file) : error;
  }
}

/** Hands the volume in an image file to `use`. Changes to it are not saved. */
export function readImageFile<Result>(
  file: string,
  use: (volume: Volume, image: DiskImage) => Result | Promise<Result>,
): Promise<Result> {
  return blaming(file, () => {
    const { volume, image } = openImage(readInput(file), file);
    return use(volume, image);
  });
}

/** Changes an image file, all or nothing: the file is replaced in one step, and only if `edit` succeeds. */
export function editImageFile(file: string, edit: (volume: Volume) => void | Promise<void>): Promise<void> {
  return whileLocked(file, () => editNow(file, edit));
}

function editNow(file: string, edit: (volume: Volume) => void | Promise<void>): Promise<void> {
  // An emulator knows nothing of our lock.
  const before = versionOf(file);
  return readImageFile(file, async (volume, image) => {
    if (image.twoImg && isWriteProtected(image.twoImg)) {
      throw new UserError(
        "the image's 2MG header marks it write-protected; 'mkdisk convert' to .po makes a copy to edit",
        file,
      );
    }
    await edit(volume);
    if (versionOf(file) !== before)
      throw new UserError('something else changed the image during the edit; try again', file);
    writeOutput(file, encodeImage(image));
  });
}

function versionOf(file: string): string {
  const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
  return `${stats?.ino} ${stats?.mtimeMs}`;
}

/** The bytes of an image file, in the format that its extension names; in ProDOS order if it names none. */
export function encodeImageFile(file: string, disk: Uint8Array | DiskImage): Promise<Uint8Array> {
  const image: DiskImage = disk instanceof Uint8Array ? { blocks: disk, order: 'prodos' } : disk;
  return blaming(file, () =>
    WOZ_NAME.test(file) ? encodeWoz(image.blocks) : encodeImage(image, formatOfName(file) ?? 'po'),
  );
}

export async function writeImageFile(file: string, disk: Uint8Array | DiskImage): Promise<void> {
  writeOutput(file, await encodeImageFile(file, disk));
}
