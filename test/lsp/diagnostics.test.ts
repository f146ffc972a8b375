import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/commands.js';
import { lines, sharedEditor } from './session.js';

const workspace = sharedEditor();

const SPLIT = {
  'game.pla': lines('word score', 'include "parts/all.pla"', 'bump', 'done'),
  'parts/all.pla': lines('include "bump.pla"'),
  'parts/bump.pla': lines('def bump#0', '  score++', 'end'),
};

test('errors come and go with unsaved text', async () => {
  const editor = await workspace();
  expect(await editor.check('new.pla', lines('word count', 'cont = count', 'done'))).toEqual([
    "new.pla:2:1 'cont' is not declared; did you mean 'count'?",
  ]);
  expect(await editor.check('new.pla', lines('word count', 'COUNT = count', 'done'))).toEqual([]);
});

test('a warning is a warning, and a note points to its place', async () => {
  const editor = await workspace();
  await editor.check('a.pla', lines('word spare', 'done'));
  expect(editor.diagnostics['a.pla']).toMatchObject([{ severity: 2 }]);
  await editor.check('a.pla', lines('word x', 'byte X', 'done'));
  const location = { uri: editor.uriOf('a.pla'), range: { start: { line: 0, character: 5 } } };
  expect(editor.diagnostics['a.pla']).toMatchObject([{ severity: 1, relatedInformation: [{ location }] }]);
});

test('assembly is checked', async () => {
  const editor = await workspace();
  const source = lines(
    'asm f',
    '  !source "vmsrc/plvmzp.inc"',
    '  LDA ESTKL,X',
    '  JMP nowhere',
    'end',
    'done',
  );
  expect(await editor.check('a.pla', source)).toEqual([expect.stringMatching(/^a.pla:4:7 .*nowhere/)]);
});

test('an included file is checked through its module, whose includes show the error too', async () => {
  const editor = await workspace(SPLIT);
  expect(await editor.check('parts/bump.pla')).toEqual([]);
  expect((await editor.check('parts/bump.pla', lines('def bump#0', '  lives++', 'end'))).sort()).toEqual([
    "game.pla:2:9 in bump.pla:2: 'lives' is not declared",
    "parts/all.pla:1:9 in bump.pla:2: 'lives' is not declared",
    "parts/bump.pla:2:3 'lives' is not declared",
  ]);
});

test('an unsaved include counts until it is closed', async () => {
  const editor = await workspace(SPLIT);
  await editor.type('game.pla');
  expect(await editor.check('parts/bump.pla', '')).toEqual(["game.pla:3:1 'bump' is not declared"]);
  await editor.close('parts/bump.pla');
  expect(await editor.check('game.pla')).toEqual([]);
});

test('closing a file withdraws its diagnostics', async () => {
  const editor = await workspace();
  expect(await editor.check('bad.pla', 'oops\ndone')).toHaveLength(1);
  await editor.close('bad.pla');
  expect(await editor.check('good.pla', 'done')).toEqual([]);
});

test('a header that nothing includes need not be a module', async () => {
  const editor = await workspace();
  expect(await editor.check('a.plh', lines('word spare', 'const K = 1'))).toEqual([]);
  expect(await editor.check('a.plh', lines('const K = J'))).toEqual([
    expect.stringMatching(/^a.plh:1:11 'J'/),
  ]);
});

test('an include in a comment does not make a file part of a module', async () => {
  const editor = await workspace({ 'a.pla': lines('// include "b.pla"', 'done') });
  expect(await editor.check('b.pla', lines('oops', 'done'))).toEqual(["b.pla:1:1 'oops' is not declared"]);
});

test('a cycle of includes is reported', async () => {
  const editor = await workspace({ 'a.pla': 'include "b.pla"', 'b.pla': 'include "a.pla"' });
  expect(await editor.check('a.pla')).toContainEqual(expect.stringMatching(/^b.pla:1:9 .*cycle/));
});

test("includes are found in folders above, and in the manifest's", async () => {
  const editor = await workspace({
    'mkdisk.json': '{ "include": ["vendor"] }',
    'vendor/v.plh': 'const V = 1',
    'src/inc/u.plh': 'const U = 2',
    'src/demo/a.pla': lines('include "INC/u.plh"', 'include "v.plh"', 'return U + V', 'done'),
  });
  expect(await editor.check('src/demo/a.pla')).toEqual([]);
});

test('a header that changes on the disk is read again', async () => {
  const editor = await workspace({
    'k.plh': 'const K = 1',
    'a.pla': lines('include "k.plh"', 'return K', 'done'),
  });
  expect(await editor.check('a.pla')).toEqual([]);
  fs.writeFileSync(path.join(editor.folder, 'k.plh'), '');
  expect(await editor.check('a.pla')).toEqual(["a.pla:2:8 'K' is not declared"]);
});

test('a buffer that is no file is checked', async () => {
  const editor = await workspace();
  const source = lines('include "inc/cmdsys.plh"', 'puts()', 'done');
  expect(await editor.check('untitled:Untitled-1', source)).toEqual([
    expect.stringMatching(/^untitled:Untitled-1:2:/),
  ]);
});

test.each(['k2-src/slide.pla', 'k2-src/deck.plh', 'vm/utils/sh/common/pool.pla', 'vm/inc/stream.plh'])(
  'our own %s has no errors when it is opened alone',
  async (file) => {
    const editor = await workspace();
    await editor.moveTo(PROJECT);
    await editor.check(file);
    expect(editor.diagnostics[file]).toEqual([]);
  },
);
