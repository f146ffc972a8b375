import { hex } from '../../common/hex.js';
import type { Span } from '../source/file.js';
import type { Block } from './block.js';
import { RAW } from './conversions.js';
import type { Conversion } from './conversions.js';
import { LIMITS, STEPS } from './limits.js';
import type { Macro } from './macros.js';
import { Memory, MEMORY_SIZE } from './memory.js';
import type { Target } from './mnemonics.js';
import type { AssembleOptions, Requests } from './options.js';
import { FatalFault, Fault, Problems } from './problems.js';
import { Symbols } from './symbols.js';
import type { Reference } from './symbols.js';
import { toBigInt, toInteger } from './values.js';
import type { NumberValue } from './values.js';

/** What a statement does in each pass. */
export type Action = (asm: Assembler) => void;

/** The bytes of one statement. */
export interface AssembledLine {
  /** Where they lie in the output, and where they run: these differ inside `!pseudopc`. */
  address: number;
  pc: number;
  size: number;
  /** The statement, or the outermost macro call that led to it. */
  span: Span;
}

/** The state that statements act on. */
export class Assembler {
  // These last through all passes.
  readonly problems: Problems;
  readonly symbols: Symbols;
  /** By name, then by the kinds of their parameters. */
  readonly macros = new Map<string, Map<string, Macro>>();
  readonly requests: Requests = {};
  readonly neededEarly: Reference[] = [];
  emptyByte: number | undefined;
  pass = 0;
  steps = 0;

  // These start afresh with each pass.
  memory!: Memory;
  cpu!: Target;
  conversion!: Conversion;
  lines!: AssembledLine[];
  needsAnotherPass = false;
  /** Set by `!eof`, until the file has been left. */
  leavingFile = false;
  private statement!: Span;
  private statementSize = 0;
  private depth = 0;

  constructor(readonly options: AssembleOptions) {
    this.problems = new Problems(options.maxErrors);
    this.symbols = new Symbols(this.problems);
    this.emptyByte = options.emptyByte;
  }

  startPass(): void {
    this.symbols.startPass(++this.pass);
    this.memory = new Memory(this.emptyByte ?? 0);
    if (this.options.origin !== undefined) this.memory.startSegment(this.options.origin);
    this.cpu = this.options.cpu ?? '6502';
    this.conversion = RAW;
    this.lines = [];
    this.needsAnotherPass = false;
  }

  runFile(block: Block): void {
    this.run(block);
    this.leavingFile = false;
  }

  /** Runs each statement; a fault in one is reported, and the next goes on. */
  run(block: Block): void {
    const outer = this.statement ?? block.span;
    if (++this.depth > LIMITS.nesting) {
      throw new FatalFault(
        outer,
        `blocks, macro calls and '!source' files may be nested at most ${LIMITS.nesting} deep`,
      );
    }
    this.steps += STEPS.block;
    this.checkSteps(outer);
    let statement = block.next(undefined, this);
    while (statement) {
      this.statement = statement.span;
      this.checkSteps(statement.span);
      try {
        statement.action(this);
      } catch (fault) {
        if (!(fault instanceof Fault) || fault instanceof FatalFault) throw fault;
        this.steps += STEPS.message;
        this.problems.error(fault.span, fault.text, fault.details);
      }
      if (this.statementSize > 0) this.recordLine(statement.span);
      statement = this.leavingFile ? null : block.next(statement, this);
    }
    this.statement = outer;
    this.depth--;
  }

  /** The value of `*`: the address at which this statement starts. */
  pc(span: Span): number {
    if (!this.memory.hasAddress) {
      const notes = [{ text: "write '* = $2000' above it, or give the address with --setpc" }];
      this.problems.error(span, 'the address to assemble at has not been set', { notes });
      this.memory.startSegment(0);
    }
    return (this.memory.pc - this.statementSize) & 0xffff;
  }

  /** Takes the next bytes of memory for this statement, and returns where they start. */
  reserve(count: number): number {
    this.pc(this.statement);
    if (this.memory.position + count > MEMORY_SIZE)
      throw new FatalFault(this.statement, 'the code runs past $FFFF');
    this.statementSize += count;
    this.steps += count * STEPS.byte;
    return this.memory.reserve(count);
  }

  emit(byte: number): void {
    this.memory.bytes[this.reserve(1)] = byte ^ this.memory.xor;
  }

  /** Writes a signed or unsigned number. One that does not fit still takes its room, so that no label moves. */
  emitNumber(number: NumberValue, size: number, span: Span, bigEndian: boolean = false): void {
    const value = size < 4 ? this.fit(number, size, span) : Number(toBigInt(number) & 0xffffffffn);
    for (let at = 0; at < size; at++) this.emit(value >> (8 * (bigEndian ? size - 1 - at : at)));
  }

  /** The number as an integer, with an error unless it fits in `size` bytes. */
  fit(number: NumberValue, size: number, span: Span): number {
    const value = number.known ? toInteger(number) : 0;
    const limit = 1 << (8 * size);
    if (value >= limit || value < -limit / 2) {
      const notes = size === 1 ? [{ text: "'<' takes the low byte of a value, and '>' the high byte" }] : [];
      this.problems.error(span, `${value} (${hex(value, 2)}) does not fit in ${8 * size} bits`, { notes });
    }
    return value;
  }

  private checkSteps(span: Span): void {
    if (++this.steps <= LIMITS.steps) return;
    const notes = [{ text: 'a loop or a macro may never end' }];
    throw new FatalFault(span, `assembling takes more than the limit of ${LIMITS.steps} steps`, { notes });
  }

  private recordLine(span: Span): void {
    const size = this.statementSize;
    this.lines.push({
      address: this.memory.position - size,
      pc: this.pc(span),
      size,
      span: this.problems.calls?.outermost ?? span,
    });
    this.statementSize = 0;
  }
}
