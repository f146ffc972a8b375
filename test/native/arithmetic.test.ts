import { describe, expect, it } from 'vitest';
import { expectSameAsBytecode, lines, outputOf } from './support.js';

const VALUES = [
  0, 1, 2, 7, 15, 16, 100, 127, 128, 129, 255, 256, 257, 1000, 4097, 32767, -1, -2, -128, -255, -256, -257,
  -12345, -32768,
];

/** Prints a checksum of each expression in `a` and `b`, over the values above. */
function checksums(expressions: string[], { pairs = true } = {}) {
  return `word values = ${VALUES.join(', ')}
word functions[${expressions.length}], i, j, k, sum
${lines(expressions.length, (at) => `def f${at}(a, b); return ${expressions[at]}; end`)}
${lines(expressions.length, (at) => `functions[${at}] = @f${at}`)}
for k = 0 to ${expressions.length - 1}
  sum = 0
  for i = 0 to ${VALUES.length - 1}
    for j = 0 to ${pairs ? VALUES.length - 1 : 0}
      sum = (sum << 1 | sum >> 15 & 1) + functions[k](values[i], values[j])
    next
  next
  puth(sum); putln
next`;
}

const PRODUCTS = ['a * b', '(a & 255) * (b & 255)', 'a * b & 255', 'a * (b & 255)'];
const withEach = (operands: string[], operators: string[], numbers: number[]) =>
  operands.flatMap((operand) =>
    operators.flatMap((operator) => numbers.map((n) => `${operand} ${operator} ${n}`)),
  );

describe('arithmetic at the edges of each width', () => {
  it('multiplies by tables of squares', () => expectSameAsBytecode(checksums(PRODUCTS)));

  it('multiplies by shifting, in a module that is not all native', async () => {
    const source = checksums(PRODUCTS);
    expect(await outputOf(source.replace(/^def/gm, '//@native\ndef'), { native: false })).toBe(
      await outputOf(source, { native: false }),
    );
  });

  it('divides, shifts and compares two variables', () =>
    expectSameAsBytecode(
      checksums([
        ...[
          'b ?? a / b :: 0',
          'b ?? a % b :: 0',
          '(a & $7FFF) / (b & $7FFF | 1)',
          'a << b',
          'a >> b',
          '1 << (b & 15)',
        ],
        ...[
          'a < b',
          'a >= b',
          'isult(a, b)',
          'sext(a) < sext(b)',
          '(a & 255) - (b & 255) < sext(b)',
          'a & 255 == b',
        ],
      ]),
    ));

  it('shifts by every constant', () => {
    const counts = Array.from({ length: 17 }, (_, count) => count);
    const shifts = withEach(['a', '(a & 255)'], ['<<', '>>'], counts);
    const lowBytes = withEach(['a'], ['>>'], counts).map((shift) => `${shift} & 255`);
    return expectSameAsBytecode(checksums([...shifts, ...lowBytes], { pairs: false }));
  });

  it('multiplies and divides by constants', () => {
    const expressions = withEach(
      ['a', '(a & 15)'],
      ['*', '/', '%'],
      [2, 3, 7, 10, 40, 75, 128, 200, 256, 1000, 16384, -3, -32768],
    );
    return expectSameAsBytecode(checksums(expressions, { pairs: false }));
  });
});
