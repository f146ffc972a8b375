import { describe, expect, it } from 'vitest';
import { Volume } from '../../prodos/volume/volume.js';
import { Disk } from '../support/apple.js';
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

const DATA = randomBytes(9000);
const TREE = { 'TOP/A': 'a\n', 'TOP/SUB/B': 'b\n', 'TOP/SUB/DEEP/C': 'c\n', 'TOP/Z': 'z\n' };
const DEEP = `${'D/'.repeat(24)}F`;
const host = hostWith();

function addOddFiles(volume: Volume) {
  volume.writeFile('DATA', DATA, { type: 0x06, aux: 0x2000, ...DATED });
  volume.writeFile('HOLES', sparseBytes(140_000), { type: 0x04, aux: 128, ...DATED });
  volume.writeFile('LOCKED', Buffer.from('locked'), { access: LOCKED | 0x20, ...DATED });
  volume.makeDirectory('DIR');
}

async function startOdd(free?: number) {
  const prepare = (volume: Volume) => {
    addOddFiles(volume);
    if (free !== undefined) fill(volume, free);
  };
  return start({ ...TREE, small: 'small\n', empty: new Uint8Array() }, { prepare });
}

function contents(volume: Volume, folder = '') {
  return volume
    .list(folder, { recursive: true })
    .filter(({ path }) => !/^(BIN|SYS)\//.test(path))
    .map((entry) => [
      entry.path.slice(folder.length),
      entry.storage === 'directory' ? '' : Buffer.from(volume.readFile(entry)).toString('base64'),
    ]);
}

describe('cp', () => {
  it('keeps contents, types, access, dates and holes', async () => {
    const shell = await startOdd();
    expect(shell.run('cp data holes locked dir')).toBe('');
    for (const name of ['DATA', 'HOLES', 'LOCKED']) {
      expect(attributes(shell.volume(), `DIR/${name}`)).toEqual(attributes(shell.volume(), name));
      expect(shell.bytes(`DIR/${name}`).equals(shell.bytes(name))).toBe(true);
    }
    expect(shell.run('cp empty data; cp -v small new')).toBe('small -> /DISK/NEW\n');
    expect([shell.text('DATA'), shell.text('NEW'), shell.volume().check()]).toEqual(['', 'small\n', []]);
  });

  it('copies trees, however deep', async () => {
    const shell = await start({ ...TREE, [DEEP]: 'deep' });
    expect(shell.run('cp -R top/ copy; cp -r d e; cp -r top copy')).toBe('');
    expect(contents(shell.volume(), 'COPY/TOP')).toEqual(contents(shell.volume(), 'TOP'));
    expect([shell.text('COPY/SUB/DEEP/C'), shell.text(`E${DEEP.slice(1)}`)]).toEqual(['c\n', 'deep']);
    expect(shell.run('rm -r copy d e; du -s top')).toMatch(/^7 +top\n$/);
    expect(shell.names().filter((name) => /^(COPY|D|E)$/.test(name))).toEqual([]);
  });

  it('asks under -i, and replaces a locked file only under -f', async () => {
    const shell = await startOdd();
    shell.run('echo n | cp -i small data');
    expect(shell.run('cp small locked')).toBe('cp: /DISK/LOCKED: file is locked ($4E)\n');
    expect([shell.bytes('DATA'), shell.text('LOCKED')]).toEqual([DATA, 'locked']);
    shell.run('echo y | cp -i small data; cp -f small locked');
    expect([shell.text('DATA'), shell.text('LOCKED')]).toEqual(['small\n', 'small\n']);
  });
});

describe('mv', () => {
  it('renames, replaces, and moves between directories', async () => {
    const shell = await startOdd();
    const [data, top] = [attributes(shell.volume(), 'DATA'), contents(shell.volume(), 'TOP')];
    expect(shell.run('mv data small; mv small top dir; mv dir renamed')).toBe('');
    expect(attributes(shell.volume(), 'RENAMED/SMALL')).toEqual(data);
    expect(contents(shell.volume(), 'RENAMED/TOP')).toEqual(top);
    expect(shell.names().filter((name) => /^(DATA|SMALL|TOP|DIR)$/.test(name))).toEqual([]);
    expect(shell.volume().check()).toEqual([]);
  });

  it('moves to another volume only what fits there', async () => {
    const shell = await startOdd();
    const other = Volume.format({ name: 'OTHER', totalBlocks: 280 });
    other.makeDirectory('BIN');
    fill(other, 10);
    const disk = new Disk(other.blocks);
    shell.apple.machine.insert(disk, { device: 'block', drive: 2 });
    expect(shell.run('mv small data /other')).toBe('mv: /OTHER/DATA: disk is full ($48)\n');
    expect(new Volume(disk.bytes).list().map(({ name }) => name)).toEqual(['BIN', 'SMALL']);
    expect([shell.bytes('DATA'), shell.names().includes('SMALL')]).toEqual([DATA, false]);
  });
});

it('changes nothing when it refuses', async () => {
  const shell = await startOdd();
  const before = contents(shell.volume());
  for (const [line, message] of [
    ['cp data ./DATA', 'are the same file'],
    ['cp data .', 'are the same file'],
    ['mv data dir/../data', 'are the same file'],
    ['cp -r top top/sub', 'cannot go into itself'],
    ['mv top top/sub/new', 'cannot go into itself'],
    ['cp top new', 'top: is a directory'],
    ['cp -r top small', 'not a directory'],
    ['cp data small empty', 'empty: not a directory'],
    ['cp data nowhere/', 'no such directory'],
    ['cp data 9lives', 'invalid path'],
    ['mv data 9lives', 'invalid path'],
    ['mv top small', 'file exists'],
    ['mv locked small', 'locked: file is locked'],
    ['mv locked dir', 'locked: file is locked'],
    ['mv small locked', 'LOCKED: file is locked'],
    ['mv small data < small', 'small: file is in use'],
    ['cp small data < data', 'file is in use'],
    ['rm locked', 'locked: file is locked'],
    ['rm top', 'top: is a directory'],
    ['rm -r /disk', 'may not be removed'],
    ['rm -r top/sub/..', 'may not be removed'],
    ['rm nothing', 'no such file'],
    ['mkdir dir', 'file exists'],
    ['mkdir a/b', 'no such directory'],
    ['conv -crlf locked', 'locked: file is locked'],
    ['conv -crlf dir', 'dir: is a directory'],
  ]) {
    expect(shell.run(`${line}; echo $?`), line).toMatch(new RegExp(`${message}.*\n1\n$`));
  }
  expect(contents(shell.volume())).toEqual(before);
});

it('changes nothing on a full disk, or a protected one', async () => {
  const shell = await startOdd(5);
  const before = contents(shell.volume());
  const lines = ['cp data small', 'cp data new', 'mv data dir', 'conv -0001 data', 'split data'];
  for (const line of lines) expect(shell.run(line), line).toContain('disk is full');
  shell.apple.disk.writeProtected = true;
  for (const line of [...lines, 'rm -f locked']) expect(shell.run(line), line).toContain('write-protected');
  expect(contents(shell.volume())).toEqual(before);
  expect([shell.volume().freeBlocks, shell.volume().check()]).toEqual([5, []]);
});

it.each(['cp holes data', 'mv holes dir', 'conv -0001 holes'])(
  'changes nothing if %s is stopped',
  async (line) => {
    const shell = await startOdd();
    const before = contents(shell.volume());
    shell.interrupt(line);
    expect(shell.status()).toBe(3);
    expect([contents(shell.volume()), shell.volume().check()]).toEqual([before, []]);
  },
);

it('removes and makes', async () => {
  const shell = await startOdd();
  expect(shell.run('rm -fv locked nothing; mkdir -p a/b/c dir; echo n | rm -i small')).toBe(
    'locked\nremove small? n\n',
  );
  expect(shell.volume().stat('A/B/C').storage).toBe('directory');
  expect(shell.names().filter((name) => /^(LOCKED|SMALL)$/.test(name))).toEqual(['SMALL']);
});

describe('conv', () => {
  const text = prose(3000);
  const tabs = Buffer.from(`${text.replaceAll('e ', '\t')}${'\t'.repeat(300)}x\n`);

  it('converts in place, and keeps the attributes', async () => {
    const shell = await startOdd();
    const before = attributes(shell.volume(), 'DATA');
    shell.run('conv -0001 data');
    expect(shell.bytes('DATA')).toEqual(host(String.raw`tr '\0' '\1'`, DATA));
    expect(attributes(shell.volume(), 'DATA')).toEqual(before);
    const holes = attributes(shell.volume(), 'HOLES');
    shell.run('conv -crlf holes');
    expect(attributes(shell.volume(), 'HOLES')).toEqual(holes);
  });

  it('converts line ends of any kind, and tabs', async () => {
    const utf8 = Buffer.from('člověk\n');
    const high = Buffer.from(text.replaceAll('\n', '\r')).map((byte) => byte | 0x80);
    const shell = await start({
      cr: text,
      dos: Buffer.from(text.replaceAll('\n', '\r\n')),
      high,
      utf8,
      tabs,
    });
    expect(shell.run('conv -crlf cr high utf8; conv -LFCR dos; conv -detab 4 tabs')).toBe('');
    expect(['CR', 'HIGH'].map((name) => shell.bytes(name).toString())).toEqual([text, text]);
    expect(shell.bytes('UTF8')).toEqual(utf8);
    expect(shell.bytes('DOS').toString()).toBe(text.replaceAll('\n', '\r'));
    expect(shell.bytes('TABS').toString()).toBe(host('expand -t 4', tabs).toString());
    expect(shell.outputBytes('conv -lfcr < cr')).toEqual(shell.bytes('DOS'));
  });
});
