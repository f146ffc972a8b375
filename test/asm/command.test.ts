import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runCommand, scratchFolder } from '../support/commands.js';

function asm65(args: string, files: Record<string, string | Uint8Array>, env = {}) {
  const cwd = scratchFolder(files);
  const read = (name: string, encoding: BufferEncoding = 'hex') =>
    fs.readFileSync(path.join(cwd, name), encoding);
  return { ...runCommand('asm65', args.split(' '), { cwd, env }), read, names: fs.readdirSync(cwd).sort() };
}

const PROGRAM = '* = $2000\nstart lda #1\n rts\n';

test.each([
  ['-o out a.s', '', 'a90160'],
  ['-f cbm -o out a.s', '', '0020a90160'],
  ['--format apple --outfile out a.s', '', '00200300a90160'],
  ['a.s', '!to "out", plain\n', 'a90160'],
  ['a.s', '!to "out"\n', '0020a90160'],
  ['-o out a.s', '!to "other", cbm\n', 'a90160'],
])('%s with %j', (args, to, hex) => {
  const { status, read, names } = asm65(args, { 'a.s': to + PROGRAM });
  expect([status, read('out'), names]).toEqual([0, hex, ['a.s', 'out']]);
});

test("takes ACME's flags, and several sources", () => {
  const files = {
    'a.s': '!source "LIB.INC"\n!source <std.a>\n stz ZP\n !skip 1\n',
    'b.s': ' !word A, B, C, *\n',
    'inc/lib.inc': 'ZP = $0006',
    'acme/std.a': 'C = 3',
  };
  const args =
    '--setpc $300 --cpu 65C02 -DA=1 -D B=0x20 -I inc --initmem 255 -v -Wno-label-indent --maxdepth 9 --ignore-zeroes -o out a.s b.s';
  const { stderr, stdout, read } = asm65(args, files, { ACME: 'acme' });
  expect([stderr, stdout, read('out')]).toEqual([
    '',
    '11 bytes from $300 up to $30b\n',
    '6406ff0100200003000303',
  ]);
});

test('the current folder wins over the folder of the including file', () => {
  const files = { 'sub/a.s': '!src "x"\n!src "y"', x: '!byte 1', 'sub/x': '!byte 2', 'sub/y': '!byte 3' };
  expect(asm65('--setpc 0 -o - sub/a.s', files).bytes.toString('hex')).toBe('0103');
});

test('writes symbols and a listing', () => {
  const { read } = asm65('-o out -l sym --vicelabels vice -r list a.s', {
    'a.s': `${PROGRAM}COUT = $fded\n`,
  });
  expect(read('sym', 'utf8')).toBe('\tCOUT\t= $fded\n\tstart\t= $2000\n');
  expect(read('vice', 'utf8')).toBe('al C:fded .COUT\nal C:2000 .start\n');
  expect(read('list', 'utf8')).toContain('     2  2000 a901               start lda #1\n');
});

test.each([
  ['CR', Buffer.from(PROGRAM.replaceAll('\n', '\r'))],
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${PROGRAM.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['high-bit text', Buffer.from(PROGRAM.replaceAll('\n', '\r')).map((byte) => byte | 0x80)],
])('reads a source saved as %s', (_, source) => {
  expect(asm65('-o out a.s', { 'a.s': source }).read('out')).toBe('a90160');
});

test('a string in a Latin-1 file keeps its bytes', () => {
  expect(
    asm65('--setpc 0 -o out a.s', { 'a.s': Buffer.from(`!text "caf\xe9", '\xa3'`, 'latin1') }).read('out'),
  ).toBe('636166e9a3');
});

test('an error leaves the old output as it was', () => {
  const { status, stderr, read } = asm65('-o out a.s', { 'a.s': `${PROGRAM} jmp strat\n`, out: 'old' });
  expect(stderr).toBe(
    "a.s:4:6: error: 'strat' is not defined\n   jmp strat\n       ^~~~~\n  did you mean 'start'?\n",
  );
  expect([status, read('out', 'utf8')]).toEqual([1, 'old']);
});

test.each([
  ['-o out none.s', 1, 'none.s: error: cannot read'],
  ['-o out binary', 1, 'binary:1:1: error: this is not a text file'],
  ['-o a.s a.s', 1, 'a.s: error: the output would replace this source file'],
  ['-o lib.s b.s', 1, 'lib.s: error: the output would replace this source file'],
  ['--cpu 65816 -o out a.s', 1, 'the 65816 is not supported'],
  ['--cpu z80 -o out a.s', 2, "unknown processor 'z80'"],
  ['--setpc 70000 -o out a.s', 2, 'from 0 to 65535'],
  ['-DX -o out a.s', 2, 'NAME=VALUE'],
  ['--strict-segments -o out a.s over.s', 1, 'writes over an earlier one'],
  ['a.s', 0, 'nothing was written'],
])('%s', (args, status, message) => {
  const result = asm65(args, {
    'a.s': PROGRAM,
    'b.s': '!source "lib.s"',
    'lib.s': PROGRAM,
    'over.s': '* = $2001\n nop',
    binary: Uint8Array.of(1, 0, 0, 200, 7, 9),
  });
  expect(result).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
    names: ['a.s', 'b.s', 'binary', 'lib.s', 'over.s'],
  });
});
