// A function in static single assignment form. Every value is a 16-bit word.
import { signed } from '../../ir/expressions.js';
import type { ArithmeticOperator } from '../../ir/ir.js';
import type { Span } from '../../source/file.js';
import type { Routine } from '../plan/plan.js';
import type { Target } from '../target.js';
import { ANY, exactly, rangeOfOperation, type Range, type Test } from './range.js';

export type Op =
  // These three belong to no block. `frame` is the frame pointer.
  | 'constant'
  | 'address'
  | 'frame'
  | 'parameter'
  | 'phi'
  | ArithmeticOperator
  // The arguments are a base, an index of which the low byte counts, and for a store the value.
  | 'load'
  | 'store'
  // Without a `routine`, the last argument is the address to call.
  | 'call'
  | 'result'
  // Exits. A test goes to its first successor when it holds.
  | Test
  | 'jump'
  | 'switch'
  | 'return';

export type Hardware = 'no' | 'possible' | 'plausible' | 'likely';

/** The memory that a load or store may touch. */
export interface Region {
  /** Absent when it could be anywhere. */
  space?: Target | 'frame';
  start: number;
  end: number;
  /**
   * Each level adds to the last. `possible`: the access is never dropped or merged. `plausible`: every byte is
   * accessed, in order. `likely`: the addressing mode makes no extra bus cycle.
   */
  hardware: Hardware;
}

export const ANYWHERE: Region = { start: -Infinity, end: Infinity, hardware: 'possible' };

export class Value {
  /** A constant's signed value, an address's offset, an access's width, a call's result count, or an index. */
  number = 0;
  target?: Target;
  routine?: Routine;
  /** On a call that never calls back and leaves our zero page alone. */
  selfContained = false;
  region = ANYWHERE;
  /** On a switch: for each value of its argument, which successor. */
  cases?: number[];
  /** On the closing test of a `for` with step 1, whose third argument is then the first value. */
  counter?: { up: boolean; width: number };

  block?: Block;
  range = ANY;
  /** A range that was proved before a rewrite hid the proof. */
  bound?: Range;
  /** The ranges of the arguments here, which tests on the way may have narrowed. */
  facts: Range[] = [];
  /** The bits that something depends on. */
  demand = 0;
  /** Set when the value is replaced; users find out through `resolve`. */
  replacement?: Value;

  constructor(
    readonly id: number,
    public op: Op,
    public args: Value[],
    readonly span: Span,
  ) {}
}

export interface Loop {
  header: Block;
  /** The header's two predecessors. Both end in a jump. */
  preheader: Block;
  latch: Block;
  parent?: Loop;
  depth: number;
  isInnermost: boolean;
  /** It makes a call across which each extra variable would have to be saved. */
  callsOut: boolean;
  /** In order, with those of inner loops. */
  blocks: Block[];
}

/** The successors of a test or switch have no other predecessor, so every edge has a place for code. */
export class Block {
  phis: Value[] = [];
  body: Value[] = [];
  exit!: Value;
  predecessors: Block[] = [];
  successors: Block[] = [];

  // The rest is set by `analyseFlow`.
  index = 0;
  dominator?: Block;
  /** The blocks that this one dominates have `treeIndex` from its own, for `treeSize`. */
  treeIndex = 0;
  treeSize = 1;
  loop?: Loop;
  /** A guess at how often it runs in one call. */
  weight = 1;
}

export class Graph {
  /** Only a latch's edge leads to an earlier block. */
  blocks: Block[] = [];
  /** Inner loops come first. */
  loops: Loop[] = [];
  private count = 0;
  private readonly shared = new Map<Target | 'constant' | 'frame', Map<number, Value>>();

  constructor(readonly span: Span) {}

  create(op: Op, args: Value[], span: Span, block?: Block): Value {
    const value = new Value(this.count++, op, args, span);
    value.block = block;
    return value;
  }

  constant(number: number): Value {
    return this.share('constant', signed(number));
  }

  address(target: Target, offset: number): Value {
    return this.share(target, offset);
  }

  frame(): Value {
    return this.share('frame', 0);
  }

  private share(kind: Target | 'constant' | 'frame', number: number): Value {
    const values = this.shared.get(kind) ?? new Map<number, Value>();
    let value = values.get(number);
    if (value) return value;
    value = this.create(typeof kind === 'string' ? kind : 'address', [], this.span);
    value.number = number;
    if (typeof kind !== 'string') value.target = kind;
    if (kind === 'constant') value.range = exactly(number);
    this.shared.set(kind, values.set(number, value));
    return value;
  }
}

/** Adds values to the end of a list, on behalf of the one being rewritten. */
export class Inserter {
  constructor(
    readonly graph: Graph,
    private readonly list: Value[],
    private readonly block: Block,
    private readonly span: Span,
  ) {}

  insert(op: Op, args: Value[], facts = args.map((argument) => argument.range)): Value {
    const value = this.graph.create(op, args, this.span, this.block);
    value.facts = facts;
    if (isArithmetic(op)) value.range = rangeOfOperation(op, facts[0], facts[1]);
    this.list.push(value);
    return value;
  }

  operate(op: ArithmeticOperator, left: Value, right: Value | number): Value {
    return this.insert(op, [left, typeof right === 'number' ? this.graph.constant(right) : right]);
  }
}

/** Offers each value of each body to `rewrite`, which may insert others before it and name a replacement. */
export function rewriteValues(graph: Graph, rewrite: (value: Value, before: Inserter) => Value | void): void {
  for (const block of graph.blocks) {
    const body: Value[] = [];
    for (const value of [...block.body, block.exit]) {
      resolveArguments(value);
      const replacement = rewrite(value, new Inserter(graph, body, block, value.span));
      if (replacement && replacement !== value) value.replacement = replacement;
      else if (value !== block.exit) body.push(value);
    }
    block.body = body;
  }
  for (const block of graph.blocks) block.phis.forEach(resolveArguments);
}

export function resolve(value: Value): Value {
  while (value.replacement) value = value.replacement;
  return value;
}

export function resolveArguments({ args }: Value): void {
  for (let index = 0; index < args.length; index++) args[index] = resolve(args[index]);
}

export function allValues(graph: Graph): Value[] {
  const values: Value[] = [];
  for (const block of graph.blocks) values.push(...block.phis, ...block.body, block.exit);
  return values;
}

export function usersOf(graph: Graph): Map<Value, Value[]> {
  const users = new Map<Value, Value[]>();
  for (const user of allValues(graph)) {
    for (const argument of user.args) if (!users.get(argument)?.push(user)) users.set(argument, [user]);
  }
  return users;
}

const ARITHMETIC = new Set(['add', 'sub', 'mul', 'div', 'mod', 'shl', 'shr', 'and', 'or', 'xor']);
const COMMUTATIVE = new Set(['add', 'mul', 'and', 'or', 'xor', 'eq']);

export function isArithmetic(op: string): op is ArithmeticOperator {
  return ARITHMETIC.has(op);
}

export function isCommutative(op: Op): boolean {
  return COMMUTATIVE.has(op);
}

export function isTest(op: Op): op is Test {
  return op === 'eq' || op === 'lt' || op === 'ult';
}

export function isAccess({ op }: Value): boolean {
  return op === 'load' || op === 'store';
}

export function isConstant(value: Value, number?: number): boolean {
  return value.op === 'constant' && (number === undefined || value.number === number);
}

/** Whether it must run even when nothing uses its value. */
export function hasEffect(value: Value): boolean {
  if (value.op === 'load') return value.region.hardware !== 'no';
  return value.op === 'store' || value.op === 'call' || value === value.block?.exit;
}

/** Whether a value that lives across it has to be saved. */
export function isCostlyCall({ op, routine, selfContained }: Value): boolean {
  return op === 'call' && (routine ? routine.leaves || routine.reentrant : !selfContained);
}

export function isSlow({ op }: Value): boolean {
  return op === 'mul' || op === 'div' || op === 'mod';
}

/** Whether the access has to be made exactly as written, on its own. */
export function isExact({ region }: Value): boolean {
  return region.hardware === 'plausible' || region.hardware === 'likely';
}
