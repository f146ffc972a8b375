import path from 'node:path';
import type { Command } from 'commander';
import { countOf } from '../../common/wording.js';
import { createCommand, print, runCommand, warn } from '../support/command.js';
import { ReportedError, UsageError } from '../support/errors.js';
import { refuseToOverwrite, writeOutput } from '../support/files.js';
import { readTalk, readTalkAndWarn, renderFindings } from './talk.js';

const EXAMPLES = `
A talk is a text file. Each slide starts with its title between two #- lines:

  #-
   Hello
  #-
   + A point, with a word in *{green}green*

Examples:
  k2 check talk.txt               find the mistakes
  k2 show talk.txt                present it here, and follow the file as it is saved
  k2 disk talk.txt -o talk.po     a disk that boots into the talk
  k2 png talk.txt -o pictures     pictures/talk-01.png and so on
  k2 html talk.txt -o talk.html   one page that presents it in any browser`;

const MONO = ['--mono', 'as on a monochrome monitor'] as const;

const program = createCommand('k2')
  .description('Checks and presents talks for K2, the slide presenter for the Apple II.')
  .addHelpText('after', EXAMPLES);

function talkCommand(name: string, description: string, example: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<talk>', 'a text file')
    .addHelpText('after', `\nExample:\n  k2 ${name} ${example}`);
}

/** The file to write: the one asked for, or one named after the talk in the current folder. */
function outputFile(talk: string, asked: string | undefined, extension: string): string {
  const output = asked ?? `${path.parse(talk).name}.${extension}`;
  refuseToOverwrite(talk, output);
  return output;
}

talkCommand('check', 'find what would not show as you meant it', 'talk.txt').action((file: string) => {
  const { findings, slides } = readTalk(file);
  if (findings.some(({ severity }) => severity === 'error'))
    throw new ReportedError(renderFindings(findings));
  warn(renderFindings(findings));
  print(`${file}: ${countOf(slides.length, 'slide')}\n`);
});

talkCommand('show', 'present in the terminal, following the file as it is saved', 'talk.txt')
  .option(...MONO)
  .action(async (file: string, { mono }: { mono?: boolean }) => {
    const { showTalk } = await import('./show.js');
    await showTalk(file, { mono });
  });

talkCommand('disk', 'make a disk that boots straight into the talk', 'talk.txt -o talk.po')
  .option('-o, --output <image>', 'a .po, .do, .dsk, .2mg, .hdv or .woz file (default: NAME.po)')
  .option('--size <size>', '140k, 800k or 32m (default: the smallest that fits)')
  .action(async (file: string, { output, size }: { output?: string; size?: string }) => {
    const talk = readTalkAndWarn(file);
    const { buildTalkDisk } = await import('./disk.js');
    const { writeImageFile } = await import('../disk/image-file.js');
    await writeImageFile(outputFile(file, output, 'po'), await buildTalkDisk(talk, size));
  });

talkCommand('png', 'make a picture of each slide', 'talk.txt -o pictures --mono')
  .option('-o, --out-dir <folder>', 'where to put NAME-01.png and the rest', '.')
  .option(...MONO)
  .action(async (file: string, { outDir, mono }: { outDir: string; mono?: boolean }) => {
    if (outDir === '-' || /\.png$/i.test(outDir))
      throw new UsageError(`-o takes a folder, not '${outDir}': each slide gets a picture of its own`);
    const { writePictures } = await import('./png.js');
    await writePictures(readTalkAndWarn(file), outDir, { mono });
  });

talkCommand('html', 'make one web page that presents the talk, offline', 'talk.txt -o talk.html')
  .option('-o, --output <file>', 'the page (default: NAME.html)')
  .option(...MONO)
  .action(async (file: string, { output, mono }: { output?: string; mono?: boolean }) => {
    const { talkPage } = await import('./page/talk-page.js');
    const talk = readTalkAndWarn(file);
    writeOutput(outputFile(file, output, 'html'), await talkPage(talk, { mono }));
  });

void runCommand(program);
