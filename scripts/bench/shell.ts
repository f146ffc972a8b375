// How soon the shell's commands start, and how fast they get through a file, with a hard disk.
import { execFileSync } from 'node:child_process';
import fs from 'fs-extra';
import { startShell } from '../../test/shell/session.js';
import { CYCLES_PER_SECOND } from '../../vm/machine/clock.js';

const MLI = 0xbf00;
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
  'grep ^a line',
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
  'uncompress long',
  '+sum line',
  '+sum line > copy',
];

export async function run(): Promise<void> {
  const [small, large] = [await measure(64), await measure(128)];
  console.log('| Command | Started, 64K | Next prompt | Started, 128K | Next prompt |');
  console.log('| --- | ---: | ---: | ---: | ---: |');
  for (const [at, line] of [...SMALL, ...LARGE].entries())
    console.log(`| \`${line.replaceAll('|', '\\|')}\` | ${small[at]} | ${large[at]} |`);
}

/** Two cells of the table for each line. */
async function measure(memory: 64 | 128): Promise<string[]> {
  const text = ['shell', 'shell-libraries', 'mkdisk', 'asm65', 'language'].map(readProse).join('');
  const long = execFileSync('compress', { input: text.slice(0, 2 * TEXT_SIZE) });
  const files = {
    'long.z': long,
    line: 'a\n',
    'new.file': '',
    'dir/file': '',
    text: text.slice(0, TEXT_SIZE),
  };
  const { apple } = await startShell(files, { memory, maxCycles: 1000 * CYCLES_PER_SECOND });
  const { machine } = apple;
  const word = (address: number): number =>
    machine.memory.peek(address) | (machine.memory.peek(address + 1) << 8);

  // A command has started by the time it gives ProDOS the name of one of its operands.
  let operands: string[] = [];
  let startedAt = 0;
  machine.trap(MLI, () => {
    const path = word(word(word(0x101 + machine.cpu.s) + 2) + 1);
    if (startedAt || path >= MLI) return;
    const name = Buffer.from(apple.read(path + 1, Math.min(machine.memory.peek(path), 16))).toString();
    if (operands.includes(name)) startedAt = machine.cycles;
  });

  const seconds = (cycles: number): string => (cycles / CYCLES_PER_SECOND).toFixed(2);
  return [...SMALL, ...LARGE].map((line) => {
    apple.type('clear\r');
    [operands, startedAt] = [line.split(' ').slice(1), 0];
    const { cycles, output } = apple.type([...Buffer.from(`${line}\r`)]);
    if (output.includes(`\n${line.split(' ')[0]}: `)) throw new Error(output);
    const started = SMALL.includes(line) ? seconds(startedAt - machine.keyboard.pressedAt) : '';
    return `${started} | ${seconds(cycles)}`;
  });
}

/** Without the padding of tables, which would flatter compress. */
function readProse(page: string): string {
  return fs
    .readFileSync(`docs/${page}.md`, 'utf8')
    .replaceAll(/([ -])\1+/g, '$1')
    .replaceAll(/[^\n -~]/g, '');
}
