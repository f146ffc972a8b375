// What people type by mistake, or run at the same time.
import { execFile, spawnSync } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { editImageFile } from '../../cli/disk/image-file.js';
import { PROJECT, runCommand } from '../support/commands.js';
import { ascii, blank, expectSameBytes, pathsOf, project, textOf } from './helpers.js';

const MODULE = { 'game.pla': 'done\n' };

test.each([
  [
    ['OLD.po'],
    1,
    "would become an empty disk; remove it first if you want that, or list it with 'mkdisk ls OLD.po'",
  ],
  [['OLD.po', 'OLD.po'], 2, 'OLD.po cannot be put on itself'],
  [['OLD.po', 'ls'], 2, "the command comes first: 'mkdisk ls OLD.po'"],
  [['catalog', 'OLD.po'], 2, "did you mean 'ls'?"],
  [['add', 'OLD.po', '-'], 2, 'standard input needs a name'],
])('mkdisk %j leaves the image alone', (args, status, message) => {
  const volume = blank();
  volume.writeFile('THESIS', ascii('years of work'));
  const { run, read } = project({ 'OLD.po': volume.blocks });
  expect(run(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expectSameBytes(read('OLD.po'), volume.blocks);
});

test('an empty disk can be made again', () => {
  const { mkdisk } = project();
  mkdisk('E.po');
  expect(mkdisk('E.po').stderr).toBe('');
});

test.each([
  [['--run', '+gaem'], "runs GAEM, which is not a module on the disk; did you mean '+game'?"],
  [['--run', 'game easy'], "a module is started with a plus sign: '+game easy'"],
  [['--no-runtime'], 'no SYS file named *.SYSTEM'],
])('a disk that will not start as meant gets a warning: %j', (options, message) => {
  expect(project(MODULE).mkdisk('G.po', 'game.pla', ...options).stderr).toContain(message);
});

test('add reads standard input, and warns of an address that has lost its $', () => {
  const { folder, open } = project({ 'A.po': blank().blocks });
  const args = ['add', 'A.po', '-', '--as', 'NOTES', '--aux', '2000'];
  const { stderr } = runCommand('mkdisk', args, { cwd: folder, input: 'one\ntwo\n' });
  expect(stderr).toContain('--aux 2000 is read as decimal, $07D0');
  expect(textOf(open('A.po').readFile('NOTES'))).toBe('one\rtwo\r');
});

test('edits that start together take turns, and none is lost', async () => {
  const names = ['A', 'B', 'C', 'D', 'E'];
  const { at, open } = project({ 'A.po': blank().blocks });
  const command = path.join(PROJECT, 'bin/mkdisk.cjs');
  const slowEdit = editImageFile(at('A.po'), async (volume) => {
    await new Promise((resolve) => setTimeout(resolve, 300));
    volume.makeDirectory('SLOW');
  });
  const run = promisify(execFile);
  await Promise.all([
    slowEdit,
    ...names.map((name) => run(process.execPath, [command, 'mkdir', at('A.po'), name])),
  ]);
  expect(pathsOf(open('A.po')).sort()).toEqual([...names, 'SLOW']);
});

test('an edit that is killed changes nothing, and does not hold up the next', async () => {
  const { at, open } = project({ 'A.po': blank().blocks });
  const script = `
    import { editImageFile } from 'plasma-toolchain';
    await editImageFile(process.argv[1], (volume) => {
      volume.makeDirectory('LOST');
      process.kill(process.pid, 'SIGKILL');
    });`;
  const killed = spawnSync(process.execPath, ['--input-type=module', '-e', script, at('A.po')], {
    cwd: PROJECT,
  });
  expect(killed.signal).toBe('SIGKILL');
  await editImageFile(at('A.po'), (volume) => volume.makeDirectory('NEXT'));
  expect(pathsOf(open('A.po'))).toEqual(['NEXT']);
}, 30_000);
