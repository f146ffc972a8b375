import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { editImageFile } from '../../cli/disk/image-file.js';
import { encodeImage } from '../../prodos/image/image.js';
import { boot } from '../support/apple.js';
import { PROJECT, runCommand } from '../support/commands.js';
import { ascii, blank, entryAt, expectSameBytes, pathsOf, pattern, project, textOf } from './helpers.js';

const HELLO = 'include "inc/cmdsys.plh"\nputs("hello")\ndone\n';

function sample() {
  const volume = blank();
  volume.add([
    {
      path: 'Notes',
      data: ascii('one\r\xf4wo\r\0'),
      type: 4,
      keepCase: true,
      modified: new Date('2001-02-03T04:05Z'),
    },
    { path: 'D', created: new Date('1990-01-01T00:00Z') },
    { path: 'D/CODE', data: pattern(600), aux: 0x2000, access: 0x01 },
    { path: 'D/FORKED', data: pattern(5), resource: pattern(6), finderInfo: pattern(32) },
    { path: 'D/EMPTY' },
  ]);
  return volume.blocks;
}

describe('building', () => {
  test('init starts a project that boots', () => {
    const { mkdisk, run, read } = project();
    mkdisk('init', 'my game');
    mkdisk('--manifest', 'my game/mkdisk.json');
    expect(boot(read('my game/MY.GAME.po')).started.output).toContain('Hello, world.');
    expect(run('init', 'my game')).toMatchObject({ status: 1, stderr: expect.stringContaining('already') });
  });

  test('with no manifest, the disk holds the modules in the folder', () => {
    const { mkdisk, open, folder } = project({ 'p.pla': HELLO, 'other.txt': '' });
    runCommand('plasmac', ['p.pla'], { cwd: folder });
    mkdisk('P.po');
    const apple = boot(open('P.po').blocks);
    expect(apple.screen).toMatch(/\/P\/:$/);
    expect(apple.type('+p\r').output).toContain('hello');
    expect(open('P.po').find('OTHER.TXT')).toBeUndefined();
  });

  test('the bytes depend on SOURCE_DATE_EPOCH, and not on folder, zone, dates or argument order', () => {
    const [first, second] = [
      ['Asia/Tokyo', 'p.pla', 'b', 'd'],
      ['America/Lima', 'd', 'b', 'p.pla'],
    ].map(([TZ, ...files], index) => {
      const { mkdisk, open, at } = project(
        { 'p.pla': HELLO, b: 'b', 'd/c': 'c' },
        { TZ, SOURCE_DATE_EPOCH: '1700000000' },
      );
      fs.utimesSync(at('b'), index * 1e9, index * 1e9);
      mkdisk('X.po', ...files);
      return open('X.po');
    });
    expectSameBytes(first.blocks, second.blocks);
    expect(first.stat('D/C').modified).toEqual(new Date('2023-11-14T22:13Z'));
  });

  test('wrong usage is exit 2', () => {
    const { run } = project();
    expect(run('chekc', 'X.po')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("did you mean 'check'"),
    });
    expect(run('X.po', '--size', '1k').status).toBe(2);
  });

  test('--watch builds again after a change to an include, and outlives an error', async () => {
    const { folder, at, open } = project({
      'p.pla': 'include "a.plh"\ndone\n',
      'a.plh': 'export byte a = 1\n',
    });
    const child = spawn(
      process.execPath,
      [path.join(PROJECT, 'bin/mkdisk.cjs'), 'X.po', 'p.pla', '--watch'],
      { cwd: folder },
    );
    onTestFinished(() => void child.kill());
    let messages = '';
    child.stderr.on('data', (chunk) => (messages += chunk));
    const until = (check: () => void) => vi.waitFor(check, { timeout: 60_000 });
    await until(() => expect(messages).toContain('Wrote X.po'));
    fs.writeFileSync(at('a.plh'), 'byte = =\n');
    await until(() => expect(messages).toContain('a.plh:1'));
    fs.writeFileSync(at('a.plh'), 'export byte a = "changed"\n');
    await until(() => expect(textOf(open('X.po').readFile('P'))).toContain('changed'));
  });
});

describe('reading', () => {
  test('ls, info and du', () => {
    const { mkdisk } = project({ 'X.po': sample() });
    expect(mkdisk('ls', 'X.po').stdout).toMatch(
      /^Notes +TXT +\$0000 +1 +9 +dnb-wr +2001-02-03 04:05\nD\/ +DIR/m,
    );
    const { files, freeBlocks } = JSON.parse(mkdisk('ls', '-R', '--json', 'X.po').stdout);
    expect(files[2]).toMatchObject({
      path: 'D/CODE',
      type: 6,
      aux: 0x2000,
      size: 600,
      locked: true,
      modified: null,
    });
    expect(freeBlocks).toBe(264);
    expect(mkdisk('info', 'X.po').stdout).toMatch(/Volume: +\/TEST\n.*ProDOS order[^]*Free: +264 blocks/);
    expect(mkdisk('du', 'X.po').stdout).toBe('     1  D/EMPTY\n     8  D\n     9  /TEST\n');
  });

  test('cat prints text as text, naming what is lost, and the rest in hex', () => {
    const { mkdisk } = project({ 'X.po': sample() });
    const { stdout, stderr } = mkdisk('cat', 'X.po', 'notes', 'd/forked');
    expect(stdout).toMatch(/^one\ntwo\n000000 {2}01 08 0F 16 1D +\.{5}\n$/);
    expect(stderr).toContain('1 NUL character');
  });

  test('get writes one file as it is', () => {
    const { mkdisk, run, read } = project({ 'X.po': sample() });
    mkdisk('get', 'X.po', 'D/CODE');
    mkdisk('get', 'X.po', '/test/d/code', '-o', 'code');
    expect([read('CODE#062000'), read('code')]).toEqual([pattern(600), pattern(600)]);
    expect(run('get', 'X.po', 'NOTES', '-o', 'X.po').status).toBe(2);
  });

  test.each([[[]], [['--applesingle']]])('get %j and add round-trip a tree with its attributes', (flags) => {
    const { mkdisk, open } = project({ 'X.po': sample(), 'Y.po': blank(1600).blocks });
    mkdisk('get', 'X.po', '/', '-o', 'tree', ...flags);
    mkdisk('add', 'Y.po', 'tree/.');
    expect(mkdisk('cmp', 'X.po', 'Y.po').stdout).toBe('');
    expect(open('Y.po').readForks('D/FORKED')).toEqual(open('X.po').readForks('D/FORKED'));
  });

  test('names such as .. and A/B stay inside the target folder', () => {
    const volume = blank();
    volume.add(['AA/FILE', 'AAA', 'BBB', 'CCCC'].map((path) => ({ path, data: ascii('x') })));
    ['..', 'A/B', 'A\\B', '../X'].forEach((name, index) =>
      volume.blocks.set(ascii(name), entryAt(2, index + 2) + 1),
    );
    const { mkdisk, folder, at } = project({ 'X.po': volume.blocks });
    mkdisk('get', 'X.po', '-o', 'out');
    expect(fs.readdirSync(folder).sort()).toEqual(['X.po', 'out']);
    expect(fs.readdirSync(at('out'), { recursive: true })).toHaveLength(5);
  });

  test('get saves what it can from a damaged image, and fails', () => {
    const volume = blank();
    volume.add(['BAD', 'LOST/A', 'GOOD'].map((path) => ({ path, data: ascii('x') })));
    for (const number of [2, 3]) volume.blocks[entryAt(2, number) + 0x12] = 9;
    const { run, at } = project({ 'X.po': volume.blocks });
    const { status, stderr } = run('get', 'X.po', '-o', 'out');
    expect([status, stderr.match(/\w+ is damaged/g)]).toEqual([1, ['LOST is damaged', 'BAD is damaged']]);
    expect(fs.readdirSync(at('out')).sort()).toEqual(['GOOD#060000', 'LOST']);
  });

  test('check exits 1 for damage, and cmp for a difference', () => {
    const changed = sample();
    changed[6 * 512 + 20] = 0x7f;
    changed[7 * 512 + 2] = 0;
    const { run } = project({ 'X.po': sample(), 'Y.po': changed });
    expect(run('check', 'X.po').status).toBe(0);
    expect(run('check', 'Y.po')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('1 block leaked'),
    });
    expect(run('cmp', 'X.po', 'Y.po')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('NOTES: data differs from offset 2'),
    });
  });
});

describe('editing', () => {
  test('mkdir, add, mv, chtyp, chmod and rm keep the format', () => {
    const file = encodeImage({ blocks: sample(), order: 'prodos' }, 'do');
    const { mkdisk, open, read } = project({ 'X.dsk': file, 'my file': pattern(9) });
    mkdisk('mkdir', 'X.dsk', 'A/B');
    mkdisk('add', 'X.dsk', 'my file', '--to', 'A', '--as', 'F', '--type', '$F1');
    mkdisk('mv', 'X.dsk', 'A/F', 'A/B');
    mkdisk('mv', 'X.dsk', '/TEST', '/NEW');
    mkdisk('chtyp', 'X.dsk', 'A/B/F', '--aux', '0x801');
    mkdisk('chmod', 'X.dsk', '-dw+i', 'A/B/F');
    mkdisk('rm', '-rf', 'X.dsk', 'D');
    expect(pathsOf(open('X.dsk'))).toEqual(['Notes', 'A', 'A/B', 'A/B/F']);
    expect(open('X.dsk').stat('/NEW/A/B/F')).toMatchObject({ type: 0xf1, aux: 0x801, access: 0x65 });
    expect(textOf(read('X.dsk').subarray(0xb05, 0xb08))).toBe('NEW');
  });

  test.each([
    [['add', 'X.po', 'a', 'missing'], /^missing: error: cannot read/],
    [['add', 'X.po', 'a', 'notes'], /Notes already exists; --replace puts notes in its place/],
    [['add', 'X.po', 'a', 'A#060000'], /would both be A/],
    [['rm', '-r', 'X.po', 'NOTES', 'D'], /D\/CODE is locked/],
    [['X.po', 'a', 'bad.pla'], /^bad\.pla:1/],
  ])('%j fails and leaves the image as it was', (args, message) => {
    const { run, read, folder } = project({
      'X.po': sample(),
      a: 'a',
      'A#060000': 'b',
      notes: 'n',
      'bad.pla': 'x(',
    });
    expect(run(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expectSameBytes(read('X.po'), sample());
    expect(fs.readdirSync(folder)).toHaveLength(5);
  });

  test('an edit replaces the file in one step, so a killed process cannot leave half of one', () => {
    const { mkdisk, at, read, open } = project({ 'X.po': sample(), notes: 'new' });
    fs.linkSync(at('X.po'), at('old'));
    mkdisk('add', 'X.po', 'notes', '--replace');
    expectSameBytes(read('old'), sample());
    expect(textOf(open('X.po').readFile('NOTES'))).toBe('new');
  });

  test('an edit does not overwrite what another program wrote meanwhile', async () => {
    const { at, read } = project({ 'X.po': sample(), 'Y.po': blank().blocks });
    const edit = editImageFile(at('X.po'), () => fs.renameSync(at('Y.po'), at('X.po')));
    await expect(edit).rejects.toThrow(/something else changed/);
    expectSameBytes(read('X.po'), blank().blocks);
  });

  test('convert goes between formats', () => {
    const { mkdisk, read } = project({ 'X.po': sample() });
    for (const step of ['X.po X.do', 'X.do X.2mg', 'X.2mg X.hdv', 'X.hdv X.woz'])
      mkdisk('convert', ...step.split(' '));
    expectSameBytes(read('X.hdv'), sample());
    expect(textOf(read('X.woz').subarray(0, 4))).toBe('WOZ2');
  });
});
