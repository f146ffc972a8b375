import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import packageInfo from '../../package.json' with { type: 'json' };
import { nearestName } from '../../prodos/volume/names.js';
import { MANIFEST_NAME } from '../disk/manifest.js';
import { UserError } from '../support/errors.js';
import { writeOutput } from '../support/files.js';
import { printLines } from './options.js';

const PROGRAM_NAME = 'hello';
const PROGRAM = `include "inc/cmdsys.plh"

puts("Hello, world.\\n")
done
`;

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description(`start a project: a ${MANIFEST_NAME} and a first program`)
    .argument('[folder]', 'made if need be', '.')
    .addHelpText('after', '\nExamples:\n  mkdisk init\n  mkdisk init game')
    .action(init);
}

function init(folder: string): void {
  const manifestFile = path.join(folder, MANIFEST_NAME);
  const programFile = path.join(folder, `${PROGRAM_NAME}.pla`);
  if (fs.existsSync(manifestFile)) throw new UserError('this folder has a project already', manifestFile);
  const volume = nearestName(path.basename(path.resolve(folder)));
  const image = `${volume}.po`;
  const manifest = {
    $schema: `./node_modules/${packageInfo.name}/mkdisk.schema.json`,
    volume,
    size: '140k',
    run: `+${PROGRAM_NAME}`,
    files: [`${PROGRAM_NAME}.pla`],
    images: { [image]: {} },
  };
  const hasProgram = fs.existsSync(programFile);
  fs.mkdirSync(folder, { recursive: true });
  if (!hasProgram) writeOutput(programFile, PROGRAM);
  writeOutput(manifestFile, `${JSON.stringify(manifest, undefined, 2)}\n`);
  printLines([
    `Wrote ${manifestFile}${hasProgram ? '' : ` and ${programFile}`}. In that folder:`,
    `  ${'mkdisk'.padEnd(`plvm ${image}`.length)}   builds ${image}`,
    `  plvm ${image}   boots it`,
  ]);
}
