import type { Command } from 'commander';
import { hex } from '../../common/hex.js';
import { BLOCK_SIZE, blockAt } from '../../prodos/blocks.js';
import type { Entry } from '../../prodos/volume/entry.js';
import { typeName } from '../../prodos/volume/file-types.js';
import type { Volume } from '../../prodos/volume/volume.js';
import { readImageFile } from '../disk/image-file.js';
import { describeAccess, describeDate } from './attributes.js';
import { imageCommand, printLines } from './options.js';

interface CompareFlags {
  blocks?: boolean;
  dates: boolean;
}

interface Side {
  image: string;
  volume: Volume;
  entries: Map<string, Entry>;
}

export function addCompareCommand(program: Command): void {
  imageCommand(program, 'cmp', "compare two images' files; exit 1 if they differ", ['OLD.dsk NEW.po'])
    .argument('<other>')
    .option('--no-dates', 'ignore dates')
    .option('--blocks', 'compare every block instead')
    .action(async (image: string, other: string, flags: CompareFlags) => {
      const sides: [Side, Side] = [await readSide(image), await readSide(other)];
      const differences = flags.blocks ? compareBlocks(...sides) : compareFiles(...sides, flags);
      printLines(differences);
      if (differences.length > 0) process.exitCode = 1;
    });
}

function readSide(image: string): Promise<Side> {
  return readImageFile(image, (volume) => {
    const entries = volume.list('', { recursive: true });
    return { image, volume, entries: new Map(entries.map((entry) => [entry.path.toUpperCase(), entry])) };
  });
}

function compareBlocks({ volume: one }: Side, { volume: other }: Side): string[] {
  const counts = [one, other].map(({ blocks }) => Math.floor(blocks.length / BLOCK_SIZE));
  const lines = counts[0] === counts[1] ? [] : [`size: ${counts[0]} blocks, ${counts[1]} blocks`];
  for (let block = 0; block < Math.min(...counts); block++) {
    if (firstDifference(blockAt(one.blocks, block), blockAt(other.blocks, block)) >= 0)
      lines.push(`block ${block} differs`);
  }
  return lines;
}

function compareFiles(one: Side, other: Side, { dates }: CompareFlags): string[] {
  const paths = new Set([...one.entries.keys(), ...other.entries.keys()]);
  return [...paths].sort().flatMap((path) => {
    const [mine, theirs] = [one.entries.get(path), other.entries.get(path)];
    if (!mine || !theirs) return [`${path}: only in ${mine ? one.image : other.image}`];
    const [myFacts, theirFacts] = [factsOf(mine, dates), factsOf(theirs, dates)];
    const lines = Object.keys(myFacts)
      .filter((fact) => myFacts[fact] !== theirFacts[fact])
      .map((fact) => `${path}: ${fact} differs: ${myFacts[fact]}, ${theirFacts[fact]}`);
    if (mine.storage === 'directory' || theirs.storage === 'directory') return lines;

    const [myForks, theirForks] = [one.volume.readForks(mine), other.volume.readForks(theirs)];
    for (const fork of ['data', 'resource'] as const) {
      const [a, b] = [myForks[fork] ?? new Uint8Array(), theirForks[fork] ?? new Uint8Array()];
      const at = firstDifference(a, b);
      if (at >= 0) lines.push(`${path}: ${fork} differs from offset ${at} (sizes ${a.length}, ${b.length})`);
    }
    return lines;
  });
}

function factsOf(
  { name, type, aux, access, created, modified }: Entry,
  dates: boolean,
): Record<string, string> {
  const facts = { name, type: typeName(type), 'aux type': hex(aux, 4), access: describeAccess(access) };
  return dates
    ? { ...facts, 'creation date': describeDate(created), 'modification date': describeDate(modified) }
    : facts;
}

/** -1 if there is none. */
function firstDifference(one: Uint8Array, other: Uint8Array): number {
  for (let at = 0; at < Math.max(one.length, other.length); at++) if (one[at] !== other[at]) return at;
  return -1;
}
