import type { Span } from '../../source/file.js';
import type { Action, Assembler } from '../assembler.js';
import { PETSCII, RAW, SCREEN_CODES } from '../conversions.js';
import type { Conversion } from '../conversions.js';
import { asNumber, evaluate, evaluateNumber } from '../evaluate.js';
import { parseExpression } from '../expression.js';
import type { Expression } from '../expression.js';
import { Fault } from '../problems.js';
import type { Scanner } from '../scanner.js';
import type { NumberValue, StringValue, Value } from '../values.js';
import type { DirectiveParser, Directives } from './index.js';

export const DATA_DIRECTIVES: Directives = {
  'byte by 8 08': numbers(1),
  'word wo 16 le16': numbers(2),
  '24 le24': numbers(3),
  '32 le32': numbers(4),
  be16: numbers(2, true),
  be24: numbers(3, true),
  be32: numbers(4, true),
  'hex h': parseHex,
  'text tx': (scanner) => parseText(scanner),
  raw: (scanner) => parseText(scanner, RAW),
  pet: (scanner) => parseText(scanner, PETSCII),
  scr: (scanner) => parseText(scanner, SCREEN_CODES),
  scrxor: (scanner) => {
    const mask = parseExpression(scanner);
    scanner.expect(',');
    return parseText(scanner, SCREEN_CODES, mask);
  },
};

type ItemWriter = (item: NumberValue | StringValue, span: Span) => void;

/** A list stands for its items. */
function writeItems(asm: Assembler, expressions: Expression[], write: ItemWriter): void {
  const visit = (value: Value, span: Span): void => {
    if (value.kind !== 'list') write(value, span);
    else for (const item of value.items) visit(item, span);
  };
  for (const expression of expressions) visit(evaluate(asm, expression), expression.span);
}

function numbers(size: number, bigEndian: boolean = false): DirectiveParser {
  return (scanner) => {
    const expressions = scanner.commaList(() => parseExpression(scanner));
    return (asm) =>
      writeItems(asm, expressions, (item, span) => {
        if (item.kind === 'string' && item.bytes.length !== 1) {
          throw new Fault(span, `expected a number, but this is a string; '!text' writes strings`);
        }
        asm.emitNumber(asNumber(asm, item, span), size, span, bigEndian);
      });
  };
}

/** Strings and characters are converted, and strings alone are masked; numbers are written as they are. */
function parseText(scanner: Scanner, conversion?: Conversion, mask?: Expression): Action {
  const expressions = scanner.commaList(() => parseExpression(scanner));
  return (asm) => {
    const outer = asm.conversion;
    const xor = mask ? asm.fit(evaluateNumber(asm, mask), 1, mask.span) : 0;
    asm.conversion = conversion ?? outer;
    try {
      writeItems(asm, expressions, (item, span) => {
        if (item.kind === 'number') asm.emitNumber(item, 1, span);
        else for (const byte of item.bytes) asm.emit(asm.conversion[byte] ^ xor);
      });
    } finally {
      asm.conversion = outer;
    }
  };
}

const HEX_PAIR = /[\da-f]{2}/iy;

function parseHex(scanner: Scanner): Action {
  const bytes: number[] = [];
  while (!scanner.atStatementEnd()) {
    const pair = scanner.match(HEX_PAIR);
    if (!pair) throw scanner.unexpected('a pair of hexadecimal digits');
    bytes.push(parseInt(pair, 16));
  }
  return (asm) => bytes.forEach((byte) => asm.emit(byte));
}
