import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runProgram } from '../support/apple.js';
import { PROJECT } from '../support/commands.js';
import { CMDSYS, diagnose } from './support.js';

const PAGE = fs.readFileSync(path.join(PROJECT, 'docs/language.md'), 'utf8');
const EXAMPLES = [...PAGE.matchAll(/```plasma\n([^`]*)```\n\n```text\n([^`]*)```/g)];

test('every example in the language reference shows its output', () => {
  expect(EXAMPLES).toHaveLength(PAGE.split('```plasma').length - 1);
});

test.each(EXAMPLES.map(([, code, expected]) => ({ code, expected })))(
  'example %#',
  async ({ code, expected }) => {
    const source = code.startsWith(CMDSYS) ? code : `${CMDSYS}${code}done\n`;
    expect(diagnose(source)).toEqual([]);
    expect((await runProgram({ source })).output).toBe(expected);
  },
);
