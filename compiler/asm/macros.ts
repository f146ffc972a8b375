import { suggestName } from '../diagnostics/suggest.js';
import type { Action, Assembler } from './assembler.js';
import { parseBlock } from './block.js';
import type { Block } from './block.js';
import { evaluate } from './evaluate.js';
import { parseExpression } from './expression.js';
import type { Expression } from './expression.js';
import { STEPS } from './limits.js';
import { Fault } from './problems.js';
import type { Name, Scanner } from './scanner.js';

export interface Macro {
  name: Name;
  parameters: Name[];
  body: Block;
  /** The last pass that met its definition. */
  pass: number;
}

type Argument = { reference: Name } | { expression: Expression };

/** Macros may share a name if they differ in the number of parameters, or in which are `~references`. */
const signatureOf = (byReference: boolean[]): string =>
  byReference.map((each) => (each ? '~' : '=')).join('');

/** A `.local` or `@cheap` macro belongs to its scope, as a symbol does. */
function keyOf({ symbols }: Assembler, { text }: Name): string {
  return text[0] === '.' ? symbols.zone + text : text[0] === '@' ? symbols.cheapZone + text : text;
}

export function parseMacroDefinition(scanner: Scanner): Action {
  const name = scanner.expectName("the macro's name");
  const readParameter = (): { byReference: boolean; name: Name } => ({
    byReference: scanner.accept('~'),
    name: scanner.expectName("a parameter or '{'"),
  });
  const declared = scanner.peek() === '{' ? [] : scanner.commaList(readParameter);
  const signature = signatureOf(declared.map(({ byReference }) => byReference));
  const parameters = declared.map((parameter) => parameter.name);
  const body = parseBlock(scanner);
  return (asm) => {
    const overloads = asm.macros.get(keyOf(asm, name)) ?? new Map<string, Macro>();
    const earlier = overloads.get(signature);
    if (earlier?.pass === asm.pass) {
      const notes = [{ text: 'it was first defined here', span: earlier.name.span }];
      throw new Fault(name.span, `the macro '${name.text}' is already defined`, { notes });
    }
    asm.macros.set(keyOf(asm, name), overloads.set(signature, { name, parameters, body, pass: asm.pass }));
  };
}

export function parseMacroCall(scanner: Scanner): Action {
  const start = scanner.at;
  scanner.expect('+');
  const name = scanner.expectName("a macro's name");
  const readArgument = (): Argument =>
    scanner.accept('~') ? { reference: scanner.expectName() } : { expression: parseExpression(scanner) };
  const args = scanner.atStatementEnd() ? [] : scanner.commaList(readArgument);
  const signature = signatureOf(args.map((argument) => 'reference' in argument));
  const span = scanner.spanFrom(start);
  return (asm) => {
    const { symbols, problems } = asm;
    const macro = asm.macros.get(keyOf(asm, name))?.get(signature);
    if (!macro) throw explainMissingMacro(asm, name);
    const passed = args.map((argument) =>
      'reference' in argument ? symbols.find(argument.reference) : evaluate(asm, argument.expression),
    );
    const { zone, cheapZone } = symbols;
    const outer = problems.calls;
    symbols.openZone();
    symbols.openCheapZone();
    passed.forEach((argument, at) => {
      if ('kind' in argument) symbols.bind(macro.parameters[at], argument);
      else symbols.alias(macro.parameters[at], argument);
    });
    asm.steps += STEPS.macroCall;
    problems.calls = { span, outer, outermost: outer?.outermost ?? span };
    asm.run(macro.body);
    problems.calls = outer;
    symbols.zone = zone;
    symbols.cheapZone = cheapZone;
  };
}

function explainMissingMacro(asm: Assembler, name: Name): Fault {
  const overloads = asm.macros.get(keyOf(asm, name));
  if (overloads) {
    const notes = [...overloads.values()]
      .slice(0, 4)
      .map((macro) => ({ text: 'it is defined here', span: macro.name.span }));
    return new Fault(name.span, `the macro '${name.text}' does not take these arguments`, { notes });
  }
  asm.steps += asm.macros.size;
  const suggestion = suggestName(name.text, asm.macros.keys());
  return new Fault(name.span, `no macro '${name.text}' is defined above this line`, { suggestion });
}
