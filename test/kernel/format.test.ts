// The corners of the volume format where other tools have gone wrong.
import { describe, expect, it } from 'vitest';
import { readNumber, writeNumber } from '../../prodos/blocks.js';
import { Volume } from '../../prodos/volume/volume.js';
import { dataDisk, faults, pattern, systemDisk, text } from './disks.js';
import { Disk } from '../support/apple.js';
import { errorOf, Mli } from './mli.js';

const ROOT_HEADER = 2 * 512 + 4;
const BITMAP = 6 * 512;

/** A machine with a second disk, /DATA, as its prefix. */
function withDisk(image = dataDisk()) {
  const mli = new Mli(systemDisk(), { device: 'block' });
  const disk = new Disk(image);
  mli.apple.machine.insert(disk, { device: 'block', drive: 2 });
  mli.prefix = '/DATA';
  return { mli, disk, volume: () => new Volume(disk.bytes) };
}

describe('files', () => {
  it.each([
    [0, 'seedling', 1],
    [512, 'seedling', 1],
    [513, 'sapling', 3],
    [131072, 'sapling', 257],
    [131073, 'tree', 260],
  ])('%i bytes make a %s of %i blocks', (size, storage, blocksUsed) => {
    const { mli, disk, volume } = withDisk();
    mli.save('F', pattern(size));
    expect(volume().stat('F')).toMatchObject({ storage, blocksUsed, size });
    expect(Buffer.compare(volume().readFile('F'), pattern(size))).toBe(0);
    expect(Buffer.compare(mli.load('F'), pattern(size))).toBe(0);
    expect(faults(disk.bytes)).toEqual([]);
  });

  it('a file may reach 16,777,215 bytes on a floppy, and no more', () => {
    const { mli, disk, volume } = withDisk();
    mli.create('F');
    const file = mli.open('F');
    mli.setEof(file, 0xfffffe);
    mli.setMark(file, 0xfffffe);
    expect(errorOf(() => mli.write(file, text('ab')))).toBe(0x4d);
    mli.write(file, text('z'));
    mli.close(file);
    expect(volume().stat('F')).toMatchObject({ size: 0xffffff, blocksUsed: 5 });
    expect(volume().readFile('F').at(-1)).toBe(0x7a);
    expect(faults(disk.bytes)).toEqual([]);
    mli.destroy('F');
    expect(volume().freeBlocks).toBe(273);
  });

  it('growing a file shows zeros, not what another tool left past its end', () => {
    const image = dataDisk({ files: [{ path: 'F', data: text('abc') }] });
    const block = new Volume(image).stat('F').keyBlock * 512;
    image.fill(0x55, block + 3, block + 512);
    const { mli } = withDisk(image);
    const file = mli.open('F');
    mli.setEof(file, 600);
    expect(mli.read(file, 600)).toEqual(text('abc'.padEnd(600, '\0')));
  });

  it('a missing first block never frees block 0, and a free block 0 is never handed out', () => {
    const image = dataDisk({ files: ['A', 'B'].map((path) => ({ path, data: pattern(2000) })) });
    for (const path of ['A', 'B']) image[new Volume(image).stat(path).keyBlock * 512] = 0;
    const { mli, disk, volume } = withDisk(image);
    mli.destroy('A');
    mli.setEof(mli.open('B'), 10);
    expect(mli.read(1, 10)).toEqual(new Uint8Array(10));
    mli.close(1);
    expect(disk.bytes[BITMAP] & 0xc0).toBe(0);
    disk.bytes[BITMAP] |= 0xc0;
    mli.create('C');
    expect(volume().stat('C').keyBlock).toBeGreaterThan(6);
  });

  it('a forked file is refused, and unharmed by other changes', () => {
    const image = dataDisk({ files: [{ path: 'FORKED', data: pattern(600), resource: pattern(700, 2) }] });
    const { mli, disk, volume } = withDisk(image);
    expect(mli.info('FORKED').storage).toBe(5);
    expect([() => mli.open('FORKED'), () => mli.destroy('FORKED')].map(errorOf)).toEqual([0x4b, 0x4b]);
    mli.save('OTHER', pattern(5000));
    mli.rename('FORKED', 'MOVED');
    expect(volume().readForks('MOVED')).toEqual({ data: pattern(600), resource: pattern(700, 2) });
    expect(faults(disk.bytes)).toEqual([]);
  });

  it('lower-case bits are kept until the name changes', () => {
    const volume = new Volume(dataDisk());
    volume.writeFile('Notes', text('a'), { keepCase: true });
    const { mli, disk } = withDisk(volume.blocks);
    const names = () => new Volume(disk.bytes).list().map((entry) => entry.name);
    mli.write(mli.open('notes'), pattern(600));
    mli.close(1);
    mli.setInfo('NOTES', {});
    expect(names()).toEqual(['Notes']);
    mli.rename('NOTES', 'letter');
    expect(names()).toEqual(['LETTER']);
  });
});

describe('volumes', () => {
  it('all 273 free blocks of a floppy can be used, by two files at once', () => {
    const { mli, disk, volume } = withDisk();
    const [small, large] = ['SMALL', 'LARGE'].map((path, slot) => (mli.create(path), mli.open(path, slot)));
    mli.write(small, pattern(1024));
    const fill = () => {
      for (;;) mli.write(large, pattern(5000));
    };
    expect(errorOf(fill)).toBe(0x48);
    expect([mli.transferred, mli.eof(large)]).toEqual([(267 * 512) % 5000, 267 * 512]);
    expect(errorOf(() => mli.create('MORE'))).toBe(0x48);
    mli.close(0);
    expect(volume().freeBlocks).toBe(0);
    expect(mli.info('/DATA')).toMatchObject({ aux: 280, blocks: 280, storage: 15 });
    expect(faults(disk.bytes)).toEqual([]);
  });

  it('a 52nd entry fills the root directory, not the disk', () => {
    const { mli, disk } = withDisk();
    for (let n = 0; n < 51; n++) mli.create(`F${n}`);
    expect(errorOf(() => mli.create('MORE'))).toBe(0x49);
    expect(mli.eof(mli.open('/DATA'))).toBe(2048);
    expect(faults(disk.bytes)).toEqual([]);
  });

  it('a subdirectory past its parent’s first block points back to its own entry', () => {
    const { mli, disk, volume } = withDisk();
    for (let n = 0; n < 14; n++) mli.create(`D${n}`, { directory: true });
    const header = disk.bytes.subarray(volume().stat('D13').keyBlock * 512 + 4);
    expect([readNumber(header, 0x23), header[0x25], header[0x10]]).toEqual([3, 2, 0x75]);
    expect(faults(disk.bytes)).toEqual([]);
  });

  it('a directory reads and seeks as a file', () => {
    const files = Array.from({ length: 30 }, (_, n) => ({ path: `DIR/F${n}`, data: text('x') }));
    const { mli, disk, volume } = withDisk(dataDisk({ files }));
    const chain = [volume().stat('DIR').keyBlock];
    while (chain.length < 3) chain.push(readNumber(disk.bytes, chain.at(-1)! * 512 + 2));
    const blocks = chain.map((block) => disk.bytes.slice(block * 512, block * 512 + 512));
    const file = mli.open('DIR');
    for (const position of [2, 0, 1, 2]) {
      mli.setMark(file, position * 512);
      expect(mli.read(file, 512)).toEqual(blocks[position]);
    }
  });

  it('a 32 MB volume is usable to its last block', () => {
    const image = dataDisk({ blocks: 65535 });
    image.fill(0, BITMAP, BITMAP + 8190);
    const { mli, disk, volume } = withDisk(image);
    expect(mli.info('/DATA')).toMatchObject({ aux: 65535, blocks: 65535 - 15 });
    mli.save('F', pattern(14 * 512));
    expect(errorOf(() => mli.create('G'))).toBe(0x48);
    expect(disk.bytes.subarray(65534 * 512)).toEqual(pattern(14 * 512).slice(-512));
    mli.destroy('F');
    expect(volume().freeBlocks).toBe(15);
  });

  it('a volume can be renamed, unless a file is open on it or the name is taken', () => {
    const { mli, volume } = withDisk();
    expect(errorOf(() => mli.rename('/DATA', '/BOOT'))).toBe(0x57);
    mli.open('/DATA');
    expect(errorOf(() => mli.rename('/DATA', '/WORK'))).toBe(0x50);
    mli.close(0);
    mli.rename('/data', '/work');
    expect(volume().name).toBe('WORK');
    expect([() => mli.info('/DATA'), () => mli.info('/WORK')].map(errorOf)).toEqual([0x45, 0]);
    expect([() => mli.destroy('/WORK'), () => mli.create('/WORK')].map(errorOf)).toEqual([0x40, 0x40]);
  });
});

describe('damage gives an error, with no hang and no write', () => {
  const files = [{ path: 'DIR/F', data: pattern(2000) }];
  it.each<[string, (image: Uint8Array, keyOf: (path: string) => number) => void, number]>([
    [
      'a directory that loops',
      (image, keyOf) => writeNumber(image, keyOf('DIR') + 2, keyOf('DIR') / 512),
      0x51,
    ],
    ['a link outside the volume', (image, keyOf) => writeNumber(image, keyOf('DIR') + 2, 999), 0x5a],
    ['a directory with no header', (image, keyOf) => (image[keyOf('DIR') + 4] = 0), 0x51],
    ['a bitmap outside the volume', (image) => writeNumber(image, ROOT_HEADER + 0x23, 999), 0x5a],
  ])('%s', (_, spoil, code) => {
    const image = dataDisk({ files });
    const volume = new Volume(image.slice());
    spoil(image, (path) => volume.stat(path).keyBlock * 512);
    const { mli, disk } = withDisk(image);
    expect(errorOf(() => mli.create('DIR/NEW'))).toBe(code);
    expect(disk.modified).toBe(false);
  });

  it('an index block that points outside the volume', () => {
    const image = dataDisk({ files });
    image[new Volume(image).stat('DIR/F').keyBlock * 512 + 256] = 9;
    const { mli, disk } = withDisk(image);
    const file = mli.open('DIR/F');
    expect([() => mli.read(file, 1), () => mli.write(file, pattern(512))].map(errorOf)).toEqual([0x5a, 0x5a]);
    mli.close(file);
    expect(disk.modified).toBe(false);
  });

  it('a disk that is not ProDOS', () => {
    const { mli, disk } = withDisk();
    disk.bytes.fill(0xe5);
    expect(mli.onLine()[1]).toEqual([0xf0, 0x52]);
  });
});
