import { describe, expect, it } from 'vitest';
import { Volume } from '../../prodos/volume/volume.js';
import { Disk } from '../support/apple.js';
import { dataDisk, faults, pattern, systemDisk, text } from './disks.js';
import { errorOf, Mli } from './mli.js';

const OLD = pattern(3000);
const files = [{ path: 'OLD', data: OLD }];
const same = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;

describe.each([
  { device: 'disk2', unit: 0x60, empty: 0x27 },
  { device: 'block', unit: 0x70, empty: 0x2f },
] as const)('on a $device', ({ device, unit, empty }) => {
  const start = () => new Mli(systemDisk({ files }), { device });
  const blockOf = (mli: Mli, position: number) =>
    mli.image[new Volume(mli.image).stat('OLD').keyBlock * 512 + position];

  it('a write-protected disk gives $2B and can still be read', () => {
    const mli = start();
    mli.apple.disk.writeProtected = true;
    const changes = [
      () => mli.create('NEW'),
      () => mli.destroy('OLD'),
      () => mli.rename('OLD', 'NEW'),
      () => mli.setInfo('OLD', {}),
      () => mli.writeBlock(unit, 100, pattern(512)),
      () => mli.write(mli.open('OLD'), text('x')),
      () => mli.setEof(1, 0),
    ];
    expect(changes.map(errorOf)).toEqual(changes.map(() => 0x2b));
    mli.close(1);
    expect(mli.load('OLD')).toEqual(OLD);
    expect(mli.apple.disk.modified).toBe(false);
  });

  it('an empty drive gives an error, and an open file waits for its disk', () => {
    const mli = start();
    const file = mli.open('OLD');
    mli.write(file, text('new'));
    mli.swap(undefined);
    expect(errorOf(() => mli.info('OLD'))).toBe(0x45);
    expect(errorOf(() => mli.onLine(unit))).toBe(empty);
    expect(errorOf(() => mli.close(file))).toBe(empty);
    mli.swap(mli.apple.disk);
    mli.close(file);
    expect(new Volume(mli.image).readFile('OLD').subarray(0, 3)).toEqual(text('new'));
  });

  it.each([
    ['another volume', () => dataDisk({ files })],
    ['a volume of the same name', () => dataDisk({ name: 'BOOT', files })],
    ['a blank disk', () => new Uint8Array(280 * 512)],
  ])('%s in place of an open file’s disk gives $2E and is not touched', (_, image) => {
    const mli = start();
    const other = new Disk(image());
    const file = mli.open('OLD');
    mli.setMark(file, OLD.length);
    mli.write(file, pattern(700, 2));
    mli.swap(other);
    const calls = [() => mli.write(file, pattern(2000)), () => mli.flush(file), () => mli.close(file)];
    expect(calls.map(errorOf)).toEqual([0x2e, 0x2e, 0x2e]);
    expect(other.modified).toBe(false);

    mli.swap(mli.apple.disk);
    mli.setMark(file, OLD.length);
    mli.write(file, pattern(2000, 3));
    mli.close(file);
    expect(same(new Volume(mli.image).readFile('OLD'), Buffer.concat([OLD, pattern(2000, 3)]))).toBe(true);
    expect(faults(mli.image)).toEqual([]);
  });

  it('a swap is noticed at once if the program has waited for a key', () => {
    const mli = start();
    const file = mli.open('OLD');
    mli.apple.drive.disk = new Disk(dataDisk({ files: [{ path: 'NEW', data: OLD }] }));
    mli.apple.write(0x4e, [mli.apple.read(0x4e, 1)[0] + 1]);
    expect(errorOf(() => mli.read(file, 1))).toBe(0x2e);
    expect(errorOf(() => mli.onLine(unit))).toBe(0x2e);
    expect(errorOf(() => mli.info('OLD'))).toBe(0x45);
    expect(mli.load('/DATA/NEW')).toEqual(OLD);
  });

  it('a call that changes a directory never trusts the cache', () => {
    const mli = start();
    const other = new Disk(dataDisk());
    mli.info('OLD');
    mli.apple.drive.disk = other;
    expect(errorOf(() => mli.create('NEW'))).toBe(0x45);
    expect(other.modified).toBe(false);
  });

  it.each(['address', 'data'] as const)(
    'a bad %s field gives $27, and the rest of the file reads',
    (kind) => {
      const mli = start();
      mli.apple.disk.damage(blockOf(mli, 2), kind);
      const file = mli.open('OLD');
      expect(errorOf(() => mli.read(file, 3000))).toBe(0x27);
      expect([mli.transferred, mli.mark(file)]).toEqual([0, 0]);
      expect(mli.read(file, 1024)).toEqual(OLD.slice(0, 1024));
      expect(errorOf(() => mli.read(file, 1))).toBe(0x27);
      mli.setMark(file, 1536);
      expect(mli.read(file, 3000)).toEqual(OLD.slice(1536));
    },
  );

  it('a block that cannot be written stays out of the file', () => {
    const mli = start();
    mli.apple.disk.damage(blockOf(mli, 5) + 4);
    const file = mli.open('OLD');
    const bytes = pattern(8192, 4);
    expect(errorOf(() => mli.write(file, bytes))).toBe(0x27);
    expect(mli.transferred).toBe(9 * 512);
    mli.write(file, bytes.subarray(9 * 512));
    mli.close(file);
    expect(mli.load('OLD')).toEqual(bytes);
    expect(faults(mli.image)).toEqual([expect.stringContaining('1 block leaked')]);
  });
});

describe('CLOSE 0', () => {
  it('closes files even if their disk has gone, and says so', () => {
    const mli = new Mli(systemDisk({ files }), { device: 'block' });
    mli.write(mli.open('OLD'), text('x'));
    mli.swap(new Disk(dataDisk()));
    expect(errorOf(() => mli.close(0))).toBe(0x2e);
    expect(errorOf(() => mli.mark(1))).toBe(0x43);
  });
});

describe('two Disk II drives', () => {
  it('copy a file from one to the other, and keep their own head positions', () => {
    const far = [{ path: 'FILLER', data: pattern(90_000) }];
    const mli = new Mli(systemDisk({ files }));
    const second = new Disk(dataDisk({ files: far }));
    mli.apple.machine.insert(second, { drive: 2 });
    expect(mli.onLine()).toEqual([
      [0x60, 'BOOT'],
      [0xe0, 'DATA'],
    ]);
    mli.create('/DATA/COPY');
    const [from, to] = [mli.open('OLD', 0), mli.open('/DATA/COPY', 1)];
    for (let piece = 0; piece < 3; piece++) mli.write(to, mli.read(from, 1000));
    mli.close(0);
    expect(new Volume(second.bytes).readFile('COPY')).toEqual(OLD);
    expect(faults(second.bytes)).toEqual([]);
  });

  it('refuse a block past the last, and a slot with no card', () => {
    const mli = new Mli();
    mli.writeBlock(0x60, 279, pattern(512));
    expect(mli.readBlock(0x60, 279)).toEqual(pattern(512));
    expect(errorOf(() => mli.readBlock(0x60, 280))).toBe(0x27);
    expect(errorOf(() => mli.writeBlock(0x60, 0x800, pattern(512)))).toBe(0x27);
    expect(errorOf(() => mli.readBlock(0x40, 0))).toBe(0x28);
  });
});
