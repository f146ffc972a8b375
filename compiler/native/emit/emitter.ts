import type { CodeSpan } from '../../module/code-span.js';
import type { Span } from '../../source/file.js';
import {
  cell,
  cellsOf,
  immediate,
  instruction,
  isSamePlace,
  MachineBlock,
  X,
  type Cells,
  type Operand,
} from '../machine/code.js';

/** Collects a function's instructions into blocks. */
export class Emitter {
  readonly blocks: MachineBlock[] = [];
  current!: MachineBlock;

  constructor(
    readonly cells: Cells,
    public span: Span,
  ) {}

  start(block: MachineBlock): void {
    this.blocks.push(block);
    this.current = block;
  }

  emit(op: string, operand?: Operand | number): void {
    const given = typeof operand === 'number' ? immediate(operand) : operand;
    if (given?.kind === 'memory' && given.pointer && given.register === X) this.emit('ldx', 0);
    this.current.code.push(instruction(op, given, this.span));
  }

  /** Instructions without operands. */
  repeat(count: number, ...ops: string[]): void {
    for (let done = 0; done < count; done++) for (const op of ops) this.emit(op);
  }

  /** JSR, JMP or RTS, with what the code beyond it reads and changes. */
  transfer(
    op: string,
    operand: Operand | undefined,
    uses: number[],
    defs: number[] = [],
    span: CodeSpan = this.span,
  ): void {
    this.current.code.push({ op, operand, span, uses, defs });
  }

  move(from: Operand, to: Operand): void {
    if (isSamePlace(from, to)) return;
    this.emit('lda', from);
    this.emit('sta', to);
  }

  temporary(): Operand {
    return cell(this.cells.fresh());
  }

  /** Has `write` fill `place`, by way of a temporary cell if one of `unread` needs its old value. */
  writeEarly(place: Operand, unread: Operand[], write: (place: Operand) => void): void {
    const isNeeded = (operand: Operand): boolean =>
      isSamePlace(operand, place) || (place.kind === 'cell' && cellsOf(operand).includes(place.cell));
    const first = unread.some(isNeeded) ? this.temporary() : place;
    write(first);
    if (first !== place) this.move(first, place);
  }

  jump(next: MachineBlock): void {
    Object.assign(this.current, { next, span: this.span });
  }

  branch(op: string, to: MachineBlock, otherwise: MachineBlock): void {
    this.current.branch = { op, to };
    this.jump(otherwise);
  }

  /** Branches away, or goes on in a new block. */
  leaveIf(op: string, to: MachineBlock): void {
    const next = new MachineBlock(this.current.weight, this.span);
    this.branch(op, to, next);
    this.start(next);
  }

  /** Emits `rare` to be skipped by the branch `op`. */
  skipIf(op: string, rare: () => void): void {
    const [inside, after] = [1 / 8, 1].map(
      (share) => new MachineBlock(this.current.weight * share, this.span),
    );
    this.branch(op, after, inside);
    this.start(inside);
    rare();
    this.jump(after);
    this.start(after);
  }
}
