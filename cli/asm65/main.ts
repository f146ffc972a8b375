import { Option } from 'commander';
import type { Cpu } from '../../common/instructions.js';
import type { Assembly } from '../../compiler/asm/assemble.js';
import { OUTPUT_FORMATS } from '../../compiler/asm/options.js';
import type { OutputFormat } from '../../compiler/asm/options.js';
import { assembleFile } from '../support/assemble.js';
import { createCommand, print, runCommand, warn } from '../support/command.js';
import { UserError } from '../support/errors.js';
import { isSameFile, writeOutput } from '../support/files.js';
import { collect } from '../support/options.js';
import { addDefine, numberBetween, parseCpu } from './arguments.js';
import { formatBinary, formatReport, formatSymbolList, formatViceLabels } from './outputs.js';

interface Flags {
  outfile?: string;
  format?: OutputFormat;
  setpc?: number;
  cpu?: Cpu;
  D?: Record<string, number>;
  I?: string[];
  W?: string[];
  v?: number;
  symbollist?: string;
  labeldump?: string;
  vicelabels?: string;
  report?: string;
  initmem?: number;
  maxerrors?: number;
  strictSegments?: boolean;
  ignoreZeroes?: boolean;
}

const EXAMPLES = `
Examples:
  asm65 -o 'HELLO#062000' hello.s       assemble a source that starts with * = $2000
  asm65 --setpc 4094 -o MODULE x.a      assemble the text that plasmac -AMOW writes
  asm65 --cpu 65c02 -DDEBUG=1 -I lib -l symbols.txt -o game game.s`;

function run(sources: string[], flags: Flags): void {
  const library = process.env.ACME; // where ACME's users keep the files named as <6502/std.a>
  const inputs = [...sources];
  const assembly = assembleFile(sources, {
    onRead: (file) => inputs.push(file),
    origin: flags.setpc,
    cpu: flags.cpu,
    defines: flags.D,
    includeFolders: [...(flags.I ?? []), ...(library ? [library] : [])],
    emptyByte: flags.initmem,
    maxErrors: flags.maxerrors,
    strictSegments: flags.strictSegments,
    ignoreLeadingZeros: flags.ignoreZeroes,
    allowIndentedLabels: flags.W?.includes('no-label-indent'),
  });
  const outputs = chooseOutputs(assembly, flags);
  for (const [file] of outputs) refuseToReplaceSource(file, inputs);
  for (const [file, content] of outputs) writeOutput(file, content);
  if (outputs.length === 0) warn("asm65: warning: nothing was written; name a file with -o or '!to'\n");
  if (flags.v && flags.outfile !== '-') {
    const { bytes, origin } = assembly;
    print(
      `${bytes.length} bytes from $${origin.toString(16)} up to $${(origin + bytes.length).toString(16)}\n`,
    );
  }
}

/** Flags win over the source's own `!to` and `!symbollist`. */
function chooseOutputs(assembly: Assembly, flags: Flags): [file: string, content: string | Uint8Array][] {
  const { output, symbolList } = assembly.requests;
  const format = flags.outfile ? (flags.format ?? 'plain') : (output?.format ?? flags.format ?? 'cbm');
  const wanted: [string | undefined, (assembly: Assembly) => string | Uint8Array][] = [
    [flags.outfile ?? output?.path, () => formatBinary(assembly, format)],
    [flags.symbollist ?? flags.labeldump ?? symbolList, formatSymbolList],
    [flags.vicelabels, formatViceLabels],
    [flags.report, formatReport],
  ];
  return wanted.flatMap(([file, formatter]) => (file ? [[file, formatter(assembly)]] : []));
}

function refuseToReplaceSource(file: string, sources: string[]): void {
  if (sources.some((source) => isSameFile(source, file))) {
    throw new UserError('the output would replace this source file', file);
  }
}

const command = createCommand('asm65')
  .description("Assembles 6502 and 65C02 source in ACME's syntax.")
  .argument('<source...>', 'source files, assembled as if they were one')
  .option('-o, --outfile <file>', "the file to write, in place of the source's !to; - is standard output")
  .addOption(
    new Option('-f, --format <format>', 'the header: none, the address, or the address and length').choices(
      OUTPUT_FORMATS,
    ),
  )
  .option('--setpc <address>', 'the address to start at', numberBetween(0, 0xffff))
  .option('--cpu <cpu>', '6502 (the default), nmos6502, 65c02, r65c02 or w65c02', parseCpu)
  .option('-D <name=value>', 'define a global symbol', addDefine)
  .option('-I <folder>', 'also look here for !source and !binary files', collect)
  .option('-l, --symbollist <file>', 'write the global symbols')
  .option('--vicelabels <file>', "write them for VICE's monitor")
  .option('-r, --report <file>', 'write a listing with addresses and bytes')
  .option('--initmem <byte>', 'what fills the gaps between segments', numberBetween(-128, 255))
  .option('--maxerrors <count>', 'stop after this many errors', numberBetween(1, 10_000))
  .option('--strict-segments', 'make overlapping segments an error')
  .option('--ignore-zeroes', 'do not let leading zeros, as in $0010, force absolute addressing')
  .option('-W <warning>', '-Wno-label-indent allows indented labels', collect)
  .option('-v <level>', '-v1 prints the size and addresses', numberBetween(0, 9))
  .addHelpText('after', EXAMPLES)
  .action(run);

// ACME's makefiles pass these; only the first has an effect here.
for (const flag of ['--labeldump <file>', '--maxdepth <depth>', '--color', '--msvc', '--use-stdout']) {
  command.addOption(new Option(flag).hideHelp());
}

// ACME's bare -v takes no value, so it must not swallow the next argument.
const ACME_SPELLINGS = new Map([
  ['-v', '-v1'],
  ['-V', '--version'],
]);
void runCommand(
  command,
  process.argv.slice(2).map((argument) => ACME_SPELLINGS.get(argument) ?? argument),
);
