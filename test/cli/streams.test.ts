// Commands in pipelines whose readers are slow, or have gone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { blank, project } from '../disk/helpers.js';
import { PROJECT } from '../support/commands.js';

const start = (command, args, cwd) =>
  spawn(process.execPath, [path.join(PROJECT, 'bin', `${command}.cjs`), ...args], { cwd });

test('the output is written although nobody reads the warnings', async () => {
  const { folder, read } = project({ 'talk.txt': '#SLIDE: whte\n#-\nTitle\n#-\ntext\n' });
  const child = start('k2', ['disk', 'talk.txt'], folder);
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(read('talk.po').length).toBe(143_360);
});

function catLargeFile() {
  const volume = blank(4000);
  const data = Uint8Array.from({ length: 1_500_000 }, (_, at) => at % 251);
  volume.writeFile('BIG', data);
  const { folder } = project({ 'BIG.hdv': volume.blocks });
  return { data, child: start('mkdisk', ['cat', '--raw', 'BIG.hdv', 'BIG', 'BIG'], folder) };
}

test('a slow reader gets every byte, in order', async () => {
  const { data, child } = catLargeFile();
  await once(child.stdout, 'readable');
  await sleep(50);
  expect((await buffer(child.stdout)).equals(Buffer.concat([data, data]))).toBe(true);
});

test('a reader that goes away ends the command quietly', async () => {
  const { child } = catLargeFile();
  await once(child.stdout, 'readable');
  child.stdout.destroy();
  const [errors, [status]] = await Promise.all([buffer(child.stderr), once(child, 'exit')]);
  expect([errors.toString(), status]).toEqual(['', 0]);
});
