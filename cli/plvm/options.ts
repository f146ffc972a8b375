import { InvalidArgumentError, Option, type Command } from 'commander';
import type { CpuModel } from '../../vm/machine/cpu.js';
import { KeyError, parseKeys } from '../../vm/machine/keys.js';
import { CPUS } from '../disk/sources.js';
import { parseSize } from '../disk/values.js';
import { asArgument, collect, oneOf } from '../support/options.js';

export interface Flags {
  keys?: number[];
  screenshot?: string;
  html?: string;
  mono?: boolean;
  screen?: boolean;
  add?: string[];
  save?: string;
  drive2?: string;
  maxCycles?: number;
  watch?: boolean;
  include?: string[];
  native?: boolean;
  optimize: boolean;
  size?: number;
  cpu?: CpuModel;
  memory?: '64' | '128';
  rom?: string;
  checks: boolean;
  profile?: boolean;
  speedscope?: string;
  stackReport?: boolean;
  trace?: boolean;
}

const NOT_IN_A_PAGE = ['keys', 'screenshot', 'maxCycles', 'watch', 'save', 'drive2', 'rom'];

const EXAMPLES = String.raw`
Keys: \r Return, \e Escape, \t Tab, \d Delete, \< \> \^ \v the arrows, \xHH any code, \\ a backslash.
\o or \s before a key holds the open or solid Apple key with it.

Examples:
  plvm hello.pla                          compile and run; its output goes to standard output
  echo 42 | plvm guess.pla easy           with an argument, and keys from standard input
  plvm wc.pla notes --add notes           with a data file on its disk
  plvm --watch game.pla                   run it again at each save
  plvm --profile sieve.pla                find where its time goes
  plvm K2.po                              boot a disk in the terminal; Ctrl-] quits
  plvm K2.po --keys '+k2 aboutk2\r' --screenshot slide.png`;

export function addOptions(command: Command): Command {
  return command
    .optionsGroup('Input and output:')
    .option('--keys <text>', 'type these, not standard input; for a disk, then print the screen', addKeys)
    .option('--screenshot <file.png>', 'save a picture of the screen at the end')
    .addOption(
      new Option('--html <file>', 'write a web page that runs it, instead of running it here').conflicts(
        NOT_IN_A_PAGE,
      ),
    )
    .option('--mono', 'show a monochrome monitor')
    .option('--screen', "show a program on the Apple's screen, as a disk is shown")
    .option('--max-cycles <n>', 'fail if it takes longer; 1,020,484 cycles are a second', parseCycles)
    .option('--watch', 'start again whenever an input file changes')
    .optionsGroup('Debugging a program:')
    .option('--profile', 'print the cycles by function and by line, to standard error')
    .option('--speedscope <file.json>', 'write the profile as a file that speedscope opens')
    .option('--stack-report', 'print the high-water marks of the stacks and the heap')
    .option('--trace', 'print each source line as it is reached')
    .option('--no-checks', 'run on past a fault, as an Apple would')
    .optionsGroup('Disks:')
    .option('--add <file>', 'put a file or folder on the disk for this run', collect)
    .option('--save <image>', 'write the disk as the run left it; nothing is written without this')
    .option('--drive2 <image>', 'attach a second disk')
    .option(
      '--size <size>',
      "the size of a program's disk: 140k, 800k (the default) or 32m",
      asArgument(parseSize),
    )
    .optionsGroup('Compiling:')
    .option('-I, --include <folder>', 'also look here for includes and imports', collect)
    .option('--native', 'compile to 6502 code instead of bytecode')
    .option('--no-optimize', 'compile without the optimiser')
    .optionsGroup('The machine:')
    .addOption(
      new Option('--cpu <cpu>', 'the processor, which native code may then assume')
        .choices(CPUS)
        .argParser(oneOf(CPUS)),
    )
    .addOption(new Option('--memory <kilobytes>', 'the RAM; 128 unless given').choices(['64', '128']))
    .option('--rom <file>', "Apple's 16K system ROM, in place of ours")
    .addHelpText('after', EXAMPLES);
}

function addKeys(text: string, earlier: number[] = []): number[] {
  try {
    return [...earlier, ...parseKeys(text)];
  } catch (error) {
    throw error instanceof KeyError
      ? new InvalidArgumentError(`It cannot be typed: ${error.message}.`)
      : error;
  }
}

function parseCycles(text: string): number {
  const cycles = Number(text.replace(/[,_]/g, ''));
  if (Number.isSafeInteger(cycles) && cycles > 0) return cycles;
  throw new InvalidArgumentError('It must be a whole number above 0, such as 5000000 or 5e6.');
}
