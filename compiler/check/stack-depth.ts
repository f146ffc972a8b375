import { EVALUATION_STACK_WORDS } from '../../common/bytecodes.js';
import type { Log } from '../diagnostics/diagnostic.js';
import { operandsOf } from '../ir/expressions.js';
import type { Expression, IrModule, Statement } from '../ir/ir.js';
import { bodiesOf, expressionsOf } from '../ir/statements.js';

/** A `for` keeps its limit and counter on the stack. */
const WORDS_PER_FOR = 2;

export function warnOfDeepExpressions({ functions, main }: IrModule, log: Log): void {
  for (const { body } of main ? [...functions, main] : functions) checkDepth(body, 0, log);
}

function checkDepth(body: Statement[], held: number, log: Log): void {
  for (const statement of body) {
    const expressions = expressionsOf(statement);
    const together = 'values' in statement ? measureInTurn(statement.values).peak : 0;
    const need = held + expressions.reduce((peak, each) => Math.max(peak, measure(each).peak), together);
    if (need > EVALUATION_STACK_WORDS) {
      const text = `this is too deep: it needs ${need} words of the evaluation stack, which has ${EVALUATION_STACK_WORDS}`;
      log.warning(statement.span, text, { notes: [{ text: 'keep a part of it in a variable' }] });
      continue;
    }
    for (const inner of bodiesOf(statement)) {
      checkDepth(inner, held + (statement.kind === 'for' ? WORDS_PER_FOR : 0), log);
    }
  }
}

interface Depth {
  peak: number;
  left: number;
}

const LEAF: Depth = { peak: 1, left: 1 };

function measure(expression: Expression): Depth {
  const operands = operandsOf(expression);
  if (operands.length === 0) return LEAF;
  if (expression.kind === 'logical' || expression.kind === 'choose') {
    const arms = operands.map(measure);
    return { peak: Math.max(...arms.map(({ peak }) => peak)), left: arms[1].left };
  }
  if (expression.kind === 'call') {
    const { peak } = measureInTurn(expression.target.kind === 'address' ? expression.args : operands);
    return { peak: Math.max(peak, expression.resultCount), left: expression.resultCount };
  }
  const { peak, left } = measureInTurn(operands);
  return { peak, left: expression.kind === 'first' ? 1 : left - operands.length + 1 };
}

function measureInTurn(expressions: Expression[]): Depth {
  const depth = { peak: 0, left: 0 };
  for (const expression of expressions) {
    const { peak, left } = measure(expression);
    depth.peak = Math.max(depth.peak, depth.left + peak);
    depth.left += left;
  }
  return depth;
}
