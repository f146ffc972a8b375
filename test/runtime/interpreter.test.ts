import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BYTECODES, type BytecodeName } from '../../common/bytecodes.js';
import { randomProgram } from '../support/random-program/index.js';
import { label, outputOf, startSession } from './session.js';

const CODE = 0x40f0; // Near a page's end, so that code crosses it
const DATA = 0x60f0;
const FRAME = 0x70fd;
const EMPTY = 0x20;

const signed = (value: number) => (value << 16) >> 16;
const word = (value: number) => [value & 0xff, (value >> 8) & 0xff];
const constant = (value: number) => ['CW', ...word(value)] as const;

type Code = readonly (BytecodeName | number)[];

const apple = await startSession({ main: '' }, { cpu: '6502' });
apple.command('+main');
const { memory } = apple.machine;
const wordAt = (address: number) => signed(memory.peekWord(address));

function install(code: Code) {
  const bytes = [...code, 'RET' as const].map((each) =>
    typeof each === 'string' ? BYTECODES[each].opcode : each,
  );
  apple.write(CODE, [0x20, 0xd0, 0x03, ...bytes]);
}

/** Runs what is installed with these locals, and gives the evaluation stack, bottom first. */
function execute(locals: number[] = []) {
  apple.write(label('IFP'), word(FRAME));
  apple.write(FRAME, locals.flatMap(word));
  const { x } = apple.call(CODE, { x: EMPTY });
  const slot = (at: number) => signed(memory.peek(0xc0 + at) | (memory.peek(0xa0 + at) << 8));
  return Array.from({ length: EMPTY - x }, (_, depth) => slot(EMPTY - 1 - depth));
}

const EDGES = [0, 1, -1, 2, 127, 128, 255, 256, 257, -255, -256, 0x7fff, -0x8000, -0x7fff];
const anyWord = fc.oneof(
  fc.constantFrom(...EDGES),
  fc.integer({ min: -300, max: 300 }),
  fc.integer({ min: -0x8000, max: 0x7fff }),
);
const PAIRS = [
  ...EDGES.flatMap((a) => EDGES.map((b) => [a, b])),
  ...fc.sample(fc.tuple(anyWord, anyWord), { seed: 1, numRuns: 200 }),
];

const flag = (value: boolean) => (value ? -1 : 0);
const COMPARISONS: Record<string, (a: number, b: number) => number> = {
  ISEQ: (a, b) => flag(a === b),
  ISNE: (a, b) => flag(a !== b),
  ISGT: (a, b) => flag(a > b),
  ISLT: (a, b) => flag(a < b),
  ISGE: (a, b) => flag(a >= b),
  ISLE: (a, b) => flag(a <= b),
};
const OPERATORS: typeof COMPARISONS = {
  ...COMPARISONS,
  ADD: (a, b) => a + b,
  SUB: (a, b) => a - b,
  MUL: (a, b) => a * b,
  DIV: (a, b) => Math.trunc(a / b),
  MOD: (a, b) => a % b,
  IDXW: (a, b) => a + 2 * b,
  SHL: (a, b) => a << Math.min(b & 0xff, 16),
  SHR: (a, b) => a >> Math.min(b & 0xff, 16),
};

/** Checks code on many pairs of locals. The first run rewrites the code, and the others use that. */
function checkPairs(code: Code, expected: (a: number, b: number) => number[], pairs = PAIRS) {
  install(code);
  const results = pairs.map((pair) => [pair, execute(pair)]);
  expect(results).toEqual(pairs.map(([a, b]) => [[a, b], expected(a, b).map(signed)]));
}

/** Pushes 1 if the branch is taken, else 0. */
const taken = (branch: BytecodeName): Code => [branch, 4, 0, 'CN', 'RET', 2];

describe('the interpreter', () => {
  it.each(Object.keys(OPERATORS))('computes %s', (name) => {
    const pairs = PAIRS.filter(([, b]) => b !== 0 || !['DIV', 'MOD'].includes(name));
    checkPairs(['LLW', 0, 'LLW', 2, name as BytecodeName], (a, b) => [OPERATORS[name](a, b)], pairs);
  });

  it.each(Object.keys(COMPARISONS))('branches on %s', (name) => {
    const compare: Code = ['LLW', 0, 'LLW', 2, name as BytecodeName];
    const holds = COMPARISONS[name];
    const pairs = PAIRS.slice(0, 60);
    checkPairs([...compare, ...taken('BRTRU')], (a, b) => [-holds(a, b)], pairs);
    checkPairs([...compare, ...taken('BRFLS')], (a, b) => [1 + holds(a, b)], pairs);
    checkPairs([...compare, ...taken('BRAND')], (a, b) => (holds(a, b) ? [0] : [0, 1]), pairs);
  });

  const LOOPS: [BytecodeName, number, (counter: number, limit: number) => boolean][] = [
    ['BRGT', 0, (counter, limit) => counter > limit],
    ['BRLT', 0, (counter, limit) => counter < limit],
    ['INCBRLE', 1, (counter, limit) => counter <= limit],
    ['DECBRGE', -1, (counter, limit) => counter >= limit],
    ['ADDBRLE', 300, (counter, limit) => counter <= limit],
    ['SUBBRGE', -300, (counter, limit) => counter >= limit],
  ];
  it.each(LOOPS)('steps and tests a loop with %s', (name, step, again) => {
    const stride = Math.abs(step) > 1 ? constant(Math.abs(step)) : [];
    checkPairs(['LLW', 0, 'LLW', 2, ...stride, ...taken(name)], (limit, counter) => [
      limit,
      counter + step,
      Number(again(signed(counter + step), limit)),
    ]);
  });

  const both: Code = ['LLW', 0, 'LLW', 2];
  const FUSED: [Code, (a: number, b: number) => number[]][] = [
    [['LLW', 2, 30], (_, b) => [b, 15]],
    [['LLW', 0, 'ADDI', 200], (a) => [a + 200]],
    [['LLW', 0, 'SUBI', 200], (a) => [a - 200]],
    [['LLW', 2, 'DECR'], (_, b) => [b - 1]],
    [['LLW', 0, 'SLW', 2, ...both], (a) => [a, a]],
    [['LLW', 2, 'INCR', 'SLW', 2, ...both], (a, b) => [a, b + 1]],
    [['LLW', 2, 'DECR', 'SLW', 2, ...both], (a, b) => [a, b - 1]],
    [['LLW', 0, 'INCR', 'SLW', 2, ...both], (a) => [a, a + 1]],
    [['LLW', 0, 'DECR', 'SLW', 2, ...both], (a) => [a, a - 1]],
  ];
  it.each(FUSED)('fuses %j', (code, expected) => checkPairs(code, expected, PAIRS.slice(150, 260)));

  const INDEXES = [0, 1, 7, 8, 15, 127, 128, 255, 256, 300, -1, -200];
  const array: Code = ['LA', ...word(DATA)];
  const ADDRESSES: [Code, (index: number) => number][] = [
    [['LLW', 0], () => DATA + 15],
    [['LLW', 0, 'ADDI', 3], () => DATA + 18],
    [['LLW', 0, 'ADDI', 255], () => DATA + 270],
    [['LLW', 0, 'ADDLB', 2], (index) => DATA + 15 + (index & 0xff)],
    [[...array, 'ADDLB', 2], (index) => DATA + (index & 0xff)],
    [[...array, 'ADDLW', 2], (index) => DATA + index],
    [[...array, 'IDXLB', 2], (index) => DATA + 2 * (index & 0xff)],
    [[...array, 'IDXLW', 2], (index) => DATA + 2 * index],
  ];
  it.each(ADDRESSES)('loads and stores at %j', (code, address) => {
    const pairs = INDEXES.map((index) => [DATA + 15, index]);
    apple.write(DATA - 512, fc.sample(fc.nat(255), { seed: 2, numRuns: 1280 }));
    checkPairs([...code, 'LB'], (_, index) => [memory.peek(address(index))], pairs);
    checkPairs([...code, 'LW'], (_, index) => [wordAt(address(index))], pairs);
    for (const [store, stored] of [['SB', 0x34] as const, ['SW', 0x1234] as const]) {
      install([...constant(0x1234), ...code, store]);
      for (const [pointer, index] of pairs) {
        apple.write(address(index), [0, 0]);
        expect([execute([pointer, index]), wordAt(address(index))]).toEqual([[], stored]);
      }
    }
  });

  it('still runs the rest of a fused sequence for a branch that leads into it', () => {
    const code: Code = ['LLW', 0, 'LLW', 2, 'BRTRU', 5, 0, 'DROP', 'LLW', 0, 'ADDI', 5];
    checkPairs(code, (a) => [a + 5], PAIRS.slice(0, 30));
  });

  it('keeps its index in range wherever a fused sequence falls in straight-line code', () => {
    apple.write(DATA, [9, 9, 9, 9]);
    const padding = (size: number): Code => Array(size).fill('INCR');
    for (const size of [120, 124, 125, 126, 127, 128, 200, 248]) {
      const code: Code = [
        'CN',
        ...padding(size),
        ...array,
        'ADDLB',
        0,
        'LB',
        ...padding(120),
        'LLW',
        0,
        'SLW',
        2,
      ];
      checkPairs([...code, ...padding(120)], () => [size, 249], [
        [1, 0],
        [2, 0],
      ]);
    }
  });

  it.each([
    ['that count up', Array.from({ length: 255 }, (_, at) => at - 100)],
    ['that fill whole pages', Array.from({ length: 64 }, (_, at) => at * 256)],
    ['in any order and far apart', [30000, 5, -30000, 6, 261, 4]],
  ])('finds cases %s', (_, values) => {
    const landing = values.length * 4 + 2; // From the first case to the code that they lead to
    const cases = values.flatMap((value, at) => [...word(value), ...word(landing + at * 3 - (at * 4 + 2))]);
    const targets = values.flatMap((_value, at): Code => ['CB', at, 'RET']);
    const selectors = [...values, 7, 155, 16384, -101, 517].map((value) => [value, 0]);
    const code: Code = ['LLW', 0, 'SEL', 2, 0, values.length, ...cases, 'MINUS1', 'RET', ...targets];
    checkPairs(code, (selector) => [values.indexOf(selector)], selectors);
  });

  it.each([false, true])('runs a string of 255 characters (auxiliary: %s)', async (auxiliary) => {
    const text = 'x'.repeat(255);
    expect(await outputOf(`puts("${text}"); puti(-32768)`, { auxiliary })).toBe(`${text}-32768`);
  });

  it.each([1, 2, 3, 4])('runs random program %i from auxiliary memory', async (seed) => {
    const { source, expected } = randomProgram(seed);
    const session = await startSession({}, { auxiliary: true, files: [{ from: 'p.pla', content: source }] });
    expect(session.command('+p')).toBe(expected);
  });

  it('nests fifty calls', async () => {
    const body =
      'word depth\ndef dive(n)#0\ndepth++\nif n; dive(n - 1); putc(0); fin\nend\ndive(49); puti(depth)';
    expect(await outputOf(body, { memory: 64 })).toMatch(/50$/);
  });
});
