import { beforeAll, describe, expect, it } from 'vitest';
import { FILE_TYPES } from '../../prodos/volume/file-types.js';
import { DATED, EARLY, LATE, LOCKED, randomBytes, start, UNLOCKED, type Shell } from './support.js';

const MANY = Array.from({ length: 150 }, (_, index) => `F${(index * 67) % 150}`);

let shell: Shell;
beforeAll(async () => {
  shell = await start(
    {},
    {
      prepare(volume) {
        volume.writeFile('D/PEAR', randomBytes(1300), { type: 0x06, aux: 0x2000, ...DATED });
        volume.writeFile('D/APPLE', randomBytes(5), {
          type: 0xff,
          access: LOCKED,
          created: LATE,
          modified: EARLY,
        });
        volume.writeFile('D/HIDDEN', randomBytes(1), { type: 0x42, access: UNLOCKED | 0x04 });
        volume.writeFile('D/SUB/INNER/X', randomBytes(1));
        volume.makeDirectory('D/BARE');
        for (const name of MANY) volume.writeFile(`MANY/${name}`, new Uint8Array());
        for (const [name, type] of Object.entries(FILE_TYPES))
          if (name !== 'DIR') volume.writeFile(`TYPES/${name}`, new Uint8Array(), { type });
        volume.writeFile('FILE', new Uint8Array(), { access: UNLOCKED, ...DATED });
      },
    },
  );
});

describe('ls', () => {
  it.each([
    ['ls d', 'APPLE BARE PEAR SUB'],
    ['ls -a d', 'APPLE BARE HIDDEN PEAR SUB'],
    ['ls -r d', 'SUB PEAR BARE APPLE'],
    ['ls -t d', 'PEAR APPLE BARE SUB'],
    ['ls -tc d', 'APPLE PEAR BARE SUB'],
    ['ls -n d', 'PEAR APPLE SUB BARE'],
    ['ls -f d', 'PEAR APPLE HIDDEN SUB BARE'],
    ['ls -F d', 'APPLE* BARE/ PEAR SUB/'],
    ['ls -d d/sub d', 'd d/sub'],
    ['ls /', 'DISK'],
    ['ls d/sub file d/bare', 'file  d/bare:  d/sub: INNER'],
    ['ls -R d', 'd: APPLE BARE PEAR SUB  d/BARE:  d/SUB: INNER  d/SUB/INNER: X'],
  ])('%s', (line, names) => {
    expect(shell.output(line)).toBe(`${names.replaceAll(' ', '\n')}\n`);
  });

  it('gives details', () => {
    expect(shell.output('ls -la d').split('\n')).toEqual([
      'total 8',
      '-r----- SYS $0000        5 1987-03-04 05:06 APPLE',
      'drwdnb- DIR $0000      512 <no date>        BARE',
      '-rwdnbi FTD $0000        1 <no date>        HIDDEN',
      '-rwdnb- BIN $2000     1300 2021-11-12 13:14 PEAR',
      'drwdnb- DIR $0000      512 <no date>        SUB',
      '',
    ]);
    expect(shell.output('ls -ls d/pear')).toBe('    2 -rwdnb- BIN $2000     1300 2021-11-12 13:14 d/pear\n');
  });

  it('fills columns on the screen', () => {
    expect(shell.run('cd d; ls; cd')).toBe('APPLE  BARE   PEAR   SUB\n');
    expect(shell.output('ls -C types').split('\n')[0]).toMatch(/^ADB {2}AWP {2}/);
  });

  it('sorts more names than fit in memory', () => {
    expect(shell.output('ls many')).toBe(`${MANY.toSorted().join('\n')}\n`);
  });

  it('knows the same types as mkdisk', () => {
    const rows = shell.output('ls -l types').split('\n').slice(1, -1);
    expect(rows).toHaveLength(Object.keys(FILE_TYPES).length - 1);
    for (const row of rows) expect(row.split(/ +/)[1]).toBe(row.split(' ').at(-1));
  });

  it('reports a missing operand once', () => {
    expect(shell.run('ls nothing d/sub')).toBe('ls: nothing: no such file ($46)\nd/sub:\nINNER\n');
    expect(shell.status()).toBe(1);
  });
});

it('adds up blocks', () => {
  expect(shell.output('du d')).toBe('2\td/SUB/INNER\n3\td/SUB\n1\td/BARE\n11\td\n');
  expect(shell.output('du -ak d/sub')).toBe('1\td/sub/INNER/X\n1\td/sub/INNER\n2\td/sub\n');
  const volume = shell.volume();
  const files = volume.list('', { recursive: true }).filter(({ name }) => name !== 'OUT');
  const total = files.reduce((sum, { blocksUsed }) => sum + blocksUsed, 4);
  expect(shell.run('rm out; du -s')).toMatch(new RegExp(`^${total} +\\.\n$`));
});

it.each([
  ['-wdn', 0x21],
  ['+wdn', 0xe3],
  ['-b', 0xc3],
  ['+i-d', 0x47],
  ['=r', 0x01],
  ['644', 0xc3],
  ['0444', 0x01],
  ['+WDNB', 0xe3],
])('chmod %s', (mode, access) => {
  expect(shell.run(`chmod ${mode} file`)).toBe('');
  expect(shell.volume().stat('FILE')).toMatchObject({ access, ...DATED });
});

it.each([
  ['-t txt -a 128', 0x04, 128],
  [String.raw`-t \$50`, 0x50, 128],
  ['-a 0xFADE', 0x50, 0xfade],
  ['-t 66 -a 64222', 66, 64222],
  ['-l exec', 0xb0, 6],
  ['-l LINK', 0xb0, 0x109],
])('chtyp %s', (options, type, aux) => {
  expect(shell.run(`chtyp ${options} file`)).toBe('');
  expect(shell.volume().stat('FILE')).toMatchObject({ type, aux, ...DATED });
});

it('keeps files files, and directories directories', () => {
  expect(shell.run('chtyp -t dir file; chtyp -t txt d')).toBe(
    'chtyp: file: not a directory\nchtyp: d: is a directory\n',
  );
});
