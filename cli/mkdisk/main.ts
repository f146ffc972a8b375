import { createCommand, runCommand } from '../support/command.js';
import { addBuildAction } from './build.js';
import { addCompareCommand } from './compare.js';
import { addConvertCommand } from './convert.js';
import { addEditCommands } from './edit.js';
import { addExtractCommands } from './extract.js';
import { addInitCommand } from './init.js';
import { addInspectCommands } from './inspect.js';

const EXAMPLES = `
Examples:
  mkdisk init                                start a project in this folder
  mkdisk GAME.po                             build what mkdisk.json describes, or else
                                             a disk of the modules in this folder
  mkdisk GAME.po game.pla maps --run +game   build a disk that boots into a program
  mkdisk BIG.2mg game.pla --size 800k
  mkdisk ls -R GAME.po
  mkdisk add GAME.po 'TITLE#062000' --to ART
  mkdisk get GAME.po NOTES --text -o notes.txt

A .pla or .s file is built, text gets Apple line ends, and NAME#TTAAAA keeps its
bytes and gets that type and aux type. Imports come along. Each command has --help.`;

const program = createCommand('mkdisk')
  .description('Builds, inspects and edits ProDOS disk images: .po, .do, .dsk, .hdv and .2mg.')
  .usage('[options] [image] [files...]\n       mkdisk <command> [options] <image> ...')
  .enablePositionalOptions()
  .helpCommand(true)
  .addHelpText('after', EXAMPLES);

addBuildAction(program);
addInitCommand(program);
addInspectCommands(program);
addExtractCommands(program);
addEditCommands(program);
addCompareCommand(program);
addConvertCommand(program);
void runCommand(program);
