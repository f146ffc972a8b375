import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ArithmeticOperator } from '../../compiler/ir/ir.js';
import {
  assume,
  between,
  decide,
  evaluate,
  knownByte,
  rangeOfOperation,
  type Range,
} from '../../compiler/native/ssa/range.js';

const SETTINGS = { seed: 6502, numRuns: 5000 };
const OPERATORS: ArithmeticOperator[] = ['add', 'sub', 'mul', 'div', 'mod', 'shl', 'shr', 'and', 'or', 'xor'];

const word = fc.oneof(
  fc.integer({ min: -0x8000, max: 0x7fff }),
  fc.integer({ min: -20, max: 20 }),
  fc.constantFrom(127, 128, 255, 256),
);

/** A value, and a range that it lies in. */
const known = fc
  .tuple(word, fc.array(word, { maxLength: 2 }), fc.oneof(word, fc.constant(-1)))
  .map(([value, others, bits]) => ({
    value,
    range: between(Math.min(value, ...others), Math.max(value, ...others), (value | bits) & 0xffff),
  }));

function holds(range: Range, value: number) {
  const bytesAgree = [0, 1].every((half) =>
    [undefined, (value >> (8 * half)) & 0xff].includes(knownByte(range, half)),
  );
  return value >= range.min && value <= range.max && (value & 0xffff & ~range.bits) === 0 && bytesAgree;
}

test('the range of an operation holds every result', () => {
  const property = fc.property(fc.constantFrom(...OPERATORS), known, known, (operator, a, b) => {
    fc.pre(b.value !== 0 || !['div', 'mod'].includes(operator));
    return holds(rangeOfOperation(operator, a.range, b.range), evaluate(operator, a.value, b.value));
  });
  expect(fc.check(property, SETTINGS).counterexample).toBeNull();
});

test('a test is never decided wrongly, and its outcome never narrows an operand too far', () => {
  const property = fc.property(fc.constantFrom('eq', 'lt', 'ult'), known, known, (kind, a, b) => {
    const outcome = {
      eq: a.value === b.value,
      lt: a.value < b.value,
      ult: (a.value & 0xffff) < (b.value & 0xffff),
    }[kind];
    const [left, right] = assume(kind, outcome, a.range, b.range);
    return decide(kind, a.range, b.range) !== !outcome && holds(left, a.value) && holds(right, b.value);
  });
  expect(fc.check(property, SETTINGS).counterexample).toBeNull();
});
