/** The 16-sector format of a 5.25" disk: "6 and 2" sectors, and the bit stream of a track that holds them. */

export const TRACKS = 35;
export const SECTORS_PER_TRACK = 16;
export const SECTOR_BYTES = 256;
export const FLOPPY_BYTES = TRACKS * SECTORS_PER_TRACK * SECTOR_BYTES;

/** Bit cells in one turn: 200 ms at four processor cycles each. */
export const TRACK_BITS = 51090;

const DEFAULT_VOLUME = 254;
const ADDRESS_MARK = [0xd5, 0xaa, 0x96];
const DATA_MARK = [0xd5, 0xaa, 0xad];
const END_MARK = [0xde, 0xaa, 0xeb];

/** The low two bits of a sector's 256 bytes are packed, three pairs each, into this many values. */
const PACKED_VALUES = 86;
const DATA_NIBBLES = PACKED_VALUES + SECTOR_BYTES + 1;

/** Sync nibbles at the start of a track, before each address field, and before each data field. */
const GAPS = { track: 49, address: 20, data: 5 };

/** A data field further than this many nibbles from an address field does not belong to it. */
const MAX_DATA_GAP = 48;

/** The 64 nibbles that have bit 7 set, two adjacent ones below it, and at most one pair of adjacent zeros. */
const NIBBLES = Array.from({ length: 128 }, (_, low) => low)
  .filter((low) => {
    const zeroPairs = ~(low | (low >> 1)) & 0x3f;
    return (low & (low >> 1)) !== 0 && (zeroPairs & (zeroPairs - 1)) === 0;
  })
  .map((low) => low | 0x80);

const VALUES = new Int8Array(256).fill(-1);
NIBBLES.forEach((nibble, value) => (VALUES[nibble] = value));

/** A bad address field hides a sector from reads and writes; a bad data field only fails its checksum. */
export type SectorDamage = 'address' | 'data';

export interface DecodedSector {
  sector: number;
  bytes: Uint8Array;
  /** The bit cell at which the data field's mark ends. */
  dataAt: number;
}

/** Where a physical sector lies in a ProDOS-order image. A block's halves are two sectors apart. */
export function sectorOffset(track: number, sector: number): number {
  return (track * SECTORS_PER_TRACK + (sector >> 1) + (sector & 1) * 8) * SECTOR_BYTES;
}

/** One track of a ProDOS-order image, as `TRACK_BITS` cells of 0 or 1. */
export function encodeTrack(
  image: Uint8Array,
  track: number,
  damageOf: (sector: number) => SectorDamage | undefined = () => undefined,
): Uint8Array {
  const bits = new Uint8Array(TRACK_BITS);
  let at = 0;
  const put = (nibbles: Iterable<number>): void => {
    for (const nibble of nibbles) for (let bit = 7; bit >= 0; bit--) bits[at++] = (nibble >> bit) & 1;
  };
  const sync = (count: number): void => {
    for (let done = 0; done < count; done++, at += 10) bits.fill(1, at, at + 8);
  };

  sync(GAPS.track);
  put([0xff]);
  for (let sector = 0; sector < SECTORS_PER_TRACK; sector++) {
    const damage = damageOf(sector);
    const check = DEFAULT_VOLUME ^ track ^ sector;
    const address = [DEFAULT_VOLUME, track, sector, check].flatMap((n) => [(n >> 1) | 0xaa, n | 0xaa]);
    sync(GAPS.address);
    put([0xff, ...(damage === 'address' ? [0xff, 0xff, 0xff] : ADDRESS_MARK), ...address, ...END_MARK]);

    const offset = sectorOffset(track, sector);
    const data = encodeSector(image.subarray(offset, offset + SECTOR_BYTES));
    if (damage === 'data') data[DATA_NIBBLES - 1] = NIBBLES[VALUES[data[DATA_NIBBLES - 1]] ^ 1];
    sync(GAPS.data);
    put(DATA_MARK);
    put(data);
    put(END_MARK);
  }
  return bits;
}

/** The sectors of a track whose address and data are both sound. */
export function decodeTrack(bits: Uint8Array): DecodedSector[] {
  const { nibbles, ends } = readNibbles(bits);
  const markAt = (mark: number[], at: number): boolean => mark.every((n, i) => nibbles[at + i] === n);
  const fourAndFour = (at: number): number => ((nibbles[at] << 1) | 1) & nibbles[at + 1];
  const found = new Map<number, DecodedSector>();
  let address: { sector: number; at: number } | undefined;

  for (let at = nibbles.indexOf(0xd5); at >= 0; at = nibbles.indexOf(0xd5, at + 1)) {
    if (markAt(ADDRESS_MARK, at)) {
      const [volume, track, sector, check] = [3, 5, 7, 9].map((field) => fourAndFour(at + field));
      const sound = (volume ^ track ^ sector) === check && sector < SECTORS_PER_TRACK;
      address = sound ? { sector, at } : undefined;
    } else if (address && markAt(DATA_MARK, at) && at - address.at <= MAX_DATA_GAP) {
      const bytes = decodeSector(nibbles.slice(at + 3, at + 3 + DATA_NIBBLES));
      if (bytes) found.set(address.sector, { sector: address.sector, bytes, dataAt: ends[at + 2] });
    }
  }
  return [...found.values()];
}

/** Reads somewhat more than a turn, since a field may lie across the track's start. */
function readNibbles(bits: Uint8Array): { nibbles: number[]; ends: number[] } {
  const nibbles: number[] = [];
  const ends: number[] = [];
  const cells = bits.length + bits.length / 8;
  for (let at = 0, nibble = 0; at < cells; at++) {
    nibble = (nibble << 1) | bits[at % bits.length];
    if (nibble < 0x80) continue;
    nibbles.push(nibble);
    ends.push(at % bits.length);
    nibble = 0;
  }
  return { nibbles, ends };
}

const swapPair = (pair: number): number => ((pair & 1) << 1) | ((pair >> 1) & 1);
const pairShift = (index: number): number => 2 * Math.floor(index / PACKED_VALUES);

/** Each nibble holds the difference from the value before it, so the last one is the checksum. */
function encodeSector(bytes: Uint8Array): Uint8Array {
  const values = new Uint8Array(DATA_NIBBLES);
  bytes.forEach((byte, index) => {
    values[index % PACKED_VALUES] |= swapPair(byte) << pairShift(index);
    values[PACKED_VALUES + index] = byte >> 2;
  });
  return values.map((value, index) => NIBBLES[index === 0 ? value : value ^ values[index - 1]]);
}

function decodeSector(nibbles: number[]): Uint8Array | undefined {
  if (nibbles.length < DATA_NIBBLES || nibbles.some((nibble) => VALUES[nibble] < 0)) return undefined;
  let running = 0;
  const values = nibbles.map((nibble) => (running ^= VALUES[nibble]));
  if (running !== 0) return undefined;
  return new Uint8Array(SECTOR_BYTES).map(
    (_, index) =>
      (values[PACKED_VALUES + index] << 2) | swapPair(values[index % PACKED_VALUES] >> pairShift(index)),
  );
}
