import { describe, expect, it } from 'vitest';
import { Volume } from '../../prodos/volume/volume.js';
import { faults, pattern, systemDisk } from './disks.js';
import { Mli } from './mli.js';
import { Model } from './model.js';
import { perform, randomCalls, type Call } from './random-calls.js';

/** What the volume's files hold. */
function contents(image: Uint8Array) {
  const volume = new Volume(image);
  const entries = volume.list('', { recursive: true }).filter((entry) => entry.storage !== 'directory');
  return new Map(entries.map((entry) => [entry.path, volume.readFile(entry)]));
}

/** A count lies in another block than what it counts, so no order of writes keeps the two in step. */
function isHarmless(fault: string) {
  const [, found, right] = /the file count is (\d+), and should be (\d+)/.exec(fault) ?? [];
  if (found) return Number(found) > Number(right);
  return /^(leak|wrong-count) /.test(fault);
}

/** Makes calls, and hands over the image as a power cut after each write would leave it. */
function cutAtEveryWrite(mli: Mli, calls: Iterable<Call>, examine: (image: Uint8Array, call: Call) => void) {
  const image = mli.image.slice();
  const log = mli.apple.disk.writeLog!;
  log.length = 0;
  let cuts = 0;
  for (const call of calls) {
    perform(mli, call);
    for (const { block, bytes } of log.splice(0)) {
      image.set(bytes, block * 512);
      const damage = faults(image).filter((fault) => !isHarmless(fault));
      expect(damage, `${call[0]} ${String(call[1])}, after block ${block}`).toEqual([]);
      examine(image, call);
      cuts++;
    }
  }
  expect(faults(image)).toEqual([]);
  return cuts;
}

describe('a power cut after any write', () => {
  const KEPT = pattern(140_000);
  const ADDED = pattern(3000, 2);
  const start = (size: number) => {
    const full = Array.from({ length: 12 }, (_, n) => ({ path: `DIR/F${n}`, data: pattern(10, n) }));
    const files = [...full, { path: 'FILE', data: KEPT.slice(0, size) }];
    return new Mli(systemDisk({ blocks: 400, files }));
  };

  /** Each file must hold what it did before some call, or after it. */
  function expectOnlyWholeStates(mli: Mli, calls: Call[]) {
    const before = contents(mli.image);
    const states: ReturnType<typeof contents>[] = [];
    const cuts = cutAtEveryWrite(mli, calls, (image) => states.push(contents(image)));
    const after = contents(mli.image);
    const equal = (a?: Uint8Array, b?: Uint8Array) => (a && b ? Buffer.compare(a, b) === 0 : a === b);
    expect(cuts).toBeGreaterThan(0);
    for (const state of states) {
      for (const path of new Set([...before.keys(), ...after.keys(), ...state.keys()])) {
        expect(
          equal(state.get(path), before.get(path)) || equal(state.get(path), after.get(path)),
          path,
        ).toBe(true);
      }
    }
  }

  it.each([0, 500, 5000, 130_000, 140_000])(
    'leaves a file of %i bytes as it was, or with all that was added',
    (size) => {
      const calls: Call[] = [
        ['open', 'FILE', 0],
        ['setMark', 1, size],
        ['write', 1, ADDED],
        ['close', 1],
      ];
      expectOnlyWholeStates(start(size), calls);
    },
  );

  it.each([0, 600, 131_072, 135_000])('leaves a tree as it was, or cut to %i bytes', (size) => {
    const calls: Call[] = [
      ['open', 'FILE', 0],
      ['setEof', 1, size],
      ['close', 1],
    ];
    expectOnlyWholeStates(start(140_000), calls);
  });

  it.each<Call>([
    ['create', 'DIR/NEW'],
    ['create', 'DIR/NEW', { directory: true }],
    ['destroy', 'FILE'],
    ['destroy', 'DIR/F3'],
    ['rename', 'DIR', 'FOLDER'],
  ])('leaves %s %s done or not done', (...call) => {
    expectOnlyWholeStates(start(140_000), [call]);
  });

  it.each([11, 12])('does no damage during random calls (seed %i)', (seed) => {
    const image = systemDisk({ blocks: 200 });
    const model = new Model(new Volume(image).freeBlocks, 2);
    function* calls() {
      for (const call of randomCalls(model, seed, 600)) {
        yield call;
        perform(model, call);
      }
    }
    expect(cutAtEveryWrite(new Mli(image), calls(), () => {})).toBeGreaterThan(400);
  });

  it('leaves counts that the next CREATE in the directory puts right', () => {
    const images: Uint8Array[] = [];
    cutAtEveryWrite(start(0), [['create', 'DIR/NEW']], (image) => images.push(image.slice()));
    for (const image of images) {
      const mli = new Mli(image);
      mli.create('DIR/NEXT');
      expect(faults(mli.image).filter((fault) => !fault.startsWith('leak'))).toEqual([]);
    }
  });
});
