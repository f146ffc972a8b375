import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DiskError } from '../../prodos/errors.js';
import { encodeImage } from '../../prodos/image/image.js';
import { openImage } from '../../prodos/open.js';
import { Volume } from '../../prodos/volume/volume.js';
import { ascii, blank, entryAt, expectSameBytes, pattern, setWord } from './helpers.js';

/** A has index block 7 and data 8-9, B is block 10, directory D block 11, and D/C block 12. */
function sample() {
  const volume = blank();
  volume.add([
    { path: 'A', data: pattern(1024) },
    { path: 'B', data: pattern(10) },
    { path: 'D/C', data: pattern(10) },
  ]);
  return volume;
}

const [A, B, D] = [2, 3, 4].map((number) => entryAt(2, number));
const BITMAP = 6 * 512;
type Case = [string, (blocks: Uint8Array) => unknown, string, RegExp];

function damaged([, damage, kind, message]: Case) {
  const { blocks } = sample();
  damage(blocks);
  const volume = new Volume(blocks);
  expect(volume.check()).toContainEqual(
    expect.objectContaining({ kind, message: expect.stringMatching(message) }),
  );
  return volume;
}

test.each<Case>([
  ['a cross-link', (blocks) => setWord(blocks, B + 0x11, 8), 'cross-link', /block 8 is cross-linked with A/],
  ['a file on the boot block', (blocks) => setWord(blocks, B + 0x11, 0), 'cross-link', /the boot blocks/],
  [
    'an index that lists itself',
    (blocks) => (blocks[7 * 512 + 1] = 7),
    'cross-link',
    /block 7 is used twice/,
  ],
  ['an index pointing outside', (blocks) => (blocks[7 * 512 + 0x101] = 9), 'outside-volume', /block 2313/],
  [
    'directory blocks that loop',
    (blocks) => setWord(blocks, 5 * 512 + 2, 3),
    'cross-link',
    /block 3 is used twice/,
  ],
  ['a directory link outside', (blocks) => setWord(blocks, 11 * 512 + 2, 280), 'outside-volume', /block 280/],
  ['a directory inside itself', (blocks) => setWord(blocks, D + 0x11, 2), 'cross-link', /the root directory/],
  ['a used block marked free', (blocks) => (blocks[BITMAP + 1] |= 0x80), 'marked-free', /block 8/],
  ['a bitmap outside the volume', (blocks) => setWord(blocks, 0x427, 9999), 'outside-volume', /block 9999/],
  ['a lost directory header', (blocks) => (blocks[entryAt(11, 1)] = 0), 'bad-directory', /block 11/],
  ['an unknown storage type', (blocks) => (blocks[B] = 0x71), 'bad-storage', /unknown/],
  ['two entries of one name', (blocks) => (blocks[B + 1] = 65), 'duplicate-name', /two entries/],
])('%s is found, and edits are refused', (...damage) => {
  const volume = damaged(damage);
  const before = volume.blocks.slice();
  expect(() => volume.writeFile('NEW', ascii('x'))).toThrow(/the volume is damaged/);
  expect(() => volume.remove('A')).toThrow(/the volume is damaged/);
  expectSameBytes(volume.blocks, before);
});

test.each<Case>([
  ['a leak', (blocks) => (blocks[BITMAP + 3] = 0x1e), 'leak', /4 blocks leaked.*24-26, 31/],
  [
    'a wrong file count',
    (blocks) => setWord(blocks, 0x425, 4),
    'wrong-count',
    /file count is 4, and should be 3/,
  ],
  [
    'a wrong block count',
    (blocks) => setWord(blocks, A + 0x13, 9),
    'wrong-count',
    /block count is 9, and should be 3/,
  ],
  [
    'a wrong header pointer',
    (blocks) => setWord(blocks, A + 0x25, 3),
    'wrong-pointer',
    /header pointer is 3/,
  ],
  [
    'a wrong parent pointer',
    (blocks) => setWord(blocks, entryAt(11, 1) + 0x23, 4),
    'wrong-pointer',
    /parent pointer/,
  ],
  [
    'a wrong parent entry',
    (blocks) => (blocks[entryAt(11, 1) + 0x25] = 3),
    'wrong-pointer',
    /entry number is 3/,
  ],
  [
    'a wrong back pointer',
    (blocks) => setWord(blocks, 4 * 512, 2),
    'wrong-pointer',
    /block 4's back pointer/,
  ],
  ['a hole for a first block', (blocks) => (blocks[7 * 512] = 0), 'missing-first-block', /first data block/],
  [
    'a header that claims too much',
    (blocks) => setWord(blocks, 0x429, 1600),
    'wrong-count',
    /claims 1600 blocks/,
  ],
])('%s is found, and is harmless to edits', (...damage) => {
  const volume = damaged(damage);
  volume.writeFile('D/NEW', pattern(20_000));
  volume.remove('A');
  expect(volume.readFile('D/C')).toEqual(pattern(10));
  expect(volume.check().filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('listing directories that loop fails, and reading a file that points outside', () => {
  const { blocks } = sample();
  blocks.copyWithin(entryAt(11, 3), D, D + 0x27);
  blocks[7 * 512 + 0x101] = 9;
  const volume = new Volume(blocks);
  expect(() => volume.list('', { recursive: true })).toThrow(/D\/D is damaged: it loops/);
  expect(() => volume.readFile('A')).toThrow(/A is damaged: it points to block 2313/);
});

test('whatever the damage, reading gives a result or a DiskError, and an accepted edit adds no error', () => {
  const base = sample();
  base.add([{ path: 'D/E/FORKED', data: pattern(600), resource: pattern(10) }]);
  base.writeFile('TREE', new Uint8Array(140_000).fill(1, 139_999));
  const file = encodeImage({ blocks: base.blocks, order: 'prodos' }, '2mg');
  const inUse = Array.from(file.subarray(0, 64 + 26 * 512).keys()).filter((at) => at < 64 || at >= 64 + 1024);
  const structural = inUse.filter((at) => at < 64 || (at - 64) % 256 < 160);
  const change = fc.tuple(fc.nat(structural.length - 1), fc.oneof(fc.nat(26), fc.nat(255)));
  const attempt = (work: () => unknown) => {
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof DiskError)) throw error;
      return false;
    }
  };
  const property = fc.property(fc.array(change, { minLength: 5, maxLength: 200, size: 'max' }), (changes) => {
    const bytes = file.slice();
    for (const [index, value] of changes) bytes[structural[index]] = value;
    attempt(() => {
      const { volume } = openImage(bytes);
      expect(volume.check()).toBeInstanceOf(Array);
      attempt(() =>
        volume.list('', { recursive: true }).forEach((entry) => attempt(() => volume.readFile(entry))),
      );
      const edits = [
        () => volume.writeFile('D/NEW', pattern(3000)),
        () => volume.remove('D', { recursive: true }),
      ];
      if (!edits.map(attempt).includes(true)) return;
      expect(volume.check().filter(({ severity }) => severity === 'error')).toEqual([]);
    });
  });
  fc.assert(property, { seed: 6502, numRuns: Number(process.env.FUZZ_RUNS ?? 400) });
});
