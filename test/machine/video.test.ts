import { Ansis } from 'ansis';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { screenshot } from '../../cli/plvm/screenshot.js';
import { terminalLines } from '../../cli/plvm/terminal-screen.js';
import { buildFont } from '../../vm/machine/video/font.js';
import { FRAME_WIDTH, renderFrame } from '../../vm/machine/video/frame.js';
import { PALETTE } from '../../vm/machine/video/palette.js';
import { bareApple } from './bare.js';

const TEXT_COLOUR = [0xc001, 0xc05e];
const LORES = [0xc050];
const HIRES = [0xc050, 0xc057];
const DOUBLE = [0xc00d, 0xc05e];

function showing(switches: number[], address: number, main: number[], aux: number[] = []) {
  const apple = bareApple();
  const { machine } = apple;
  for (const bank of [machine.memory.main, machine.memory.aux]) bank.fill(0, 0x2000, 0x6000);
  apple.run(switches.map((at) => `sta ${at}`).join(' : '));
  machine.memory.main.set(main, address);
  machine.memory.aux.set(aux, address);
  const dots = (y: number, count: number, options = {}) =>
    [...renderFrame(machine, options).subarray(y * FRAME_WIDTH, y * FRAME_WIDTH + count)]
      .map((dot) => dot.toString(16))
      .join('');
  return Object.assign(apple, { dots });
}

test('the font has 128 glyphs, all different', () => {
  const glyphs = Buffer.from(buildFont()).toString('hex').match(/.{16}/g);
  expect(new Set(glyphs).size).toBe(128);
});

test('screen codes are read by the character set in use', () => {
  const codes = [0x01, 0x21, 0x5b, 0x61, 0x81, 0xc1, 0xe1];
  expect(showing([], 0x400, codes).screen).toBe('A![!AAa');
  expect(showing([0xc00f], 0x400, codes).screen).toBe('A!◆aAAa');
});

test('80 columns start in auxiliary memory, and PAGE2 shows only without 80STORE', () => {
  expect(showing([0xc00d], 0x400, [0xe2], [0xe1]).lines[0]).toMatch(/^ab/);
  expect(showing([0xc055], 0x800, [0xe1]).lines[0]).toMatch(/^a/);
  expect(showing([0xc055, 0xc001], 0x800, [0xe1]).screen).toBe('');
});

test('colour text takes its colours from auxiliary memory, except in monochrome', () => {
  const apple = showing(TEXT_COLOUR, 0x400, [0xa0, 0x20], [0x12, 0x34]);
  expect(apple.dots(0, 28)).toBe('2'.repeat(14) + '3'.repeat(14));
  expect(apple.dots(0, 28, { mono: true })).toBe('0'.repeat(14) + 'f'.repeat(14));
  expect(showing([0xc05e], 0x400, [0x20], [0x34]).dots(0, 1)).toBe('f');
});

test('flashing text changes with time', () => {
  const apple = showing([], 0x400, [0x60]);
  const before = apple.dots(0, 1);
  apple.runFor(16 * 65 * 262);
  expect([before, apple.dots(0, 1)].sort()).toEqual(['0', 'f']);
});

test('lo-res, single and double', () => {
  const apple = showing(LORES, 0x400, [0xc9]);
  expect([apple.dots(0, 14), apple.dots(4, 14)]).toEqual(['9'.repeat(14), 'c'.repeat(14)]);
  expect(apple.dots(0, 8, { mono: true })).toBe('f00ff00f');
  expect(showing([...LORES, ...DOUBLE], 0x400, [0x01], [0x08]).dots(0, 14)).toBe('1'.repeat(14));
});

test.each([
  [0x05, '33333300'],
  [0x0a, '00cccccc'],
  [0x85, '66666600'],
  [0x8a, '00999999'],
  [0x03, 'ffff0000'],
])('the hi-res byte %i', (byte, dots) => expect(showing(HIRES, 0x2000, [byte]).dots(0, 8)).toBe(dots));

test('hi-res lines are interleaved, on either page', () => {
  expect(showing([...HIRES, 0xc055], 0x5fd0, [0x81]).dots(191, 4, { mono: true })).toBe('0ff0');
});

test('double hi-res in colour, and in the Video-7 monochrome mode', () => {
  expect(showing([...HIRES, ...DOUBLE], 0x2000, [0x11], [0x08]).dots(0, 12)).toBe('1'.repeat(12));
  const mono = [0xc00c, 0xc05e, 0xc05f, 0xc05e, 0xc05f];
  expect(showing([...HIRES, ...mono, ...DOUBLE], 0x2000, [0x11], [0x08]).dots(0, 8)).toBe('000f000f');
});

test('mixed mode keeps four rows of text', () => {
  expect(showing([...HIRES, 0xc053], 0x650, [0xe1]).screen).toBe(`${'\n'.repeat(20)}a`);
});

test('a screenshot is a PNG of the frame', () => {
  const { width, height, palette, data } = decode(screenshot(showing(LORES, 0x400, [0xc9]).machine));
  expect([width, height, palette![data[7 * width]], palette![data[8 * width]]]).toEqual([
    560,
    384,
    PALETTE[9],
    PALETTE[12],
  ]);
});

test('a terminal gets colours if it has them, and inverse either way', () => {
  const { machine } = showing(TEXT_COLOUR, 0x400, [0xe1, 0x02], [0x90, 0xf0]);
  expect(terminalLines(machine, new Ansis(3))[0]).toContain(`38;2;${PALETTE[9].join(';')}m\x1b[48;2;0;0;0ma`);
  expect(terminalLines(machine, new Ansis(0))[0].trimEnd()).toBe('a\x1b[7mB\x1b[27m');
  expect(terminalLines(showing(LORES, 0x400, [0x09]).machine, new Ansis(0))[0]).toMatch(/^▀▀▄/);
});
