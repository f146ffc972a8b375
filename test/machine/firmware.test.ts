import { describe, expect, test } from 'vitest';
import { Apple, boot } from '../support/apple.js';
import { assembled, bareApple, bareImage } from './bare.js';

const [HOME, TABV, CLREOL, CLREOP, GETLN, CARD] = [0xfc58, 0xfb5b, 0xfc9c, 0xfc42, 0xfd6a, 0xc300];

function startConsole(columns: number) {
  const apple = bareApple();
  if (columns === 80) apple.call(CARD, { a: 0x8c });
  const goTo = (x: number, y: number) => {
    apple.write(columns === 80 ? 0x57b : 0x24, [x]);
    apple.call(TABV, { a: y });
  };
  return Object.assign(apple, { goTo });
}

describe.each([40, 80])('in %i columns', (columns) => {
  test('text wraps, and the screen scrolls', () => {
    const apple = startConsole(columns);
    apple.print(`gone${'\r'.repeat(23)}${'x'.repeat(columns)}Tail`);
    expect(apple.screen).toBe(`${'\n'.repeat(22)}${'x'.repeat(columns)}\nTail`);
  });

  test('COUT keeps A, X and Y', () => {
    expect(startConsole(columns).call(0xfded, { a: 0x8d, x: 1, y: 2 })).toMatchObject({
      a: 0x8d,
      x: 1,
      y: 2,
    });
  });

  test.each([2, 3])('a window at column %i scrolls and clears alone', (left) => {
    const apple = startConsole(columns);
    apple.print('..........\r'.repeat(4));
    apple.write(0x20, [left, 3, 1, 3]);
    apple.call(HOME);
    apple.print('abcdefg');
    const row = (text: string) => `${'.'.repeat(left)}${text}`.padEnd(10, '.');
    expect(apple.lines.slice(0, 4)).toEqual([row(''), row('def'), row('g  '), row('')]);
  });

  test('clearing starts at the cursor', () => {
    const apple = startConsole(columns);
    apple.print('abcdef\r'.repeat(3));
    apple.goTo(3, 0);
    apple.call(CLREOL);
    apple.goTo(2, 1);
    apple.call(CLREOP);
    expect(apple.screen).toBe('abc\nab');
  });

  test('GETLN edits a line', () => {
    const apple = startConsole(columns);
    apple.write(0x33, [0xbe]);
    apple.machine.keyboard.type([...'no\x18abXY\x7f\bcd\b\x15\r'].map((key) => key.charCodeAt(0)));
    const { x } = apple.call(GETLN);
    expect(String.fromCharCode(...apple.read(0x200, x + 1).map((code) => code & 0x7f))).toBe('abcd\r');
    expect(apple.screen).toBe('>no\\\n>abcd');
  });
});

test('the card keeps the screen when it changes width or quits', () => {
  const apple = startConsole(80);
  apple.print('one\x11 two');
  expect([apple.screen, apple.machine.switches.columns80]).toEqual(['one two', false]);
  apple.print('\x12 three');
  expect([apple.screen, apple.machine.switches.columns80]).toEqual(['one two three', true]);
  apple.print('\x15!');
  expect([apple.screen, ...apple.read(0x36, 4)]).toEqual(['one two three!', 0xf0, 0xfd, 0x1b, 0xfd]);
});

test('the card prints inverse and MouseText', () => {
  const apple = startConsole(80);
  apple.print('\x11A\x0fAa\x1bA\x18\x0ea');
  expect(apple.pages.main[0].slice(0, 10)).toBe('c1016141e1');
});

test('the card moves the cursor and scrolls on control characters', () => {
  const apple = startConsole(80);
  apple.print('a\x1cb\nc\x1fd\x19e\x16');
  expect(apple.screen).toBe('\ne b d\n   c');
  apple.print('\x17\x1a');
  expect(apple.screen).toBe('\n   c');
});

test('lo-res routines plot, draw and read back', () => {
  const apple = bareApple();
  apple.call(0xfb40);
  apple.call(0xf864, { a: 9 });
  apple.write(0x2c, [2, 3]);
  apple.call(0xf819, { a: 0, y: 1 });
  apple.call(0xf828, { a: 1, y: 2 });
  expect(apple.pages.main.slice(0, 2).map((row) => row.slice(0, 8))).toEqual(['00099900', '00009900']);
  expect([apple.call(0xf871, { a: 3, y: 2 }).a, apple.call(0xf871, { a: 1, y: 1 }).a]).toEqual([9, 0]);
});

test('small services: hexadecimal, WAIT, paddles and AUXMOVE', () => {
  const apple = bareApple();
  expect(apple.call(0xf941, { a: 0x0a, x: 0xf9 }).output).toBe('0AF9');
  expect(apple.call(0xfca8, { a: 10 }).cycles).toBe((26 + 27 * 10 + 5 * 100) / 2 + 11 - 6);
  expect(apple.call(0xfb1e, { x: 0 }).y).toSatisfy((position) => Math.abs(position - 128) < 3);
  apple.write(0x30ff, [1, 2, 3]);
  apple.write(0x3c, [0xff, 0x30, 0x00, 0x31, 0, 0, 0x00, 0x40]);
  apple.call(0xc311, { p: 1 });
  expect([...apple.machine.memory.aux.slice(0x4000, 0x4003)]).toEqual([1, 2, 0]);
});

describe.each([
  ['6502', 0xea],
  ['65c02', 0xe0],
] as const)('with a %s', (cpu, id) => {
  test('the ROM says which IIe it is', () => {
    const apple = bareApple({ cpu });
    const bytes = [0xfbb3, 0xfbc0, 0xc305, 0xc307, 0xc30b].map((address) => apple.read(address, 1)[0]);
    expect(bytes).toEqual([6, id, 0x38, 0x18, 1]);
  });

  test('BRK shows the registers, and the monitor works', () => {
    const apple = bareApple({ cpu });
    expect(apple.run('lda #1 : ldx #2 : ldy #3 : brk').screen).toMatch(/1008- A=01 X=02 Y=03 P=3. S=..\n\*$/);
    expect(apple.type('300:a9 c1 4c ed fd\\r300.304\\r300g\\r').output).toMatch(
      /0300- A9 C1 4C ED FD\n\*300g\nA/,
    );
  });

  test('an interrupt reaches its vector and returns', () => {
    const apple = bareApple({ cpu });
    apple.write(
      0x300,
      assembled(`inc $80 : ${cpu === '6502' ? 'lda $45' : 'lda #0 : tax : tay'} : rti`, 0x300),
    );
    apple.write(0x3fe, [0, 3]);
    apple.machine.trap(0x1001, () => apple.read(0x80, 1)[0] === 0 && apple.machine.cpu.interrupt());
    expect(apple.run('cli : nop : sei', { a: 1, x: 2, y: 3 })).toMatchObject({ a: 1, x: 2, y: 3 });
    expect(apple.read(0x80, 1)[0]).toBe(1);
  });
});

test('Reset follows a valid vector, and otherwise boots again', () => {
  const apple = bareApple();
  apple.write(0x300, assembled('lda #$c1 : jsr $fded : jmp $801', 0x300));
  apple.write(0x3f2, [0, 3, 3 ^ 0xa5]);
  apple.machine.reset();
  expect(apple.waitForKey().screen.trim()).toBe('A');
  apple.write(0x3f4, [0]);
  apple.machine.reset();
  expect(apple.waitForKey().screen).toBe('');
});

test.each([
  ['disk2', 1],
  ['disk2', 6],
  ['block', 2],
  ['block', 7],
] as const)('a %s boots in slot %i', (device, slot) => {
  const apple = boot(bareImage(), { device, slot });
  expect(apple.machine.cpu.x).toBe(slot * 16);
  expect(apple.read(0x800, 256)).toEqual(bareImage().slice(0, 256));
});

test('an empty block device passes the boot on, and with no disk at all the ROM says so', () => {
  const apple = new Apple(bareImage());
  apple.machine.insert(undefined, { device: 'block' });
  apple.waitForKey();
  expect(apple.machine.cpu.x).toBe(0x60);
  expect(boot(new Uint8Array(1600 * 512)).screen).toContain('NO DISK TO START FROM');
});
