import type { Span } from '../source/file.js';
import type { Assembler } from './assembler.js';
import type { Expression } from './expression.js';
import { STEPS } from './limits.js';
import { applyBinary } from './operators.js';
import { Fault } from './problems.js';
import type { Name } from './scanner.js';
import { integer, list, sizeOf, toInteger, UNKNOWN } from './values.js';
import type { NumberValue, Value } from './values.js';

export function evaluate(asm: Assembler, expression: Expression): Value {
  const value = compute(asm, expression);
  asm.steps += value.kind === 'number' ? 1 : 1 + sizeOf(value) * STEPS.byte;
  return value;
}

/** A string of one character counts as that character. */
export function evaluateNumber(asm: Assembler, expression: Expression): NumberValue {
  return asNumber(asm, evaluate(asm, expression), expression.span);
}

export function asNumber(asm: Assembler, value: Value, span: Span): NumberValue {
  if (value.kind === 'number') return value;
  if (value.kind === 'string' && value.bytes.length === 1) return integer(asm.conversion[value.bytes[0]]);
  const found = value.kind === 'list' ? 'a list' : `a string of ${value.bytes.length} characters`;
  throw new Fault(span, `expected a number, but this is ${found}`);
}

/** For what decides the size of the code, and so cannot wait for a later pass. */
export function evaluateNow(asm: Assembler, expression: Expression): Value | undefined {
  const firstUnresolved = asm.symbols.unresolved.length;
  const value = evaluate(asm, expression);
  if (value.kind !== 'number' || value.known) return value;
  asm.neededEarly.push(asm.symbols.unresolved[firstUnresolved]);
  return undefined;
}

export function evaluateIntegerNow(asm: Assembler, expression: Expression): number | undefined {
  const value = evaluateNow(asm, expression);
  return value && toInteger(asNumber(asm, value, expression.span));
}

function compute(asm: Assembler, expression: Expression): Value {
  const { span } = expression;
  switch (expression.kind) {
    case 'constant': {
      const { value } = expression;
      return asm.options.ignoreLeadingZeros && value.kind === 'number' ? { ...value, width: 0 } : value;
    }
    case 'symbol':
      return asm.symbols.read(expression.name);
    case 'character':
      return integer(asm.conversion[expression.byte]);
    case 'pc':
      return integer(asm.pc(span));
    case 'real-address':
      return realAddress(asm, expression.name, expression.levels, span);
    case 'list':
      return list(
        expression.items.map((item) => evaluate(asm, item)),
        span,
      );
    case 'index':
      return itemAt(asm, evaluate(asm, expression.sequence), evaluateNumber(asm, expression.index), span);
    case 'call': {
      const argument = evaluate(asm, expression.argument);
      const result = expression.apply(argument);
      if (!result) throw new Fault(span, `'${expression.name}' cannot be applied to this ${argument.kind}`);
      return result;
    }
    case 'unary': {
      const operand = evaluate(asm, expression.operand);
      return expression.operator.apply(asNumber(asm, operand, expression.operand.span));
    }
    case 'binary':
      return applyBinary(
        expression.operator,
        evaluate(asm, expression.left),
        evaluate(asm, expression.right),
        span,
      );
  }
}

function itemAt(asm: Assembler, sequence: Value, index: NumberValue, span: Span): Value {
  if (!index.known || (sequence.kind === 'number' && !sequence.known)) return UNKNOWN;
  if (sequence.kind === 'number') throw new Fault(span, 'only a string or a list can be indexed');
  const items = sequence.kind === 'list' ? sequence.items : sequence.bytes;
  const item = items.at(toInteger(index));
  if (item === undefined)
    throw new Fault(span, `index ${index.value} is outside a ${sequence.kind} of length ${items.length}`);
  return typeof item === 'number' ? integer(asm.conversion[item]) : item;
}

function realAddress(asm: Assembler, name: Name | undefined, levels: number, span: Span): Value {
  const label = name ? asm.symbols.read(name) : integer(asm.pc(span));
  if (label.kind === 'number' && !label.known) return label;
  const shifts = name ? asm.symbols.find(name).shifts : asm.memory.shifts;
  if (label.kind !== 'number' || levels > shifts.length) {
    throw new Fault(span, "each '&' needs a '!pseudopc' block around the label");
  }
  const shift = shifts.slice(-levels).reduce((sum, each) => sum + each);
  return { ...label, value: (label.value - shift) & 0xffff };
}
