// Replaces pairs of instructions by the single ones that the machine has for them.
import { BYTECODES, type BytecodeName } from '../../../common/bytecodes.js';
import {
  codeSize,
  instruction,
  stackChange,
  withOp,
  type Block,
  type Instruction,
  type Routine,
} from '../routine.js';
import { isVariableLoad } from './access.js';

type Fusions = Partial<Record<BytecodeName, BytecodeName>>;

/** By the second instruction, then the first, whose operand is kept. */
const PAIRS: Partial<Record<BytecodeName, Fusions>> = {
  ADD: { LLB: 'ADDLB', LLW: 'ADDLW', LAB: 'ADDAB', LAW: 'ADDAW' },
  IDXW: { LLB: 'IDXLB', LLW: 'IDXLW', LAB: 'IDXAB', LAW: 'IDXAW' },
  DROP: { DROP: 'DROP2' },
};
const WITH_BYTE: Fusions = { ADD: 'ADDI', AND: 'ANDI', OR: 'ORI' };
/** `x < c` is `x <= c - 1`, and so on. */
const WITH_ONE_LESS: Fusions = { ISLT: 'ISLE', ISGE: 'ISGT' };

/** These change no memory, and read no deeper in the stack than their operands. */
const HARMLESS =
  /^(CW|CS|LA|LLA|L[LA]?[BW]|IS..|(ADD|IDX)[LA][BW]|IDXW|ADDI?|SUBI?|ANDI?|ORI?|XOR|MUL|DIV|MOD|SH[LR]|(IN|DE)CR|NEG|COMP|LNOT)$/;
const FURTHEST_OPERAND = 12;

export function fuse({ blocks }: Routine): void {
  for (const block of blocks) {
    const code: Instruction[] = [];
    for (const step of block.code) append(code, step);
    block.code = code;
    fuseExit(block);
  }
}

function append(code: Instruction[], step: Instruction): void {
  const last = code[code.length - 1] as Instruction | undefined;
  const paired = last && PAIRS[step.op]?.[last.op];
  const replacement = paired ? [withOp(last, paired)] : last?.op === 'CW' && withConstant(last.value, step);
  if (replacement) {
    code.pop();
    code.push(...replacement);
    return;
  }
  const at = step.op === 'ADD' ? findLeftVariable(code) : -1;
  code.push(at < 0 ? step : withOp(code[at], PAIRS.ADD![code[at].op]!));
  if (at >= 0) code.splice(at, 1);
}

function withConstant(value: number, { op, span }: Instruction): Instruction[] | undefined {
  const negative = 0x10000 - value;
  if (op === 'ADD' && (value === 1 || negative === 1))
    return [instruction(value === 1 ? 'INCR' : 'DECR', span)];
  if (op === 'ADD' && negative <= 0xff) return [instruction('SUBI', span, negative)];
  if (WITH_BYTE[op] && value <= 0xff) return [instruction(WITH_BYTE[op], span, value)];
  if (op === 'ISEQ' && value === 0) return [instruction('LNOT', span)];
  if (op === 'SHL' && value === 1) return [instruction('DUP', span), instruction('ADD', span)];
  const oneLess = instruction('CW', span, value - 1);
  const isShorter =
    value > 0 && value < 0x8000 && codeSize(oneLess) < codeSize(instruction('CW', span, value));
  return WITH_ONE_LESS[op] && isShorter ? [oneLess, instruction(WITH_ONE_LESS[op], span)] : undefined;
}

/** Where a sum's left operand is loaded, if it is a variable that could as well be added after the right. */
function findLeftVariable(code: Instruction[]): number {
  let pushed = 0;
  for (let at = code.length - 1; at > 0 && at >= code.length - FURTHEST_OPERAND; at--) {
    if (!HARMLESS.test(code[at].op)) return -1;
    pushed += stackChange(code[at]);
    if (pushed === 1 && BYTECODES[code[at].op].pops === 0) return isVariableLoad(code[at - 1]) ? at - 1 : -1;
  }
  return -1;
}

function fuseExit({ code, exit }: Block): void {
  const last = code.at(-1);
  if ((exit.op === 'BREQ' || exit.op === 'BRNE') && last?.op === 'CW' && last.value === 0) {
    code.pop();
    exit.op = exit.op === 'BREQ' ? 'BRFLS' : 'BRTRU';
  }
}
