import type { Cpu } from '../../common/instructions.js';
import type { Log } from '../diagnostics/diagnostic.js';
import type { FindFile } from '../source/file.js';

export interface AssembleOptions {
  log: Log;
  /** For `!source`, `!binary` and `!convtab`. */
  findFile?: FindFile;
  /** Without it, the source must set the address with `* =`. */
  origin?: number;
  /** Until a `!cpu`; the default is `6502`. */
  cpu?: Cpu;
  /** Global symbols that exist from the start. */
  defines?: Readonly<Record<string, number>>;
  /** What fills the gaps between segments, in place of `!initmem`. */
  emptyByte?: number;
  maxErrors?: number;
  /** Segments that overlap are an error, not a warning. */
  strictSegments?: boolean;
  /** `$0010` is the same as `$10`. */
  ignoreLeadingZeros?: boolean;
  /** No warning for a label that does not start its line. */
  allowIndentedLabels?: boolean;
  /** A note for a symbol that is not defined. */
  explainMissing?(symbol: string): string | undefined;
}

export const OUTPUT_FORMATS = ['plain', 'cbm', 'apple'] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** The files that the source asks for with `!to` and `!symbollist`. */
export interface Requests {
  output?: { path: string; format: OutputFormat | undefined };
  symbolList?: string;
}

export const CPU_NAMES: ReadonlyMap<string, Cpu> = new Map([
  ['6502', '6502'],
  ['nmos6502', 'nmos6502'],
  ['6510', 'nmos6502'],
  ['65c02', '65c02'],
  ['r65c02', 'r65c02'],
  ['w65c02', 'w65c02'],
]);

/** Why a name that is not in `CPU_NAMES` is refused. */
export function describeUnsupportedCpu(name: string): string {
  const isReal = ['65816', '65802', '65ce02', '4502', 'm65', 'c64dtv2'].includes(name);
  const reason = isReal ? `the ${name} is not supported` : `unknown processor '${name}'`;
  return `${reason}; the processors are ${[...CPU_NAMES.keys()].join(', ')}`;
}
