import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { assemble } from '../../cli/plasmac/library.js';
import { compileFile } from '../../cli/support/compile.js';
import { PROJECT, runCommand, scratchFolder } from '../support/commands.js';
import { build } from './support.js';

const MODULE_ORIGIN = 4094;
const SOURCES = globSync('test/conformance/language/*/*.pla', { cwd: PROJECT }).sort();

test.each([
  { optimize: true, sources: SOURCES },
  { optimize: false, sources: SOURCES.slice(0, 10) },
  { native: true, sources: SOURCES.slice(2, 7) },
])('the text assembles to the very module that is written directly: %#', ({ sources, ...options }) => {
  for (const source of sources) {
    const file = path.join(PROJECT, source);
    const text = compileFile(file, { ...options, format: 'acme-module' }).bytes;
    expect(assemble(text, { origin: MODULE_ORIGIN }), source).toMatchObject({
      bytes: compileFile(file, options).bytes,
    });
  }
});

test('without -M, code is at final addresses and calls the interpreter of its wrapper', () => {
  const program = build('byte b = 7\nasm a#0\n  JMP HOOK\nend\ndef f#0; b = 1; end\nf; a\ndone', {
    format: 'acme-program',
  });
  const wrapper = 'INTERP = $3D0\nHOOK = $1234\n* = $2000\n!source "p.a"';
  const result = assemble(wrapper, { files: { 'p.a': program.bytes } });
  expect(result.ok && Buffer.from(result.bytes).toString('hex')).toBe(
    ['4c0f20', '07', '4c3412', '20d003 02 780320 5c', '20d003 540720 540420 00 5c']
      .join('')
      .replaceAll(' ', ''),
  );
});

test('without -M, an import is an error', () => {
  expect(() => build('import m; predef f; end\nf\ndone', { format: 'acme-program' })).toThrow(
    "'f' is imported",
  );
});

test("the reference's letters choose the optimiser, the warnings and the destination", () => {
  const source = 'word idle\nreturn 1 + 2\ndone\n';
  const cwd = scratchFolder({ 'src/p.pla': source });
  const plasmac = (...args: string[]) => runCommand('plasmac', args, { cwd, input: source });
  expect(plasmac('-AMOW', 'src/p.pla')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('warning'),
  });
  const text = fs.readFileSync(path.join(cwd, 'src/p.a'), 'utf8');
  expect(plasmac('-S', '-ONAMX', 'src/p.pla')).toMatchObject({ stdout: text, stderr: '' });
  expect(plasmac('-AMS', 'src/p.pla').stdout).not.toBe(text);
  expect(plasmac('-AMO').stdout).toBe(text.replace('; P,', '; STDIN,'));
  expect(plasmac('-MO', 'src/p.pla')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs -A'),
  });
});
