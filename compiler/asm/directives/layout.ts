import { hex } from '../../../common/hex.js';
import type { Action, Assembler } from '../assembler.js';
import { parseBlock } from '../block.js';
import { evaluateIntegerNow, evaluateNumber } from '../evaluate.js';
import { parseExpression } from '../expression.js';
import type { Expression } from '../expression.js';
import { MEMORY_SIZE } from '../memory.js';
import { Fault } from '../problems.js';
import type { Scanner } from '../scanner.js';
import { integer } from '../values.js';
import type { Directives } from './index.js';

export const LAYOUT_DIRECTIVES: Directives = {
  'fill fi': parseFill,
  skip: parseSkip,
  align: parseAlign,
  pseudopc: parsePseudoPc,
  initmem: parseInitMem,
};

const NOP = 0xea;

/** Reads `* = address`, with its modifiers. */
export function parseOrigin(scanner: Scanner): Action {
  const start = scanner.at;
  scanner.expect('*');
  scanner.expect('=');
  const address = parseExpression(scanner);
  let [overlay, invisible] = [false, false];
  while (scanner.accept(',')) {
    if (scanner.acceptKeyword('overlay')) overlay = true;
    else if (scanner.acceptKeyword('invisible')) invisible = true;
    else throw scanner.unexpected("'overlay' or 'invisible'");
  }
  const span = scanner.spanFrom(start);
  return (asm) => asm.memory.startSegment(evaluateAddress(asm, address), span, overlay, invisible);
}

function evaluateAddress(asm: Assembler, expression: Expression): number {
  const address = evaluateIntegerNow(asm, expression) ?? 0;
  if (address < 0 || address > MEMORY_SIZE)
    asm.problems.warning(expression.span, `${hex(address)} wraps round to ${hex(address & 0xffff)}`);
  return address & 0xffff;
}

export function evaluateCount(asm: Assembler, expression: Expression): number {
  const count = evaluateIntegerNow(asm, expression) ?? 0;
  if (count < 0) throw new Fault(expression.span, `the number of bytes is negative: ${count}`);
  return count;
}

function parseFiller(scanner: Scanner): Expression | undefined {
  return scanner.accept(',') ? parseExpression(scanner) : undefined;
}

function fill(asm: Assembler, count: number, filler: Expression | undefined, usual: number): void {
  const byte = filler ? asm.fit(evaluateNumber(asm, filler), 1, filler.span) : usual;
  if (count === 0) return;
  const start = asm.reserve(count);
  asm.memory.bytes.fill(byte ^ asm.memory.xor, start, start + count);
}

function parseFill(scanner: Scanner): Action {
  const count = parseExpression(scanner);
  const filler = parseFiller(scanner);
  return (asm) => fill(asm, evaluateCount(asm, count), filler, 0);
}

function parseSkip(scanner: Scanner): Action {
  const count = parseExpression(scanner);
  return (asm) => asm.reserve(evaluateCount(asm, count));
}

function parseAlign(scanner: Scanner): Action {
  const mask = parseExpression(scanner);
  scanner.expect(',', { notes: [{ text: "'!align 255, 0' goes to the next page" }] });
  const remainder = parseExpression(scanner);
  const filler = parseFiller(scanner);
  return (asm) => {
    const [bits = 0, wanted = 0] = [mask, remainder].map((each) => evaluateIntegerNow(asm, each));
    fill(asm, ((wanted - asm.pc(mask.span)) & bits) >>> 0, filler, NOP);
  };
}

function parsePseudoPc(scanner: Scanner): Action {
  const address = parseExpression(scanner);
  const block = parseBlock(scanner);
  return (asm) => {
    const outer = asm.memory.shifts;
    asm.memory.setShifts([...outer, evaluateAddress(asm, address) - asm.pc(address.span)]);
    asm.run(block);
    asm.memory.setShifts(outer);
  };
}

function parseInitMem(scanner: Scanner): Action {
  const expression = parseExpression(scanner);
  return (asm) => {
    if (asm.pass > 1) return;
    if (asm.emptyByte !== undefined) {
      return asm.problems.warning(
        expression.span,
        'the byte for empty memory is already chosen, so this is ignored',
      );
    }
    asm.emptyByte = asm.fit(integer(evaluateIntegerNow(asm, expression) ?? 0), 1, expression.span);
    asm.needsAnotherPass = true;
  };
}
