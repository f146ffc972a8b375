// Carries a variable's value along the edges between blocks, where the next block would load it again at once.
import { BYTECODES } from '../../../common/bytecodes.js';
import { instruction, isSame, predecessorsOf, stackChange, withOp } from '../routine.js';
import type { Block, Routine } from '../routine.js';
import { accessOf, isVariableLoad } from './access.js';

const TESTS = new Set(['BRTRU', 'BRFLS', 'BREQ', 'BRNE']);
/** These take the top of the stack, or it and a constant. */
const ON_TOP = /^(CW|IS..|ADD|SUB|AND|OR|XOR|SH[LR]|NEG|COMP|LNOT)$/;

export function carryValues(routine: Routine): void {
  const { blocks } = routine;
  if (blocks.length < 3) return;
  const predecessors = predecessorsOf(routine);
  const follows = (block: Block): Block[] => (block === blocks[0] ? [] : predecessors.get(block)!);
  for (const block of blocks) keepStored(block, follows(block));
  // From the back, since a block's copy may come from the block before it in turn.
  for (const block of blocks.toReversed()) {
    if (TESTS.has(block.exit.op) && block.exit.to.every((next) => follows(next).length === 1))
      keepTested(block);
  }
}

/** Every way in has just stored the variable, as a loop's test often finds. */
function keepStored(block: Block, predecessors: Block[]): void {
  const load = block.code.at(0);
  if (!load || predecessors.length === 0 || !isVariableLoad(load)) return;
  const { store, keep } = accessOf(load)!.family;
  const wanted = withOp(load, store);
  const endsWithStore = ({ code, exit }: Block): boolean =>
    exit.op === 'BRNCH' && code.length > 0 && isSame(code[code.length - 1], wanted);
  if (!predecessors.every(endsWithStore)) return;
  for (const { code } of predecessors) code.push(withOp(code.pop()!, keep));
  block.code.shift();
}

/** Both ways out load the variable that has just been tested. */
function keepTested({ code, exit }: Block): void {
  const [one, other] = exit.to.map((next) => next.code.at(0));
  if (!one || !other || !isSame(one, other) || !isVariableLoad(one)) return;
  let needed = BYTECODES[exit.op].pops;
  let at = code.length - 1;
  for (; at >= 0 && ON_TOP.test(code[at].op); at--) needed -= stackChange(code[at]);
  if (at < 0 || needed !== 1) return;
  const isKept = isSame(code[at], withOp(one, accessOf(one)!.family.keep));
  if (!isKept && !isSame(code[at], one)) return;
  code.splice(at + 1, 0, instruction('DUP', code[at].span));
  for (const next of exit.to) next.code.shift();
}
