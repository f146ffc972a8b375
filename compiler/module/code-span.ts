import type { Span } from '../source/file.js';

/** An instruction's place in the source, with what the optimisers have made of it. Only debug data reads the extras. */
export interface CodeSpan extends Span {
  /** For an instruction that several places share: each of them, and what can run just before it there. */
  copies?: { span: Span; after: Span[] }[];
  /** For a copy of a function's code: that function's name, and the call that it replaces. */
  inlined?: { name: string; call: CodeSpan };
  /** For a native call that passes values on the evaluation stack: results less arguments. */
  stackChange?: number;
}
