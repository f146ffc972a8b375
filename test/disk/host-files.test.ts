import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { buildBootDisk } from '../../cli/disk/boot-disk.js';
import { parseAux, parseType } from '../../cli/disk/values.js';
import { ascii, blank, pathsOf, project, textOf } from './helpers.js';

const dataDisk = async (...files: string[]) => (await buildBootDisk({ files, system: false })).volume;

test("a folder from cadius brings its files' types, and leaves its notes behind", async () => {
  const { at } = project({
    'd/_FileInformation.txt':
      'Title=Type(06),AuxType(2000),VersionCreate(00),Access(21)\r\nLOG=Type(04),AuxType(0000),Access(C3)\r\n',
    'd/Title': 'a\n',
    'd/LOG#040080': 'b\n',
  });
  const volume = await dataDisk(at('d'));
  expect(pathsOf(volume)).toEqual(['D', 'D/LOG', 'D/TITLE']);
  expect(volume.stat('D/TITLE')).toMatchObject({ type: 6, aux: 0x2000, access: 0x21 });
  expect(volume.stat('D/LOG')).toMatchObject({ type: 4, aux: 0x80, access: 0xc3 });
  expect(textOf(volume.readFile('D/TITLE'))).toBe('a\n');
});

test.each([
  ['notes#040000.txt', 'NOTES', 4, 0],
  ['game.system', 'GAME.SYSTEM', 0xff, 0x2000],
  ['ProDOS', 'PRODOS', 0xff, 0x2000],
  ['game.system#060300', 'GAME.SYSTEM', 6, 0x300],
])('%s becomes %s', async (hostName, name, type, aux) => {
  const { at } = project({ [hostName]: Uint8Array.of(0x4c, 0, 0x20, 1) });
  expect((await dataDisk(at(hostName))).list()).toMatchObject([{ name, type, aux }]);
});

test('a pipe in a folder is refused, not waited for', async () => {
  const { at } = project({ 'd/a': '' });
  execFileSync('mkfifo', [at('d/pipe')]);
  await expect(dataDisk(at('d'))).rejects.toThrow('a pipe or a device');
});

test('a wrong date among the saved attributes is located', async () => {
  const { at } = project({ 'd/a': '', 'd/.prodos.json': '{"a": {"created": "never"}}' });
  await expect(dataDisk(at('d'))).rejects.toThrow('.prodos.json:1:19: error: a.created: this is not a date');
});

test('a folder that holds the image gives the same image again', () => {
  const { mkdisk, open } = project({ a: 'a' });
  mkdisk('D.po', '--no-system', '.');
  mkdisk('D.po', '--no-system', '.');
  expect(pathsOf(open('D.po'))).toEqual(['A']);
});

test('a tree that is taken out and put back starts the same program', () => {
  const volume = blank();
  for (const name of ['Z.SYSTEM', 'A.SYSTEM']) volume.writeFile(name, ascii('x'), { type: 0xff });
  const { mkdisk, open } = project({ 'OLD.po': volume.blocks });
  mkdisk('get', 'OLD.po', '-o', 'files');
  mkdisk('NEW.po', '--no-system', 'files/.');
  expect(pathsOf(open('NEW.po'))).toEqual(['Z.SYSTEM', 'A.SYSTEM']);
});

test('a number with a hexadecimal letter needs no prefix, but a mnemonic comes first', () => {
  expect([parseType('fe'), parseType('ADB'), parseAux('C000'), parseAux('2000')]).toEqual([
    0xfe, 0x19, 0xc000, 2000,
  ]);
});

test('only a directory has the type DIR', () => {
  const volume = blank();
  expect(() => volume.writeFile('A', ascii('a'), { type: 0x0f })).toThrow('its type cannot be DIR');
  volume.writeFile('A', ascii('a'));
  expect(() => volume.setAttributes('A', { type: 0x0f })).toThrow('its type cannot be DIR');
});
