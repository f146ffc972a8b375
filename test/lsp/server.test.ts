import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { PROJECT, runCommand, scratchFolder } from '../support/commands.js';
import { Editor } from './editor.js';
import { lines, sharedEditor } from './session.js';

const workspace = sharedEditor();

const SOURCE = lines(
  'include "inc/cmdsys.plh"',
  'import lib',
  '  predef helper(a)',
  'end',
  'const SIZE = 4',
  'struc t_pair',
  '  byte left, right',
  'end',
  'word pairs[SIZE]',
  'asm fast#0',
  '  RTS',
  'end',
  'export def swap(pair)#2',
  '  return pair->right, helper(&(x) x + "text")',
  'end',
  'done',
);

test('the outline nests, and spans whole functions', async () => {
  const editor = await workspace();
  await editor.type('a.pla', SOURCE.replace('done', 'def'));
  const symbols = await editor.outline('a.pla');
  const names = symbols.map(({ name, children = [] }) =>
    [name, ...children.map((child) => child.name)].join(' '),
  );
  expect(names).toEqual(['lib helper', 'SIZE', 't_pair left right', 'pairs', 'fast', 'swap']);
  expect(symbols.at(-1)).toMatchObject({
    detail: 'def (pair)#2',
    range: { start: { line: 12 }, end: { line: 14, character: 3 } },
    selectionRange: { start: { line: 12, character: 11 }, end: { line: 12, character: 15 } },
  });
});

test('damaged text gets an answer to every request, and an outline that editors accept', async () => {
  const editor = await workspace();
  const place = fc.nat(SOURCE.length);
  const order = (position) => position.line * 1000 + position.character;
  const property = fc.asyncProperty(place, fc.nat(40), place, async (cut, length, cursor) => {
    const text = SOURCE.slice(0, cut) + SOURCE.slice(cut + length);
    await editor.type('a.pla', text);
    const marked = `${text.slice(0, cursor)}‸`;
    for (const method of ['completion', 'definition', 'hover', 'references'])
      await editor.ask(method, 'a.pla', marked, { context: { includeDeclaration: true } });
    for (const { name, range, selectionRange } of await editor.outline('a.pla')) {
      expect(name).toMatch(/^\w+$/);
      expect(order(range.start)).toBeLessThanOrEqual(order(selectionRange.start));
      expect(order(range.end)).toBeGreaterThanOrEqual(order(selectionRange.end));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("takes editors' flags and -I, serves a plain editor without a workspace, and exits cleanly", async () => {
  const folder = scratchFolder({
    'headers/k.plh': 'const K = 1',
    'game/a.pla': lines('include "k.plh"', 'include "parts/b.pla"', 'done'),
    'game/parts/b.pla': lines('struc t_b', '  byte[K] field', 'end'),
  });
  const editor = new Editor(['--stdio', `--clientProcessId=${process.pid}`, '-I', 'headers'], folder);
  onTestFinished(() => void editor.server.kill());
  editor.folder = folder;
  await editor.initialize({ textDocument: { hover: { contentFormat: ['plaintext'] } } });
  expect(await editor.check('game/parts/b.pla')).toEqual([]);
  const { contents } = await editor.ask('hover', 'game/parts/b.pla', '‸K');
  expect(contents).toEqual({ kind: 'plaintext', value: 'const K = 1 // $01' });
  expect(await editor.outline('game/parts/b.pla')).toMatchObject([
    { name: 't_b', location: { uri: editor.uriOf('game/parts/b.pla') } },
    { name: 'field', containerName: 't_b' },
  ]);
  expect(await editor.quit()).toBe(0);
});

test('ends when the editor goes away', async () => {
  const editor = new Editor(['--clientProcessId', String(process.pid)]);
  await editor.initialize();
  editor.server.stdin.end();
  expect((await once(editor.server, 'exit'))[0]).toBe(1);
});

test('--lsp refuses files', () => {
  expect(runCommand('plasmac', ['--lsp', 'a.pla'])).toMatchObject({ status: 2, stdout: '' });
});

test("the server is no part of plasmac's own bundle", () => {
  expect(fs.readFileSync(path.join(PROJECT, 'dist/plasmac.cjs'), 'utf8')).not.toContain('publishDiagnostics');
});
