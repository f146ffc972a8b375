import type { Action, Assembler } from '../assembler.js';
import { parseBlock, parseBlockOrStatement } from '../block.js';
import type { Block } from '../block.js';
import { evaluateIntegerNow, evaluateNow } from '../evaluate.js';
import { parseExpression } from '../expression.js';
import type { Expression } from '../expression.js';
import { parseMacroDefinition } from '../macros.js';
import { parsePostfix } from '../operand.js';
import { Fault } from '../problems.js';
import type { Name, Scanner } from '../scanner.js';
import { integer } from '../values.js';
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

type Conditional = (typeof CONDITIONALS)[number];

function isTrue(expression: Expression, wanted: boolean = true): Test {
  return (asm) => {
    const value = evaluateIntegerNow(asm, expression);
    return value === undefined ? undefined : (value !== 0) === wanted;
  };
}

function parseBranch(scanner: Scanner, keyword: Conditional): { test: Test; block: Block } {
  if (keyword === 'if') return { test: isTrue(parseExpression(scanner)), block: parseBlock(scanner) };
  const name = scanner.expectName();
  return {
    test: ({ symbols }) => symbols.isDefined(name) === (keyword === 'ifdef'),
    block: parseBlockOrStatement(scanner),
  };
}

function parseConditional(scanner: Scanner, first: Conditional): Action {
  const branches = [parseBranch(scanner, first)];
  while (branches.at(-1)!.test !== ALWAYS && scanner.acceptKeyword('else')) {
    const keyword = CONDITIONALS.find((each) => scanner.acceptKeyword(each));
    branches.push(keyword ? parseBranch(scanner, keyword) : { test: ALWAYS, block: parseBlock(scanner) });
  }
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
      if (asm.leavingFile) return;
    }
  };
}
