import fs from 'node:fs';
import path from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import { expect, test } from 'vitest';
import { manifestSchema } from '../../cli/disk/manifest-schema.js';
import { readManifest } from '../../cli/disk/manifest.js';
import { PROJECT } from '../support/commands.js';
import { pathsOf, project, textOf } from './helpers.js';

test('one manifest builds several images from files, folders, globs and sources', () => {
  const manifest = {
    volume: 'GAME',
    system: false,
    files: [
      { from: 'boot.s', to: 'BIN/START', lock: true },
      { from: 'art/**/*.pic', to: 'ART', type: 'bin', aux: '$2000', exclude: ['**/old*'] },
      { from: 'Notes.txt', convert: 'high-text' },
    ],
    images: { 'small.dsk': {}, 'out/big.2mg': { volume: 'BIG', files: ['docs'] } },
  };
  const { mkdisk, open, read } = project({
    'game/mkdisk.json': `\ufeff${JSON.stringify(manifest)}`,
    'game/boot.s': '* = $300\n rts\n',
    'game/art/b.pic': 'b\n',
    'game/art/old.pic': 'o',
    'game/art/maps/a.pic': 'a',
    'game/notes.txt': 'A\n',
    'game/docs/one': '1',
    'game/docs/.hidden': '',
  });
  mkdisk('--manifest', 'game/mkdisk.json');
  const [small, big] = [open('game/small.dsk'), open('game/out/big.2mg')];
  expect(pathsOf(small)).toEqual([
    'BIN',
    'BIN/START',
    'ART',
    'ART/B.PIC',
    'ART/MAPS',
    'ART/MAPS/A.PIC',
    'NOTES.TXT',
  ]);
  expect(small.stat('BIN/START')).toMatchObject({ type: 6, aux: 0x300, size: 1, access: 0x21 });
  expect(small.stat('ART/B.PIC')).toMatchObject({ type: 6, aux: 0x2000 });
  expect(['ART/B.PIC', 'NOTES.TXT'].map((name) => textOf(small.readFile(name)))).toEqual(['b\n', '\xc1\x8d']);
  expect([small.name, big.name, big.totalBlocks]).toEqual(['GAME', 'BIG', 1600]);
  expect(pathsOf(big)).toEqual([...pathsOf(small), 'DOCS', 'DOCS/ONE']);
  expect(textOf(read('game/out/big.2mg').subarray(0, 4))).toBe('2IMG');
});

test('an option overrides the manifest, and a glob leaves out the image', () => {
  const { mkdisk, open } = project({
    'mkdisk.json': '{"volume": "A", "system": false, "files": ["*"]}',
    'X.po': 'old',
  });
  mkdisk('X.po', '--volume', 'B');
  expect([open('X.po').name, ...pathsOf(open('X.po'))]).toEqual(['B', 'MKDISK.JSON']);
});

test.each([
  [{ volme: 'A' }, "volme: unknown key; did you mean 'volume'?"],
  [{ files: [{ from: 'a', target: 'B' }] }, "files[0].target: unknown key; did you mean 'to'?"],
  [{ files: [{ to: 'B' }] }, 'files[0].from: this key is required'],
  [{ files: 'a' }, 'files: must be a list, not "a"'],
  [{ files: [3] }, 'files[0]: must be a string or an object, not 3'],
  [{ native: 'yes' }, 'native: must be true or false, not "yes"'],
  [{ cpu: '65C02' }, 'did you mean "65c02"?'],
  [{ files: [{ from: 'a', convert: 'txet' }] }, 'did you mean "text"?'],
  [{ files: [{ from: 'a', type: 'TEXT' }] }, "files[0].type: 'TEXT' is not a file type; did you mean 'TXT'?"],
  [{ files: ['mkdisk.jsno'] }, "files[0]: 'mkdisk.jsno' does not exist; did you mean 'mkdisk.json'?"],
  [{ files: ['*.pla'] }, "files[0]: '*.pla' matches no file"],
  [{ volume: 'My Disk' }, 'MY.DISK would do'],
  [{ images: { 'A.po': { size: '1g' } } }, `images["A.po"].size: '1g' is not a size`],
  [{ images: { 'A.po': { sise: 1 } } }, `images["A.po"].sise: unknown key; did you mean 'size'?`],
  [{ images: { 'A.img': {} } }, 'the name must end in .po'],
  [{ images: [{ volume: 'A' }] }, 'images: must be an object, not a list'],
  [[], 'must be an object'],
  [{ with: ['shel'] }, "with[0]: there is no set of files named 'shel' to add; did you mean 'shell'?"],
  [{ run: '+é' }, 'run: the start-up command must be one line of ASCII'],
  [{ size: 800 }, 'write 800k, or 400k'],
  [{ files: [''] }, 'files[0]: this names no file'],
  [{ files: ['!old*'] }, "files[0]: to leave files out, give the glob an 'exclude' list"],
  [{ files: [{ from: 'mkdisk.json', to: 'D/A_B' }] }, "files[0].to: 'A_B' is not a ProDOS name"],
])('%j is reported with its key', async (manifest, message) => {
  const { at } = project({ 'mkdisk.json': JSON.stringify(manifest) });
  await expect(readManifest(at('mkdisk.json'))).rejects.toThrow(message);
});

test.each([
  ['{\n  "files": ["a",]\n}', ':2:17: error: not valid JSON: a value is missing'],
  ['{\n  "run": "a"\n  "size": 280\n}', ":3:3: error: not valid JSON: a ',' is missing"],
  ['{\n  // a note\n}', ':2:3: error: not valid JSON: JSON has no comments'],
  ['{ "files": [],\r\n  "files": [] }', ":2:3: error: the key 'files' is given twice"],
  [
    '{\n  "volme": "A"\n}',
    `:2:3: error: volme: unknown key; did you mean 'volume'?\n    "volme": "A"\n    ^~~~~~~\n`,
  ],
  ['{ "files": [\n{ "from": "*", "aux": -1 }] }', ':2:23: error: files[0].aux: '],
  ['{ "files": [\n{ "to": "A" }] }', ':2:1: error: files[0].from: this key is required'],
])('a mistake is located: %j', async (text, message) => {
  const { at } = project({ 'mkdisk.json': text });
  await expect(readManifest(at('mkdisk.json'))).rejects.toThrow(at('mkdisk.json') + message);
});

test.each([
  [' \n', 'the file is empty'],
  ['['.repeat(100_000), 'nest too deeply'],
])('text that is nothing like a manifest is refused (%#)', async (text, message) => {
  const { at } = project({ 'mkdisk.json': text });
  await expect(readManifest(at('mkdisk.json'))).rejects.toThrow(message);
});

test('a volume may have slashes, and a glob backslashes', async () => {
  const { at } = project({ 'mkdisk.json': JSON.stringify({ volume: '/GAME', files: ['d\\*'] }), 'd/a': '' });
  expect(await readManifest(at('mkdisk.json'))).toMatchObject([
    { output: at('GAME.po'), options: { files: [{ from: at('d/a') }] } },
  ]);
});

test('mkdisk.schema.json is current (npm run schema writes it)', () => {
  expect(JSON.parse(fs.readFileSync(path.join(PROJECT, 'mkdisk.schema.json'), 'utf8'))).toEqual(
    toJsonSchema(manifestSchema),
  );
});
