import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DiskError } from '../../prodos/errors.js';
import type { Volume } from '../../prodos/volume/volume.js';
import { blank, expectSameBytes, pathsOf, pattern, reopened } from './helpers.js';

/** Each path's bytes, or null for a directory. */
type Model = Map<string, Uint8Array | null>;

const path = fc
  .array(fc.constantFrom('A', 'B', 'C'), { minLength: 1, maxLength: 3 })
  .map((names) => names.join('/'));
const size = fc.oneof(fc.nat(1100), fc.nat(40_000), fc.integer({ min: 131_000, max: 132_000 }));
const edits = fc.oneof(
  fc.record({ kind: fc.constant('write'), path, size, hole: fc.nat(3000), replace: fc.boolean() }),
  fc.record({ kind: fc.constant('many'), path, count: fc.integer({ min: 1, max: 30 }) }),
  fc.record({ kind: fc.constant('mkdir'), path }),
  fc.record({ kind: fc.constant('remove'), path, recursive: fc.boolean() }),
  fc.record({ kind: fc.constant('move'), path, to: path }),
);

const parentOf = (path: string) => path.split('/').slice(0, -1).join('/');
const within = (model: Model, top: string) =>
  [...model.keys()].filter((path) => `${path}/`.startsWith(`${top}/`));

function makeDirectory(model: Model, path: string): boolean {
  if (path === '') return true;
  if (model.get(path) || !makeDirectory(model, parentOf(path))) return false;
  model.set(path, null);
  return true;
}

function write(model: Model, path: string, data: Uint8Array, replace: boolean) {
  if (model.get(path) === null || (model.has(path) && !replace)) return false;
  model.set(path, data);
  return makeDirectory(model, parentOf(path));
}

/** Applies an edit to the model; returns whether it is allowed, and the same edit for a volume. */
function apply(model: Model, edit): [boolean, (volume: Volume) => void] {
  const { kind, path, to, replace, recursive } = edit;
  if (kind === 'write') {
    const data = pattern(edit.size, edit.hole).fill(0, edit.hole, edit.hole * 20);
    return [write(model, path, data, replace), (volume) => volume.writeFile(path, data, { replace })];
  }
  if (kind === 'many') {
    const files = Array.from({ length: edit.count }, (_, index) => ({
      path: `${path}/F${index}`,
      data: pattern(index),
    }));
    const allowed = files.every((file) => write(model, file.path, file.data, true));
    return [allowed, (volume) => volume.add(files, { replace: true })];
  }
  if (kind === 'mkdir') return [makeDirectory(model, path), (volume) => volume.makeDirectory(path)];

  const taken = within(model, path).map((name) => [name, model.get(name)] as const);
  for (const [name] of taken) model.delete(name);
  if (kind === 'remove') {
    return [
      taken.length === 1 || (taken.length > 1 && recursive),
      (volume) => volume.remove(path, { recursive }),
    ];
  }
  const allowed =
    taken.length > 0 && !model.has(to) && (parentOf(to) === '' || model.get(parentOf(to)) === null);
  for (const [name, data] of taken) model.set(to + name.slice(path.length), data);
  return [allowed, (volume) => volume.move(path, to)];
}

test('any sequence of edits leaves a sound volume that holds what a model does', () => {
  const property = fc.property(fc.array(edits, { maxLength: 40, size: 'max' }), (sequence) => {
    const volume = blank();
    let model: Model = new Map();
    for (const edit of sequence) {
      const [next, before] = [new Map(model), volume.blocks.slice()];
      const [allowed, perform] = apply(next, edit);
      try {
        perform(volume);
        expect(allowed).toBe(true);
        model = next;
      } catch (error) {
        if (!(error instanceof DiskError) || (allowed && error.code !== 'disk-full')) throw error;
        expectSameBytes(volume.blocks, before);
      }
    }
    const fresh = reopened(volume);
    expect(pathsOf(fresh).sort()).toEqual([...model.keys()].sort());
    for (const [path, data] of model) if (data) expectSameBytes(fresh.readFile(path), data);
    for (const entry of volume.list()) volume.remove(entry.path, { recursive: true });
    expect(reopened(volume).freeBlocks).toBe(273);
  });
  fc.assert(property, { seed: 1983, numRuns: Number(process.env.FUZZ_RUNS ?? 80) });
});
