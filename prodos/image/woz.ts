// WOZ 2, the bit-level image that floppy emulators take (applesaucefdc.com/woz/reference2).
import { encodeTrack, TRACK_BITS, TRACKS } from '../../common/disk-nibbles.js';
import { BLOCK_SIZE, FLOPPY_BLOCKS, writeAscii, writeNumber } from '../blocks.js';
import { DiskError } from '../errors.js';

const SIGNATURE = 'WOZ2\xff\n\r\n';
const CHECKSUM_AT = 8;
const CHUNK_HEADER_SIZE = 8;
/** Where each chunk's header lies; the format fixes these. */
const CHUNKS = { INFO: 12, TMAP: 80, TRKS: 248 };
const QUARTER_TRACKS = 160;
const NO_TRACK = 0xff;
const TRACK_RECORD_SIZE = 8;
const FIRST_TRACK_BLOCK = 3;
const BLOCKS_PER_TRACK = Math.ceil(TRACK_BITS / 8 / BLOCK_SIZE);
const CREATOR = 'mkdisk'.padEnd(32);
const INFO = {
  version: 0,
  diskType: 1,
  cleaned: 4,
  creator: 5,
  sides: 37,
  bootFormat: 38,
  bitTiming: 39,
  largestTrack: 44,
};
/** Four microseconds, in units of 125 ns. */
const BIT_TIMING = 32;

export function encodeWoz(blocks: Uint8Array): Uint8Array {
  if (blocks.length !== FLOPPY_BLOCKS * BLOCK_SIZE) {
    const count = Math.floor(blocks.length / BLOCK_SIZE);
    throw new DiskError(
      'bad-image',
      `a .woz holds a 140K disk of ${FLOPPY_BLOCKS} blocks, and this one has ${count}`,
    );
  }
  const file = new Uint8Array((FIRST_TRACK_BLOCK + TRACKS * BLOCKS_PER_TRACK) * BLOCK_SIZE);
  const chunk = (name: keyof typeof CHUNKS, end: number): Uint8Array => {
    const body = file.subarray(CHUNKS[name] + CHUNK_HEADER_SIZE, end);
    writeAscii(file, CHUNKS[name], name);
    writeNumber(file, CHUNKS[name] + 4, body.length, 4);
    return body;
  };
  writeAscii(file, 0, SIGNATURE);
  writeInfo(chunk('INFO', CHUNKS.TMAP));
  writeTrackMap(chunk('TMAP', CHUNKS.TRKS));
  const records = chunk('TRKS', file.length);
  for (let track = 0; track < TRACKS; track++) {
    const [at, firstBlock] = [track * TRACK_RECORD_SIZE, FIRST_TRACK_BLOCK + track * BLOCKS_PER_TRACK];
    writeNumber(records, at, firstBlock);
    writeNumber(records, at + 2, BLOCKS_PER_TRACK);
    writeNumber(records, at + 4, TRACK_BITS, 4);
    const packed = file.subarray(firstBlock * BLOCK_SIZE);
    encodeTrack(blocks, track).forEach((bit, cell) => (packed[cell >> 3] |= bit << (7 - (cell & 7))));
  }
  writeNumber(file, CHECKSUM_AT, crc32(file.subarray(CHUNKS.INFO)), 4);
  return file;
}

/** One side of a 5.25" disk with 16 sectors, and no noise to clean. */
function writeInfo(info: Uint8Array): void {
  info[INFO.version] = 2;
  for (const field of [INFO.diskType, INFO.cleaned, INFO.sides, INFO.bootFormat]) info[field] = 1;
  writeAscii(info, INFO.creator, CREATOR);
  info[INFO.bitTiming] = BIT_TIMING;
  writeNumber(info, INFO.largestTrack, BLOCKS_PER_TRACK);
}

/** The head also reads a track from a quarter track to either side. */
function writeTrackMap(map: Uint8Array): void {
  for (let quarter = 0; quarter < QUARTER_TRACKS; quarter++) {
    const track = Math.round(quarter / 4);
    map[quarter] = quarter % 4 === 2 || track >= TRACKS ? NO_TRACK : track;
  }
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb8_8320 : 0);
  }
  return ~crc >>> 0;
}
