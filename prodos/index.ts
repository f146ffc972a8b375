// The package's `prodos` entry: images and volumes as bytes, with nothing of Node.
export { DiskError, type DiskErrorCode } from './errors.js';
export { encodeImage, type DiskImage, type ImageFormat } from './image/image.js';
export { openImage } from './open.js';
export type { NewEntry } from './volume/add.js';
export type { Finding } from './volume/check.js';
export type { Attributes, Entry } from './volume/entry.js';
export { FILE_TYPES } from './volume/file-types.js';
export { Volume } from './volume/volume.js';
