import { expect, it } from 'vitest';
import { buildBootDisk } from '../../cli/disk/boot-disk.js';
import { WORKING_BLOCKS } from '../../cli/disk/spare-files.js';
import { start } from './support.js';

async function build(size: string) {
  let warnings = '';
  const { volume } = await buildBootDisk({ with: ['shell'], size, onWarning: (text) => (warnings += text) });
  return { volume, warnings };
}

it('leaves out of a floppy only what it names, and leaves room to work in', async () => {
  const [whole, floppy] = [await build('auto'), await build('140k')];
  expect([whole.volume.totalBlocks, whole.warnings]).toEqual([1600, '']);
  const missing = whole.volume.list('BIN').filter(({ path }) => !floppy.volume.find(path));
  const named = /comes without (.*)\n$/.exec(floppy.warnings)?.[1].toUpperCase().split(', ');
  expect(named?.sort()).toEqual(missing.map(({ name }) => name).sort());
  expect(floppy.volume.freeBlocks).toBeGreaterThanOrEqual(WORKING_BLOCKS);
});

it('works on a floppy', async () => {
  const shell = await start({ note: 'one\ntwo\n' }, { size: '140k', device: 'disk2' });
  expect(shell.run('cp note copy; cat copy | grep tw')).toBe('two\n');
});
