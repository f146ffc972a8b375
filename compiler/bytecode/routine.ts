// A function as a graph of basic blocks of bytecode, between lowering and encoding.
import { BYTECODES, LARGEST_CN, type BytecodeName } from '../../common/bytecodes.js';
import type { FunctionSymbol, LinkSymbol } from '../ir/ir.js';
import type { Span } from '../source/file.js';

/** A string kept with the module's data, and not in the bytecode. */
export interface PooledString {
  kind: 'string';
  bytes: Uint8Array;
}

export type Target = LinkSymbol | PooledString;

/** Every constant is a CW here; encoding picks the shortest form. */
export interface Instruction {
  readonly op: BytecodeName;
  /** The operand, or its offset from `target`. */
  readonly value: number;
  /** For CS, the string. */
  readonly target: Target | undefined;
  /** For CALL and ICAL: results less arguments. */
  readonly change: number;
  readonly span: Span;
}

/**
 * How a block ends. RET has no successor, BRNCH one, a conditional branch two, and SEL one more than it has labels.
 * The last successor is always where control goes by default.
 */
export interface Exit {
  op: BytecodeName;
  to: Block[];
  labels?: Instruction[];
  span: Span;
}

export interface Block {
  code: Instruction[];
  exit: Exit;
  inLoop: boolean;
}

export interface Routine {
  symbol: FunctionSymbol;
  frameSize: number;
  /** How many arguments ENTER moves to the frame. Any before them stay on the stack. */
  framedArguments: number;
  /** Fewer than declared if no caller wants them all. */
  resultCount: number;
  /** A `def` with no frame in the source, whose strings may outlive it. */
  mayLendStrings: boolean;
  /** An array takes its room even if nothing reads it. */
  hasArrays: boolean;
  /** In the order of layout, from the entry. */
  blocks: Block[];
}

/** The relocation entry that an operand with a target costs in the file. */
export const FIXUP_SIZE = 4;

export function instruction(
  op: BytecodeName,
  span: Span,
  value = 0,
  target?: Target,
  change = 0,
): Instruction {
  return { op, value, target, change, span };
}

export function withOp({ value, target, span }: Instruction, op: BytecodeName): Instruction {
  return instruction(op, span, value, target);
}

export function jumpTo(block: Block, span: Span): Exit {
  return { op: 'BRNCH', to: [block], span };
}

export const isCall = ({ op }: Instruction): boolean => op === 'CALL' || op === 'ICAL';

export function stackChange({ op, change }: Instruction): number {
  return BYTECODES[op].pushes - BYTECODES[op].pops + change;
}

export function constantOp(value: number): BytecodeName {
  if (value <= LARGEST_CN) return 'CN';
  if (value === 0xffff) return 'MINUS1';
  return value < 0x100 ? 'CB' : value >= 0xff00 ? 'CFFB' : 'CW';
}

export function codeSize({ op, value, target }: Instruction): number {
  if (op === 'CS') return BYTECODES.CS.size + (target as PooledString).bytes.length;
  return BYTECODES[op === 'CW' ? constantOp(value) : op].size;
}

export function fileSize(step: Instruction): number {
  return codeSize(step) + (step.target && step.op !== 'CS' ? FIXUP_SIZE : 0);
}

export function isSame(a: Instruction, b: Instruction): boolean {
  return a.op === b.op && a.value === b.value && a.target === b.target && a.change === b.change;
}

/** Drops the blocks that control cannot reach. */
export function prune(routine: Routine): void {
  const reached = new Set([routine.blocks[0]]);
  for (const block of reached) for (const next of block.exit.to) reached.add(next);
  if (reached.size < routine.blocks.length)
    routine.blocks = routine.blocks.filter((block) => reached.has(block));
}

/** A block is listed once for each edge from it. */
export function predecessorsOf({ blocks }: Routine): Map<Block, Block[]> {
  const predecessors = new Map<Block, Block[]>();
  for (const block of blocks) predecessors.set(block, []);
  for (const block of blocks) for (const next of block.exit.to) predecessors.get(next)!.push(block);
  return predecessors;
}

/** The words that the function has on the stack as each block starts, arguments included. */
export function depthsOf({ blocks, symbol, framedArguments, resultCount }: Routine): Map<Block, number> {
  const depths = new Map([[blocks[0], symbol.parameterCount - framedArguments]]);
  for (const [{ code, exit }, start] of depths) {
    let depth = start + BYTECODES[exit.op].pushes - BYTECODES[exit.op].pops;
    for (const step of code) depth += stackChange(step);
    exit.to.forEach((next, edge) => {
      const arriving = depth + (edge === 0 && (exit.op === 'BRAND' || exit.op === 'BROR') ? 1 : 0);
      if ((depths.get(next) ?? arriving) !== arriving) throw new Error(`unbalanced stack in ${symbol.name}`);
      depths.set(next, arriving);
    });
    if (exit.op === 'RET' && depth !== resultCount) throw new Error(`unbalanced return in ${symbol.name}`);
  }
  return depths;
}
