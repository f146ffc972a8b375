import { expect, test } from 'vitest';
import { runProgram } from '../support/apple.js';
import { randomProgram } from '../support/random-program/index.js';
import { loopProgram } from './loop-program.js';

const SEEDS = Array.from({ length: Number(process.env.RANDOM_PROGRAMS ?? 8) }, (_, seed) => seed);

const cpuFor = (seed: number) => (seed % 3 === 0 ? '65c02' : '6502');

test.each(SEEDS)('random program %i prints the same as native, optimised and plain code', async (seed) => {
  const { source, expected } = randomProgram(1000 + seed);
  const marked = source.replace(/^def f[0-9]*[02468]\(/gm, '//@native\n$&');
  const builds = [
    { source, native: true, optimize: seed % 2 === 0, cpu: cpuFor(seed) },
    { source: marked, optimize: true },
    { source, optimize: seed % 2 === 1 },
  ] as const;
  for (const { source, ...options } of builds) {
    expect((await runProgram({ source }, options)).output, JSON.stringify(options)).toBe(expected);
  }
});

test.each(SEEDS)('random loops over arrays, seed %i, print what bytecode does', async (seed) => {
  const source = loopProgram(seed);
  const plain = await runProgram({ source }, { optimize: false });
  expect(plain.error).toBeUndefined();
  expect((await runProgram({ source }, { native: true, cpu: cpuFor(seed) })).output).toBe(plain.output);
});
