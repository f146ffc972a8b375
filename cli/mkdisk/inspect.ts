import type { Command } from 'commander';
import { hex } from '../../common/hex.js';
import { countOf } from '../../common/wording.js';
import { BLOCK_SIZE } from '../../prodos/blocks.js';
import type { DiskImage } from '../../prodos/image/image.js';
import { isWriteProtected } from '../../prodos/image/two-img.js';
import type { Finding } from '../../prodos/volume/check.js';
import type { Entry } from '../../prodos/volume/entry.js';
import { FILE_TYPES, typeName } from '../../prodos/volume/file-types.js';
import type { Volume } from '../../prodos/volume/volume.js';
import { readImageFile } from '../disk/image-file.js';
import { AUTORUN, startingProgram } from '../disk/system-files.js';
import { fromAppleText } from '../disk/text.js';
import { warn } from '../support/command.js';
import { describeAccess, describeDate, isLocked } from './attributes.js';
import { damageReporter, imageCommand, printJson, printLines } from './options.js';

interface ReportFlags {
  json?: boolean;
}

export function addInspectCommands(program: Command): void {
  imageCommand(program, 'ls', 'list files', ['GAME.po', '-R --json GAME.po SYS'])
    .argument('[path]', 'a directory or file', '')
    .option('-R, --recursive', 'list subdirectories too')
    .option('-r', 'the same as -R')
    .option('--json', 'print JSON')
    .action((image: string, path: string, flags: ReportFlags & { recursive?: boolean; r?: boolean }) =>
      readImageFile(image, (volume) =>
        list(volume, entriesAt(image, volume, path, flags.recursive ?? flags.r), flags),
      ),
    );
  imageCommand(program, 'info', 'describe an image and its volume', ['GAME.po'])
    .option('--json', 'print JSON')
    .action((image: string, flags: ReportFlags) =>
      readImageFile(image, (volume, disk) => info(volume, disk, flags)),
    );
  imageCommand(program, 'du', 'count the blocks in each directory', ['GAME.po', '-a GAME.po SYS'])
    .argument('[path]', 'a directory or file', '')
    .option('-a, --all', 'show files too')
    .action((image: string, path: string, { all = false }: { all?: boolean }) =>
      readImageFile(image, (volume) => printLines(usage(volume, path, all))),
    );
  imageCommand(program, 'check', 'look for damage; exit 1 if there is any', ['GAME.po'])
    .option('--json', 'print JSON')
    .action((image: string, flags: ReportFlags) =>
      readImageFile(image, (volume) => report(image, volume.check(), flags)),
    );
}

function entriesAt(image: string, volume: Volume, path: string, recursive: boolean | undefined): Entry[] {
  const entry = volume.isRoot(path) ? undefined : volume.stat(path);
  return entry && entry.storage !== 'directory'
    ? [entry]
    : volume.list(path, { recursive, onDamage: damageReporter(image) });
}

function list(volume: Volume, entries: Entry[], { json }: ReportFlags): void {
  const { name, totalBlocks, freeBlocks } = volume;
  if (json) {
    const files = entries.map((entry) => ({
      ...entry,
      typeName: typeName(entry.type),
      locked: isLocked(entry),
    }));
    return printJson({ volume: name, totalBlocks, freeBlocks, files });
  }
  const width = entries.reduce((widest, { path }) => Math.max(widest, path.length + 1), 16);
  const row = (path: string, type: string, aux: string, blocks: string, size: string, rest: string): string =>
    `${path.padEnd(width)} ${type.padEnd(4)} ${aux.padEnd(5)} ${blocks.padStart(6)} ${size.padStart(8)}  ${rest}`.trimEnd();
  const rows = entries.map((entry) => {
    const path = entry.path + (entry.storage === 'directory' ? '/' : '');
    const rest = [
      describeAccess(entry.access),
      describeDate(entry.modified).padEnd(16),
      entry.storage === 'forked' ? 'forked' : '',
    ];
    return row(
      path,
      typeName(entry.type),
      hex(entry.aux, 4),
      `${entry.blocksUsed}`,
      `${entry.size}`,
      rest.join('  '),
    );
  });
  printLines([
    `/${name}`,
    row('Name', 'Type', 'Aux', 'Blocks', 'Bytes', 'Access  Modified'),
    ...rows,
    `${countOf(entries.length, 'file')}; ${freeBlocks} of ${totalBlocks} blocks free`,
  ]);
}

function info(volume: Volume, { order, twoImg }: DiskImage, { json }: ReportFlags): void {
  const { name, created, totalBlocks, freeBlocks } = volume;
  const entries = volume.list('', { recursive: true });
  const directories = entries.filter((entry) => entry.storage === 'directory').length;
  const files = entries.length - directories;
  const textOf = (bytes: Uint8Array): string =>
    fromAppleText(bytes)
      .text.replace(/\p{Cc}+/gu, ' ')
      .trim();
  const starts = startingProgram(volume);
  const run = volume.find(AUTORUN)?.type === FILE_TYPES.TXT ? textOf(volume.readFile(AUTORUN)) : undefined;
  const comment = twoImg && textOf(twoImg.comment);
  const writeProtected = twoImg !== undefined && isWriteProtected(twoImg);
  const container = twoImg ? '2mg' : 'plain';
  if (json) {
    const counts = { totalBlocks, freeBlocks, files, directories };
    return printJson({
      volume: name,
      container,
      order,
      writeProtected,
      comment,
      created,
      ...counts,
      starts,
      run,
    });
  }
  const blocks = (count: number): string => `${countOf(count, 'block')} (${(count * BLOCK_SIZE) / 1024}K)`;
  const facts = {
    Volume: `/${name}`,
    Format: `${twoImg ? '2MG, ' : ''}${order === 'dos' ? 'DOS' : 'ProDOS'} order${writeProtected ? ', write-protected' : ''}`,
    Comment: comment,
    Created: created && describeDate(created),
    Size: blocks(totalBlocks),
    Used: blocks(totalBlocks - freeBlocks),
    Free: blocks(freeBlocks),
    Files: `${files}, in ${directories + 1} ${directories === 0 ? 'directory' : 'directories'}`,
    Starts: starts,
    Runs: run,
  };
  printLines(
    Object.entries(facts).flatMap(([label, value]) => (value ? [`${`${label}:`.padEnd(9)}${value}`] : [])),
  );
}

/** Each directory with all that is in it, after its contents, as Unix's du prints. */
function usage(volume: Volume, path: string, all: boolean): string[] {
  const top = volume.isRoot(path) ? undefined : volume.stat(path);
  const below = top && top.storage !== 'directory' ? [] : volume.list(path, { recursive: true });
  const lines: string[] = [];
  const open = [{ path: top?.path ?? '', blocks: top?.blocksUsed ?? 0, shown: true }];
  const close = (): void => {
    const [{ path, blocks, shown }] = open.splice(-1);
    if (shown) lines.push(`${String(blocks).padStart(6)}  ${path || `/${volume.name}`}`);
    if (open.length > 0) open[open.length - 1].blocks += blocks;
  };
  for (const entry of below) {
    while (open.length > 1 && !entry.path.startsWith(`${open[open.length - 1].path}/`)) close();
    open.push({ path: entry.path, blocks: entry.blocksUsed, shown: all || entry.storage === 'directory' });
  }
  while (open.length > 0) close();
  return lines;
}

function report(image: string, findings: Finding[], { json }: ReportFlags): void {
  if (findings.length > 0) process.exitCode = 1;
  if (json) return printJson({ findings });
  if (findings.length === 0) return printLines([`${image}: no faults found`]);
  const lines = findings.map(({ severity, path, message }) => `${image}: ${severity}: ${path}: ${message}\n`);
  const isHarmless = findings.every((finding) => finding.severity === 'warning');
  warn(lines.join(''));
  printLines([
    `${image}: ${countOf(findings.length, 'fault')}; ${isHarmless ? 'it is safe to edit' : 'edits will be refused'}`,
  ]);
}
