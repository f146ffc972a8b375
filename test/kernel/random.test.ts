import { describe, expect, it } from 'vitest';
import { Volume } from '../../prodos/volume/volume.js';
import { faults, systemDisk } from './disks.js';
import { Mli } from './mli.js';
import { Model } from './model.js';
import { perform, randomCalls } from './random-calls.js';

function expectImageToMatch(image: Uint8Array, model: Model) {
  const volume = new Volume(image);
  expect(faults(image)).toEqual([]);
  expect(volume.freeBlocks).toBe(model.free);
  const paths = volume.list('', { recursive: true }).map((entry) => entry.path);
  expect(paths.sort()).toEqual([...model.files.keys(), 'PRODOS', 'IDLE.SYSTEM'].sort());
  for (const [path, file] of model.files) {
    const { access, type, aux, blocks } = file;
    expect(volume.stat(path), path).toMatchObject({ access, type, aux, blocksUsed: blocks });
    if (file.directoryBlocks) continue;
    const wanted = new Uint8Array(file.eof + 512);
    for (const [position, bytes] of file.data) wanted.set(bytes, position * 512);
    expect(Buffer.compare(volume.readFile(path), wanted.subarray(0, file.eof)), path).toBe(0);
  }
}

describe('random calls give what the model gives, and leave a sound volume', () => {
  it.each([
    { seed: 1, blocks: 280, device: 'disk2', calls: 150 },
    { seed: 2, blocks: 60, device: 'block', calls: 1000 },
    { seed: 3, blocks: 150, device: 'block', calls: 1500 },
    { seed: 4, blocks: 280, device: 'block', calls: 1500 },
    { seed: 5, blocks: 9000, device: 'block', calls: 1500 },
  ] as const)('$calls calls on $blocks blocks of a $device', ({ seed, blocks, device, calls }) => {
    const image = systemDisk({ blocks });
    const model = new Model(new Volume(image).freeBlocks, 2);
    const mli = new Mli(image, { device });
    let made = 0;
    for (const call of randomCalls(model, seed, calls)) {
      const [got, wanted] = [perform(mli, call), perform(model, call)];
      const label = `call ${made++}: ${call[0]} ${String(call[1])}`;
      expect(got.error, label).toBe(wanted.error);
      if (got.result instanceof Uint8Array) {
        expect(Buffer.compare(got.result, wanted.result as Uint8Array), label).toBe(0);
      } else expect(got.result, label).toEqual(wanted.result);
    }
    expectImageToMatch(mli.image, model);
  });
});
