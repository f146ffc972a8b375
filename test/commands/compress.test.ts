import { describe, expect, it } from 'vitest';
import {
  attributes,
  DATED,
  fill,
  hostWith,
  LOCKED,
  prose,
  randomBytes,
  sparseBytes,
  start,
} from './support.js';

const host = hostWith();
const pack = (bytes: Uint8Array, options = '') => host(`compress -c ${options}`, bytes);
const SAMPLES = {
  empty: Buffer.alloc(0),
  one: Buffer.from('a'),
  text: Buffer.from(prose(4000)),
  noise: randomBytes(3000),
  runs: Buffer.concat([Buffer.alloc(34_000, 'x'), Buffer.from('ab'.repeat(900))]),
};
const same = (left: Buffer, right: Buffer) => expect(left.toString('hex')).toBe(right.toString('hex'));

/** `+cramped FILE` uncompresses in so little memory that most of the table goes to the disk. */
const CRAMPED = {
  'cramped.pla': `include "inc/cmdsys.plh"
    heapalloc(heapavail() - 22000)
    return cmdsys:modexec("bin/uncompress")
    done`,
};

describe.each(Object.entries(SAMPLES))('%s', (_, bytes) => {
  it('is packed for the Unix tools at any width', async () => {
    const shell = await start({ file: bytes });
    for (const options of ['', '-b 9', '-b 16']) {
      const packed = shell.outputBytes(`compress -c ${options} file`);
      same(host('uncompress -c', packed), bytes);
      same(host('gzip -dc', packed), bytes);
      expect(shell.run('mv out again')).toBe('');
      same(shell.outputBytes('zcat again'), bytes);
    }
  });

  it('is unpacked from the Unix tool', async () => {
    const packed = { 'A.Z': pack(bytes), 'B.Z': pack(bytes, '-b 10'), 'C.Z': pack(bytes) };
    const shell = await start({ ...CRAMPED, ...packed });
    expect(shell.run('+cramped a b.z; compress -d c.z')).toBe('');
    for (const name of 'ABC') same(shell.bytes(name), bytes);
    expect(shell.names().filter((name) => /\.[AZ]$/.test(name))).toEqual([]);
  });
});

it('writes the same bytes as the Unix tool while the table fits', async () => {
  const shell = await start({ file: SAMPLES.text });
  shell.run('compress -b 12 file');
  same(shell.bytes('FILE.Z'), pack(SAMPLES.text, '-b 12'));
});

it('clears a full table when the data changes, and follows the Unix tool when that does', async () => {
  const mixed = Buffer.concat([Buffer.from(prose(22_000)), Buffer.from(randomBytes(16_000).toString('hex'))]);
  const shell = await start({ mixed, 'THEIRS.Z': pack(mixed, '-b 10') });
  shell.run('compress -b 10 mixed');
  same(host('gzip -dc', shell.bytes('MIXED.Z')), mixed);
  expect(shell.bytes('MIXED.Z').length).toBeLessThan(mixed.length * 0.8);
  shell.run('uncompress theirs');
  same(shell.bytes('THEIRS'), mixed);
});

it('pages the table in short records on a disk with little room', async () => {
  const shell = await start(
    { ...CRAMPED, 'A.Z': pack(SAMPLES.text) },
    { prepare: (volume) => fill(volume, 25) },
  );
  expect(shell.run('+cramped a')).toBe('');
  same(shell.bytes('A'), SAMPLES.text);
});

it('takes more names than a command line holds', async () => {
  const names = Array.from({ length: 22 }, (_, at) => `A.LONG.ONE.${at + 10}`);
  const packed = pack(SAMPLES.one);
  const shell = await start(Object.fromEntries(names.map((name) => [`D/${name}.Z`, packed])));
  expect(shell.run('uncompress d/*; echo $?')).toBe('0\n');
  expect(shell.names('D').sort()).toEqual(names);
});

it('reads the format of compress 2.0', async () => {
  // With no CLEAR, the first entry is 256: a, then that entry itself.
  const shell = await start({ 'A.Z': Uint8Array.of(0x1f, 0x9d, 0x10, 0x61, 0x00, 0x02) });
  expect(shell.output('zcat a')).toBe('aaa');
  expect(shell.output('cat a.z | uncompress -')).toBe('aaa');
});

it('keeps type, aux type, dates and holes', async () => {
  const shell = await start(
    {},
    {
      prepare: (volume) =>
        volume.writeFile('HOLES', sparseBytes(20_000), { type: 0xfc, aux: 0x801, ...DATED }),
    },
  );
  const before = attributes(shell.volume(), 'HOLES');
  expect(shell.run('compress -v holes')).toMatch(
    /^holes: Compression: 9\d\.\d\d% -- replaced with holes.Z\n/,
  );
  expect(shell.names()).not.toContain('HOLES');
  shell.run('uncompress holes.z');
  expect(attributes(shell.volume(), 'HOLES')).toEqual(before);
  same(shell.bytes('HOLES'), sparseBytes(20_000));
});

it('leaves its input alone when it cannot finish', async () => {
  const damaged = Buffer.concat([pack(SAMPLES.text).subarray(0, 12), Buffer.alloc(20, 0xff)]);
  const files = {
    noise: SAMPLES.noise,
    'PLAIN.Z': 'text',
    'BAD.Z': damaged,
    'A.VERY.LONG.ONE': 'text',
    plain: 'x',
  };
  const shell = await start(files, {
    prepare: (volume) => volume.writeFile('LOCKED', SAMPLES.text, { access: LOCKED }),
  });
  const before = shell.names();
  expect(shell.run('compress noise; echo $?')).toBe('compress: noise: would not shrink; unchanged\n2\n');
  expect(shell.run('compress plain.z')).toMatch(/already has .Z suffix/);
  expect(shell.run('compress a.very.long.one')).toMatch(/name is too long/);
  expect(shell.run('compress locked')).toMatch(/locked: file is locked/);
  expect(shell.run('compress bin')).toMatch(/bin: is a directory/);
  expect(shell.run('echo n | compress plain')).toMatch(/replace plain.Z\? n\n.*not replaced/);
  expect(shell.run('uncompress -f plain.z')).toMatch(/not in compressed format/);
  expect(shell.run('uncompress bad.z; echo $?')).toBe('uncompress: bad.z: compressed data is damaged\n1\n');
  expect(shell.names()).toEqual(before);
  expect(shell.text('PLAIN')).toBe('x');
});

it('leaves nothing behind on a full disk or after Ctrl-C', async () => {
  const files = { ...CRAMPED, text: SAMPLES.text, 'A.Z': pack(SAMPLES.text) };
  const full = await start(files, { prepare: (volume) => fill(volume, 4) });
  const before = full.names();
  expect(full.run('compress text; uncompress a; +cramped a')).toMatch(/^(.*disk is full.*\n){3}/);
  expect([full.names(), full.volume().freeBlocks, full.volume().check()]).toEqual([before, 4, []]);

  const shell = await start(files);
  shell.interrupt('+cramped a', 9_000_000);
  expect(shell.status()).toBe(3);
  expect([shell.names(), shell.volume().check()]).toEqual([before, []]);
});
