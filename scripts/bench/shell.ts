// How soon the shell's commands start, and how fast they get through a file, on a 64K machine with a hard disk.
import fs from 'fs-extra';
import { startShell } from '../../test/shell/session.js';
import { CYCLES_PER_SECOND } from '../../vm/machine/clock.js';

const TEXT_SIZE = 20_000;
const SMALL = [
  'mkdir new',
  'rm new.file',
  'cat line',
  'head line',
  'sum line',
  'cp line copy',
  'ls dir',
  'grep a line',
];
const LARGE = [
  'cp text copy',
  'cat text > copy',
  'cmp text copy',
  'sum text',
  'conv -crlf copy',
  'grep -c zebra text',
  'egrep -ci "(disk|file)s? [a-m]" text',
  'fold -w 40 text > copy',
  'compress text',
  'uncompress text',
  'compress -c text > text.z',
  'zcat text.z > copy',
];

export async function run(): Promise<void> {
  const text = ['shell', 'shell-libraries', 'mkdisk', 'asm65'].map(readProse).join('');
  const files = { line: 'a\n', 'new.file': '', 'dir/file': '', text: text.slice(0, TEXT_SIZE) };
  const { apple } = await startShell(files, { maxCycles: 1000 * CYCLES_PER_SECOND });
  const seconds = (line: string): number => {
    const step = apple.type([...Buffer.from(`${line}\r`)]);
    if (step.output.includes(`\n${line.split(' ')[0]}: `)) throw new Error(step.output);
    return step.cycles / CYCLES_PER_SECOND;
  };
  console.log('| Command | Seconds, from Return to the next prompt |\n| --- | ---: |');
  for (const line of [...SMALL, ...LARGE]) {
    console.log(`| \`${line.replaceAll('|', '\\|')}\` | ${seconds(line).toFixed(2)} |`);
  }
}

/** Without the padding of tables, which would flatter compress. */
function readProse(page: string): string {
  return fs
    .readFileSync(`docs/${page}.md`, 'utf8')
    .replaceAll(/([ -])\1+/g, '$1')
    .replaceAll(/[^\n -~]/g, '');
}
