import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { buildBootDisk } from '../../cli/disk/boot-disk.js';
import { bootDisk, MachineError, runProgram } from '../../cli/plvm/library.js';
import { openImage } from '../../prodos/open.js';
import { PROJECT, runCommand, scratchFolder } from '../support/commands.js';

const program = (body: string, headers = ['cmdsys']) =>
  `${headers.map((name) => `include "inc/${name}.plh"\n`).join('')}${body}\ndone\n`;

const FILES = {
  'my_hello.pla': program('puts("Hello\\n"); puts(cmdsys:cmdline)'),
  'lines.pla': program('byte line[80]\nrepeat\nstrcpy(@line, gets($BE)); puti(line); putln\nuntil line == 1'),
  'fail.pla': program('puts("partial"); return -3'),
  'spin.pla': program('puts("go"); while 1; loop'),
  'copy.pla': program(
    `byte text[64]
word file, size
file = fileio:open("NOTES"); size = fileio:read(file, @text, 64); fileio:close(file)
fileio:create("OUT", 4, 0)
file = fileio:open("OUT"); fileio:write(file, @text, size); fileio:close(file)`,
    ['cmdsys', 'fileio'],
  ),
  notes: 'some text\n',
};

function folderWith(files = {}) {
  const cwd = scratchFolder({ ...FILES, ...files });
  const plvm = (args: string[], input: string | Uint8Array = '') => runCommand('plvm', args, { cwd, input });
  return { cwd, plvm, at: (name: string) => path.join(cwd, name) };
}

const fileOn = (image: Uint8Array, name: string) =>
  Buffer.from(openImage(image).volume.readFile(name)).toString();

async function promptDisk() {
  const files = ['my_hello.pla', 'copy.pla'].map((from) => ({ from, content: FILES[from] }));
  return (await buildBootDisk({ files, volume: 'DEMO', fixNames: true })).image;
}

describe('a program', () => {
  test('prints its own output and nothing else, and gets its arguments', () => {
    const result = folderWith().plvm(['my_hello.pla', 'one', '--native', '-v', '--', '--keys']);
    expect(result).toMatchObject({ status: 0, stdout: 'Hello\n+MY.HELLO one -v --keys', stderr: '' });
  });

  test('may be a module, under any name', () => {
    const { cwd, plvm } = folderWith();
    runCommand('plasmac', ['my_hello.pla', '-o', 'prodos'], { cwd });
    expect(plvm(['prodos', '--memory', '64', '--cpu', '6502'])).toMatchObject({
      status: 0,
      stdout: 'Hello\n+PROGRAM',
    });
  });

  test.each([
    ['CRLF and no last line end', 'cafe\r\nq'],
    ['UTF-16 with an accent', Buffer.from('\ufeffcafé\nq\n', 'utf16le')],
  ])('reads standard input: %s', (_, input) => {
    expect(folderWith().plvm(['lines.pla'], input)).toMatchObject({ status: 0, stdout: '>cafe\n4\n>q\n1\n' });
  });

  test.each([
    [['lines.pla'], '>', 'lines.pla:4: error: the program wants a key, but the input has ended'],
    [['fail.pla'], 'partial', 'fail.pla: error: the program failed with result -3'],
    [['spin.pla', '--max-cycles', '2e6'], 'go', 'still running after 2000000 cycles'],
    [['none.pla'], '', 'none.pla: error: cannot read'],
    [['notes'], '', 'notes: error: this is not a .pla source, a module or a whole disk image'],
    [['spin.pla', '--save', 'no/such.po'], '', 'no/such.po: error: cannot write'],
    [['spin.pla', '--rom', 'notes'], '', "where a IIe's ROM has 16384"],
  ])('fails clearly: %j', (args, stdout, message) => {
    expect(folderWith().plvm(args)).toMatchObject({
      status: 1,
      stdout,
      stderr: expect.stringContaining(message),
    });
  });

  test('reads added files, and what it writes can be saved', () => {
    const { plvm, at } = folderWith();
    expect(plvm(['copy.pla', '--add', 'notes', '--save', 'out.2mg']).status).toBe(0);
    expect(fileOn(fs.readFileSync(at('out.2mg')), 'OUT')).toBe('some text\r');
  });

  test('does not write over a file that it has read', () => {
    const { plvm, at } = folderWith();
    expect(plvm(['copy.pla', '--add', 'notes', '--screenshot', 'notes']).status).toBe(2);
    expect(fs.readFileSync(at('notes'), 'utf8')).toBe(FILES.notes);
  });

  test('is run again when it is saved, even if it has not ended', async () => {
    const { cwd, at } = folderWith();
    const child = spawn(process.execPath, [path.join(PROJECT, 'bin/plvm.cjs'), '--watch', 'spin.pla'], {
      cwd,
    });
    onTestFinished(() => void child.kill());
    let seen = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (seen += text));
    const saveAndSee = async (source: string, text: string) => {
      fs.writeFileSync(at('spin.pla'), program(source));
      await vi.waitFor(() => expect(seen).toContain(text), 60_000);
    };
    await vi.waitFor(() => expect(seen).toBe('go'), 60_000);
    await saveAndSee('oops(', 'error');
    await saveAndSee('puts("again")', 'again');
  });
});

test.each([[[]], [['--nativ', 'x.pla']], [['x.po', '--keys', '\\q']], [['x.pla', '--max-cycles', '0']]])(
  '%j is wrong usage',
  (args) => {
    expect(runCommand('plvm', args)).toMatchObject({ status: 2, stdout: '' });
  },
);

describe('a disk', () => {
  test('is typed on and photographed, and changes only through --save', async () => {
    const image = await promptDisk();
    const { plvm, at } = folderWith({ 'demo.po': image });
    const args = [
      'demo.po',
      '--add',
      'notes',
      '--keys',
      '+copy\\r',
      '--screenshot',
      's.png',
      '--save',
      'out.dsk',
    ];
    expect(plvm(args)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\/DEMO\/:\+copy\n\/DEMO\/:\n$/),
    });
    expect(decode(fs.readFileSync(at('s.png'))).width).toBe(560);
    expect(fileOn(fs.readFileSync(at('out.dsk')), 'OUT')).toBe('some text\r');
    expect(Buffer.compare(fs.readFileSync(at('demo.po')), image)).toBe(0);
  });

  test('takes keys from standard input, and has a second drive', async () => {
    const data = (await buildBootDisk({ system: false, volume: 'DATA' })).image;
    const { plvm } = folderWith({ 'demo.po': await promptDisk(), 'data.po': data });
    expect(plvm(['demo.po', '--drive2', 'data.po'], 'v\n').stdout).toContain('/DATA');
  });
});

describe('the library', () => {
  test('boots a disk, types and reads the screen', async () => {
    const apple = bootDisk(await promptDisk());
    expect(apple.type('+my.hello\\r').output).toContain('Hello\n');
    expect(apple.screen).toContain('Hello\n+my.hello');
    expect(apple.peek(0xbf00)).toBe(0x4c);
    expect(() => bootDisk(apple.disk(), { maxCycles: 1000 })).toThrow(MachineError);
  });

  test('runs a program', async () => {
    const { at } = folderWith({ 'bad.pla': 'oops\ndone\n' });
    expect(await runProgram(at('lines.pla'), { input: 'q\n' })).toMatchObject({
      status: 0,
      output: '>q\n1\n',
    });
    await expect(runProgram(at('bad.pla'))).rejects.toThrow('bad.pla:1:1: error');
    expect((await runProgram(at('lines.pla'), { input: 'é\r\n' })).output).toBe('>e\n1\n');
  });

  test('names the file that it cannot use', async () => {
    await expect(runProgram('gone.pla')).rejects.toThrow('gone.pla: cannot read');
    await expect(runProgram('GAME.po')).rejects.toThrow('GAME.po: this is a disk image');
    expect(() => bootDisk('GONE.po')).toThrow('GONE.po: cannot read');
  });

  test.each([
    ['import cmdsys\npredef nowhere\nend\nnowhere', 'cannot load the program: NOWHERE: no module exports it'],
    ['asm stop\n BRK\nend\nstop', 'BRK at $'],
    ['while ^$C000 < 128; loop', 'the input has ended'],
  ])('says why %j fails', async (source, error) => {
    const { at } = folderWith({ 'p.pla': `${source}\ndone\n` });
    expect(await runProgram(at('p.pla'))).toMatchObject({
      status: 1,
      output: '',
      error: expect.stringContaining(error),
    });
  });

  test('a program may look for a key while it works', async () => {
    const { at } = folderWith({
      'p.pla': program(
        'word i, j\nfor j = 1 to 8\nfor i = 1 to 20000\nif ^$C000 > 127; break; fin\nnext\nnext\nputi(i)',
      ),
    });
    expect(await runProgram(at('p.pla'))).toMatchObject({ status: 0, output: '20001' });
  });
});
