/** Each is far above what fits in 64K of code, and low enough that a runaway source is refused in a second or two. */
export const LIMITS = {
  /** Blocks, macro calls and `!source` files inside one another. */
  nesting: 400,
  /** Operators and brackets inside one another, and lists inside lists. */
  expressionDepth: 500,
  /** Characters in a string, or items in a list. */
  length: 0x10000,
  /** Symbols and scopes, counting those of every macro call. */
  symbols: 1_000_000,
  passes: 500,
  /** Statements, operators and operands evaluated, over all passes. */
  steps: 10_000_000,
  /** Errors, and separately warnings. */
  messages: 100,
} as const;

/** What the slower things count as, so that the limit on steps is also one on time. */
export const STEPS = {
  byte: 1 / 4,
  block: 4,
  macroCall: 30,
  message: 100,
  file: 2000,
} as const;
