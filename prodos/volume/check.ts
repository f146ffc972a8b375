// Walks a volume on its own, trusting nothing. No block is entered twice, so damage cannot make it slow.
import { countOf } from '../../common/wording.js';
import { BLOCK_SIZE, blockAt, readNumber } from '../blocks.js';
import { bitmapBlockCount } from './bitmap.js';
import { forksOf } from './contents.js';
import { isInUse, slotsIn, type Slot } from './directory.js';
import { readEntry, storageOf, type Entry } from './entry.js';
import { isForkStorage, visitFork, type Fork } from './fork.js';
import { hasUsualEntries, headerAt } from './header.js';
import { ENTRY, ENTRY_SIZE, HEADER, LINK, MAX_DEPTH, ROOT_BLOCK, STORAGE } from './layout.js';
import { isLegalName, readName } from './names.js';
import type { Tree } from './tree.js';

/** After an `error`, writing could destroy data. A `warning` is wrong, but an edit does not depend on it. */
const SEVERITIES = {
  'cross-link': 'error',
  'outside-volume': 'error',
  'marked-free': 'error',
  'bad-directory': 'error',
  'bad-storage': 'error',
  'duplicate-name': 'error',
  'missing-first-block': 'warning',
  'bad-name': 'warning',
  'wrong-count': 'warning',
  'wrong-pointer': 'warning',
  leak: 'warning',
} as const;

export interface Finding {
  kind: keyof typeof SEVERITIES;
  severity: 'error' | 'warning';
  /** The file or directory concerned; `/` for the root or the volume as a whole. */
  path: string;
  message: string;
}

const ROOT = '/';
const RANGES_SHOWN = 8;

export function checkVolume(tree: Tree): Finding[] {
  return new Checker(tree).run();
}

class Checker {
  private readonly findings: Finding[] = [];
  private readonly blocks: Uint8Array;
  private readonly owners: (string | undefined)[];
  /** One ruined index block is one finding of each kind, not 256. */
  private readonly reported = new Set<string>();

  constructor(private readonly tree: Tree) {
    this.blocks = tree.blocks;
    this.owners = new Array<string | undefined>(tree.totalBlocks).fill(undefined);
  }

  run(): Finding[] {
    const { bitmap, declaredBlocks, totalBlocks, name } = this.tree;
    if (declaredBlocks > totalBlocks) {
      const counts = `the header claims ${declaredBlocks} blocks, and the image has ${totalBlocks}`;
      this.report('wrong-count', ROOT, `${counts}: it is cut off, or was formatted wrongly`);
    }
    if (!isLegalName(name)) this.report('bad-name', ROOT, `'${name}' is not a legal volume name`);
    for (let block = 0; block < ROOT_BLOCK; block++) this.claim(block, ROOT, 'the boot blocks');
    for (let index = 0; index < bitmapBlockCount(declaredBlocks); index++) {
      this.claim(bitmap.firstBlock + index, ROOT, 'the bitmap');
    }
    this.checkEntries(this.claimChain(ROOT_BLOCK, ROOT), ROOT, 1);

    const leaked = [...this.owners.keys()].filter((block) => !this.owners[block] && !bitmap.isFree(block));
    if (leaked.length > 0) {
      const count = countOf(leaked.length, 'block');
      this.report(
        'leak',
        ROOT,
        `${count} leaked, marked in use but part of no file: ${describeRanges(leaked)}`,
      );
    }
    return this.findings;
  }

  private report(kind: Finding['kind'], path: string, message: string): void {
    this.findings.push({ kind, severity: SEVERITIES[kind], path, message });
  }

  private reportOnce(kind: Finding['kind'], path: string, message: string): void {
    if (!this.reported.has(kind + path)) this.report(kind, path, message);
    this.reported.add(kind + path);
  }

  private expect(kind: Finding['kind'], path: string, field: string, found: number, right: number): void {
    if (found !== right) this.report(kind, path, `${field} is ${found}, and should be ${right}`);
  }

  /** Whether the block is there to be read as this owner's. */
  private claim(
    block: number,
    path: string,
    owner: string = path === ROOT ? 'the root directory' : path,
  ): boolean {
    if (block >= this.owners.length) {
      this.reportOnce('outside-volume', path, `points to block ${block}, outside the volume`);
      return false;
    }
    const earlier = this.owners[block];
    if (earlier !== undefined) {
      const cause = earlier === owner ? 'is used twice, as in a loop' : `is cross-linked with ${earlier}`;
      this.reportOnce('cross-link', path, `block ${block} ${cause}`);
      return false;
    }
    this.owners[block] = owner;
    if (this.tree.bitmap.isFree(block)) {
      this.reportOnce('marked-free', path, `block ${block} is in use, but marked free in the bitmap`);
    }
    return true;
  }

  private claimChain(keyBlock: number, path: string): number[] {
    const chain: number[] = [];
    for (let block = keyBlock; this.claim(block, path);) {
      const links = blockAt(this.blocks, block);
      const previous = readNumber(links, LINK.previous);
      this.expect('wrong-pointer', path, `block ${block}'s back pointer`, previous, chain.at(-1) ?? 0);
      chain.push(block);
      block = readNumber(links, LINK.next);
      if (block === 0) break;
    }
    return chain;
  }

  private checkEntries(chain: number[], path: string, depth: number): void {
    if (chain.length === 0) return;
    const header = headerAt(this.blocks, chain[0]);
    if (!hasUsualEntries(header)) {
      return this.report('bad-directory', path, 'its header has the wrong entry length or entries per block');
    }
    const slots = chain
      .flatMap((block) => slotsIn(this.blocks, block))
      .slice(1)
      .filter(isInUse);
    this.expect('wrong-count', path, 'the file count', readNumber(header, HEADER.fileCount), slots.length);

    const names = new Set<string>();
    for (const slot of slots) {
      const entry = readEntry(slot.record, path === ROOT ? '' : path);
      const name = readName(slot.record);
      if (names.has(name.toUpperCase()))
        this.report('duplicate-name', entry.path, 'two entries have this name');
      names.add(name.toUpperCase());
      if (!isLegalName(name) || name !== name.toUpperCase())
        this.report('bad-name', entry.path, 'the name is not legal');
      const headerPointer = readNumber(slot.record, ENTRY.headerPointer);
      this.expect('wrong-pointer', entry.path, 'the header pointer', headerPointer, chain[0]);
      if (entry.storage === 'directory') this.checkSubdirectory(entry, slot, depth + 1);
      else this.checkFile(entry);
    }
  }

  private checkSubdirectory({ keyBlock, path, blocksUsed, size }: Entry, slot: Slot, depth: number): void {
    const header = headerAt(this.blocks, keyBlock);
    const isUnclaimed = keyBlock < this.owners.length && !this.owners[keyBlock];
    if (isUnclaimed && storageOf(header) !== STORAGE.directoryHeader) {
      return this.report('bad-directory', path, `block ${keyBlock} holds no directory header`);
    }
    if (depth > MAX_DEPTH + 1)
      return this.report('bad-directory', path, `it lies more than ${MAX_DEPTH} levels deep`);
    const chain = this.claimChain(keyBlock, path);
    if (chain.length === 0) return;
    this.expect(
      'wrong-pointer',
      path,
      'the parent pointer',
      readNumber(header, HEADER.parentBlock),
      slot.block,
    );
    this.expect('wrong-pointer', path, 'the parent entry number', header[HEADER.parentEntry], slot.number);
    this.expect('wrong-pointer', path, 'the parent entry length', header[HEADER.parentEntrySize], ENTRY_SIZE);
    this.expect('wrong-count', path, 'the block count', blocksUsed, chain.length);
    this.expect('wrong-count', path, 'the size', size, chain.length * BLOCK_SIZE);
    this.checkEntries(chain, path, depth);
  }

  private checkFile(entry: Entry): void {
    const { storage, keyBlock, blocksUsed, path } = entry;
    if (storage === 'unknown') return this.report('bad-storage', path, 'its storage type is unknown');
    if (storage === 'pascal') {
      for (let block = keyBlock; block < keyBlock + blocksUsed; block++) if (!this.claim(block, path)) break;
      return;
    }
    if (storage === 'forked' && !this.claim(keyBlock, path)) return;
    const counts = forksOf(this.blocks, entry).map((fork) => this.checkFork(fork, path));
    if (storage !== 'forked') return;
    this.expect('wrong-count', path, "both forks' block count", blocksUsed, counts[0] + counts[1] + 1);
  }

  /** Returns the number of blocks that the fork points to. */
  private checkFork(fork: Fork, path: string): number {
    if (!isForkStorage(fork.storage)) {
      this.report('bad-storage', path, "a fork's storage type is unknown");
      return fork.blocksUsed;
    }
    let [count, isSound, hasFirstBlock] = [0, true, false];
    visitFork(this.blocks, fork, (block, position) => {
      const claimed = this.claim(block, path);
      count++;
      isSound &&= claimed;
      hasFirstBlock ||= position === 0;
      return claimed;
    });
    if (!isSound) return fork.blocksUsed;
    if (!hasFirstBlock) this.report('missing-first-block', path, 'its first data block is not allocated');
    this.expect('wrong-count', path, 'the block count', fork.blocksUsed, count);
    return count;
  }
}

/** Ascending numbers as `7-9, 12`. */
function describeRanges(numbers: number[]): string {
  const starts = numbers.filter((number, index) => numbers[index - 1] !== number - 1);
  const ends = numbers.filter((number, index) => numbers[index + 1] !== number + 1);
  const shown = starts
    .slice(0, RANGES_SHOWN)
    .map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`));
  return shown.join(', ') + (starts.length > RANGES_SHOWN ? ', ...' : '');
}
