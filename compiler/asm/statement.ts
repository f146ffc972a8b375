import { instructionsByMnemonic } from '../../common/instructions.js';
import type { Action, Assembler } from './assembler.js';
import type { Statement } from './block.js';
import { parseDirective } from './directives/index.js';
import { parseOrigin } from './directives/layout.js';
import { evaluate } from './evaluate.js';
import { parseExpression } from './expression.js';
import { parseInstruction } from './instruction.js';
import { parseMacroCall } from './macros.js';
import { explainUnknownMnemonic, findMnemonic } from './mnemonics.js';
import { parsePostfix } from './operand.js';
import { FatalFault, Fault } from './problems.js';
import type { Name, Scanner } from './scanner.js';
import { integer, UNKNOWN } from './values.js';
import type { Width } from './values.js';

const ANONYMOUS_LABEL = /-+|\+\++|\+(?![\w.@\u0080-\uffff])/y;
const COMMAND_START = /[!*+]/y;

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

/** Takes nothing unless a label starts here. */
function parseLabel(scanner: Scanner, asm: Assembler, afterLabel: boolean): Action | undefined {
  const start = scanner.at;
  const anonymous = scanner.name(ANONYMOUS_LABEL);
  const name = anonymous ?? scanner.name();
  if (!name) return undefined;
  if (!findMnemonic(name.text, asm.cpu)) {
    const width = anonymous ? 0 : parsePostfix(scanner);
    if (anonymous || scanner.peek() !== '=') {
      checkLabel(scanner, asm, name, afterLabel);
      return defineLabel(name, width);
    }
  }
  scanner.moveTo(start);
  return undefined;
}

/** Any word that is not a mnemonic reads as a label, so this is where a mistyped mnemonic shows. */
function checkLabel(
  scanner: Scanner,
  { cpu, options, problems }: Assembler,
  name: Name,
  afterLabel: boolean,
): void {
  const isWord = !/^[-+.@]/.test(name.text);
  const isIndented = !scanner.atLineStart(name.span.start);
  if (afterLabel) throw explainUnknownMnemonic(name, cpu);
  if (!isWord) return;
  if (!scanner.atStatementEnd() && !scanner.look(COMMAND_START)) {
    const [at, next] = [scanner.at, scanner.name()];
    const isCommand = next && (findMnemonic(next.text, cpu) || scanner.peek() === '=');
    scanner.moveTo(at);
    if (
      !isCommand &&
      (isIndented || !next || instructionsByMnemonic('w65c02').has(name.text.toLowerCase()))
    ) {
      throw explainUnknownMnemonic(name, cpu);
    }
  }
  if (isIndented && !options.allowIndentedLabels) {
    const { text, details } = explainUnknownMnemonic(name, cpu);
    const warning = `'${name.text}' is taken as a label, though it does not start its line`;
    problems.warning(
      name.span,
      warning,
      details.suggestion ? details : { notes: text.startsWith('unknown') ? [] : [{ text }] },
    );
  }
}

function defineLabel(name: Name, width: Width): Action {
  const isGlobal = !/^[-+.@]/.test(name.text);
  const mayRepeat = name.text[0] === '-';
  return (asm) => {
    const address = integer(asm.pc(name.span));
    const symbol = mayRepeat ? asm.symbols.set(name, address) : asm.symbols.define(name, address, width);
    symbol.shifts = asm.memory.shifts;
    if (isGlobal) asm.symbols.openCheapZone();
  };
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
