import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeTrack, encodeTrack, sectorOffset, TRACK_BITS } from '../../common/disk-nibbles.js';
import { CYCLES_PER_SECOND } from '../../vm/machine/clock.js';
import { Disk } from '../support/apple.js';
import { bareApple, bareImage } from './bare.js';

const TURN = TRACK_BITS * 4;
const sectorOf = (image: Uint8Array, track: number, sector: number) =>
  image.slice(sectorOffset(track, sector), sectorOffset(track, sector) + 256);

function nibblesOf(bits: Uint8Array) {
  return [...bits.join('').matchAll(/1[01]{7}/g)].map(([nibble]) => parseInt(nibble, 2));
}

test('a track decodes to what was encoded, wherever it starts', () => {
  const property = fc.property(
    fc.uint8Array({ minLength: 4096, maxLength: 4096 }),
    fc.nat(TRACK_BITS),
    (image, turn) => {
      const bits = encodeTrack(image, 0);
      const sectors = decodeTrack(bits.map((_, at) => bits[(at + turn) % TRACK_BITS]));
      expect(sectors).toHaveLength(16);
      for (const { sector, bytes } of sectors)
        expect(Buffer.compare(bytes, sectorOf(image, 0, sector))).toBe(0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 10 });
});

test('fields are laid out as the format says', () => {
  const image = new Uint8Array(2 * 4096);
  image[4096] = 0xfd;
  const track = Buffer.from(nibblesOf(encodeTrack(image, 1))).toString('hex');
  expect(track).toMatch(/d5aa96fffeaaabaaaaffffdeaaeb(ff){5}d5aaad9a9a(96){84}ffff(96){255}deaaeb/);
  expect([0, 2, 4, 1, 15].map((sector) => sectorOffset(0, sector) / 256)).toEqual([0, 1, 2, 8, 15]);
});

/** Booted from a floppy, with the motor still on. */
function floppy() {
  const apple = bareApple({ device: 'disk2' });
  const readSector = (track: number, sector: number) => {
    apple.write(0x26, [0, 0x20]);
    apple.write(0x3d, [sector, 0, 0, 0, track]);
    apple.machine.cpu.pc = 0xc65c;
    apple.waitForKey(3 * TURN);
    return apple.read(0x2000, 256);
  };
  return Object.assign(apple, { readSector });
}

/** Writes a data field of 343 equal nibbles after the next address field, and gives that field's sector in Y. */
const WRITE_NEXT_SECTOR = `
- jsr next : cmp #$d5 : bne - : jsr next : jsr next : cmp #$96 : bne -
  jsr next : jsr next : jsr next : jsr next : jsr next : sec : rol : sta 6 : jsr next : and 6 : tay
  ldx #5
- jsr next : dex : bne -
  lda $c0ed : lda #$ff : sta $c0ef : bit $c0ec
  !for i, 1, 5 { jsr wait12 : jsr wait12 : bit 6 : bit 6 : lda #$ff : sta $c0ed : bit $c0ec }
  !for i, 0, 349 {
    jsr wait12 : nop : nop : bit 6 : bit 6
    !if i = 0 { lda #$d5 } else { !if i = 1 { lda #$aa } else { !if i = 2 { lda #$ad } else { lda #$96 } } }
    sta $c0ed : bit $c0ec
  }
  bit $c0ee
wait12 rts
next lda $c0ec : bpl next`;

test('the boot ROM reads any sector, once a turn', () => {
  const apple = floppy();
  expect(apple.readSector(0, 9)).toEqual(sectorOf(bareImage(), 0, 9));
  const start = apple.machine.cycles;
  apple.readSector(0, 9);
  expect(Math.abs(apple.machine.cycles - start - TURN)).toBeLessThan(40);
});

test('two phases move the head one track', () => {
  const apple = floppy();
  apple.run('bit $c0e3 : bit $c0e0 : bit $c0e5 : bit $c0e2');
  expect(apple.readSector(1, 3)).toEqual(sectorOf(bareImage(), 1, 3));
  apple.run('bit $c0e7 : bit $c0e4');
  expect(() => apple.readSector(1, 3)).toThrow('still running');
});

test('the disk turns on for a second after the motor is switched off', () => {
  const apple = floppy();
  const turning = () => apple.run('ldx #50 : lda $c0ec\n- cmp $c0ec : bne + : dex : bne -\n+').x > 0;
  apple.run('bit $c0e8');
  apple.runFor(CYCLES_PER_SECOND * 0.9);
  expect(turning()).toBe(true);
  apple.runFor(CYCLES_PER_SECOND * 0.2);
  expect(turning()).toBe(false);
});

test('a sector written at 32 cycles a nibble reaches the image, and one at 30 does not', () => {
  const apple = floppy();
  const { y: sector } = apple.run(WRITE_NEXT_SECTOR, {}, 0x4000);
  expect(sectorOf(apple.disk.bytes, 0, sector)).toEqual(new Uint8Array(256));
  expect(apple.readSector(0, sector)).toEqual(new Uint8Array(256));
  expect(apple.disk.writeLog!.map(({ block }) => block)).toEqual([sectorOffset(0, sector) >> 9]);
  apple.run(WRITE_NEXT_SECTOR.replace('nop : nop', 'nop'), {}, 0x4000);
  expect(apple.disk.writeLog).toHaveLength(1);
});

test('write protection is sensed and holds', () => {
  const apple = floppy();
  const sense = () => apple.run('lda $c0ed : lda $c0ee : bit $c0ec').a >> 7;
  expect(sense()).toBe(0);
  apple.disk.writeProtected = true;
  expect(sense()).toBe(1);
  apple.run(WRITE_NEXT_SECTOR, {}, 0x4000);
  expect(apple.disk.modified).toBe(false);
});

test('each drive reads its own disk, and nothing when it is empty or damaged', () => {
  const apple = floppy();
  const second = new Disk(new Uint8Array(280 * 512).fill(7));
  const drive = apple.machine.insert(second, { drive: 2 });
  apple.run('bit $c0eb');
  expect(apple.readSector(0, 4)[0]).toBe(7);
  for (const kind of ['address', 'data'] as const) {
    second.damage(1, kind);
    expect(() => apple.readSector(0, 4)).toThrow('still running');
  }
  second.repair(1);
  expect(apple.readSector(0, 4)[0]).toBe(7);
  drive.disk = undefined;
  expect(() => apple.readSector(0, 4)).toThrow('still running');
});

test('the block driver reads, writes and reports as ProDOS expects', () => {
  const apple = bareApple();
  const driver = (command: number, block: number, unit = 0x70) => {
    apple.write(0x42, [command, unit, 0x80, 0x20, block & 0xff, block >> 8]);
    return apple.call(0xc700 + apple.read(0xc7ff, 1)[0]);
  };
  expect(driver(0, 0)).toMatchObject({ a: 0, x: 280 & 0xff, y: 1, carry: false });
  driver(1, 279);
  driver(2, 5);
  expect(apple.disk.writeLog).toEqual([{ block: 5, bytes: bareImage().slice(-512) }]);
  apple.disk.damage(6);
  const failures = [driver(1, 280), driver(1, 6), driver(1, 0, 0xf0)];
  apple.disk.writeProtected = true;
  expect([...failures, driver(2, 5)].map(({ a, carry }) => carry && a)).toEqual([0x27, 0x27, 0x2f, 0x2b]);
});
