import { Option } from 'commander';
import { createCommand, runCommand } from '../support/command.js';
import { UsageError } from '../support/errors.js';
import { REFERENCE_LETTERS, settle, withoutUnknownLetters, type Flags } from './flags.js';

const EXAMPLES = `
Examples:
  plasmac k2.pla                        write the module K2#FE1000
  plasmac --out-dir rel -I lib src/*.pla
  plasmac --native --map game.pla       compile to 6502 code, and print each function's size
  plasmac --disassemble 'K2#FE1000'     list a module, with its source if that lies beside it
  plasmac -AMOW k2.pla                  write k2.a for ACME, in place of the reference compiler`;

async function run(files: string[], given: Flags): Promise<void> {
  if (given.lsp) return serveEditor(files, given);
  const flags = settle(given, files);
  if (flags.disassemble) (await import('./listing.js')).list(files, flags);
  else (await import('./build.js')).build(files, flags);
}

async function serveEditor(files: string[], { include }: Flags): Promise<void> {
  if (files.length > 0) throw new UsageError('--lsp takes no files: the editor sends them');
  (await import('../lsp/server.js')).serve(include);
}

const command = createCommand('plasmac')
  .description('Compiles PLASMA source to modules.')
  .argument('[files...]', 'source files; each makes a module of its name')
  .option('-o, --output <file>', 'the file to write; - is standard output')
  .option('--out-dir <folder>', 'write the modules here, not in the current folder')
  .option('-I, --include <folder>', 'also look here for included files', (folder, all: string[] = []) => [
    ...all,
    folder,
  ])
  .option('--no-optimize', 'translate each statement as it is written')
  .option('--native', "compile every function to 6502 code, not only those marked '//@native'")
  .addOption(
    new Option('--cpu <cpu>', 'the processor that native code may assume').choices(['6502', '65c02']),
  )
  .option('--no-warnings', 'print errors only')
  .option('--deps', 'print a make rule that names the included files')
  .option('--map', 'print the size, frame and stack need of each function')
  .option('--json', 'print the diagnostics and results as JSON')
  .option('--disassemble', 'list a module or a source, and write no module')
  .option('--lsp', 'serve an editor on standard input and output, as a language server')
  // Editors add these to the command that they are given.
  .addOption(new Option('--stdio').hideHelp())
  .addOption(new Option('--clientProcessId <id>').hideHelp())
  .addHelpText('after', EXAMPLES)
  .action(run);

for (const [letter, description] of Object.entries(REFERENCE_LETTERS))
  command.option(`-${letter}`, description);

void runCommand(command, process.argv.slice(2).map(withoutUnknownLetters));
