// Adds many files at once. Everything is checked and counted first, so a refusal leaves the volume as it was.
import { countOf } from '../../common/wording.js';
import { DiskError } from '../errors.js';
import { planContents, type Contents, type ContentsPlan } from './contents.js';
import { directoryBlocksFor } from './directory.js';
import { blocksOf, createDirectory, createFile, type EntryOptions } from './edit.js';
import { requireTypeFits, requireValidAttributes } from './entry.js';
import { FILE_TYPES } from './file-types.js';
import { requireLegalName } from './names.js';
import type { Node, Tree } from './tree.js';

/** A file to add or, without `data`, a directory. */
export interface NewEntry extends EntryOptions, Partial<Contents> {
  path: string;
  /** Where it came from, for messages. */
  origin?: string;
}

export interface AddOptions {
  /** Replace files of the same name, which are otherwise refused. */
  replace?: boolean;
}

interface Step {
  name: string;
  path: string;
  /** Absent for the root itself. */
  parent?: Step;
  wanted: NewEntry;
  /** Absent for a directory. */
  contents?: ContentsPlan;
  /** The entry of this name on the volume. */
  node?: Node;
  /** How many entries a directory gains. */
  gained: number;
}

const LARGEST_SHOWN = 5;

/** Blocks are given out in the order of the list. A missing directory is made, at its full size, when first needed. */
export function addEntries(tree: Tree, entries: readonly NewEntry[], { replace = false }: AddOptions): void {
  const steps = planSteps(tree, entries, replace);
  const replaced = steps.flatMap(({ contents, node }) => (contents && node ? blocksOf(tree, node) : []));
  const needed = steps.reduce((sum, step) => sum + blocksFor(tree, step), 0);
  requireSpace(tree, needed - replaced.length, steps);

  for (const block of replaced) tree.bitmap.release(block);
  for (const step of steps.slice(1)) {
    const place = { folder: step.parent?.node, name: step.name };
    if (step.contents) createFile(tree, place, step.contents, step.wanted);
    else {
      step.node ??= createDirectory(tree, place, step.wanted);
      tree.open(step.node).reserve(step.gained, tree.bitmap, step.node.slot.record);
    }
  }
}

/** One step for each path, the root first and each directory before its contents. */
function planSteps(tree: Tree, entries: readonly NewEntry[], replace: boolean): Step[] {
  const root: Step = { name: '', path: '', wanted: { path: '' }, gained: 0 };
  const steps = new Map([['', root]]);

  const plan = (names: string[], wanted: NewEntry): Step => {
    const path = names.join('/').toUpperCase();
    const earlier = steps.get(path);
    if (earlier === root && wanted.data) throw new DiskError('bad-name', `${describe(wanted)} has no name`);
    if (earlier && (earlier.contents || wanted.data)) {
      const [first, second] = [describe(earlier.wanted), describe(wanted)];
      const clash = first === second ? `${first} is given twice, as` : `${first} and ${second} would both be`;
      throw new DiskError('exists', `${clash} ${path}`);
    }
    if (earlier) return earlier;

    const { origin, created, modified, keepCase, data, resource, finderInfo } = wanted;
    const parent = plan(names.slice(0, -1), { path: wanted.path, origin, created, modified, keepCase });
    const step: Step = {
      name: names[names.length - 1],
      path,
      parent,
      wanted,
      node: tree.find(names),
      gained: 0,
    };
    if (step.node) requireReplaceable(step.node, wanted, replace);
    else {
      requireLegalName(step.name);
      parent.gained++;
    }
    requireValidAttributes(wanted);
    if (data) requireTypeFits(path, wanted.type, false);
    // Boot blocks read PRODOS without the kernel's help, and know nothing of holes.
    const sparse = wanted.type !== FILE_TYPES.SYS;
    if (data) step.contents = planContents(path, { data, resource, finderInfo }, sparse);
    steps.set(path, step);
    return step;
  };

  for (const wanted of entries) plan(tree.namesOf(wanted.path), wanted);
  return [...steps.values()];
}

function requireReplaceable({ entry }: Node, wanted: NewEntry, replace: boolean): void {
  const isDirectory = entry.storage === 'directory';
  if (isDirectory === (wanted.data !== undefined)) {
    const kind = isDirectory ? 'a directory' : 'a file';
    throw new DiskError('wrong-kind', `${entry.path} is ${kind}, and is in the way of ${describe(wanted)}`);
  }
  if (isDirectory || replace) return;
  const source = wanted.origin ? `, and ${wanted.origin} would replace it` : '';
  throw new DiskError('exists', `${entry.path} already exists${source}`);
}

function describe({ origin, path }: NewEntry): string {
  return origin ?? path;
}

function blocksFor(tree: Tree, { contents, node, parent, gained }: Step): number {
  if (contents) return contents.blocksUsed;
  return node || !parent ? tree.open(node).growthFor(gained) : directoryBlocksFor(gained);
}

/** Says by how much the disk is too small, and which files are worth moving off it. */
export function requireSpace(tree: Tree, needed: number, steps: Step[] = []): void {
  const lacking = needed - tree.bitmap.freeCount;
  if (lacking <= 0) return;
  const sizes = new Map<string, number>();
  for (const { entry } of tree.descendants(undefined)) sizes.set(entry.path.toUpperCase(), entry.blocksUsed);
  for (const { path, contents } of steps) if (contents) sizes.set(path, contents.blocksUsed);
  const largest = [...sizes]
    .sort((one, other) => other[1] - one[1])
    .slice(0, LARGEST_SHOWN)
    .map(([path, blocks]) => `${path} (${countOf(blocks, 'block')})`);
  const counts = `${needed} needed, ${tree.bitmap.freeCount} free`;
  throw new DiskError(
    'disk-full',
    `the disk is full, by ${countOf(lacking, 'block')} (${counts}); the largest files are ${largest.join(', ')}`,
  );
}
