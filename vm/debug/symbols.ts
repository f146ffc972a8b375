// What the debugger is told of a module, and how it names places in a running program.

/** The compiler's debug data has this shape. Addresses are those in the module's file. */
export interface ModuleSymbols {
  module: string;
  dataStart: number;
  bytecodeStart: number;
  end: number;
  functions: FunctionSymbols[];
}

/** A module without debug data gives only the first six. */
export interface FunctionSymbols {
  name: string;
  kind: 'bytecode' | 'asm' | 'native';
  start: number;
  end: number;
  entry: number;
  isMain: boolean;
  file?: string;
  line?: number;
  parameterCount?: number;
  stackNeed?: number;
  points?: Point[];
}

/** A function's lines may be in several files, by `include` or `!source`. */
export interface SourceLine {
  file: string;
  line: number;
}

/** The code from an address to the next point's. compiler/module/debug.ts describes the fields. */
export interface Point extends SourceLine {
  address: number;
  depth?: number;
  stackChange?: number;
  copies?: (SourceLine & { after: SourceLine[] })[];
  inlined?: (SourceLine & { name: string })[];
}

/** A function as reports name it. There is one object for each. */
export interface Routine {
  name: string;
  module: string;
  file?: string;
  line?: number;
}

/** One line of a call trace. */
export interface Frame {
  routine: Routine;
  lines: Lines;
}

/**
 * None without debug data, and several if they share their code and it is not known which of them ran.
 * There is one object for each line.
 */
export type Lines = readonly SourceLine[];

/** Innermost first. */
export type Trace = readonly Frame[];
