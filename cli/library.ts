// The package's main entry. What is exported here must keep working.
export * from '../prodos/index.js';
export { buildBootDisk, type BootDisk, type BootDiskOptions } from './disk/boot-disk.js';
export type { DiskFile } from './disk/disk-file.js';
export { editImageFile, readImageFile, writeImageFile } from './disk/image-file.js';
export * from './plasmac/library.js';
