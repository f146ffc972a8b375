import { describe, expect, it } from 'vitest';
import { Volume } from '../../prodos/volume/volume.js';
import { Apple, boot, Disk } from '../support/apple.js';
import { dataDisk, IDLE_PROGRAM, kernelFile, pattern, SYSTEM_TYPE, systemDisk, text } from './disks.js';
import { Mli } from './mli.js';

const MACHINE_ID = 0xbf98;
const program = (path: string, data: Uint8Array = IDLE_PROGRAM) => ({ path, data, type: SYSTEM_TYPE });
const fillers = (count: number) =>
  Array.from({ length: count }, (_, n) => ({ path: `F${n}`, data: pattern(900) }));
const programPath = (apple: Apple) => String.fromCharCode(...apple.read(0x281, apple.read(0x280, 1)[0]));

describe('the boot block', () => {
  it.each([
    ['disk2', 1],
    ['disk2', 6],
    ['block', 2],
    ['block', 7],
  ] as const)('starts from a %s in slot %i', (device, slot) => {
    const mli = new Mli(systemDisk(), { device, slot });
    expect(programPath(mli.apple)).toBe('IDLE.SYSTEM');
    expect(mli.prefix).toBe('/BOOT/');
    expect(mli.onLine(slot << 4)).toEqual([[slot << 4, 'BOOT']]);
  });

  it.each(['disk2', 'block'] as const)(
    'loads any PRODOS, wherever it lies on a %s, holes and all',
    (device) => {
      const kernel = Uint8Array.from([
        ...IDLE_PROGRAM,
        ...pattern(9000),
        ...new Uint8Array(2000),
        ...pattern(9001),
      ]);
      const image = dataDisk({ files: [...fillers(40), program('PRODOS', kernel)] });
      const index = new Volume(image).stat('PRODOS').keyBlock * 512;
      image[index + 19] = image[index + 256 + 19] = 0;
      const apple = new Apple(image, { device, slot: 5 });
      apple.write(0x2000, new Uint8Array(0x6000).fill(0xff));
      apple.waitForKey();
      expect(apple.read(0x2000, kernel.length)).toEqual(kernel);
      expect(apple.read(0x43, 1)[0]).toBe(0x50);
    },
  );

  it('says when there is no PRODOS, and tries again after a key', () => {
    const apple = boot(dataDisk());
    expect(apple.screen).toBe('NO PRODOS ON THIS DISK');
    apple.drive.disk = new Disk(systemDisk());
    apple.type(' ');
    expect(programPath(apple)).toBe('IDLE.SYSTEM');
  });

  it.each([
    ['disk2', 2],
    ['disk2', 12],
    ['block', 12],
  ] as const)('reports that a %s cannot read block %i', (device, block) => {
    const disk = new Disk(systemDisk());
    disk.damage(block, 'data');
    expect(boot(disk, { device }).screen).toBe('DISK ERROR: CANNOT READ PRODOS');
  });
});

describe('start-up', () => {
  const start = (image: Uint8Array | Disk) => boot(image, { device: 'block' });

  it('runs the first system file whose name ends in .SYSTEM', () => {
    const others = [program('SYSTEM'), { path: 'TEXT.SYSTEM', data: text('no') }, ...fillers(14)];
    const image = dataDisk({ files: [...others, program('A.SYSTEM'), kernelFile(), program('B.SYSTEM')] });
    expect(programPath(boot(image))).toBe('A.SYSTEM');
  });

  it('asks for a program if there is none', () => {
    const apple = start(
      dataDisk({ files: [kernelFile(), program('BIN/TOOL'), { path: 'NOTE', data: text('x') }] }),
    );
    expect(apple.screen).toContain('NO .SYSTEM FILE ON THIS DISK');
    expect(apple.type('nothing\r').output).toContain('CANNOT LOAD nothing: ERROR $46');
    expect(apple.type('NOTE\r').output).toContain('CANNOT LOAD NOTE: ERROR $4A');
    apple.type('BIN/TOOL\r');
    expect(apple.machine.cpu.pc >> 8).toBe(0x20);
  });

  it('names a program that it cannot read', () => {
    const disk = new Disk(systemDisk());
    disk.damage(new Volume(disk.bytes).stat('IDLE.SYSTEM').keyBlock);
    expect(start(disk).screen).toContain('CANNOT LOAD IDLE.SYSTEM: ERROR $27');
  });

  it.each([
    [128, 0xb2],
    [64, 0xa0],
  ] as const)('identifies a %iK IIe', (memory, id) => {
    expect(new Mli(systemDisk(), { device: 'block', memory }).apple.read(MACHINE_ID, 1)[0]).toBe(id);
  });

  it('selects the built-in 80-column firmware when slot 3 is empty', () => {
    const apple = new Apple(systemDisk(), { device: 'block', memory: 64 });
    apple.machine.trap(0x0801, () => {
      apple.machine.switches.slot3Rom = true;
      apple.machine.memory.mapSlotRoms();
    });
    apple.waitForKey();
    expect(apple.machine.switches.slot3Rom).toBe(false);
  });

  it('lists the boot drive, then block devices, then floppies', () => {
    const apple = new Apple(systemDisk(), { device: 'block', slot: 7 });
    apple.machine.insert(new Disk(dataDisk({ name: 'FLOPPY' })), { slot: 6, drive: 2 });
    apple.machine.insert(new Disk(dataDisk({ name: 'HARD' })), { device: 'block', slot: 2 });
    apple.waitForKey();
    const [last, ...units] = apple.read(0xbf31, 15);
    const order = units.slice(0, last + 1).map((unit) => unit & 0xf0);
    expect(order.reverse()).toEqual([0x70, 0xf0, 0x20, 0xa0, 0x60, 0xe0]);
  });
});
