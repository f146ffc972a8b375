import { expect, test } from 'vitest';
import { runProgram } from '../support/apple.js';
import { randomProgram } from '../support/random-program/index.js';

const SEEDS = Array.from({ length: Number(process.env.RANDOM_PROGRAMS ?? 30) }, (_, seed) => seed);

test.each(SEEDS)('random program %i prints what the oracle worked out', async (seed) => {
  const { source, expected } = randomProgram(seed, { passes: 1 + (seed % 2) });
  for (const optimize of [true, false]) {
    expect((await runProgram({ source }, { optimize })).output, `optimize ${optimize}`).toBe(expected);
  }
});
