// Names the things that people mistake for a ProDOS image, so that the refusal can say what the file is.
import { BLOCK_SIZE, readAscii, readNumber } from '../blocks.js';
import { SECTOR_SIZE, TRACK_SIZE } from './sector-order.js';

const SIGNATURES: [string, string][] = [
  ['WOZ1\xff\n\r\n', 'a WOZ image, which holds raw bits'],
  ['WOZ2\xff\n\r\n', 'a WOZ image, which holds raw bits'],
  ['MOOF\xff\n\r\n', 'a MOOF image of a Macintosh disk'],
  ['A2R2\xff', 'an A2R flux image'],
  ['A2R3\xff', 'an A2R flux image'],
  ['N\xf5F\xe9l\xe5', 'a ShrinkIt archive'],
  ['\nGL', 'a Binary II archive'],
  ['PK\x03\x04', 'a ZIP archive'],
  ['\x1f\x8b\x08', 'a gzip file'],
  ['version https://git-lfs', 'a Git LFS pointer'],
];

const SIZES: Record<number, string> = {
  0: 'an empty file',
  116_480: 'a 13-sector DOS 3.2 disk',
  232_960: 'a nibble (.nib) image',
};

/** What a file is, if its wrapping shows that it holds no plain blocks. */
export function identifyContainer(bytes: Uint8Array): string | undefined {
  const signed = SIGNATURES.find(([signature]) => readAscii(bytes, 0, signature.length) === signature);
  return signed?.[1] ?? (isDiskCopy(bytes) ? 'a DiskCopy 4.2 image' : undefined);
}

/** What a disk without a ProDOS volume holds, given its blocks in either sector order. */
export function identifyContents(blocks: Uint8Array): string | undefined {
  if (isDos33(blocks)) return 'a DOS 3.3 disk';
  if (isPascal(blocks)) return 'an Apple Pascal disk';
  if (readAscii(blocks, 2 * BLOCK_SIZE, 2) === 'BD') return 'a Macintosh HFS disk';
  if (readAscii(blocks, 0, 2) === 'ER' && readAscii(blocks, BLOCK_SIZE, 2) === 'PM') {
    return 'a hard disk with an Apple partition map';
  }
  return SIZES[blocks.length];
}

function isDiskCopy(bytes: Uint8Array): boolean {
  const HEADER_SIZE = 84;
  return bytes.length % BLOCK_SIZE !== 0 && bytes.length > HEADER_SIZE && isDiskCopyHeader(bytes);
}

function isDiskCopyHeader(bytes: Uint8Array): boolean {
  const dataSize = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0x40);
  return bytes[0] < 64 && readNumber(bytes, 0x52) === 1 && [409_600, 819_200, 1_474_560].includes(dataSize);
}

/** The table of contents is sector 0 of track 17, which lies in the same place in both orders. */
function isDos33(blocks: Uint8Array): boolean {
  const contents = blocks.subarray(17 * TRACK_SIZE, 17 * TRACK_SIZE + SECTOR_SIZE);
  const [catalogTrack, tracks, sectors] = [contents[1], contents[0x34], contents[0x35]];
  return catalogTrack > 0 && catalogTrack < tracks && tracks <= 50 && sectors === 16;
}

/** The directory starts with its own extent, blocks 0 to 6, and a name of up to 7 characters. */
function isPascal(blocks: Uint8Array): boolean {
  const at = 2 * BLOCK_SIZE;
  const nameLength = blocks[at + 6];
  return (
    readNumber(blocks, at) === 0 && readNumber(blocks, at + 2) === 6 && nameLength >= 1 && nameLength <= 7
  );
}
