import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decodeTrack, sectorOffset } from '../../common/disk-nibbles.js';
import { readAppleSingle, writeAppleSingle } from '../../prodos/apple-single.js';
import { encodeImage, IMAGE_FORMATS } from '../../prodos/image/image.js';
import { encodeWoz } from '../../prodos/image/woz.js';
import { openImage } from '../../prodos/open.js';
import { ascii, blank, expectSameBytes, pattern, reopened, textOf } from './helpers.js';

function sample(totalBlocks = 280) {
  const volume = blank(totalBlocks);
  volume.writeFile('A', pattern(9000));
  return { blocks: volume.blocks, order: 'prodos' as const };
}

function patched(size: number, patches: Record<number, ArrayLike<number>>) {
  const bytes = new Uint8Array(size);
  for (const [at, patch] of Object.entries(patches)) bytes.set(patch, Number(at));
  return bytes;
}

describe('formats', () => {
  test.each(IMAGE_FORMATS)('.%s is written and read back', (format) => {
    const image = sample();
    expectSameBytes(openImage(encodeImage(image, format), `X.${format}`).image.blocks, image.blocks);
  });

  test('in DOS order, block 2 is sectors 11 and 10', () => {
    const image = sample();
    const file = encodeImage(image, 'do');
    expect([...file.subarray(0xb00, 0xc00), ...file.subarray(0xa00, 0xb00)]).toEqual([
      ...image.blocks.subarray(0x400, 0x600),
    ]);
  });

  test.each([
    ['po', 'X.dsk'],
    ['do', 'X.dsk'],
    ['po', 'X.do'],
    ['do', 'X.po'],
  ] as const)('a .%s named %s is read, and saved, in its true order', (format, name) => {
    const file = encodeImage(sample(), format);
    const { image, volume } = openImage(file, name);
    expect(volume.readFile('A')).toEqual(pattern(9000));
    expectSameBytes(encodeImage(image), file);
  });

  test('a header in the right place for both orders is told apart by its links', () => {
    const file = encodeImage(sample(), 'do');
    file.copyWithin(0x400, 0xb00, 0xb00 + 0x2b);
    expect(openImage(file, 'X.po').image.order).toBe('dos');
  });

  test('only a 140K disk has a DOS order or a .woz', () => {
    expect(() => encodeImage(sample(1600), 'do')).toThrow(/for 140K disks/);
    expect(() => encodeWoz(sample(1600).blocks)).toThrow(/140K/);
    expectSameBytes(encodeImage(sample(1600), 'dsk'), sample(1600).blocks);
  });

  test('a .woz has a right checksum, and every sector', () => {
    const { blocks } = sample();
    const woz = Buffer.from(encodeWoz(blocks));
    const gzipped = zlib.gzipSync(woz.subarray(12));
    expect(woz.readUint32LE(8)).toBe(gzipped.readUint32LE(gzipped.length - 8));
    expect([12, 80, 248].map((at) => textOf(woz.subarray(at, at + 4)))).toEqual(['INFO', 'TMAP', 'TRKS']);
    expect([...woz.subarray(88, 96)]).toEqual([0, 0, 255, 1, 1, 1, 255, 2]);
    for (const track of [0, 2, 34]) {
      const start = woz.readUint16LE(256 + track * 8) * 512;
      const length = woz.readUint32LE(260 + track * 8);
      const sectors = decodeTrack(
        Uint8Array.from({ length }, (_, bit) => (woz[start + (bit >> 3)] >> (~bit & 7)) & 1),
      );
      expect(sectors).toHaveLength(16);
      for (const { sector, bytes } of sectors)
        expectSameBytes(bytes, blocks.subarray(sectorOffset(track, sector)).subarray(0, 256));
    }
  });
});

describe('2MG', () => {
  test.each([
    ['version 0', 10, [0]],
    ['header length 52', 8, [52]],
    ['data length 0', 28, [0, 0, 0, 0]],
  ])('opens with %s', (_name, at, patch) => {
    const file = encodeImage(sample(), '2mg');
    file.set(patch, at);
    expect(openImage(file).volume.readFile('A')).toEqual(pattern(9000));
  });

  test('its order is trusted, and its comment survives an edit', () => {
    const header = Buffer.from(encodeImage(sample(), '2mg').subarray(0, 64));
    header.writeUint32LE(64 + 143_360, 32);
    header.writeUint32LE(5, 36);
    const file = () => Buffer.concat([header, encodeImage(sample(), 'do'), ascii('hello')]);
    expect(() => openImage(file())).toThrow(/not a ProDOS image/);

    header[12] = 0;
    const { image, volume } = openImage(file());
    volume.remove('A');
    const saved = encodeImage(image);
    expect(saved.subarray(0, 64)).toEqual(new Uint8Array(header));
    expect(textOf(saved.subarray(-5))).toBe('hello');
    expect(reopened(openImage(saved).volume).list()).toEqual([]);
  });
});

test.each([
  [/DOS 3\.3/, patched(143_360, { 0x11000: [4, 17, 15, 3], 0x11034: [35, 16] })],
  [/Pascal/, patched(143_360, { 0x400: [0, 0, 6, 0, 0, 0, 5, ...ascii('APPLE')] })],
  [/Pascal/, patched(143_360, { 0xb00: [0, 0, 6, 0, 0, 0, 5, ...ascii('APPLE')] })],
  [/WOZ/, encodeWoz(sample().blocks)],
  [/nibble/, new Uint8Array(232_960).fill(0xff)],
  [/ZIP/, ascii('PK\x03\x04')],
  [/empty file/, new Uint8Array()],
  [/cut off: its volume has 280 blocks, and the file holds 136/, sample().blocks.subarray(0, 70_000)],
  [/cut off/, encodeImage(sample(), 'do').subarray(0, 70_000)],
  [/cut off/, encodeImage(sample(), '2mg').subarray(0, 70_000)],
  [/cut off/, sample().blocks.subarray(0, 1000)],
  [/no volume directory/, new Uint8Array(143_360)],
])('a file that is not a volume is named: %s', (message, bytes) => {
  expect(() => openImage(bytes, 'X.dsk')).toThrow(message);
});

describe('AppleSingle', () => {
  function appleSingle(...entries: [number, ArrayLike<number>][]) {
    const header = Buffer.alloc(26 + 12 * entries.length);
    header.set([0, 5, 0x16, 0, 0, 2]);
    header[25] = entries.length;
    let offset = header.length;
    entries.forEach(([id, body], index) => {
      [id, offset, body.length].forEach((value, field) =>
        header.writeUint32BE(value, 26 + index * 12 + field * 4),
      );
      offset += body.length;
    });
    return new Uint8Array(Buffer.concat([header, ...entries.map(([, body]) => Uint8Array.from(body))]));
  }
  const info = [0, 0xc3, 0, 6, 0, 0, 8, 3];
  const attributes = { access: 0xc3, type: 6, aux: 0x803 };

  test("cc65's minimal form", () => {
    expect(readAppleSingle(appleSingle([1, [1, 2]], [11, info]))).toEqual({
      data: Uint8Array.of(1, 2),
      ...attributes,
    });
  });

  test('unknown entries are skipped, and any may be missing', () => {
    expect(readAppleSingle(appleSingle([99, [7]], [2, []], [11, info]))).toEqual({
      data: new Uint8Array(),
      ...attributes,
    });
    expect(readAppleSingle(appleSingle())).toEqual({ data: new Uint8Array() });
  });

  test('a cut-off file is refused', () => {
    expect(() => readAppleSingle(appleSingle([1, [1, 2]]).subarray(0, -1))).toThrow(/cut off/);
  });

  test('what is written reads back', () => {
    const forks = { data: pattern(5), resource: pattern(7), finderInfo: pattern(32) };
    const file = { name: 'Name', ...attributes, ...forks, modified: new Date('1986-09-15T10:30Z') };
    expect(readAppleSingle(writeAppleSingle(file))).toEqual(file);
  });
});
