import { isatty } from 'node:tty';
import { suggestName } from '../../compiler/diagnostics/suggest.js';
import { createCommand, runCommand } from '../support/command.js';
import { UsageError } from '../support/errors.js';
import {
  closeStandardInput,
  fixedKeys,
  replayable,
  standardInputKeys,
  type KeySource,
} from './key-source.js';
import { addOptions, type Flags } from './options.js';
import { isProgram, prepare } from './prepare.js';
import { runUnattended } from './session.js';
import type { Prepare } from './watch.js';

const commandLine = process.argv.slice(2);
const split = commandLine.includes('--') ? commandLine.indexOf('--') : commandLine.length;
const afterOptions = commandLine.slice(split + 1);

const command = createCommand('plvm')
  .description('Runs a PLASMA program, or boots a disk, on an emulated Apple IIe.')
  .usage('[options] <file> [args...]')
  .argument('[file]', 'a .pla source, a module, or a disk image')
  .argument('[args...]', "for the program; put '--' before any that look like the options below")
  // A program's own flags, such as -v, pass through.
  .allowUnknownOption()
  .action(main);
void runCommand(addOptions(command), commandLine.slice(0, split));

async function main(_file: unknown, _args: unknown, flags: Flags): Promise<void> {
  const unknown = command.args.find((word, index) => word.startsWith(index === 0 ? '-' : '--'));
  if (unknown) throw new UsageError(describeUnknownOption(unknown));
  const [file, ...args] = [...command.args, ...afterOptions];
  if (file === undefined) throw new UsageError('name a program or a disk to run');

  const wantsReport = flags.profile || flags.stackReport || flags.trace || flags.speedscope !== undefined;
  if (wantsReport && (flags.screen || flags.html !== undefined || !isProgram(file))) {
    throw new UsageError('profiles, stack reports and traces are for a program, without --screen or --html');
  }

  const load: Prepare = (onRead) => prepare(file, args, flags, onRead);
  if (flags.html !== undefined) {
    const { writePage } = await import('./html.js');
    return writePage(flags.html, await load(), flags);
  }
  const showsScreen = flags.screen || !isProgram(file);
  const scripted = flags.keys !== undefined || (showsScreen && flags.screenshot !== undefined);
  if (showsScreen && !scripted && isatty(0) && isatty(1)) {
    const { runInTerminal } = await import('./interactive.js');
    return runInTerminal(await load(), load, flags);
  }

  const keys: KeySource = scripted ? fixedKeys(flags.keys ?? []) : standardInputKeys();
  if (flags.watch) {
    const { watchUnattended } = await import('./watch.js');
    return watchUnattended(load, flags, scripted || !isatty(0) ? replayable(keys) : () => keys);
  }
  await runUnattended(await load(), flags, keys).finally(closeStandardInput);
}

function describeUnknownOption(word: string): string {
  const near = suggestName(
    word,
    command.options.flatMap(({ long }) => long ?? []),
  );
  return `unknown option '${word}'${near ? `; did you mean '${near}'?` : ''}`;
}
