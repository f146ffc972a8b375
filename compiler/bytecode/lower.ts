// From the IR's statements to a graph of bytecode blocks.
import { signed, valueCount } from '../ir/expressions.js';
import type { IrFunction, Statement } from '../ir/ir.js';
import type { StatementOf } from '../ir/statements.js';
import { Builder } from './builder.js';
import { ExpressionLowering } from './lower-expression.js';
import type { Placement } from './placement.js';
import { prune, type Block, type Routine } from './routine.js';
import { lowerSelection } from './select.js';

interface Surroundings {
  onBreak?: Block;
  onContinue?: Block;
  /** Limits and counters of the enclosing `for` loops. */
  heldWords: number;
}

export function lowerFunction(
  { symbol, frameSize, locals, body }: IrFunction,
  placement: Placement,
): Routine {
  const out = new Builder(symbol.span);
  new StatementLowering(out, placement).lowerBody(body, { heldWords: 0 });
  const { parameterCount: framedArguments, resultCount } = symbol;
  const routine = {
    symbol,
    frameSize,
    framedArguments,
    resultCount,
    mayLendStrings: frameSize === 0,
    hasArrays: locals.some(({ size }) => size > 2),
    blocks: out.blocks,
  };
  if (routine.blocks.length > 1) prune(routine);
  return routine;
}

class StatementLowering {
  private readonly values: ExpressionLowering;

  constructor(
    private readonly out: Builder,
    private readonly placement: Placement,
  ) {
    this.values = new ExpressionLowering(out, placement);
  }

  lowerBody(body: Statement[], around: Surroundings): void {
    for (const statement of body) this.lower(statement, around);
  }

  private lower(statement: Statement, around: Surroundings): void {
    const { out, values } = this;
    const { span } = statement;
    switch (statement.kind) {
      case 'assign':
        for (const value of statement.values) values.push(value);
        for (const target of statement.targets.toReversed()) {
          if (target === 'drop') out.drop(1, span);
          else values.store(target, span);
        }
        return;
      case 'evaluate':
        values.push(statement.expression);
        return out.drop(valueCount(statement.expression), span);
      case 'if':
        return values.fork(statement, (arm, join) => {
          this.lowerBody(arm, around);
          out.jump(join, arm.at(-1)?.span ?? span);
        });
      case 'while':
      case 'repeat':
        return this.lowerLoop(statement, around);
      case 'for':
        return this.lowerFor(statement, around);
      case 'when':
        return this.lowerWhen(statement, around);
      case 'break':
        return out.jump(around.onBreak!, span);
      case 'continue':
        return out.jump(around.onContinue!, span);
      case 'return':
        out.drop(around.heldWords, span);
        for (const value of statement.values) values.push(value);
        return out.finish({ op: 'RET', to: [], span });
    }
  }

  /** The test goes at the bottom, so that a pass takes one branch. */
  private lowerLoop(loop: StatementOf<'while' | 'repeat'>, around: Surroundings): void {
    const { out } = this;
    const [top, test, end] = [out.newBlock(), out.newBlock(), out.newBlock()];
    if (loop.kind === 'while') out.jump(test, loop.span);
    out.loopDepth++;
    out.begin(top);
    this.lowerBody(loop.body, { ...around, onBreak: end, onContinue: test });
    out.begin(test);
    if (loop.kind === 'while') this.values.test(loop.condition, top, end);
    else this.values.test(loop.until, end, top);
    out.loopDepth--;
    out.begin(end);
  }

  private lowerFor(loop: StatementOf<'for'>, around: Surroundings): void {
    const { out, values } = this;
    const { variable, step, span } = loop;
    const isUp = loop.direction === 'up';
    const [top, next, end] = [out.newBlock(), out.newBlock(), out.newBlock()];
    values.push(loop.limit);
    values.push(loop.from);
    if (!alwaysRuns(loop)) out.branch(isUp ? 'BRGT' : 'BRLT', end, top, span);
    out.loopDepth++;
    out.begin(top);
    values.storeAndKeep(variable, span);
    this.lowerBody(loop.body, { onBreak: end, onContinue: next, heldWords: around.heldWords + 2 });
    out.begin(next);
    if (step) values.push(step);
    if (step) out.branch(isUp ? 'ADDBRLE' : 'SUBBRGE', top, end, span);
    else out.branch(isUp ? 'INCBRLE' : 'DECBRGE', top, end, span);
    out.loopDepth--;
    out.begin(end);
    values.store(variable, span);
    out.drop(1, span);
  }

  private lowerWhen({ selector, clauses, span }: StatementOf<'when'>, around: Surroundings): void {
    const { out } = this;
    const starts = clauses.map(() => out.newBlock());
    const end = out.newBlock();
    const cases = clauses.flatMap(({ label }, at) => (label ? { label, block: starts[at] } : []));
    this.values.push(selector);
    lowerSelection({ out, placement: this.placement, otherwise: starts[cases.length] ?? end, span }, cases);
    clauses.forEach(({ body }, at) => {
      out.begin(starts[at]);
      this.lowerBody(body, { ...around, onBreak: end });
    });
    out.begin(end);
  }
}

function alwaysRuns({ from, limit, direction }: StatementOf<'for'>): boolean {
  if (from.kind !== 'constant' || limit.kind !== 'constant') return false;
  const [first, last] = [signed(from.value), signed(limit.value)];
  return direction === 'up' ? first <= last : first >= last;
}
