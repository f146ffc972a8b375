import { hex } from '../../common/hex.js';
import { countOf } from '../../common/wording.js';
import type { Forms, Instruction, Mode } from '../../common/instructions.js';
import type { Span } from '../source/file.js';
import type { Action, Assembler } from './assembler.js';
import { evaluateNumber } from './evaluate.js';
import { parseExpression } from './expression.js';
import type { Expression } from './expression.js';
import { cpuWith } from './mnemonics.js';
import { parseOperand, parsePostfix } from './operand.js';
import type { Shape } from './operand.js';
import { Fault } from './problems.js';
import type { Name, Scanner } from './scanner.js';
import { toInteger } from './values.js';
import type { NumberValue, Width } from './values.js';

/** The modes that each shape can mean: with an operand of one byte, then of two. */
const MODES: Record<Shape, Mode[]> = {
  '#n': ['imm'],
  n: ['zp', 'abs'],
  'n,x': ['zpx', 'abx'],
  'n,y': ['zpy', 'aby'],
  '(n)': ['izp', 'ind'],
  '(n,x)': ['izx', 'iax'],
  '(n),y': ['izy'],
  '(n),x': [],
  '(n,y)': [],
};

/** An instruction's forms for one shape of operand; it has at least one. */
interface Choice {
  short: Instruction | undefined;
  long: Instruction | undefined;
  postfix: Width;
  span: Span;
}

/** Reads what follows a mnemonic. */
export function parseInstruction(scanner: Scanner, name: Name, forms: Forms): Action {
  const postfix = forms.rel ? 0 : parsePostfix(scanner);
  if (scanner.atStatementEnd()) {
    const bare = forms.imp ?? forms.acc;
    if (!bare) throw missingForm(name, forms, ['imp', 'acc'], name.span, 'needs an operand');
    return (asm) => asm.emit(bare.opcode);
  }
  if (forms.rel ?? forms.zpr) return parseBranch(scanner, forms.rel ?? forms.zpr!);
  const start = scanner.at;
  const { shape, expression } = parseOperand(scanner);
  const span = scanner.spanFrom(start);
  const [short, long] = MODES[shape].map((mode) => forms[mode]);
  if (!short && !long) throw missingForm(name, forms, MODES[shape], span, `has no '${shape}' form`);
  const choice = { short, long, postfix, span };
  return (asm) => {
    const operand = evaluateNumber(asm, expression);
    const instruction = choose(asm, choice, operand);
    asm.emit(instruction.opcode);
    asm.emitNumber(operand, instruction.size - 1, span);
    if (operand.known) warnOfTraps(asm, instruction, operand.value, span);
  };
}

function missingForm({ text }: Name, forms: Forms, wanted: Mode[], span: Span, complaint: string): Fault {
  const shapes = Object.entries(MODES).flatMap(([shape, modes]) =>
    modes.some((mode) => forms[mode]) ? [shape] : [],
  );
  if (shapes.length === 0 && forms.imp) return new Fault(span, `'${text}' takes no operand`);
  const notes = shapes.length > 0 ? [{ text: `its operands are ${shapes.join('  ')}` }] : [];
  const cpu = cpuWith(text, wanted);
  if (cpu) notes.push({ text: `this form needs '!cpu ${cpu}'` });
  return new Fault(span, `'${text}' ${complaint}`, { notes });
}

/** The same in every pass: only what the first pass knew may choose the size. */
function choose(asm: Assembler, { short, long, postfix, span }: Choice, operand: NumberValue): Instruction {
  const width = postfix || operand.width;
  if (width) {
    const forced = [short, long][width - 1];
    if (!forced) asm.problems.error(span, describeWrongWidth(width, postfix !== 0));
    return forced ?? long ?? short!;
  }
  if (short?.mode === 'imm') return short;
  const address = operand.known ? toInteger(operand) : undefined;
  if (!long && address !== undefined && address > 0xff) {
    asm.problems.error(span, `this form needs a zero-page address, and ${hex(address)} is not one`);
  }
  if (!short || !long) return short ?? long!;
  if (address !== undefined && address < 0 && !operand.late)
    asm.problems.error(span, `the address ${address} is negative`);
  const fitsShort = address !== undefined && address >= 0 && address <= 0xff;
  if (!operand.late) return fitsShort ? short : long;
  if (operand.isByte) return short;
  if (fitsShort) {
    const notes = [
      { text: "define it before its first use, or write '+1' after the mnemonic, to save a byte" },
    ];
    asm.problems.warning(
      span,
      'this zero-page address was not known in time, so the instruction is absolute',
      { notes },
    );
  }
  return long;
}

function describeWrongWidth(width: Width, isPostfix: boolean): string {
  const cause = isPostfix ? `'+${width}' asks` : "the value's leading zeros or postfix ask";
  if (width === 3) return `${cause} for a 24-bit address, and the 65816 is not supported`;
  return `${cause} for an operand of ${8 * width} bits, which this form does not have`;
}

function warnOfTraps({ cpu, problems }: Assembler, { mode }: Instruction, address: number, span: Span): void {
  if ((address & 0xff) !== 0xff) return;
  if (mode === 'izy' || mode === 'izp')
    problems.warning(span, 'a pointer at $FF takes its high byte from $00');
  if (mode === 'ind' && cpu.endsWith('6502')) {
    problems.warning(span, `the 6502 takes the high byte of this pointer from ${hex(address & 0xff00)}`);
  }
}

function parseBranch(scanner: Scanner, { opcode, mode, size }: Instruction): Action {
  let tested: Expression | undefined;
  if (mode === 'zpr') {
    tested = parseExpression(scanner);
    scanner.expect(',');
  }
  const target = parseExpression(scanner);
  return (asm) => {
    const destination = evaluateNumber(asm, target);
    asm.emit(opcode);
    if (tested) asm.emitNumber(evaluateNumber(asm, tested), 1, tested.span);
    asm.emit(destination.known ? branchOffset(asm, toInteger(destination), size, target.span) : 0);
  };
}

function branchOffset(asm: Assembler, destination: number, size: number, span: Span): number {
  // The program counter wraps at 64K, so the distance is a signed 16-bit number.
  const offset = ((destination - asm.pc(span) - size) << 16) >> 16;
  const excess = Math.max(offset - 127, -128 - offset);
  if (destination < 0 || destination > 0xffff)
    asm.problems.error(span, `${hex(destination)} is not an address`);
  else if (excess > 0) asm.problems.error(span, `the branch is out of range by ${countOf(excess, 'byte')}`);
  return offset;
}
