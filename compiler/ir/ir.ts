// The checked program. Names, widths and value counts are resolved; control flow keeps its structure.
// Evaluation runs left to right unless a node says otherwise, and every value is a 16-bit word.
import type { Span } from '../source/file.js';

export type Width = 1 | 2;

/** Something with a link-time address. Symbols are compared by identity. */
export type LinkSymbol = DataSymbol | ImportSymbol | FunctionSymbol;

interface Named {
  name: string;
  span: Span;
}

export interface DataSymbol extends Named {
  kind: 'data';
  /** From the module's first data byte. */
  offset: number;
  size: number;
  exported: boolean;
}

export interface ImportSymbol extends Named {
  kind: 'import';
}

/** A `def`, a lambda, an `asm` block or the main code. */
export interface FunctionSymbol extends Named {
  kind: 'function';
  parameterCount: number;
  resultCount: number;
  exported: boolean;
}

export interface Local extends Named {
  /** Parameters come first, a word each; locals follow, packed. */
  offset: number;
  size: number;
}

export type UnaryOperator = 'neg' | 'comp' | 'not';
export type ArithmeticOperator = 'add' | 'sub' | 'mul' | 'div' | 'mod' | 'shl' | 'shr' | 'and' | 'or' | 'xor';
export type ComparisonOperator = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';
export type BinaryOperator = ArithmeticOperator | ComparisonOperator;

/**
 * An expression pushes values: a call its `resultCount`, a `choose` those of one arm, most others one.
 * An operator takes its operands from the top of what its children pushed; any surplus stays below its result.
 */
export type Expression = { span: Span } & (
  | { kind: 'constant'; value: number } // 0 to $FFFF
  | { kind: 'address'; symbol: LinkSymbol; offset: number }
  | { kind: 'frame'; local: Local; offset: number } // the address of `local`, plus `offset`
  | { kind: 'string'; bytes: Uint8Array } // the address of a length byte; `bytes` is without it
  | { kind: 'load'; width: Width; address: Expression }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'logical'; operator: 'and' | 'or'; left: Expression; right: Expression }
  | { kind: 'choose'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: 'call'; args: Expression[]; target: Expression; resultCount: number } // args run before target
  | { kind: 'first'; operand: Expression } // drops all but the first of several values
);

export interface Place {
  width: Width;
  address: Expression;
}

export interface Clause {
  /** A `constant` or an `address`; absent for `otherwise`, which is last. */
  label?: Expression;
  /** Falls through into the next clause. */
  body: Statement[];
}

/** Conditions, selectors, loop bounds and addresses of places each push exactly one value. */
export type Statement = { span: Span } & (
  | { kind: 'assign'; values: Expression[]; targets: (Place | 'drop')[] } // a target a value, stored right to left
  | { kind: 'evaluate'; expression: Expression } // drops every value
  | { kind: 'if'; condition: Expression; whenTrue: Statement[]; whenFalse: Statement[] }
  | { kind: 'while'; condition: Expression; body: Statement[] }
  | { kind: 'repeat'; body: Statement[]; until: Expression }
  | {
      kind: 'for';
      variable: Place;
      limit: Expression; // evaluated once, before `from`
      from: Expression;
      step?: Expression; // evaluated again after every pass
      direction: 'up' | 'down';
      body: Statement[];
    }
  | { kind: 'when'; selector: Expression; clauses: Clause[] }
  | { kind: 'break' } // leaves the innermost loop or `when`
  | { kind: 'continue' }
  | { kind: 'return'; values: Expression[] } // exactly the function's resultCount values
);

export interface IrFunction {
  symbol: FunctionSymbol;
  locals: Local[];
  frameSize: number;
  /** Every path ends in a `return`. */
  body: Statement[];
  /** Marked `//@native`. */
  native: boolean;
}

export interface AsmBlock {
  symbol: FunctionSymbol;
  /** The lines between the header and `end`, in several pieces if they include a file. */
  text: Span[];
}

/** A word of data that holds a symbol's address. */
export interface DataPointer {
  offset: number;
  symbol: LinkSymbol;
}

export interface IrModule {
  name: string;
  systemFlags: number;
  dependencies: string[];
  data: Uint8Array;
  dataSymbols: DataSymbol[];
  dataPointers: DataPointer[];
  asmBlocks: AsmBlock[];
  /** Each `def` and lambda. */
  functions: IrFunction[];
  main?: IrFunction;
}
