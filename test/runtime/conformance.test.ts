import fs from 'node:fs';
import { globSync } from 'tinyglobby';
import { describe, expect, it } from 'vitest';
import { startSession, type SessionOptions } from './session.js';

async function check(suite: string, name: string, options: SessionOptions) {
  const folder = `test/conformance/${suite}/${name}`;
  const args = fs.existsSync(`${folder}/args.txt`) ? ` ${fs.readFileSync(`${folder}/args.txt`, 'utf8')}` : '';
  const session = await startSession({}, { ...options, files: globSync(`${folder}/*.pla`) });
  const output = session.command(`+${name.toUpperCase()}${args.trimEnd()}`);
  expect(output).toBe(fs.readFileSync(`${folder}/expected.txt`, 'latin1'));
}

const LANGUAGE_CASES = fs.readdirSync('test/conformance/language').filter((name) => !name.includes('.'));
const RUNTIME_CASES = fs.readdirSync('test/conformance/runtime');

describe('the runtime conformance programs', () => {
  it.each(RUNTIME_CASES)('%s', (name) => check('runtime', name, {}));

  // A 64K machine has no 80 columns.
  it.each(RUNTIME_CASES.filter((name) => name !== 'screen'))('%s on a 6502 with 64K', (name) =>
    check('runtime', name, { cpu: '6502', memory: 64, optimize: false }),
  );

  it.each(RUNTIME_CASES)('%s in auxiliary memory', (name) => check('runtime', name, { auxiliary: true }));
});

describe('the language conformance programs', () => {
  it.each(LANGUAGE_CASES)('%s in auxiliary memory', (name) => check('language', name, { auxiliary: true }));
});
