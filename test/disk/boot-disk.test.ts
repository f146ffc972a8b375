import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { buildBootDisk, type BootDiskOptions } from '../../cli/disk/boot-disk.js';
import { compileBytes } from '../../cli/support/compile.js';
import { writeAppleSingle } from '../../prodos/apple-single.js';
import { boot } from '../support/apple.js';
import { ascii, blank, pathsOf, pattern, project, reopened, textOf } from './helpers.js';

const LIBRARY = 'include "inc/cmdsys.plh"\nexport def greet#0\n  puts("hello")\nend\ndone\n';
const PROGRAM = 'include "inc/args.plh"\ninclude "lib.plh"\nargFirst\ngreet\ndone\n';
const SOURCES = { 'main.pla': PROGRAM, 'lib.plh': 'import lib\n  predef greet#0\nend\n', 'Lib.pla': LIBRARY };

async function build(options: BootDiskOptions) {
  const warnings: string[] = [];
  const disk = await buildBootDisk({ ...options, onWarning: (warning) => warnings.push(warning) });
  return { ...disk, volume: reopened(disk.volume), warnings };
}

/** The one entry that a file becomes. */
async function stored(from: string, content: string | Uint8Array, settings = {}) {
  const { volume, warnings } = await build({ system: false, files: [{ from, content, ...settings }] });
  const [entry] = volume.list();
  return { ...entry, text: textOf(volume.readFile(entry)), warnings };
}

describe('a bootable disk', () => {
  test('brings imports along, lies in load order without gaps, and runs', async () => {
    const { at } = project({ ...SOURCES, 'a.txt': 'a', deck: 'b' });
    const disk = await build({ files: ['a.txt', 'deck', 'main.pla'].map(at), run: '+main deck' });
    const entries = disk.volume
      .list('', { recursive: true })
      .sort((one, other) => one.keyBlock - other.keyBlock);
    const order = ['PRODOS', 'PLASMA.SYSTEM', 'AUTORUN', 'SYS', 'SYS/ARGS', 'LIB', 'MAIN', 'DECK', 'A.TXT'];
    expect(entries.map((entry) => entry.path).filter((path) => order.includes(path))).toEqual(order);
    expect(entries.map((entry) => entry.keyBlock)).toEqual([
      7,
      ...entries.slice(0, -1).map((entry) => entry.keyBlock + entry.blocksUsed),
    ]);
    expect(disk.modules.map((module) => module.path)).toEqual(['LIB', 'MAIN']);
    expect(disk.inputs.sort()).toEqual(['Lib.pla', 'a.txt', 'deck', 'lib.plh', 'main.pla'].map(at));
    expect(boot(disk.image).started.output).toContain('hello');
  });

  test('a module file beside the importer serves, and a listed module wins over a standard one', async () => {
    const module = compileBytes('lib.pla', ascii(LIBRARY)).bytes;
    const { at } = project({ 'main.pla': PROGRAM, 'lib.plh': SOURCES['lib.plh'], 'LIB#fe1000': module });
    const { volume } = await build({ files: [at('main.pla'), { from: 'ARGS#FE1000', content: module }] });
    expect(volume.readFile('LIB')).toEqual(module);
    expect(volume.find('SYS')).toBeUndefined();
  });

  test('the imports of a module in a directory go where every prefix finds them', async () => {
    const { at } = project(SOURCES);
    const { volume } = await build({ files: [{ from: at('main.pla'), to: 'BIN/' }] });
    expect(pathsOf(volume)).toEqual(expect.arrayContaining(['BIN/MAIN', 'SYS/LIB']));
  });

  test('a missing import is named, unless imports are left alone', async () => {
    const files = [{ from: 'main.pla', content: 'import conoi\n  predef f#0\nend\nf\ndone\n' }];
    await expect(build({ files })).rejects.toThrow(/imports CONOI.*did you mean 'conio'/);
    expect((await build({ files, imports: false })).volume.find('MAIN')).toBeDefined();
  });

  test('modules that import each other are each added once', async () => {
    const importing = (name: string) => `import ${name}\n  predef f#0\nend\nf\ndone\n`;
    const { at } = project({ 'a.pla': importing('b'), 'b.pla': importing('a') });
    expect(pathsOf((await build({ files: [at('a.pla')], system: false })).volume)).toEqual(['B', 'A']);
  });

  test('another kernel comes from a file or an image', async () => {
    const donor = blank();
    donor.writeFile('PRODOS', pattern(3000));
    for (const prodos of [pattern(3000), donor.blocks]) {
      expect((await build({ prodos })).volume.readFile('PRODOS')).toEqual(pattern(3000));
    }
    await expect(build({ prodos: pattern(50_000) })).rejects.toThrow(/no kernel/);
  });

  test('without the runtime, it starts an assembled system program', async () => {
    const { at } = project({ 'own.system.s': ' lda #$c1\n jsr $fded\n- bit $c000\n bpl -\n' });
    const disk = await build({ files: [at('own.system.s')], runtime: false });
    expect(disk.volume.stat('OWN.SYSTEM')).toMatchObject({ type: 0xff, aux: 0x2000 });
    expect(boot(disk.image).started.output).toMatch(/A$/);
  });

  test('size auto takes the smallest disk that fits', async () => {
    const { volume } = await build({ size: 'auto', files: [{ to: 'BIG', content: pattern(200_000) }] });
    expect(volume.totalBlocks).toBe(1600);
  });

  test.each([
    [{ run: 'x'.repeat(200) }, /has 200 characters/],
    [{ run: '+a', files: [{ to: 'autorun', content: '+b' }] }, /AUTORUN/],
    [{ with: ['nothing'] }, /no set of files named 'nothing'/],
    [{ size: '33m' }, /not a size/],
    [{ volume: '2bad' }, /'2bad' is not a ProDOS name/],
  ])('%j is refused', (options, message) => expect(build(options)).rejects.toThrow(message));
});

describe('host files', () => {
  const TEXT = 'Two lines\nof text\n';
  const utf16 = Buffer.from(`\ufeff${TEXT}`, 'utf16le');

  test.each([
    ['LF', TEXT],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['a BOM', `\ufeff${TEXT}`],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['bit 7 set', ascii(TEXT.replaceAll('\n', '\r')).map((byte) => byte | 0x80)],
  ])('text with %s becomes Apple text', async (_name, content) => {
    expect(await stored('notes', content)).toMatchObject({
      name: 'NOTES',
      type: 4,
      text: 'Two lines\rof text\r',
      warnings: [],
    });
  });

  test('a character that the Apple lacks is named once, with its place', async () => {
    const { text, warnings } = await stored('a.txt', 'plain\ncafé é');
    expect(text).toBe('plain\rcafe e');
    expect(warnings).toEqual(["a.txt:2:4: warning: the Apple has no 'é' (U+00E9); written as 'e'\n"]);
  });

  test.each([
    ['A#040000', ascii('a\nb'), {}, { name: 'A', type: 4, aux: 0 }],
    ['a.bin', ascii('a\nb'), {}, { name: 'A.BIN', type: 6 }],
    ['a.pla', ascii('a\nb'), { convert: 'none', lock: true }, { name: 'A.PLA', type: 6, access: 0x21 }],
    ['a', ascii('a\nb'), { type: 0xff }, { type: 0xff, aux: 0x2000 }],
    ['picture', new Uint8Array(100).fill(0xd5), {}, { type: 6 }],
    ['table', Uint8Array.of(1, 0, 2, 0, 10, 0), {}, { type: 6 }],
    ['padded', ascii('a\nb\0\0'), {}, { type: 6 }],
  ])('%s keeps its bytes', async (from, content, settings, expected) => {
    expect(await stored(from, content, settings)).toMatchObject({ ...expected, text: textOf(content) });
  });

  test('AppleSingle is unwrapped', async () => {
    const file = writeAppleSingle({ name: 'no good', type: 6, aux: 0x803, access: 1, data: ascii('a\n') });
    expect(await stored('prog.as', file)).toMatchObject({
      name: 'PROG',
      type: 6,
      aux: 0x803,
      access: 1,
      text: 'a\n',
    });
  });

  test('two host names that become one are both named', async () => {
    const files = ['my-a', 'my_a'].map((from) => ({ from, content: 'x' }));
    await expect(build({ files })).rejects.toThrow(/'my-a' is not a ProDOS name.*MY\.A would do/);
    await expect(build({ files, fixNames: true })).rejects.toThrow('my-a and my_a would both be MY.A');
  });

  test('a folder that links back to itself is refused', async () => {
    const { at } = project({ 'top/a': 'x' });
    fs.symlinkSync(at('top'), at('top/again'));
    await expect(build({ files: [at('top')] })).rejects.toThrow(/links back/);
  });
});
