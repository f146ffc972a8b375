// Uses a value that is on the stack already instead of loading it, and leaves out stores that nothing reads.
import {
  instruction,
  isCall,
  isSame,
  withOp,
  type Block,
  type Instruction,
  type Routine,
} from '../routine.js';
import { accessOf, exposesFrame, isPurePush, isVariable, isVariableLoad } from './access.js';

export function forwardValues({ blocks }: Routine): void {
  for (const block of blocks) block.code = forwarded(block.code);
}

function forwarded(original: Instruction[]): Instruction[] {
  const code: Instruction[] = [];
  for (const step of original) append(code, step);
  return code;
}

function append(code: Instruction[], step: Instruction): void {
  const last = code[code.length - 1] as Instruction | undefined;
  const access = last && accessOf(last);
  if (!last) {
    code.push(step);
  } else if (step.op === 'DROP' && isPurePush(last)) {
    code.pop();
  } else if (step.op === 'DROP' && access?.action === 'keep') {
    code[code.length - 1] = withOp(last, access.family.store);
  } else if (
    access &&
    isVariableLoad(step) &&
    step.op === access.family.load &&
    step.value === last.value &&
    step.target === last.target
  ) {
    if (access.action === 'store') code[code.length - 1] = withOp(last, access.family.keep);
    else code.push(instruction('DUP', step.span));
  } else if (
    access?.action === 'store' &&
    isVariable(last) &&
    repeatsConstant(code.at(-2), step, access.width)
  ) {
    code[code.length - 1] = withOp(last, access.family.keep);
  } else {
    code.push(isSame(last, step) && isCostlyConstant(step) ? instruction('DUP', step.span) : step);
  }
}

const isCostlyConstant = ({ op, value }: Instruction): boolean => op === 'LA' || (op === 'CW' && value > 15);

/** As in `a = 0; b = 0`. A byte store that keeps its value also cuts it. */
function repeatsConstant(earlier: Instruction | undefined, step: Instruction, width: number): boolean {
  if (!earlier || !isSame(earlier, step)) return false;
  return step.op === 'CW' ? width === 2 || step.value <= 0xff : step.op === 'LA' && width === 2;
}

/** A set of frame bytes. */
type Bytes = bigint;

const bytesAt = (offset: number, width: number): Bytes => (width === 2 ? 3n : 1n) << BigInt(offset);

export function removeDeadStores(routine: Routine): void {
  if (!routine.blocks.some(({ code }) => code.some(storesToFrame)) || exposesFrame(routine)) return;
  // A call may be a longjmp back to an earlier call, so what is read after any call may be read after every call.
  const plain = solveLiveness(routine, 0n);
  const { afterCalls } = plain;
  const { liveOut } = afterCalls ? solveLiveness(routine, afterCalls) : plain;
  for (const block of routine.blocks) {
    let live = liveOut(block);
    let hasChanged = false;
    const reversed: Instruction[] = [];
    for (const step of block.code.toReversed()) {
      const access = accessOf(step)!;
      const isDead = storesToFrame(step) && !(live & bytesAt(step.value, access.width));
      hasChanged ||= isDead;
      if (!isDead) reversed.push(step);
      else if (access.action === 'store') reversed.push(instruction('DROP', step.span));
      else if (access.width === 1) reversed.push(instruction('ANDI', step.span, 0xff));
      live = liveBefore(step, live, afterCalls);
    }
    if (hasChanged) block.code = forwarded(reversed.reverse());
  }
}

function storesToFrame(step: Instruction): boolean {
  const access = accessOf(step);
  return access?.area === 'frame' && access.action !== 'load';
}

function liveBefore(step: Instruction, live: Bytes, readByCalls: Bytes): Bytes {
  const access = accessOf(step);
  if (access?.area !== 'frame') return isCall(step) ? live | readByCalls : live;
  const bytes = bytesAt(step.value, access.width);
  return access.action === 'load' ? live | bytes : live & ~bytes;
}

function solveLiveness(
  { blocks }: Routine,
  readByCalls: Bytes,
): { liveOut(block: Block): Bytes; afterCalls: Bytes } {
  const liveIn = new Map<Block, Bytes>();
  const liveOut = ({ exit }: Block): Bytes =>
    exit.to.reduce((all, next) => all | (liveIn.get(next) ?? 0n), 0n);
  const backwards = blocks.toReversed();
  let afterCalls = 0n;
  for (let changed = true; changed;) {
    changed = false;
    for (const block of backwards) {
      let live = liveOut(block);
      for (let at = block.code.length - 1; at >= 0; at--) {
        if (isCall(block.code[at])) afterCalls |= live;
        live = liveBefore(block.code[at], live, readByCalls);
      }
      changed ||= live !== (liveIn.get(block) ?? 0n);
      liveIn.set(block, live);
    }
  }
  return { liveOut, afterCalls };
}
