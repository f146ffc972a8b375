import type { BytecodeName } from '../../common/bytecodes.js';
import type { Span } from '../source/file.js';
import { instruction, jumpTo, type Block, type Exit, type Target } from './routine.js';

/** Appends instructions to a growing list of blocks. */
export class Builder {
  readonly blocks: Block[] = [];
  loopDepth = 0;
  private current: Block | undefined;

  constructor(private readonly span: Span) {
    this.begin(this.newBlock());
  }

  /** A label: it takes its place in the layout with `begin`. */
  newBlock(): Block {
    return { code: [], exit: { op: 'RET', to: [], span: this.span }, inLoop: false };
  }

  /** An unfinished block runs on into the new one. */
  begin(block: Block): void {
    if (this.current) this.current.exit = jumpTo(block, this.current.code.at(-1)?.span ?? this.span);
    block.inLoop = this.loopDepth > 0;
    this.blocks.push(block);
    this.current = block;
  }

  emit(op: BytecodeName, span: Span, value = 0, target?: Target, change = 0): void {
    this.reachable().code.push(instruction(op, span, value, target, change));
  }

  drop(count: number, span: Span): void {
    for (let left = count; left > 0; left--) this.emit('DROP', span);
  }

  finish(exit: Exit): void {
    this.reachable().exit = exit;
    this.current = undefined;
  }

  jump(to: Block, span: Span): void {
    if (this.current) this.finish(jumpTo(to, span));
  }

  branch(op: BytecodeName, taken: Block, otherwise: Block, span: Span): void {
    this.finish({ op, to: [taken, otherwise], span });
  }

  /** A branch that goes on with the next instruction when it is not taken. */
  branchOrContinue(op: BytecodeName, taken: Block, span: Span): void {
    const next = this.newBlock();
    this.branch(op, taken, next, span);
    this.begin(next);
  }

  /** Code after a `return` or `break` gets a block that nothing leads to. */
  private reachable(): Block {
    if (!this.current) this.begin(this.newBlock());
    return this.current!;
  }
}
