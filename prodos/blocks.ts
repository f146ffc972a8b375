export const BLOCK_SIZE = 512;
/** A 5.25" disk: 35 tracks of 8 blocks. */
export const FLOPPY_BLOCKS = 280;
/** A 3.5" disk. */
export const LARGE_FLOPPY_BLOCKS = 1600;
export const MAX_BLOCKS = 0xffff;

/** A view, so writing to it changes the disk. */
export function blockAt(blocks: Uint8Array, block: number): Uint8Array {
  return blocks.subarray(block * BLOCK_SIZE, (block + 1) * BLOCK_SIZE);
}

/** A little-endian number of `size` bytes. */
export function readNumber(bytes: Uint8Array, at: number, size: number = 2): number {
  let value = 0;
  for (let index = size - 1; index >= 0; index--) value = value * 256 + bytes[at + index];
  return value;
}

export function writeNumber(bytes: Uint8Array, at: number, value: number, size: number = 2): void {
  for (let index = 0; index < size; index++) bytes[at + index] = value >>> (8 * index);
}

export function readAscii(bytes: Uint8Array, at: number, length: number): string {
  let text = '';
  const end = Math.min(bytes.length, at + length);
  for (let index = at; index < end; index++) text += String.fromCharCode(bytes[index]);
  return text;
}

export function writeAscii(bytes: Uint8Array, at: number, text: string): void {
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
}
