import type { BytecodeName } from '../../common/bytecodes.js';
import { totalValueCount, valueCount, type ExpressionOf } from '../ir/expressions.js';
import type { BinaryOperator, Expression, Place, UnaryOperator } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import type { Builder } from './builder.js';
import type { Placement } from './placement.js';
import type { Block } from './routine.js';
import { LONGEST_INLINE_STRING } from './straight-line.js';

const UNARY: Record<UnaryOperator, BytecodeName> = { neg: 'NEG', comp: 'COMP', not: 'LNOT' };
const BINARY: Record<BinaryOperator, BytecodeName> = {
  ...{ add: 'ADD', sub: 'SUB', mul: 'MUL', div: 'DIV', mod: 'MOD', shl: 'SHL', shr: 'SHR' },
  ...{
    and: 'AND',
    or: 'OR',
    xor: 'XOR',
    eq: 'ISEQ',
    ne: 'ISNE',
    lt: 'ISLT',
    le: 'ISLE',
    gt: 'ISGT',
    ge: 'ISGE',
  },
} as const;

/** For a byte, then a word. */
type Widths = readonly [BytecodeName, BytecodeName];
type Access = Record<'frame' | 'absolute' | 'computed', Widths>;

const LOAD: Access = { frame: ['LLB', 'LLW'], absolute: ['LAB', 'LAW'], computed: ['LB', 'LW'] };
const STORE: Access = { frame: ['SLB', 'SLW'], absolute: ['SAB', 'SAW'], computed: ['SB', 'SW'] };
const STORE_AND_KEEP: Access = { ...STORE, frame: ['DLB', 'DLW'], absolute: ['DAB', 'DAW'] };

export class ExpressionLowering {
  constructor(
    private readonly out: Builder,
    private readonly placement: Placement,
  ) {}

  push(expression: Expression): void {
    const { out } = this;
    const { span } = expression;
    switch (expression.kind) {
      case 'constant':
        return out.emit('CW', span, expression.value);
      case 'address':
      case 'frame':
        return this.pushAddress(expression);
      case 'string': {
        const { bytes } = expression;
        return out.emit(
          bytes.length > LONGEST_INLINE_STRING ? 'LA' : 'CS',
          span,
          0,
          this.placement.intern(bytes),
        );
      }
      case 'load':
        return this.access(LOAD, expression, span);
      case 'unary':
        this.push(expression.operand);
        return out.emit(UNARY[expression.operator], span);
      case 'binary':
        return this.pushBinary(expression);
      case 'logical':
        return this.pushLogical(expression);
      case 'choose':
        return this.fork(expression, (arm, join) => {
          this.push(arm);
          out.jump(join, span);
        });
      case 'call':
        return this.call(expression);
      case 'first':
        this.push(expression.operand);
        return out.drop(valueCount(expression.operand) - 1, span);
    }
  }

  store(place: Place, span: Span): void {
    this.access(STORE, place, span);
  }

  /** For a loop's variable. A byte store also cuts the value that it leaves. */
  storeAndKeep(place: Place, span: Span): void {
    if (this.isDirect(place.address)) return this.access(STORE_AND_KEEP, place, span);
    if (place.width === 1) this.out.emit('ANDI', span, 0xff);
    this.out.emit('DUP', span);
    this.store(place, span);
  }

  /** Ends the block with a jump to one of two others. */
  test(condition: Expression, whenTrue: Block, whenFalse: Block): void {
    const { out } = this;
    const { span } = condition;
    if (condition.kind === 'constant') {
      out.jump(condition.value ? whenTrue : whenFalse, span);
    } else if (condition.kind === 'unary' && condition.operator === 'not') {
      this.test(condition.operand, whenFalse, whenTrue);
    } else if (condition.kind === 'logical') {
      const second = out.newBlock();
      if (condition.operator === 'and') this.test(condition.left, second, whenFalse);
      else this.test(condition.left, whenTrue, second);
      out.begin(second);
      this.test(condition.right, whenTrue, whenFalse);
    } else if (condition.kind === 'binary' && (condition.operator === 'eq' || condition.operator === 'ne')) {
      this.push(condition.left);
      this.push(condition.right);
      out.branch(condition.operator === 'eq' ? 'BREQ' : 'BRNE', whenTrue, whenFalse, span);
    } else {
      this.push(condition);
      out.branch('BRTRU', whenTrue, whenFalse, span);
    }
  }

  /** Lowers each arm in a block of its own, and goes on in the block where they meet. */
  fork<Arm>(
    choice: { condition: Expression; whenTrue: Arm; whenFalse: Arm },
    lowerArm: (arm: Arm, join: Block) => void,
  ): void {
    const { out } = this;
    const [first, second, join] = [out.newBlock(), out.newBlock(), out.newBlock()];
    this.test(choice.condition, first, second);
    out.begin(first);
    lowerArm(choice.whenTrue, join);
    out.begin(second);
    lowerArm(choice.whenFalse, join);
    out.begin(join);
  }

  /** Whether one instruction's operand can hold the address. */
  private isDirect(address: Expression): boolean {
    if (address.kind === 'address') return this.placement.canRelocate(address.symbol, address.offset);
    if (address.kind !== 'frame') return address.kind === 'constant';
    const offset = address.local.offset + address.offset;
    return offset >= 0 && offset < 0xff;
  }

  private access(ops: Access, { width, address }: Place, span: Span): void {
    if (!this.isDirect(address)) {
      this.push(address);
      this.out.emit(ops.computed[width - 1], span);
    } else {
      this.emitDirect(ops[address.kind === 'frame' ? 'frame' : 'absolute'][width - 1], address, span);
    }
  }

  private emitDirect(op: BytecodeName, address: Expression, span: Span, change = 0): void {
    if (address.kind === 'frame') this.out.emit(op, span, address.local.offset + address.offset);
    else if (address.kind === 'address') this.out.emit(op, span, address.offset, address.symbol, change);
    else if (address.kind === 'constant') this.out.emit(op, span, address.value, undefined, change);
  }

  private pushAddress(address: ExpressionOf<'address' | 'frame'>): void {
    const { span } = address;
    const op = address.kind === 'frame' ? 'LLA' : 'LA';
    if (this.isDirect(address)) return this.emitDirect(op, address, span);
    this.emitDirect(op, { ...address, offset: 0 }, span);
    this.out.emit('CW', span, address.offset & 0xffff);
    this.out.emit('ADD', span);
  }

  private pushBinary(sum: ExpressionOf<'binary'>): void {
    const { operator, span } = sum;
    const isIndexFirst =
      operator === 'add' && sum.right.kind === 'constant' && halfOf(sum.left) && valueCount(sum.left) === 1;
    const [left, right] = isIndexFirst ? [sum.right, sum.left] : [sum.left, sum.right];
    const index = operator === 'add' ? halfOf(right) : undefined;
    this.push(left);
    this.push(index ?? right);
    this.out.emit(index ? 'IDXW' : BINARY[operator], span);
  }

  private pushLogical({ operator, left, right, span }: ExpressionOf<'logical'>): void {
    const join = this.out.newBlock();
    this.push(left);
    this.out.branchOrContinue(operator === 'and' ? 'BRAND' : 'BROR', join, span);
    this.push(right);
    this.out.begin(join);
  }

  private call({ args, target, resultCount, span }: ExpressionOf<'call'>): void {
    for (const argument of args) this.push(argument);
    const change = resultCount - totalValueCount(args);
    if (target.kind !== 'frame' && this.isDirect(target))
      return this.emitDirect('CALL', target, span, change);
    this.push(target);
    this.out.emit('ICAL', span, 0, undefined, change - (valueCount(target) - 1));
  }
}

/** The `x` of `x << 1`. */
function halfOf(expression: Expression): Expression | undefined {
  if (expression.kind !== 'binary' || expression.operator !== 'shl') return undefined;
  return expression.right.kind === 'constant' && expression.right.value === 1 ? expression.left : undefined;
}
