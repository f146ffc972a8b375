import type { ComparisonOperator, Expression, LinkSymbol, Place } from '../../ir/ir.js';
import type { Pool } from '../link/pool.js';
import { layOutFrame, type Slot } from '../plan/locals.js';
import { intrinsicOf, isSelfContained, type Plan, type Routine } from '../plan/plan.js';
import { calleeOf, frameOffsetOf, type Call } from '../plan/survey.js';
import { Join, type Builder } from './builder.js';
import { isArithmetic, type Op, type Value } from './graph.js';
import type { Test } from './range.js';

export interface Lowering {
  plan: Plan;
  pool: Pool;
  builder: Builder;
}

/** Where a condition goes when it holds, and when it does not. */
export type Branches = [Join, Join];

/** What an inlined function's `return` does with its expressions. */
export type Return = (values: Expression[], scope: ExpressionLowerer) => void;

type Comparison = { test: Test; swap?: true; negate?: true };

const COMPARISONS: Record<ComparisonOperator, Comparison> & Record<string, Comparison | undefined> = {
  eq: { test: 'eq' },
  ne: { test: 'eq', negate: true },
  lt: { test: 'lt' },
  ge: { test: 'lt', negate: true },
  gt: { test: 'lt', swap: true },
  le: { test: 'lt', swap: true, negate: true },
  ISULT: { test: 'ult' },
  ISUGE: { test: 'ult', negate: true },
  ISUGT: { test: 'ult', swap: true },
  ISULE: { test: 'ult', swap: true, negate: true },
};

/** Whether a function's locals in memory lie on the runtime's frame stack, and not at a fixed address. */
export function hasDynamicFrame({ reentrant, survey }: Routine): boolean {
  return reentrant || survey.frameMeasured;
}

/** Lowers the expressions of one function, or of one inlined copy of it. */
export class ExpressionLowerer {
  private readonly builder: Builder;

  constructor(
    private readonly lowering: Lowering,
    private readonly routine: Routine,
    private readonly inline: (callee: Routine, args: Value[], onReturn: Return) => void,
  ) {
    this.builder = lowering.builder;
  }

  all(expressions: Expression[]): Value[] {
    return expressions.flatMap((expression) => this.values(expression));
  }

  one(expression: Expression): Value {
    return this.values(expression)[0];
  }

  condition(expression: Expression, [yes, no]: Branches): void {
    const { builder } = this;
    if (expression.kind === 'unary' && expression.operator === 'not') {
      return this.condition(expression.operand, [no, yes]);
    }
    if (expression.kind === 'logical') {
      const right = new Join();
      this.condition(expression.left, expression.operator === 'and' ? [right, no] : [yes, right]);
      builder.start(right);
      return this.condition(expression.right, [yes, no]);
    }
    if (expression.kind === 'binary' && !isArithmetic(expression.operator)) {
      const operands = this.all([expression.left, expression.right]).slice(-2);
      return this.compare(COMPARISONS[expression.operator], operands, [yes, no]);
    }
    if (expression.kind === 'call' && expression.resultCount === 1) {
      const comparison = COMPARISONS[intrinsicOf(expression, calleeOf(expression)) ?? ''];
      if (comparison) return this.compare(comparison, this.all(expression.args), [yes, no]);
      const callee = this.inlinedCallee(expression);
      const onReturn: Return = ([value], scope) => scope.condition(value, [yes, no]);
      if (callee) return this.at(expression, () => this.inline(callee, this.all(expression.args), onReturn));
    }
    this.compare(COMPARISONS.ne, [this.values(expression).at(-1) as Value, this.constant(0)], [yes, no]);
  }

  store({ address, width }: Place, value: Value): void {
    const offset = frameOffsetOf(address);
    if (offset !== undefined) this.storeLocal(offset, width, value);
    else this.builder.add('store', [this.one(address), this.constant(0), value], width);
  }

  storeLocal(offset: number, width: number, value: Value): void {
    const { builder } = this;
    const slot = this.slotAt(offset);
    if (!slot) return void builder.add('store', [this.frameAddress(offset), this.constant(0), value], width);
    if (width === 1) value = offset === slot.offset ? this.by('and', value, 0xff) : this.by('shl', value, 8);
    if (width < slot.width) {
      const otherHalf = this.by('and', builder.read(slot), offset === slot.offset ? 0xff00 : 0x00ff);
      value = builder.add('or', [otherHalf, value]);
    }
    builder.write(slot, value);
  }

  by(op: Op, value: Value, number: number): Value {
    return this.builder.add(op, [value, this.constant(number)]);
  }

  private values(expression: Expression): Value[] {
    const { builder } = this;
    switch (expression.kind) {
      case 'constant':
        return [this.constant(expression.value)];
      case 'address':
        return [this.address(expression.symbol, expression.offset)];
      case 'frame':
        return [this.frameAddress(frameOffsetOf(expression) ?? 0)];
      case 'string':
        return [
          builder.graph.address(this.lowering.pool.data([expression.bytes.length, ...expression.bytes]), 0),
        ];
      case 'load': {
        const offset = frameOffsetOf(expression.address);
        if (offset !== undefined) return [this.loadLocal(offset, expression.width)];
        return onTop(this.values(expression.address), 1, ([address]) => this.load(address, expression.width));
      }
      case 'unary':
        return onTop(this.values(expression.operand), 1, ([operand]) => {
          if (expression.operator === 'neg') return builder.add('sub', [this.constant(0), operand]);
          if (expression.operator === 'comp') return this.by('xor', operand, -1);
          return this.truth(COMPARISONS.eq, [operand, this.constant(0)]);
        });
      case 'binary': {
        const { operator, left, right } = expression;
        return onTop(this.all([left, right]), 2, (operands) =>
          isArithmetic(operator)
            ? builder.add(operator, operands)
            : this.truth(COMPARISONS[operator], operands),
        );
      }
      case 'logical':
        return onTop(this.values(expression.left), 1, ([left]) => {
          const comparison = expression.operator === 'and' ? COMPARISONS.ne : COMPARISONS.eq;
          return this.choose(
            (branches) => this.compare(comparison, [left, this.constant(0)], branches),
            [() => this.values(expression.right).slice(-1), () => [left]],
          )[0];
        });
      case 'choose':
        return this.choose(
          (branches) => this.condition(expression.condition, branches),
          [() => this.values(expression.whenTrue), () => this.values(expression.whenFalse)],
        );
      case 'call':
        return this.at(expression, () => this.call(expression));
      case 'first':
        return [this.one(expression.operand)];
    }
  }

  /** A call has its own line in a trace, which may not be its statement's first. */
  private at<Result>({ span }: Call, lower: () => Result): Result {
    const { builder } = this;
    const outer = builder.span;
    builder.span = { ...span, inlined: outer.inlined };
    const result = lower();
    builder.span = outer;
    return result;
  }

  private call(call: Call): Value[] {
    const args = this.all(call.args);
    const callee = calleeOf(call);
    const intrinsic = intrinsicOf(call, callee);
    if (intrinsic) return this.intrinsic(intrinsic, args);
    const inlined = this.inlinedCallee(call);
    if (inlined) {
      return this.gather(call.resultCount, (deliver) =>
        this.inline(inlined, args, (values, scope) => deliver(scope.all(values))),
      );
    }
    const { source, survey, recursion } = this.routine;
    if (callee !== source.symbol || !recursion?.isWorthTrying) return this.transfer(call, args);
    // The copy needs variables of its own.
    const baseCase = {
      ...this.routine,
      source: { ...source, body: [recursion.baseCase] },
      layout: layOutFrame(source, survey),
      recursion: undefined,
    };
    return this.gather(call.resultCount, (deliver) => {
      this.inline(baseCase, args, (values, scope) => deliver(scope.all(values)));
      deliver(this.transfer(call, args));
    });
  }

  private transfer(call: Call, args: Value[]): Value[] {
    const { builder } = this;
    const callee = calleeOf(call);
    const routine = callee && this.lowering.plan.routines.get(callee);
    const isPrivate = routine?.native && !routine.standardOnly;
    const value = builder.add(
      'call',
      isPrivate ? args : [...args, ...(callee ? [this.entryOf(callee)] : this.values(call.target))],
      call.resultCount,
    );
    if (isPrivate) value.routine = routine;
    value.selfContained = isSelfContained(callee);
    return Array.from({ length: call.resultCount }, (_, index) => builder.add('result', [value], index));
  }

  private inlinedCallee(call: Call): Routine | undefined {
    const { inlined, routines } = this.lowering.plan;
    const callee = inlined.has(call) ? calleeOf(call) : undefined;
    return callee && routines.get(callee);
  }

  private intrinsic(name: string, args: Value[]): Value[] {
    const comparison = COMPARISONS[name];
    if (comparison) return [this.truth(comparison, args)];
    if (name === 'DIVMOD') return [this.builder.add('div', args), this.builder.add('mod', [...args])];
    return [this.by('sub', this.by('xor', this.by('and', args[0], 0xff), 0x80), 0x80)];
  }

  private compare({ test, swap, negate }: Comparison, [a, b]: Value[], [yes, no]: Branches): void {
    this.builder.exit(test, swap ? [b, a] : [a, b], negate ? [no, yes] : [yes, no]);
  }

  private truth(comparison: Comparison, operands: Value[]): Value {
    const arms = [-1, 0].map((number) => () => [this.constant(number)]);
    return this.choose((branches) => this.compare(comparison, operands, branches), arms)[0];
  }

  private choose(decide: (branches: Branches) => void, arms: (() => Value[])[]): Value[] {
    return this.gather(0, (deliver) => {
      const branches: Branches = [new Join(), new Join()];
      decide(branches);
      branches.forEach((branch, index) => {
        this.builder.start(branch);
        deliver(arms[index]());
      });
    });
  }

  /** Joins the paths that each `deliver` values, of which there are at least `count`. */
  private gather(count: number, paths: (deliver: (values: Value[]) => void) => void): Value[] {
    const { builder } = this;
    const variables = Array.from({ length: count }, () => ({}));
    const end = new Join();
    paths((values) => {
      values.forEach((value, index) => builder.write((variables[index] ??= {}), value));
      builder.jump(end);
    });
    builder.start(end);
    const values = variables.map((variable) => builder.read(variable));
    builder.forget(variables);
    return values;
  }

  private loadLocal(offset: number, width: number): Value {
    const slot = this.slotAt(offset);
    if (!slot) return this.load(this.frameAddress(offset), width);
    const value = this.builder.read(slot);
    if (width === slot.width) return value;
    return this.by('and', offset === slot.offset ? value : this.by('shr', value, 8), 0xff);
  }

  private slotAt(offset: number): Slot | undefined {
    return this.routine.layout.slots[offset];
  }

  private load(address: Value, width: number): Value {
    return this.builder.add('load', [address, this.constant(0)], width);
  }

  private frameAddress(offset: number): Value {
    const { graph } = this.builder;
    return this.by(
      'add',
      hasDynamicFrame(this.routine) ? graph.frame() : graph.address(this.routine.storage, 0),
      offset,
    );
  }

  /** All data is addressed from one symbol, because variables overlap and programs index from one into the next. */
  private address(symbol: LinkSymbol, offset: number): Value {
    const { plan, pool } = this.lowering;
    const { graph } = this.builder;
    if (symbol.kind === 'data') {
      const [first = symbol] = plan.module.dataSymbols;
      return this.by('add', graph.address(first, symbol.offset - first.offset), offset);
    }
    if (plan.routines.get(symbol)?.native ?? true) return this.by('add', this.entryOf(symbol), offset);
    // A loader turns only the exact address of a bytecode function into its stub's.
    return this.by('add', this.load(graph.address(pool.pointer(symbol, 0), 0), 2), offset);
  }

  private entryOf(symbol: LinkSymbol): Value {
    const routine = this.lowering.plan.routines.get(symbol);
    return this.builder.graph.address(routine?.native ? routine.entry : symbol, 0);
  }

  private constant(number: number): Value {
    return this.builder.graph.constant(number);
  }
}

/** An operator takes the top values; any surplus stays below its result. */
function onTop(values: Value[], count: number, operate: (operands: Value[]) => Value): Value[] {
  return [...values.slice(0, -count), operate(values.slice(-count))];
}
