import { expect, test } from 'vitest';
import { boot } from '../support/apple.js';
import { project } from './helpers.js';

test('--with shell fits on a floppy beside a small project, and its commands run', () => {
  const { mkdisk, open } = project({
    'notes.txt': 'one\ntwo\n',
    'hi.pla': 'include "inc/cmdsys.plh"\nputs("hi")\ndone\n',
  });
  expect(mkdisk('S.dsk', 'notes.txt', 'hi.pla', '--with', 'shell', '--run', '+sh').stderr).toContain(
    'the shell comes without compress',
  );
  const volume = open('S.dsk');
  expect(volume.totalBlocks).toBe(280);
  const apple = boot(volume.blocks, { device: 'block' });
  expect(apple.type('grep tw notes.txt\r').output).toMatch(/^two$/m);
});

test("a manifest's shell is whole on a .po, which is then 800K", () => {
  const { mkdisk, open } = project({ 'mkdisk.json': '{ "with": ["shell"] }' });
  expect(mkdisk('S.po').stderr).toBe('');
  const volume = open('S.po');
  expect([volume.totalBlocks, volume.stat('BIN/COMPRESS').type]).toEqual([1600, 0xfe]);
});
