import { beforeAll, describe, expect, it } from 'vitest';
import { hostWith, prose, randomBytes, start, type Shell } from './support.js';

const noLineEnds = (bytes: Buffer) => bytes.map((byte) => ([10, 13].includes(byte & 0x7f) ? 0 : byte));
const files = {
  short: 'one\n\n\n\ntwo\tcolumns\there\nlast',
  prose: prose(3000),
  wide: `${'abcdefghij'.repeat(250)}\n${'x'.repeat(80)}\n${'y'.repeat(1020)}\nend\n`,
  empty: new Uint8Array(),
  bytes: randomBytes(2500),
  controls: noLineEnds(randomBytes(300)),
};
const host = hostWith(files);
const LINES = 'alpha beta\n\ngamma\n';
const SAVED_AS = {
  lf: Buffer.from(LINES),
  crlf: Buffer.from(LINES.replaceAll('\n', '\r\n')),
  high: Buffer.from(LINES.replaceAll('\n', '\r')).map((byte) => byte | 0x80),
  marked: Buffer.from(`\ufeff${LINES}`),
};
// The CR LF straddles the end of the first read.
const straddling = Buffer.from(`${'x'.repeat(1019)}\r\nnext\r\n`);
const numbered = Array.from({ length: 60 }, (_, index) => `line ${index + 1}\n`).join('');

let shell: Shell;
beforeAll(async () => {
  shell = await start({ ...files, ...SAVED_AS, straddling, numbered, clean: LINES });
});

describe('as the host tool', () => {
  it.each([
    'cat short empty prose',
    'cat -n short short',
    'cat -b short',
    'cat -s short',
    'cat -et short',
    'cat -v controls',
    'cat -n wide',
    'cat -n < short',
    'head prose',
    'head -3 short prose',
    'head -n 2 wide',
    'head -0 prose',
    'head -100 short',
    'fold wide',
    'fold -w 7 short',
    'fold -w 20 prose',
    'sum bytes empty controls',
    'sum < bytes',
    'cal 9 1752',
    'cal 2 2000',
    'cal 2 1900',
    'cal 2 1700',
    'cal 1 1',
    'cal 12 9999',
    'cal 1752',
    'cal 2024',
  ])('%s', (line) => {
    expect(shell.output(line)).toBe(host(line).toString('latin1'));
  });
});

describe('cat', () => {
  it('copies bytes exactly', () => {
    expect(shell.outputBytes('cat bytes crlf')).toEqual(Buffer.concat([files.bytes, SAVED_AS.crlf]));
  });

  it('takes a CR LF as one line end wherever it falls', () => {
    expect(shell.output('cat -n straddling')).toMatch(/^ +1\tx+\n\n +2\tnext\n\n$/);
  });

  it('goes on after a missing file', () => {
    expect(shell.run('cat nothing clean')).toBe(`cat: nothing: no such file ($46)\n${LINES}`);
    expect(shell.status()).toBe(1);
  });

  it('prints each line from the keyboard as it is typed', () => {
    shell.apple.type('cat -n\rtyped\r');
    expect(shell.apple.screen).toMatch(/1 +typed$/);
    shell.apple.type([4]);
  });
});

it.each(Object.keys(SAVED_AS))('reads text saved as %s', (name) => {
  for (const command of ['fold -w 4', 'center 20', 'grep -n "^[ag].*a$"']) {
    expect(shell.output(`${command} ${name}`)).toBe(shell.output(`${command} clean`));
  }
  expect(shell.run(`more ${name}`)).toBe(LINES);
});

it('centers lines', () => {
  expect(shell.output('center 20 clean')).toBe('     alpha beta\n\n       gamma\n');
  expect(shell.output('echo hi | center')).toBe(`${' '.repeat(39)}hi\n`);
  expect(shell.output('center wide')).toContain(`${'abcdefghij'.repeat(250)}\n${'x'.repeat(80)}\n`);
});

it('dumps bytes', () => {
  expect(shell.output('binprint -c 8 clean')).toBe(
    '000000: 61 6C 70 68 61 20 62 65  alpha be\n' +
      '000008: 74 61 0D 0D 67 61 6D 6D  ta..gamm\n' +
      '000010: 61 0D                    a.\n',
  );
  const dumped = shell.output('binprint bytes').replace(/^.{7}(.{48}).*\n/gm, '$1');
  expect(dumped.replaceAll(' ', '')).toBe(files.bytes.toString('hex').toUpperCase());
});

describe('more', () => {
  it('shows a screen, a line, a screen, and quits', () => {
    const { apple } = shell;
    expect(apple.type('more numbered\r').screen).toMatch(/^line 1\n[^]*line 23\n- numbered \(37%\) -$/);
    expect(apple.type('\r').screen).toMatch(/line 23\nline 24\n- numbered/);
    expect(apple.type(' ').screen).toMatch(/^line 25\n[^]*line 47\n- numbered/);
    expect(apple.type('q').screen).toMatch(/line 47\n\/DISK%$/);
  });

  it('goes to the next file on Q, and ends on Escape', () => {
    expect(shell.apple.type('more numbered clean\rq').screen).toMatch(/gamma\n\/DISK%$/);
    shell.apple.type('more numbered clean\r');
    expect(shell.apple.type([27]).screen).toMatch(/line 23\n\/DISK%$/);
  });

  it('pages a pipe, and counts the rows of long lines', () => {
    expect(shell.apple.type('cat wide | more\r').screen).toMatch(/^((abcdefghij)+\n){23}- more -$/);
    shell.apple.type('q');
  });

  it('only copies when the output is a file', () => {
    expect(shell.output('more numbered')).toBe(numbered);
  });
});

describe('split', () => {
  it('cuts by lines', () => {
    expect(shell.run('split -25 numbered')).toBe('');
    host('split -25', Buffer.from(numbered));
    for (const name of ['xaa', 'xab', 'xac']) expect(shell.text(name)).toBe(host(`cat ${name}`).toString());
    expect(shell.names()).not.toContain('XAD');
  });

  it('takes a prefix, and long lines whole', () => {
    shell.run('split -2 - part. < wide');
    expect([shell.text('PART.AA').length, shell.text('PART.AB').length]).toEqual([2582, 1025]);
  });

  it('does not replace its input', () => {
    shell.run('cp numbered saa');
    expect(shell.run('split -5 saa s')).toBe('split: saa: would replace the input\n');
    expect(shell.text('SAA')).toBe(numbered);
  });
});
