import type { Action, Assembler } from '../assembler.js';
import { Block, parseBlock } from '../block.js';
import { evaluateIntegerNow, evaluateNow } from '../evaluate.js';
import { parseExpression } from '../expression.js';
import type { Expression } from '../expression.js';
import { parseMacroDefinition } from '../macros.js';
import { parsePostfix } from '../operand.js';
import { Fault } from '../problems.js';
import type { Name, Scanner } from '../scanner.js';
import { integer, toInteger } from '../values.js';
import type { Width } from '../values.js';
import type { Directives } from './index.js';

export const FLOW_DIRECTIVES: Directives = {
  if: (scanner) => parseConditional(scanner, 'if'),
  ifdef: (scanner) => parseConditional(scanner, 'ifdef'),
  ifndef: (scanner) => parseConditional(scanner, 'ifndef'),
  for: parseFor,
  do: (scanner) => loop(parseLoopTest(scanner), parseBlock(scanner), parseLoopTest(scanner)),
  while: (scanner) =>
    loop(scanner.peek() === '{' ? ALWAYS : isTrue(parseExpression(scanner)), parseBlock(scanner), ALWAYS),
  macro: (scanner) => parseMacroDefinition(scanner),
};

/** Gives nothing when the answer is not known, which is an error reported after the last pass. */
type Test = (asm: Assembler) => boolean | undefined;

const ALWAYS: Test = () => true;
const CONDITIONALS = ['if', 'ifdef', 'ifndef'] as const;

function isTrue(expression: Expression, wanted: boolean = true): Test {
  return (asm) => {
    const value = evaluateNow(asm, expression);
    if (!value) return undefined;
    const measure =
      value.kind === 'number' ? toInteger(value) : value.kind === 'string' ? value.bytes.length : value.size;
    return (measure !== 0) === wanted;
  };
}

function parseTest(scanner: Scanner, keyword: (typeof CONDITIONALS)[number]): Test {
  if (keyword === 'if') return isTrue(parseExpression(scanner));
  const name = scanner.expectName();
  return ({ symbols }) => symbols.isDefined(name) === (keyword === 'ifdef');
}

function parseConditional(scanner: Scanner, first: (typeof CONDITIONALS)[number]): Action {
  const branches: { test: Test; block: Block }[] = [];
  let keyword: typeof first | undefined = first;
  do {
    const test: Test = keyword ? parseTest(scanner, keyword) : ALWAYS;
    // `!ifdef NAME` may be followed by one statement in place of a block.
    const isBare = keyword && keyword !== 'if' && scanner.peek() !== '{';
    branches.push({ test, block: isBare ? new Block(scanner.skipStatement()) : parseBlock(scanner) });
    if (!keyword || !scanner.acceptKeyword('else')) break;
    keyword = CONDITIONALS.find((each) => scanner.acceptKeyword(each));
  } while (branches.length > 0);
  return (asm) => {
    for (const { test, block } of branches) {
      asm.steps++;
      const outcome = test(asm);
      if (outcome) asm.run(block);
      if (outcome !== false) return;
    }
  };
}

function parseLoopTest(scanner: Scanner): Test {
  if (scanner.acceptKeyword('while')) return isTrue(parseExpression(scanner));
  return scanner.acceptKeyword('until') ? isTrue(parseExpression(scanner), false) : ALWAYS;
}

function loop(before: Test, body: Block, after: Test): Action {
  return (asm) => {
    while (before(asm)) {
      asm.run(body);
      if (asm.leavingFile || !after(asm)) return;
    }
  };
}

function parseFor(scanner: Scanner): Action {
  const counter = scanner.expectName();
  const width = parsePostfix(scanner);
  if (scanner.acceptKeyword('in')) return forEach(counter, parseExpression(scanner), parseBlock(scanner));
  if (!scanner.accept(',')) throw scanner.unexpected("',' or 'in'");
  const first = parseExpression(scanner);
  if (!scanner.accept(',')) return forCount(counter, width, first, parseBlock(scanner));
  return forRange(counter, width, [first, parseExpression(scanner)], parseBlock(scanner));
}

/** Counts up or down, and leaves the counter one step past the end. */
function forRange(counter: Name, width: Width, bounds: Expression[], body: Block): Action {
  return (asm) => {
    const [first, last] = bounds.map((bound) => evaluateIntegerNow(asm, bound));
    if (first === undefined || last === undefined) return;
    const step = first <= last ? 1 : -1;
    for (let turn = 0; turn <= Math.abs(last - first) && !asm.leavingFile; turn++) {
      asm.symbols.set(counter, integer(first + turn * step), width);
      asm.run(body);
    }
    asm.symbols.set(counter, integer(last + step), width);
  };
}

/** The older form, `!for i, COUNT`: it counts from 1, and leaves the counter at the end. */
function forCount(counter: Name, width: Width, limit: Expression, body: Block): Action {
  return (asm) => {
    const count = evaluateIntegerNow(asm, limit) ?? 0;
    if (count < 0) throw new Fault(limit.span, `the loop count is negative: ${count}`);
    asm.symbols.set(counter, integer(0), width);
    for (let turn = 1; turn <= count && !asm.leavingFile; turn++) {
      asm.symbols.set(counter, integer(turn), width);
      asm.run(body);
    }
  };
}

function forEach(variable: Name, expression: Expression, body: Block): Action {
  return (asm) => {
    const sequence = evaluateNow(asm, expression);
    if (!sequence) return;
    if (sequence.kind === 'number') throw new Fault(expression.span, "'in' needs a string or a list");
    for (const item of sequence.kind === 'list' ? sequence.items : sequence.bytes) {
      asm.symbols.set(variable, typeof item === 'number' ? integer(asm.conversion[item]) : item);
      asm.run(body);
    }
  };
}
