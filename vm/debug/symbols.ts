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

/** The code from an address to the next point's. compiler/module/debug.ts describes the fields. */
export interface Point {
  address: number;
  file: string;
  line: number;
  depth?: number;
  stackChange?: number;
  copies?: { line: number; after: number[] }[];
  inlined?: { name: string; file: string; line: number }[];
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
  /** None without debug data, and several if they share their code and it is not known which of them ran. */
  lines: readonly number[];
}

/** Innermost first. */
export type Trace = readonly Frame[];
