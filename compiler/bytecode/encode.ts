// Turns a routine's blocks into bytes, in shapes that the reference's interpreter and its JIT can both run.
import { BYTECODES, type BytecodeName } from '../../common/bytecodes.js';
import type { FunctionSymbol } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import { constantOp, depthsOf, stackChange } from './routine.js';
import type { Block, Exit, Instruction, PooledString, Routine, Target } from './routine.js';
import { FetchIndex } from './straight-line.js';

/** The JIT leaves longer functions alone. */
const LONGEST_JIT_FUNCTION = 255;

const OPPOSITES: Partial<Record<BytecodeName, BytecodeName>> = {
  BRTRU: 'BRFLS',
  BRFLS: 'BRTRU',
  BREQ: 'BRNE',
  BRNE: 'BREQ',
};

export interface EncodedRoutine {
  symbol: FunctionSymbol;
  bytes: Uint8Array;
  /** Words that hold an address. */
  fixups: { at: number; target: Target; offset: number }[];
  frameSize: number;
  resultCount: number;
  /** Each instruction, with the function's words on the stack before it runs. Only debug data needs them. */
  findPoints(): Point[];
}

interface Point {
  offset: number;
  depth: number;
  span: Span;
}

export function encodeRoutine(routine: Routine, mayMeetJit: boolean): EncodedRoutine {
  const encoder = new Encoder(routine, false);
  const plain = encoder.encode();
  const needsCare = mayMeetJit && encoder.hasBareDefault && plain.bytes.length <= LONGEST_JIT_FUNCTION;
  return needsCare ? new Encoder(routine, true).encode() : plain;
}

/** A SEL's table. With no match, control goes on just after it. */
interface Table {
  exit: Exit;
}

class Encoder {
  /** Whether the code after some table is reached only from that table. */
  hasBareDefault = false;
  private readonly bytes: number[] = [];
  private readonly fixups: EncodedRoutine['fixups'] = [];
  private readonly starts = new Map<Block | Table, number>();
  private readonly branches: { at: number; to: Block | Table }[] = [];
  private readonly index = new FetchIndex();
  /** Tables waiting to be put before their default block. */
  private readonly tables = new Map<Block, Table>();
  private readonly branchedTo = new Set<Block | Table>();
  private depth: number;

  constructor(
    private readonly routine: Routine,
    /** The JIT assumes stale registers after a table, unless a branch also leads there. */
    private readonly branchesToDefaults: boolean,
    private readonly points?: Point[],
  ) {
    this.depth = routine.symbol.parameterCount;
  }

  encode(): EncodedRoutine {
    const { symbol, frameSize, framedArguments, resultCount, blocks } = this.routine;
    const depths = depthsOf(this.routine);
    if (frameSize > 0) this.begin('ENTER', symbol.span).push(frameSize, framedArguments);
    blocks.forEach((block, at) => {
      this.starts.set(block, this.bytes.length);
      this.depth = depths.get(block)!;
      for (const step of block.code) this.writeInstruction(step);
      this.writeExit(block.exit, blocks[at + 1]);
    });
    for (const { at, to } of this.branches) {
      const distance = this.starts.get(to)! - at;
      this.bytes[at] = distance & 0xff;
      this.bytes[at + 1] = (distance >> 8) & 0xff;
    }
    const { routine, branchesToDefaults, fixups } = this;
    const findPoints = (): Point[] => {
      const points: Point[] = [];
      new Encoder(routine, branchesToDefaults, points).encode();
      return points;
    };
    return { symbol, bytes: new Uint8Array(this.bytes), fixups, frameSize, resultCount, findPoints };
  }

  /** Writes an opcode, and gives the list for its operand. */
  private begin(op: BytecodeName, span: Span, textLength = 0): number[] {
    const { opcode, size } = BYTECODES[op];
    if (op !== 'BRNCH' && !this.index.hasRoomFor(size)) this.begin('BRNCH', span).push(2, 0);
    this.index.pass(op, size + textLength);
    this.points?.push({ offset: this.bytes.length, depth: this.depth, span });
    this.bytes.push(opcode);
    return this.bytes;
  }

  private writeInstruction(step: Instruction): void {
    const { value, span } = step;
    const op = step.op === 'CW' ? constantOp(value) : step.op;
    if (op === 'CS') {
      const text = (step.target as PooledString).bytes;
      this.begin(op, span, text.length).push(text.length, ...text);
    } else {
      const bytes = this.begin(op, span);
      const { size } = BYTECODES[op];
      if (op === 'CN') bytes[bytes.length - 1] += value * 2;
      else if (size === 2) bytes.push(value & 0xff);
      else if (size === 3) this.writeWord(step);
    }
    if (this.points) this.depth += stackChange(step);
  }

  private writeWord({ value, target }: Instruction): void {
    if (target) this.fixups.push({ at: this.bytes.length, target, offset: value });
    this.bytes.push(value & 0xff, (value >> 8) & 0xff);
  }

  private writeDistance(to: Block | Table): void {
    this.branches.push({ at: this.bytes.length, to });
    this.branchedTo.add(to);
    this.bytes.push(0, 0);
  }

  private writeBranch(op: BytecodeName, to: Block | Table, span: Span): void {
    this.begin(op, span);
    this.writeDistance(to);
    this.depth += BYTECODES[op].pushes - BYTECODES[op].pops;
  }

  private writeExit(exit: Exit, following: Block | undefined): void {
    const { op, to, span } = exit;
    if (op === 'SEL') this.writeSelection(exit);
    const table = following && this.tables.get(following);
    const next = table ? undefined : following;
    if (op === 'RET') {
      const { frameSize } = this.routine;
      if (frameSize > 0) this.begin('LEAVE', span).push(frameSize);
      else this.begin('RET', span);
    } else if (op !== 'SEL') {
      const opposite = to[0] === following ? OPPOSITES[op] : undefined;
      if (op !== 'BRNCH') this.writeBranch(opposite ?? op, to[opposite ? 1 : 0], span);
      const rest = opposite ? to[0] : to[to.length - 1];
      if (rest !== next) this.writeBranch('BRNCH', rest, span);
    }
    if (table) this.writeTable(table, following);
  }

  /** A table goes straight before its default block if it can; if not, here, with a branch after it. */
  private writeSelection(exit: Exit): void {
    const table = { exit };
    const otherwise = exit.to[exit.to.length - 1];
    this.writeBranch('SEL', table, exit.span);
    if (!this.starts.has(otherwise) && !this.tables.has(otherwise)) {
      this.tables.set(otherwise, table);
      return;
    }
    const after = { exit };
    this.writeTable(table, after);
    this.starts.set(after, this.bytes.length);
    this.writeBranch('BRNCH', otherwise, exit.span);
  }

  private writeTable(table: Table, after: Block | Table): void {
    const { to, labels = [], span } = table.exit;
    if (!this.branchedTo.has(after) && !to.slice(0, -1).includes(after as Block)) {
      this.hasBareDefault = true;
      if (this.branchesToDefaults) this.writeBranch('BRNCH', after, span);
    }
    this.starts.set(table, this.bytes.length);
    this.bytes.push(labels.length);
    labels.forEach((label, at) => {
      this.writeWord(label);
      this.writeDistance(to[at]);
    });
  }
}
