import { describe, expect, it } from 'vitest';
import { Volume } from '../../prodos/volume/volume.js';
import { Apple } from '../support/apple.js';
import { pattern, systemDisk, text } from './disks.js';
import { bufferAt, errorOf, Mli, word } from './mli.js';

const CODE = 0x0c00;
const [ROM, BANK2, BANK1] = [0x82, 0x83, 0x8b];
const CARD_STATES = [ROM, BANK2, BANK1];

const start = () => new Mli(systemDisk({ files: [{ path: 'F', data: pattern(2000) }] }), { device: 'block' });

function run(mli: Mli, code: number[]) {
  mli.apple.write(CODE, [...code, 0x60]);
  return mli.apple.call(CODE);
}

const switchCard = (mli: Mli, state: number) => run(mli, [0x2c, state, 0xc0, 0x2c, state, 0xc0]);
const visibleCard = (mli: Mli) => [...mli.apple.read(0xd000, 2), ...mli.apple.read(0xfffa, 6)];

describe('a call', () => {
  it.each(CARD_STATES)('keeps X, Y, the zero page and card state %i', (state) => {
    const mli = start();
    switchCard(mli, state);
    const card = visibleCard(mli);
    mli.apple.write(0x00, pattern(256));
    const { a, x, y } = mli.rawCall(0xc0, [7, ...mli.path('NEW'), 0xc3, 6, 0, 0, 1], { x: 12, y: 34 });
    expect([a, x, y]).toEqual([0, 12, 34]);
    expect(visibleCard(mli)).toEqual(card);
    expect(mli.apple.read(0x00, 0x3a)).toEqual(pattern(256).slice(0, 0x3a));
    expect(mli.apple.read(0x40, 0xc0)).toEqual(pattern(256).slice(0x40));
  });

  it.each([
    ['success', 0x82, 0x08, 0x02],
    ['success, with interrupts masked', 0x82, 0x05, 0x06],
    ['error $01', 0x99, 0x00, 0x01],
  ])('sets the flags for %s', (_, number, before, after) => {
    expect(start().rawCall(number, [0], { p: before }).p & 0x8f).toBe(after);
  });

  it.each([
    ['/boot/f/', 0],
    ['\xc6', 0],
    ['', 0x40],
    ['/', 0x40],
    ['/BOOT//F', 0x40],
    ['F{', 0x40],
    ['A/'.repeat(32), 0x44],
    ['A/'.repeat(32) + 'A', 0x40],
  ])('with the path "%s" gives %i', (path, code) => {
    expect(errorOf(() => start().info(path))).toBe(code);
  });

  it('needs a prefix for a partial path', () => {
    const mli = start();
    mli.prefix = '';
    expect([mli.prefix, mli.apple.read(0xbf9a, 1)[0]]).toEqual(['', 0]);
    expect(errorOf(() => mli.info('F'))).toBe(0x40);
  });

  it('reads only into free pages, and counts only what the file has', () => {
    const mli = start();
    const file = mli.open('F');
    expect(errorOf(() => mli.read(file, 2, bufferAt(0) - 1))).toBe(0x56);
    expect(errorOf(() => mli.read(file, 2, 0xbeff))).toBe(0x56);
    expect(mli.read(file, 0xffff, bufferAt(0) - 2000)).toEqual(pattern(2000));
  });

  it('moves a buffer with what it holds', () => {
    const mli = start();
    const file = mli.open('F');
    mli.write(file, text('new'));
    expect(errorOf(() => mli.setBuffer(file, bufferAt(0) + 256))).toBe(0x56);
    mli.setBuffer(file, bufferAt(2));
    mli.apple.write(bufferAt(0), pattern(1024, 9));
    expect([...mli.call(0xd3, [2, file]).slice(2, 4)]).toEqual(word(bufferAt(2)));
    expect(mli.read(file, 1997, bufferAt(0))).toEqual(pattern(2000).slice(3));
    mli.close(file);
    expect(mli.load('F').slice(0, 3)).toEqual(text('new'));
  });

  it('sets the backup bit unless it is asked not to, once', () => {
    const mli = start();
    mli.apple.write(0xbf95, [0x20]);
    const accessAfterSetting = () => (mli.setInfo('F', { access: 0xc7 }), mli.info('F').access);
    expect([accessAfterSetting(), accessAfterSetting()]).toEqual([0xc7, 0xe7]);
    expect(errorOf(() => mli.setInfo('F', { access: 0xcb }))).toBe(0x4e);
  });
});

describe('interrupts', () => {
  const COUNTS = 0x0e00;
  const allocate = (mli: Mli, address: number) => mli.call(0x40, [2, 0, ...word(address)])[1];

  /** Installs CLD, INC count, STA $FA, LDX #0, LDY #0, CLC or SEC, RTS. */
  function addHandler(mli: Mli, index: number, claims: boolean) {
    const address = 0x0d00 + index * 16;
    mli.apple.write(COUNTS + index, [0]);
    mli.apple.write(address, [
      0xd8,
      0xee,
      ...word(COUNTS + index),
      0x85,
      0xfa,
      0xa2,
      0,
      0xa0,
      0,
      claims ? 0x18 : 0x38,
      0x60,
    ]);
    return allocate(mli, address);
  }

  function interrupt({ apple }: Mli) {
    const { cpu } = apple.machine;
    Object.assign(cpu, { a: 1, x: 2, y: 3, p: 0, pc: 0x2003 });
    cpu.interrupt();
    const untrap = apple.machine.trap(0x2003, () => apple.machine.stop());
    apple.waitForKey();
    untrap();
    return [cpu.a, cpu.x, cpu.y, cpu.p & 0xcf];
  }

  it.each(CARD_STATES)('reach each handler until one claims them, and keep card state %i', (state) => {
    const mli = start();
    expect([false, true, true].map((claims, index) => addHandler(mli, index, claims))).toEqual([1, 2, 3]);
    switchCard(mli, state);
    mli.apple.write(0xfa, [0x77]);
    const card = visibleCard(mli);
    expect(interrupt(mli)).toEqual([1, 2, 3, 0]);
    expect([...mli.apple.read(COUNTS, 3), ...mli.apple.read(0xfa, 1)]).toEqual([1, 1, 0, 0x77]);
    expect(visibleCard(mli)).toEqual(card);
    mli.call(0x41, [1, 2]);
    interrupt(mli);
    expect([...mli.apple.read(COUNTS, 3)]).toEqual([2, 1, 1]);
  });

  it.each(['block', 'disk2'] as const)('do not disturb calls on a %s', (device) => {
    const mli = new Mli(systemDisk(), { device });
    const { machine } = mli.apple;
    addHandler(mli, 0, true);
    machine.cpu.p = 0;
    let [due, taken] = [0, 0];
    machine.watcher = () => {
      if (machine.cycles < due || !machine.cpu.interrupt()) return;
      due = machine.cycles + 1500 + (taken++ % 97);
    };
    mli.save('NEW', pattern(1500));
    expect(mli.load('NEW')).toEqual(pattern(1500));
    expect(taken).toBeGreaterThan(50);
  });

  it('have four vectors', () => {
    const mli = start();
    expect([1, 2, 3, 4, 5].map(() => errorOf(() => allocate(mli, CODE)))).toEqual([0, 0, 0, 0, 0x25]);
    expect([0, 4, 5].map((number) => errorOf(() => mli.call(0x41, [1, number])))).toEqual([0x53, 0, 0x53]);
  });

  it('stop the machine, with a message, when 256 in a row go unclaimed', () => {
    const mli = start();
    for (let count = 0; count < 255; count++) interrupt(mli);
    expect(mli.apple.screen).toBe('');
    interrupt(mli);
    expect(mli.apple.screen).toContain('SYSTEM FAILURE: RESTART. ERROR $01');
  });

  it('pass BRK to its vector when the card is switched in', () => {
    const mli = start();
    mli.apple.write(0x03f0, word(0x2000));
    run(mli, [0x2c, BANK2, 0xc0, 0x00, 0x00]);
    expect(mli.apple.machine.cpu.pc >> 8).toBe(0x20);
  });
});

describe('time', () => {
  it('comes from a routine on the clock hook, which may use the page that holds the path', () => {
    const mli = start();
    const date = (26 << 9) | (12 << 5) | 21;
    const stores = [...word(date), 34, 12].flatMap((value, at) => [0xa9, value, 0x8d, 0x90 + at, 0xbf]);
    mli.apple.write(CODE, [...stores, 0x8d, 0x01, 0x02, 0x60]);
    mli.apple.write(0xbf06, [0x4c, ...word(CODE)]);
    mli.call(0xc0, [7, ...mli.path('NEW', 0x0200), 0xc3, 6, 0, 0, 1]);
    mli.write(mli.open('F'), text('x'));
    mli.close(0);
    const now = new Date(Date.UTC(2026, 11, 21, 12, 34));
    expect(new Volume(mli.image).stat('NEW')).toMatchObject({ created: now, modified: now });
    expect(new Volume(mli.image).stat('F')).toMatchObject({ created: undefined, modified: now });
  });

  it('comes from a ThunderClock, whose weekday gives the year', () => {
    const rom = new Uint8Array(256).fill(0x60);
    rom.set([0x08, 0, 0x28, 0, 0x58, 0, 0x70]);
    const apple = new Apple(systemDisk(), { device: 'block' });
    apple.machine.memory.installCardRom(4, rom);
    apple.waitForKey();
    expect(apple.read(0xbf98, 1)[0] & 1).toBe(1);
    apple.write(CODE, [0x20, 0x00, 0xbf, 0x82, 0, 0, 0x60]);
    for (let day = 0; day < 6 * 365; day += 13) {
      const date = new Date(Date.UTC(2026, 0, 1 + day, day % 24, day % 60));
      const [month, hour, minute] = [date.getUTCMonth() + 1, date.getUTCHours(), date.getUTCMinutes()];
      const fields = [month, date.getUTCDay(), date.getUTCDate(), hour, minute];
      const line = text(fields.map((field) => String(field).padStart(2, '0')).join());
      apple.write(
        0x0200,
        line.map((code) => code | 0x80),
      );
      apple.call(CODE);
      const packed = ((date.getUTCFullYear() - 2000) << 9) | (month << 5) | date.getUTCDate();
      expect([...apple.read(0xbf90, 4)], date.toISOString()).toEqual([...word(packed), minute, hour]);
    }
  });
});

describe('QUIT', () => {
  it('asks for the next program, closing what was open', () => {
    const mli = start();
    mli.write(mli.open('F'), text('x'));
    mli.rawCall(0x65, [4]);
    expect(mli.apple.screen).toContain('SYSTEM PROGRAM TO RUN?');
    expect(new Volume(mli.image).readFile('F')[0]).toBe(0x78);
    mli.apple.type('IDLE.SYSTEM\r');
    expect(mli.open('F')).toBe(1);
  });

  it('runs three pages from $D100 in bank 2 at $1000', () => {
    const mli = start();
    const code = Uint8Array.from([0xd8, 0x4c, 0x00, 0x20, ...pattern(764)]);
    switchCard(mli, BANK2);
    mli.apple.write(0xd100, code);
    mli.rawCall(0x65, [4]);
    expect(mli.apple.read(0x1000, 768)).toEqual(code);
    expect(mli.apple.read(0xfbb3, 1)[0]).toBe(6);
  });
});
