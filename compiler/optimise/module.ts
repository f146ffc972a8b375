// Optimisations on the IR, which serve both back ends.
import { operandsOf } from '../ir/expressions.js';
import type { Expression, IrFunction, IrModule, LinkSymbol, Statement } from '../ir/ir.js';
import { bodiesOf, expressionsOf } from '../ir/statements.js';
import { foldBody } from './fold.js';

export function optimiseModule(module: IrModule): IrModule {
  const foldFunction = (each: IrFunction): IrFunction => ({ ...each, body: foldBody(each.body) });
  const folded = {
    ...module,
    functions: module.functions.map(foldFunction),
    main: module.main && foldFunction(module.main),
  };
  return { ...folded, functions: usedFunctions(folded) };
}

/** Those that the main code, the data or another module can reach. */
function usedFunctions({ functions, main, dataPointers }: IrModule): IrFunction[] {
  const bodies = new Map<LinkSymbol, Statement[]>(functions.map(({ symbol, body }) => [symbol, body]));
  const used = new Set<LinkSymbol>(dataPointers.map(({ symbol }) => symbol));
  const visitExpression = (expression: Expression): void => {
    if (expression.kind === 'address') used.add(expression.symbol);
    else operandsOf(expression).forEach(visitExpression);
  };
  const visitBody = (body: Statement[]): void => {
    for (const statement of body) {
      expressionsOf(statement).forEach(visitExpression);
      bodiesOf(statement).forEach(visitBody);
    }
  };
  for (const { symbol } of functions) if (symbol.exported) used.add(symbol);
  visitBody(main?.body ?? []);
  for (const symbol of used) visitBody(bodies.get(symbol) ?? []);
  return functions.filter(({ symbol }) => used.has(symbol));
}
