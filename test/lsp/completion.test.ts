import { expect, test } from 'vitest';
import { lines, sharedEditor } from './session.js';

const workspace = sharedEditor();

const START = lines(
  'const LIMIT = 9',
  'struc t_node',
  '  word key, link',
  'end',
  'word root',
  'def earlier(hidden)',
  'end',
  'def walk(node)',
  '  byte depth',
);
const END = lines('', 'end', 'def later(unborn)', 'end', 'done');
const IN_WALK = ['depth', 'node', 'earlier', 'key', 'LIMIT', 'link', 'root', 't_node', 'walk', 'and'];

test.each([
  '  ‸',
  '  de‸',
  '  root = (node + ‸',
  '  if node > ‸',
  '  earlier(1, ‸',
  '  for ‸',
  '  end‸',
  '  done‸',
])('names in scope and then keywords, at %j', async (line) => {
  const editor = await workspace();
  for (const rest of [END, '']) {
    const labels = await editor.complete('a.pla', START + line + rest);
    expect(labels.slice(0, IN_WALK.length)).toEqual(IN_WALK);
    expect(labels).toEqual(expect.arrayContaining(['while', 'downto', 'asm', 'done']));
  }
});

test('no locals after their function', async () => {
  const editor = await workspace();
  const labels = await editor.complete('a.pla', `${START}end\n‸`);
  expect(labels.slice(0, 2)).toEqual(['earlier', 'key']);
});

test.each(['node=>‸', 'node->k‸', 'root.‸', 'root:‸ = 1'])(
  'fields and then constants, at %s',
  async (line) => {
    const editor = await workspace();
    expect(await editor.complete('a.pla', START + line + END)).toEqual(['key', 'link', 'LIMIT', 't_node']);
  },
);

test("a module's own fields come first after its name", async () => {
  const editor = await workspace();
  const source = lines('include "inc/cmdsys.plh"', 'include "inc/conio.plh"', 'CONIO:‸');
  expect((await editor.complete('a.pla', source, ':')).slice(0, 2)).toEqual(['clear', 'getkey']);
});

test.each([
  ['  // ro‸', undefined],
  ['  root = "ro‸', undefined],
  ['  root = $F‸', undefined],
  ['  if node >‸', '>'],
  ['  root = node ?? 1 ::‸', ':'],
  ['end\nasm fast\n  LD‸', undefined],
])('nothing at %j', async (line, trigger) => {
  const editor = await workspace();
  expect(await editor.complete('a.pla', START + line + END, trigger)).toEqual([]);
});

test('an included file sees what its module declares before it', async () => {
  const editor = await workspace({
    'a.pla': lines('word before', 'include "part.pla"', 'def after', 'end', 'done'),
  });
  const labels = await editor.complete('part.pla', lines('def f(x)', '  x = b‸'));
  expect(labels.slice(0, 4)).toEqual(['x', 'before', 'f', 'and']);
});

test("include paths, the user's and the built-in", async () => {
  const editor = await workspace({ 'inc/mine.plh': '', 'inc/notes.txt': '', 'local.plh': '' });
  expect(await editor.complete('a.pla', 'include "‸', '"')).toEqual(
    expect.arrayContaining(['inc', 'local.plh']),
  );
  const labels = await editor.complete('a.pla', 'include "inc/cm‸"');
  expect(labels).toEqual(expect.arrayContaining(['cmdsys.plh', 'mine.plh']));
  expect(labels).not.toContain('notes.txt');
  const [{ textEdit }] = await editor.ask('completion', 'a.pla', 'cm‸');
  expect(textEdit.range).toEqual({ start: { line: 0, character: 13 }, end: { line: 0, character: 15 } });
});
