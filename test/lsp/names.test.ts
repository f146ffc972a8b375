import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { lines, sharedEditor } from './session.js';

const workspace = sharedEditor();

const PROGRAM = {
  'inc/shapes.plh': lines(
    'import shapes',
    '  // A box on the screen.',
    '  struc t_box',
    '    byte label[3]',
    '    word width // In dots',
    '  end',
    '  const EDGE = $100 - 1',
    '  predef area(box)#1, unwritten',
    '  word boxCount',
    'end',
  ),
  'lib/shapes.pla': lines(
    'include "inc/shapes.plh"',
    'export word boxCount',
    '// Width times height.',
    '//@native',
    'export def area(box)#1',
    '  return box=>width * EDGE',
    'end',
    'done',
  ),
  'main.pla': lines(
    'include "inc/cmdsys.plh"',
    'include "inc/shapes.plh"',
    'word total, table[4]',
    'predef later(a, b)#2 // Comes later',
    'def first(total)',
    '  byte box[t_box]',
    '  drop, total = LATER(total, box:width)',
    '  return Area(@box) + &(box) box + boxCount',
    'end',
    'def later(a, b)#2',
    '  return total, unwritten',
    'end',
    'puti(first(edge) + shapes:0) // total',
    'done',
  ),
  'other.pla': lines('word width', 'def area', '  return width', 'end', 'area', 'done'),
};

describe('definition', () => {
  test.each([
    ['LA‸TER(', 'main.pla:10:5'],
    ['LATER(total‸', 'main.pla:5:11'],
    ['return ‸total', 'main.pla:3:6'],
    ['@‸box', 'main.pla:6:8'],
    [') ‸box + ', 'main.pla:8:25'],
    [':‸width', 'inc/shapes.plh:5:10'],
    ['‸edge', 'inc/shapes.plh:7:9'],
    ['‸Area', 'lib/shapes.pla:5:12'],
    ['‸boxCount', 'lib/shapes.pla:2:13'],
    ['‸unwritten', 'inc/shapes.plh:8:23'],
    ['‸shapes:0', 'lib/shapes.pla:1:1'],
    ['inc/sha‸pes', 'inc/shapes.plh:1:1'],
    ['‸puti', expect.stringMatching(/inc\/cmdsys.plh:/)],
    ['// to‸tal', null],
    ['ret‸urn', null],
  ])('of %s', async (place, expected) => {
    const editor = await workspace(PROGRAM);
    expect(await editor.definition('main.pla', place)).toEqual(expected);
  });

  test("from a header that is checked through the library's own module", async () => {
    const editor = await workspace(PROGRAM);
    await editor.type('lib/shapes.pla');
    expect(await editor.definition('inc/shapes.plh', '‸area')).toBe('lib/shapes.pla:5:12');
    expect(await editor.definition('inc/shapes.plh', '‸boxCount')).toBe('lib/shapes.pla:2:13');
  });

  test('prefers the nearest library, and sees its unsaved text', async () => {
    const editor = await workspace({ ...PROGRAM, 'SHAPES.PLA': '' });
    await editor.type('SHAPES.PLA', lines('', 'export def AREA(box)', 'end', 'done'));
    expect(await editor.definition('main.pla', '‸Area')).toBe('SHAPES.PLA:2:12');
  });

  test('works on a line that does not parse', async () => {
    const editor = await workspace();
    await editor.type('a.pla', lines('def f(size)', '  if (size +', 'end'));
    expect(await editor.definition('a.pla', 'si‸ze +')).toBe('a.pla:1:7');
  });
});

describe('references', () => {
  test.each([
    ['main.pla', '‸Area'],
    ['lib/shapes.pla', '‸area'],
    ['inc/shapes.plh', '‸area'],
  ])('to an export, from %s', async (file, place) => {
    const editor = await workspace(PROGRAM);
    const all = ['inc/shapes.plh:8:10', 'lib/shapes.pla:5:12', 'main.pla:8:10'];
    expect(await editor.references(file, place)).toEqual(all);
    expect(await editor.references(file, place, false)).toEqual(['main.pla:8:10']);
  });

  test('to a field cross modules, and pass over namesakes', async () => {
    const editor = await workspace(PROGRAM);
    expect(await editor.references('main.pla', '‸width', false)).toEqual([
      'lib/shapes.pla:6:15',
      'main.pla:7:34',
    ]);
  });

  test('keep a global apart from the parameter that hides it', async () => {
    const editor = await workspace(PROGRAM);
    expect(await editor.references('main.pla', '‸total,')).toEqual(['main.pla:11:10', 'main.pla:3:6']);
    expect(await editor.references('main.pla', 'first(‸total', false)).toEqual([
      'main.pla:7:23',
      'main.pla:7:9',
    ]);
  });
});

describe('hover', () => {
  test.each([
    ['‸LATER', '// Comes later\ndef later(a, b)#2'],
    ['‸Area', '// Width times height.\npredef area(box)#1 // imported from SHAPES'],
    ['‸edge', 'const EDGE = 255 // $FF'],
    ['‸t_box', '// A box on the screen.\nstruc t_box // size: 5 bytes'],
    ['‸width', '// In dots\nword width // offset 3 ($03) in t_box'],
    ['‸table', 'word table[4]'],
    ['@‸box', 'byte box[5] // local variable of first, at frame offset 2'],
    ['a, ‸b)#2\n', 'word b // parameter of later, at frame offset 2'],
    ['dr‸op', undefined],
  ])('on %j', async (place, expected) => {
    const editor = await workspace(PROGRAM);
    expect(await editor.hover('main.pla', place)).toBe(expected);
  });

  test('keeps a comment as text', async () => {
    const comment = '// ``` *p* <b>x</b> [a](b)\n//```';
    const editor = await workspace({ 'a.pla': lines(comment, 'byte url = "a//b" // _it_', 'done') });
    const { contents } = await editor.ask('hover', 'a.pla', '‸url');
    const value = `\`\`\`plasma\n${comment}\n// _it_\nbyte url[5]\n\`\`\``;
    expect(contents).toEqual({ kind: 'markdown', value });
  });
});

describe('positions', () => {
  const SOURCE = lines('word a // é', '\tbyte s = "é🍎"; word b', 'include "k.plh"', '\ta = b + K', 'done');
  const HEADER = 'const J = 1\n\tconst K = 2 // two\n';

  test.each([
    ['LF', SOURCE, 0],
    ['CR LF', SOURCE.replaceAll('\n', '\r\n'), 0],
    ['CR', SOURCE.replaceAll('\n', '\r'), 0],
    ['a byte-order mark', `\uFEFF${SOURCE}`, 1],
  ])('in a buffer with %s', async (_, text, shift) => {
    const editor = await workspace({ 'k.plh': HEADER });
    await editor.type('a.pla', text);
    expect(await editor.references('a.pla', 'word ‸a')).toEqual([`a.pla:1:${6 + shift}`, 'a.pla:4:2']);
    expect(await editor.definition('a.pla', '= ‸b')).toBe('a.pla:2:23');
  });

  test.each([
    ['a byte-order mark and CR LF', `\uFEFF${HEADER.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${HEADER}`, 'utf16le')],
    ['Apple text', Buffer.from(HEADER.replaceAll('\n', '\r')).map((byte) => byte | 0x80)],
  ])('in a header saved with %s', async (_, content) => {
    const editor = await workspace({ 'k.plh': content, 'a b é#%.pla': 'include "k.plh"\nreturn J + K' });
    expect(await editor.definition('a b é#%.pla', '‸J')).toBe('k.plh:1:7');
    expect(await editor.hover('a b é#%.pla', '‸K')).toBe('// two\nconst K = 2 // $02');
  });

  test('in a file that is open under another of its names', async () => {
    const editor = await workspace({ 'real/k.plh': '', 'a.pla': 'include "real/k.plh"\nreturn K' });
    fs.symlinkSync('real', path.join(editor.folder, 'link'));
    await editor.type('link/k.plh', HEADER);
    expect(await editor.definition('a.pla', '‸K')).toBe('link/k.plh:2:8');
  });
});
