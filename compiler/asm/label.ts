import type { Action, Assembler } from './assembler.js';
import {
  describeOtherCpu,
  explainUnknownMnemonic,
  findMnemonic,
  refuse65816,
  suggestMnemonic,
} from './mnemonics.js';
import type { Target } from './mnemonics.js';
import { parsePostfix } from './operand.js';
import type { Name, Scanner } from './scanner.js';
import { integer } from './values.js';
import type { Width } from './values.js';

/** One `+` right before a name is a macro call. */
const ANONYMOUS_LABEL = /-+|\+\++|\+(?![\w.@\u0080-\uffff])/y;
const COMMAND_START = /!|\*[ \t]*=|\+[a-z_.@\u0080-\uffff]/iy;

const isGlobal = ({ text }: Name): boolean => !'-+.@'.includes(text[0]);

/** Takes nothing unless a label starts here. */
export function parseLabel(scanner: Scanner, asm: Assembler, afterLabel: boolean): Action | undefined {
  const start = scanner.at;
  const anonymous = scanner.name(ANONYMOUS_LABEL);
  const name = anonymous ?? scanner.name();
  if (name && !findMnemonic(name.text, asm.cpu)) {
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
  const { text, span } = name;
  if (cpu === '65816') refuse65816(name);
  const isIndented = !scanner.atLineStart(span.start);
  const isAnonymous = '-+'.includes(text[0]);
  if (afterLabel || (!isAnonymous && hasOperand(scanner, cpu, isIndented || !!describeOtherCpu(text, cpu)))) {
    throw explainUnknownMnemonic(name, cpu);
  }
  if (!isIndented || !isGlobal(name) || options.allowIndentedLabels) return;
  const reason = describeOtherCpu(text, cpu);
  const details = reason ? { notes: [{ text: reason }] } : { suggestion: suggestMnemonic(text, cpu) };
  problems.warning(span, `'${text}' is taken as a label, though it does not start its line`, details);
}

/** Whether what follows cannot be a command. Of two unknown words, either may be the mistyped one. */
function hasOperand(scanner: Scanner, cpu: Target, suspectFirstWord: boolean): boolean {
  if (scanner.atStatementEnd() || scanner.look(COMMAND_START)) return false;
  const at = scanner.at;
  const next = scanner.name();
  const isCommand = next && (findMnemonic(next.text, cpu) || scanner.peek() === '=');
  scanner.moveTo(at);
  return !isCommand && (suspectFirstWord || !next);
}

function defineLabel(name: Name, width: Width): Action {
  const mayRepeat = name.text[0] === '-';
  return (asm) => {
    const address = integer(asm.pc(name.span));
    const symbol = mayRepeat ? asm.symbols.set(name, address) : asm.symbols.define(name, address, width);
    symbol.shifts = asm.memory.shifts;
    if (isGlobal(name)) asm.symbols.openCheapZone();
  };
}
