import { describe, expect, test } from 'vitest';
import { Volume } from '../../prodos/volume/volume.js';
import {
  ascii,
  blank,
  entryAt,
  expectSameBytes,
  pathsOf,
  pattern,
  reopened,
  setWord,
  wordAt,
} from './helpers.js';

const empties = (count: number, folder = '') =>
  Array.from({ length: count }, (_, index) => ({ path: `${folder}F${index}`, data: new Uint8Array() }));

/** Expects a refusal that changes nothing. */
function expectRefusal(volume: Volume, edit: () => void, message: RegExp) {
  const before = volume.blocks.slice();
  expect(edit).toThrow(message);
  expectSameBytes(volume.blocks, before);
}

describe('storage', () => {
  test.each([
    [0, 'seedling', 1],
    [512, 'seedling', 1],
    [513, 'sapling', 3],
    [131_072, 'sapling', 257],
    [131_073, 'tree', 260],
    [16_777_215, 'tree', 32_897],
  ])('%i bytes are a %s of %i blocks', (size, storage, blocksUsed) => {
    const volume = blank(blocksUsed + 300);
    const [data, free] = [pattern(size), volume.freeBlocks];
    volume.writeFile('A', data);
    expect(reopened(volume).stat('A')).toMatchObject({ storage, blocksUsed, size });
    expectSameBytes(volume.readFile('A'), data);
    volume.remove('A');
    expect(reopened(volume).freeBlocks).toBe(free);
  });

  test('a file over 16 MB is refused', () => {
    const volume = blank();
    expectRefusal(volume, () => volume.writeFile('A', new Uint8Array(1 << 24)), /A has 16777216 bytes/);
  });

  test('an index block comes before its data, and has the high bytes at $100', () => {
    const volume = blank(1600);
    volume.writeFile('A', pattern(256 * 512));
    const index = volume.blocks.subarray(7 * 512);
    expect([0, 255].map((slot) => index[slot] | (index[0x100 + slot] << 8))).toEqual([8, 263]);
  });

  test('the first data block is allocated even if it is zeros, so removal leaves block 0 in use', () => {
    const volume = blank();
    volume.writeFile('A', Uint8Array.from([...new Uint8Array(512), 1]));
    expect(volume.blocks[7 * 512]).toBe(8);
    volume.remove('A');
    expect(volume.blocks[6 * 512]).toBe(0x01);
  });

  test('a sparse file of 12 MB fits a floppy, and a copy keeps the holes', () => {
    const data = new Uint8Array(12 << 20);
    for (let part = 0; part < 29; part++) data[part * 400_000] = 1;
    data[512] = 1;
    const [volume, copy] = [blank(), blank()];
    volume.writeFile('A', data);
    copy.writeFile('A', volume.readFile('A'));
    expect(reopened(copy).stat('A').blocksUsed).toBe(60);
    expectSameBytes(copy.readFile('A'), data);
  });

  test('a system file has no holes, since a boot block may read it', () => {
    const volume = blank();
    volume.writeFile('PRODOS', new Uint8Array(2048), { type: 0xff });
    expect(volume.stat('PRODOS').blocksUsed).toBe(5);
  });

  test('a size beyond the storage type, as SET_EOF leaves, reads as zeros', () => {
    const volume = blank();
    volume.writeFile('A', ascii('x'));
    setWord(volume.blocks, entryAt(2, 2) + 0x15, 2000);
    expect(reopened(volume).readFile('A')).toEqual(Uint8Array.from([120, ...new Uint8Array(1999)]));
  });

  test('a forked file is listed, checked and unharmed by other edits', () => {
    const volume = blank();
    const forks = { data: pattern(600), resource: pattern(1500, 1), finderInfo: pattern(32, 2) };
    volume.add([{ path: 'FORKED', ...forks }]);
    expect(volume.blocks[entryAt(2, 2)]).toBe(0x56);
    expect([...volume.blocks.subarray(7 * 512 + 0x100, 7 * 512 + 0x108)]).toEqual([
      2, 11, 0, 4, 0, 0xdc, 5, 0,
    ]);
    volume.writeFile('D/OTHER', pattern(9000));
    volume.move('FORKED', 'D/MOVED');
    volume.remove('D/OTHER');
    expect(reopened(volume).stat('D/MOVED')).toMatchObject({ storage: 'forked', size: 600, blocksUsed: 8 });
    expect(volume.readForks('D/MOVED')).toEqual(forks);
    volume.remove('D', { recursive: true });
    expect(reopened(volume).freeBlocks).toBe(273);
  });
});

describe('space', () => {
  test('all 273 free blocks of a floppy are usable', () => {
    const volume = blank();
    volume.writeFile('A', pattern(270 * 512));
    expect(reopened(volume).freeBlocks).toBe(0);
    volume.writeFile('A', pattern(270 * 512, 1), { replace: true });
    expectSameBytes(reopened(volume).readFile('A'), pattern(270 * 512, 1));
  });

  test('a full disk says by how much, and which files are largest', () => {
    const volume = blank();
    volume.writeFile('OLD', pattern(199 * 512));
    const files = [...empties(13, 'D/'), { path: 'NEW', data: pattern(59 * 512) }];
    expectRefusal(
      volume,
      () => volume.add(files),
      /full, by 2 blocks .*OLD \(200 blocks\), NEW \(60 blocks\)/,
    );
  });

  test('a 52nd entry fills the root directory, not the disk', () => {
    const volume = blank();
    volume.add([...empties(50), { path: 'D/X', data: ascii('x') }]);
    expectRefusal(volume, () => volume.writeFile('LAST', ascii('x')), /^the root directory is full/);
    expectRefusal(volume, () => volume.move('D/X', 'X'), /^the root directory is full/);
  });

  test('32 MB is 65535 blocks, with 16 bitmap blocks in use', () => {
    const { blocks } = reopened(blank(65_535));
    expect(wordAt(blocks, 0x429)).toBe(65_535);
    expect([...blocks.subarray(6 * 512, 6 * 512 + 4)]).toEqual([0, 0, 0x03, 0xff]);
    expect(blocks[22 * 512 - 1]).toBe(0xfe);
  });
});

describe('directories', () => {
  test("a subdirectory past its parent's first block has the right pointers, also after a move", () => {
    const volume = blank();
    volume.add([...empties(14), { path: 'SUB' }]);
    const header = entryAt(volume.stat('SUB').keyBlock, 1);
    expect(wordAt(volume.blocks, entryAt(3, 3) + 0x25)).toBe(2);
    expect([...volume.blocks.subarray(header + 0x23, header + 0x27)]).toEqual([3, 0, 3, 0x27]);
    expect(volume.blocks[header + 0x10]).toBe(0x75);

    volume.makeDirectory('TOP');
    volume.move('SUB', 'TOP/INNER');
    expect([...volume.blocks.subarray(header, header + 6)]).toEqual([0xe5, ...ascii('INNER')]);
    expect([...volume.blocks.subarray(header + 0x23, header + 0x26)]).toEqual([
      volume.stat('TOP').keyBlock,
      0,
      2,
    ]);
    reopened(volume);
  });

  test('a directory grows, and its own entry follows', () => {
    const volume = blank();
    for (const file of empties(26, 'D/')) volume.add([file]);
    expect(reopened(volume).stat('D')).toMatchObject({ blocksUsed: 3, size: 1536 });
  });

  test('a path may be full, relative or in any case', () => {
    const volume = blank();
    volume.writeFile('d/a', ascii('x'));
    expect(['/TEST/D/A', '/d/a', 'D/./a/'].map((path) => volume.stat(path).path)).toEqual([
      'D/A',
      'D/A',
      'D/A',
    ]);
  });

  test('a directory cannot move into itself, or go while it has files', () => {
    const volume = blank();
    volume.makeDirectory('A/B');
    expectRefusal(volume, () => volume.move('A', 'A/B/C'), /into itself/);
    expectRefusal(volume, () => volume.remove('A'), /not empty/);
  });
});

describe('names and dates', () => {
  test('a name that exists is replaced only on request', () => {
    const volume = blank();
    volume.add(empties(2));
    expectRefusal(volume, () => volume.writeFile('f0', ascii('x')), /F0 already exists/);
    volume.writeFile('f0', ascii('x'), { replace: true });
    expect(pathsOf(reopened(volume))).toEqual(['F0', 'F1']);
  });

  test.each(['1ST', 'A B', 'A_B', 'SIXTEEN.LETTERS.', '..', 'É'])('%s is refused', (name) => {
    const volume = blank();
    expectRefusal(volume, () => volume.add([...empties(1), { path: `D/${name}` }]), /is not a ProDOS name/);
  });

  test('lower-case flags are written on request, read, and kept by other edits', () => {
    const volume = blank();
    volume.writeFile('Read.Me', ascii('x'), { keepCase: true });
    volume.writeFile('plain', ascii('x'));
    volume.setAttributes('READ.ME', { type: 4 });
    expect([2, 3].map((number) => wordAt(volume.blocks, entryAt(2, number) + 0x1c))).toEqual([0xb900, 0]);
    expect(pathsOf(reopened(volume))).toEqual(['Read.Me', 'PLAIN']);
  });

  test.each([
    [1940, 40],
    [1999, 99],
    [2000, 0],
    [2039, 39],
  ])('the year %i is written as %i', (year, stored) => {
    const volume = blank();
    const modified = new Date(Date.UTC(year, 11, 31, 23, 59));
    volume.writeFile('A', ascii('x'), { modified });
    const at = entryAt(2, 2) + 0x21;
    expect([...volume.blocks.subarray(at, at + 4)]).toEqual([0x9f, (stored << 1) | 1, 59, 23]);
    expect(volume.stat('A').modified).toEqual(modified);
  });

  test.each([100, 127])('the year %i is read as after 2000', (stored) => {
    const volume = blank();
    volume.writeFile('A', ascii('x'));
    setWord(volume.blocks, entryAt(2, 2) + 0x21, (stored << 9) | (2 << 5) | 3);
    expect(new Volume(volume.blocks).stat('A').modified).toEqual(new Date(Date.UTC(1900 + stored, 1, 3)));
  });
});
