import { EVALUATION_STACK_WORDS } from '../../common/bytecodes.js';
import type { Log } from '../diagnostics/diagnostic.js';
import type { Expression, IrModule, Statement } from '../ir/ir.js';
import { bodiesOf, expressionsOf } from '../ir/statements.js';

/** A `for` keeps its limit and counter on the stack. */
const WORDS_PER_FOR = 2;

export function warnOfDeepExpressions({ functions, main }: IrModule, log: Log): void {
  for (const { body } of main ? [...functions, main] : functions) checkDepth(body, 0, log);
}

function checkDepth(body: Statement[], held: number, log: Log): void {
  for (const statement of body) {
    const gauge = new Gauge();
    if (statement.kind === 'assign' || statement.kind === 'return') gauge.pushAll(statement.values, held);
    else for (const expression of expressionsOf(statement)) gauge.push(expression, held);
    if (gauge.peak > EVALUATION_STACK_WORDS) {
      const text = `this is too deep: it needs ${gauge.peak} words of the evaluation stack, which has ${EVALUATION_STACK_WORDS}`;
      log.warning(statement.span, text, { notes: [{ text: 'keep a part of it in a variable' }] });
      continue;
    }
    for (const inner of bodiesOf(statement)) {
      checkDepth(inner, held + (statement.kind === 'for' ? WORDS_PER_FOR : 0), log);
    }
  }
}

/** Each method takes the depth before, and gives the depth after. */
class Gauge {
  peak = 0;

  pushAll(expressions: Expression[], depth: number): number {
    for (const expression of expressions) depth = this.push(expression, depth);
    return depth;
  }

  push(expression: Expression, depth: number): number {
    switch (expression.kind) {
      case 'load':
        return this.push(expression.address, depth);
      case 'unary':
        return this.push(expression.operand, depth);
      case 'binary':
        return this.push(expression.right, this.push(expression.left, depth)) - 1;
      case 'logical':
        this.push(expression.left, depth);
        return this.push(expression.right, depth);
      case 'choose':
        this.push(expression.condition, depth);
        this.push(expression.whenTrue, depth);
        return this.push(expression.whenFalse, depth);
      case 'call': {
        const withArguments = this.pushAll(expression.args, depth);
        if (expression.target.kind !== 'address') this.push(expression.target, withArguments);
        return this.reach(depth + expression.resultCount);
      }
      case 'first':
        this.push(expression.operand, depth);
        return depth + 1;
      default:
        return this.reach(depth + 1);
    }
  }

  private reach(depth: number): number {
    if (depth > this.peak) this.peak = depth;
    return depth;
  }
}
