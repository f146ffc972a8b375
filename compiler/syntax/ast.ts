// The program as written. Where a declaration or statement may stand is the checker's business.
import type { BinaryOperator, UnaryOperator, Width } from '../ir/ir.js';
import type { Span } from '../source/file.js';

export interface Name {
  text: string;
  /** Equal for names that the language takes as the same. */
  key: string;
  span: Span;
}

export type Prefix = UnaryOperator | 'plus' | 'address' | 'byte' | 'word';
export type InfixOperator = BinaryOperator | 'andThen' | 'orElse';

export type Expression = { span: Span } & (
  | { kind: 'number'; value: number } // up to 32 bits
  | { kind: 'string'; bytes: Uint8Array }
  | { kind: 'name'; name: Name }
  | { kind: 'group'; inner: Expression }
  | { kind: 'lambda'; parameters: Name[]; results: Expression[] }
  | { kind: 'value'; prefixes: Prefix[]; primary: Expression; postfixes: Postfix[] }
  | { kind: 'infix'; operator: InfixOperator; left: Expression; right: Expression }
  | { kind: 'ternary'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: 'invalid' } // already reported
);

export type Postfix = { span: Span } & (
  | { kind: 'call'; args: Expression[]; resultCount?: Expression }
  | { kind: 'index'; indices: Expression[] }
  | { kind: 'member'; width: Width; throughPointer: boolean; offset?: Expression }
);

export interface Header {
  name: Name;
  parameters: Name[];
  resultCount?: Expression;
  /** If it could not be read: the keys of the names in it. */
  mayDeclare?: string[];
}

/** The count between square brackets; `[]` is zero. */
export type Dimension = Expression | undefined;

export interface Item {
  name?: Name;
  count: Dimension;
  initialisers: Expression[];
  span: Span;
}

export interface Clause {
  /** Absent for `otherwise`. */
  label?: Expression;
  body: Statement[];
}

export interface Arm {
  condition: Expression;
  body: Statement[];
  span: Span;
}

/** A block's span is its opening line, and `extent` all of it. */
export type Statement = { span: Span } & (
  | { kind: 'import'; name: Name; body: Statement[] }
  | { kind: 'const'; name: Name; value: Expression }
  | { kind: 'struc'; name?: Name; body: Statement[]; extent: Span }
  | { kind: 'variables'; exported: boolean; width: Width; count: Dimension; items: Item[] }
  | { kind: 'predef'; headers: Header[] }
  | { kind: 'sysflags'; value: Expression }
  | {
      kind: 'def';
      exported: boolean;
      native: boolean;
      header: Header;
      body: Statement[];
      extent: Span;
      end: Span;
    }
  | { kind: 'asm'; exported: boolean; header: Header; text: Span[]; extent: Span }
  | { kind: 'assign'; targets: (Expression | 'drop')[]; values: Expression[] }
  | { kind: 'evaluate'; value: Expression }
  | { kind: 'step'; operator: 'add' | 'sub'; target: Expression } // ++ and --
  | { kind: 'if'; arms: Arm[]; otherwise: Statement[] }
  | { kind: 'while'; condition: Expression; body: Statement[] }
  | { kind: 'repeat'; body: Statement[]; until: Expression }
  | { kind: 'for'; range?: Range; body: Statement[] }
  | { kind: 'when'; selector: Expression; clauses: Clause[] }
  | { kind: 'break' }
  | { kind: 'continue' }
  | { kind: 'return'; values: Expression[] }
  | { kind: 'invalid'; mayDeclare: string[] } // the keys of names in a declaration that could not be read
);

export interface Range {
  variable: Name;
  from: Expression;
  direction: 'up' | 'down';
  limit: Expression;
  step?: Expression;
}

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;
export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export interface Program {
  body: Statement[];
  /** `done`, or the end of the file. */
  end: Span;
  /** False if an included file could not be read, so that any name may have been declared. */
  complete: boolean;
}
