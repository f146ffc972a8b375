import fs from 'node:fs';
import path from 'node:path';
import { Option } from 'commander';
import { renderDiagnostic } from '../../compiler/diagnostics/render.js';
import { createCommand, runCommand } from '../support/command.js';
import { writeOutput } from '../support/files.js';

const command = createCommand('plasmac')
  .description('Compiles PLASMA source to modules.')
  .argument('<files...>')
  .option('-o, --output <file>')
  .option('--out-dir <folder>')
  .option('-I, --include <folder>', '', (folder, all: string[]) => [...all, folder], [])
  .option('--no-optimize')
  .option('--native')
  .addOption(new Option('--cpu <cpu>').choices(['6502', '65c02']))
  .action(async (files: string[], options) => {
    const { compileFile } = await import('../support/compile.js');
    for (const file of files) {
      const { name, bytes, diagnostics } = compileFile(file, { ...options, includeFolders: options.include });
      process.stderr.write(diagnostics.map(renderDiagnostic).join(''));
      if (options.outDir) fs.mkdirSync(options.outDir, { recursive: true });
      writeOutput(options.output ?? path.join(options.outDir ?? '.', `${name}#FE1000`), bytes);
    }
  });

void runCommand(command);
