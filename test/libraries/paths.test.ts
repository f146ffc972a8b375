import { expect, test } from 'vitest';
import { runWith } from './program.js';

const run = (main: string, files = {}) =>
  runWith('paths dirent', 'word dir, at\nbyte path[t_path], entry[t_dirent]', main, files);

test('paths are made whole, and taken apart', async () => {
  const full = ['x', '../b/./c/', '/v//d/../..', '../../../w', '.'].map(
    (path) => `pathFull(@path, "${path}"); say(@path)`,
  );
  const parts = ['/v/d/f', '/v', 'f'].map(
    (path) => `say(pathParent(@path, "${path}")); say(pathName(@path, "${path}"))`,
  );
  const { output, volume } = await run(
    ['pathEnter("a")', ...full, ...parts, `show(pathFull(@path, "${'x/'.repeat(32)}") == ERR_BAD_PATH)`].join(
      '\n',
    ),
    { 'A/F': '' },
  );
  expect(output.replaceAll(volume.name, 'V')).toBe(
    '</V/A/X> </V/B/C> </> </W> </V/A> </v/d> <f> </> <v> <.> <f> -1',
  );
});

test('wildcards and comparisons ignore case', async () => {
  const matches = [
    ['*', '', true],
    ['a*b*c', 'AXBXBC', true],
    ['a*b', 'ABC', false],
    ['?', '', false],
    ['*.?', 'a.b.c', true],
    ['[a-c]x', 'BX', true],
    ['[!a-c]x', 'BX', false],
    ['[a', '[A', true],
  ];
  const comparisons = [
    ['a', 'A', 0],
    ['a', 'B', -1],
    ['ab', 'A', 1],
    ['', 'A', -1],
  ];
  const { output } = await run(
    [
      ...matches.map(([pattern, name]) => `show(pathMatch("${pattern}", "${name}"))`),
      ...comparisons.map(([left, right]) => `show(pathCompare("${left}", "${right}"))`),
    ].join('\n'),
  );
  expect(output).toBe(
    [...matches.map((row) => (row[2] ? -1 : 0)), ...comparisons.map((row) => row[2])].join(' '),
  );
});

test('a directory of several blocks is read whole, also across closedir', async () => {
  const names = Array.from({ length: 40 }, (_, at) => `F${10 + at}`);
  const { output } = await run(
    `dir = heapalloc(t_dir); pathDestroy("d/f22")
    opendir(dir, "d"); readhdr(dir, @entry); say(@entry); show(entry:dirhdr_files)
    while readdir(dir, @entry)
      say(@entry); show(entry:dirent_sizeLow)
      at = telldir(dir); closedir(dir); opendir(dir, "d"); seekdir(dir, at)
    loop
    seekdir(dir, 1); at = 0
    while readdir(dir, @entry); at++; loop
    show(at); show(closedir(dir))`,
    Object.fromEntries(names.map((name, at) => [`D/${name}`, new Uint8Array(at)])),
  );
  const listed = names.flatMap((name, at) => (name === 'F22' ? [] : `<${name}> ${at}`));
  expect(output).toBe(`<D> 39 ${listed.join(' ')} 39 0`);
});

test('/ lists the volumes, and a file is no directory', async () => {
  const { output, volume } = await run(`dir = heapalloc(t_dir); opendir(dir, "..")
    while readdir(dir, @entry); say(@entry); show(entry.dirent_type); loop
    closedir(dir); show(opendir(dir, "prodos") == ERR_NOT_DIRECTORY)`);
  expect(output).toBe(`<${volume.name}> 15 -1`);
});
