// Records which places share a merged tail, so that a debugger can tell them apart by what ran before it.
import type { CodeSpan } from '../../module/code-span.js';
import type { Span } from '../../source/file.js';
import type { Block, Routine } from '../routine.js';

interface Original {
  /** Those of its instructions, and then its exit's. */
  spans: Span[];
  exitOp: string;
  /** Those of the exits that lead to it. */
  entries: Span[];
}

export class TailSpans {
  private readonly originals = new Map<Block, Original>();

  /** To be made before anything is merged. */
  constructor({ blocks }: Routine, candidates: Block[]) {
    for (const block of candidates) {
      const spans = block.code.map(({ span }) => span);
      spans.push(block.exit.span);
      this.originals.set(block, { spans, exitOp: block.exit.op, entries: [] });
    }
    for (const { exit } of blocks)
      for (const next of exit.to) this.originals.get(next)?.entries.push(exit.span);
  }

  /** `guest` now ends in a jump to the last `length` instructions of `host`. */
  share(guest: Block, host: Block, length: number): void {
    const join = <Step extends { span: CodeSpan }>(step: Step, fromEnd: number): Step => {
      const copies = step.span.copies ?? [this.copyIn(host, fromEnd)];
      copies.push(this.copyIn(guest, fromEnd));
      return { ...step, span: { ...step.span, copies } };
    };
    const { exitOp } = this.originals.get(guest)!;
    let part = guest;
    for (let left = length; left > 0 || part.exit.op !== exitOp;) {
      part = part.exit.to[0];
      part.code = part.code.map((step) => join(step, left--));
      // The jump from one part to the next is now shared too.
      const isLast = left === 0 && part.exit.op === exitOp;
      if (!isLast && part.code.length > 0) part.exit = { ...part.exit, span: part.code.at(-1)!.span };
    }
    part.exit = join(part.exit, 0);
  }

  private copyIn(block: Block, fromEnd: number): NonNullable<CodeSpan['copies']>[number] {
    const { spans, entries } = this.originals.get(block)!;
    const at = spans.length - 1 - fromEnd;
    return { span: spans[at], after: at > 0 ? [spans[at - 1]] : entries };
  }
}
