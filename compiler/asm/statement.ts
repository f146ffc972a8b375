import type { Action, Assembler } from './assembler.js';
import type { Statement } from './block.js';
import { parseDirective } from './directives/index.js';
import { parseOrigin } from './directives/layout.js';
import { evaluate } from './evaluate.js';
import { parseExpression } from './expression.js';
import { parseInstruction } from './instruction.js';
import { parseLabel } from './label.js';
import { parseMacroCall } from './macros.js';
import { findMnemonic } from './mnemonics.js';
import { parsePostfix } from './operand.js';
import { FatalFault, Fault } from './problems.js';
import type { Name, Scanner } from './scanner.js';
import { UNKNOWN } from './values.js';

/** Reads one statement or one label. A statement that cannot be read is skipped, and reports its fault when run. */
export function parseStatement(scanner: Scanner, asm: Assembler, previous: Statement | undefined): Statement {
  const start = scanner.at;
  const { cpu } = asm;
  try {
    const label = parseLabel(scanner, asm, previous?.leadsOn ?? false);
    if (label)
      return { span: scanner.spanFrom(start), action: label, cpu, leadsOn: !scanner.atStatementEnd() };
    const action = parseCommand(scanner, asm);
    if (!scanner.atStatementEnd()) throw scanner.unexpected('the end of the statement');
    return { span: scanner.spanFrom(start), action, cpu, leadsOn: false };
  } catch (fault) {
    if (!(fault instanceof Fault) || fault instanceof FatalFault) throw fault;
    scanner.moveTo(start);
    const name = scanner.name();
    // A name that the statement may have meant to define must not be reported as missing too.
    const meantName = name && (scanner.atLineStart(start) || scanner.peek() === '=') ? name : undefined;
    scanner.moveTo(start);
    const action: Action = ({ symbols }) => {
      if (meantName && !symbols.isDefined(meantName)) symbols.set(meantName, UNKNOWN);
      throw fault;
    };
    return { span: scanner.skipStatement(), action, cpu, leadsOn: false };
  }
}

function parseCommand(scanner: Scanner, asm: Assembler): Action {
  switch (scanner.peek()) {
    case '!':
      return parseDirective(scanner, asm);
    case '*':
      return parseOrigin(scanner);
    case '+':
      return parseMacroCall(scanner);
    case '}':
      throw new Fault(scanner.here(), "this '}' has no matching '{'");
  }
  const name = scanner.expectName('a label, an instruction or a directive');
  const mnemonic = findMnemonic(name.text, asm.cpu);
  if (!mnemonic) return parseAssignment(scanner, name, 'define');
  if (scanner.peek() === '=')
    throw new Fault(name.span, `'${name.text}' is an instruction, so it cannot name a symbol`);
  return parseInstruction(scanner, name, mnemonic);
}

/** Reads what follows the name in `name = value`. */
export function parseAssignment(scanner: Scanner, name: Name, how: 'define' | 'set'): Action {
  const width = parsePostfix(scanner);
  scanner.expect('=');
  const expression = parseExpression(scanner);
  return (asm) => {
    try {
      asm.symbols[how](name, evaluate(asm, expression), width);
    } finally {
      asm.symbols.find(name).value ??= UNKNOWN; // After a fault, its uses must not be reported as well.
    }
  };
}
