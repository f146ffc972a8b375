import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { runProgram } from '../support/apple.js';
import { PROJECT } from '../support/commands.js';
import { diagnose } from './support.js';

const LANGUAGE = path.join(PROJECT, 'test/conformance/language');
const ERRORS = path.join(PROJECT, 'test/conformance/errors');

describe.each([true, false])('with optimize %s', (optimize) => {
  test.each(fs.readdirSync(LANGUAGE).filter((name) => !name.includes('.')))('%s', async (name) => {
    const { output, error } = await runProgram(path.join(LANGUAGE, name, `${name}.pla`), { optimize });
    const expected = fs.readFileSync(path.join(LANGUAGE, name, 'expected.txt'), 'utf8');
    // At the prompt, a failure's code follows the program's output.
    expect(output + (/ERR:.*\n$/.exec(expected)?.[0] ?? '')).toBe(expected);
    expect(error !== undefined).toBe(expected.includes('ERR:'));
  });
});

test.each(fs.readdirSync(ERRORS))('%s is refused at its marked line, and nowhere else', (name) => {
  const source = fs.readFileSync(path.join(ERRORS, name), 'utf8');
  const marked = source.split('\n').findIndex((line) => line.includes('// ERROR')) + 1;
  const errors = diagnose(source).filter(({ severity }) => severity === 'error');
  expect(errors.map(({ line }) => line)).toEqual([marked]);
});
