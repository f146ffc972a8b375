// What several of mkdisk's commands have in common.
import path from 'node:path';
import { Option, type Command } from 'commander';
import { hex } from '../../common/hex.js';
import { DiskError } from '../../prodos/errors.js';
import type { LoadOptions } from '../disk/disk-file.js';
import { CPUS } from '../disk/sources.js';
import { parseAux, parseType } from '../disk/values.js';
import { print, reportError, warn } from '../support/command.js';
import { UsageError, UserError } from '../support/errors.js';
import { asArgument, collect, oneOf } from '../support/options.js';

export type LoadFlags = Pick<LoadOptions, 'optimize' | 'native' | 'cpu' | 'keepCase' | 'fixNames'> & {
  include?: string[];
};

/** A subcommand whose first argument is an image. */
export function imageCommand(
  program: Command,
  name: string,
  description: string,
  examples: string[],
): Command {
  return program
    .command(name)
    .description(description)
    .argument('<image>')
    .showHelpAfterError(`Run 'mkdisk ${name} --help' for usage and examples.`)
    .addHelpText(
      'after',
      ['\nExamples:', ...examples.map((example) => `  mkdisk ${name} ${example}`)].join('\n'),
    );
}

export function addLoadOptions(command: Command): Command {
  return command
    .option('-I, --include <folder>', 'also look here for includes and imports', collect)
    .option('--no-optimize', 'compile without the optimiser')
    .option('--native', 'compile to 6502 code instead of bytecode')
    .addOption(
      new Option('--cpu <cpu>', 'the processor for native code').choices(CPUS).argParser(oneOf(CPUS)),
    )
    .option('--keep-case', 'record lower-case letters in names, as GS/OS does')
    .option('--fix-names', 'adapt host names that ProDOS does not allow');
}

export function addTypeOptions(command: Command): Command {
  return command
    .option('-t, --type <type>', 'the file type, such as TXT, BIN, SYS or 0xFE', asArgument(parseType))
    .option('-a, --aux <number>', 'the aux type or load address, such as 0x2000', asArgument(parseAuxOption));
}

/** Addresses are often written without their `$`, and a shell turns an unquoted `$2000` into `000`. */
function parseAuxOption(text: string): number {
  const aux = parseAux(text);
  if (/^(0\d\d\d?|\d000)$/.test(text) && text !== '0000')
    warn(`mkdisk: warning: --aux ${text} is read as decimal, ${hex(aux)}; write hexadecimal after 0x\n`);
  return aux;
}

/** Sorted, because a shell expands wildcards in its locale's order; and without the image, which `*` also matches. */
export function inputFiles(files: readonly string[], image: string): string[] {
  const byPath = new Map(files.map((file) => [path.resolve(file), file]));
  byPath.delete(path.resolve(image));
  if (byPath.size === 0) throw new UsageError(`${image} cannot be put on itself`);
  const sortKey = (file: string): string => `${path.basename(file).toUpperCase()}\0${file}`;
  return [...byPath.values()].sort((one, other) => (sortKey(one) < sortKey(other) ? -1 : 1));
}

export function printLines(lines: readonly string[]): void {
  print(lines.map((line) => `${line}\n`).join(''));
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, (_key, field: unknown) => field ?? null, 2)}\n`);
}

/** Reports one damaged part of an image, so that the command can go on with the rest and still fail. */
export function damageReporter(image: string): (error: unknown) => void {
  return (error) => {
    if (!(error instanceof DiskError)) throw error;
    process.exitCode = reportError('mkdisk', new UserError(error.message, image));
  };
}
