// From steps to blocks of 6502 instructions.
import { at, cell, MachineBlock } from '../machine/code.js';
import type { Selection } from '../select/select.js';
import type { Step, StepOf } from '../select/steps.js';
import { newLabel, TMP } from '../target.js';
import { emitShift, emitSum, emitTest } from './arithmetic.js';
import { emitCall, emitEntry, emitFrame, emitReturn, emitStandardCall, type Convention } from './calls.js';
import { Emitter } from './emitter.js';

export function emitBlocks({ blocks, cells }: Selection, convention: Convention): MachineBlock[] {
  const starts = blocks.map(({ source }) => new MachineBlock(source.weight, source.exit.span));
  const out = new Emitter(cells, starts[0].span);
  for (const { source, steps } of blocks) {
    out.start(starts[source.index]);
    const successors = source.successors.map(({ index }) => starts[index]);
    for (const step of steps) {
      out.span = step.span;
      emitStep(out, step, successors, convention);
    }
  }
  return out.blocks;
}

function emitStep(out: Emitter, step: Step, successors: MachineBlock[], convention: Convention): void {
  const { from, to } = step;
  switch (step.kind) {
    case 'move':
      return out.move(from[0], to[0]);
    case 'and':
    case 'ora':
    case 'eor':
      out.emit('lda', from[0]);
      out.emit(step.kind, from[1]);
      return out.emit('sta', to[0]);
    case 'add':
    case 'sub':
      return emitSum(out, step);
    case 'shl':
    case 'shr':
    case 'sar':
      return emitShift(out, step);
    case 'push':
      out.emit('lda', from[0]);
      return out.emit('pha');
    case 'pull':
      out.emit('pla');
      return out.emit('sta', to[0]);
    case 'enter':
    case 'leave':
      return emitFrame(out, step.kind, convention);
    case 'entry':
      return emitEntry(out, step, convention);
    case 'call':
      return emitCall(out, step, convention);
    case 'standardCall':
      return emitStandardCall(out, step, convention);
    case 'return':
      return emitReturn(out, step, convention);
    case 'test':
      return emitTest(out, step, successors);
    case 'switch':
      return emitSwitch(out, step, successors);
    case 'jump':
      return out.jump(successors[0]);
  }
}

function emitSwitch(
  out: Emitter,
  { from: [selector], cases }: StepOf<'switch'>,
  successors: MachineBlock[],
): void {
  const [low, high] = [newLabel(), newLabel()];
  // The selector may be in a frame or on the evaluation stack, where no index register can be loaded from.
  const index = out.temporary();
  out.move(selector, index);
  out.move({ ...at(low), index }, cell(TMP));
  out.move({ ...at(high), index }, cell(TMP + 1));
  out.transfer('jmp', cell(TMP), [TMP, TMP + 1]);
  out.current.table = { low, high, cases: cases.map((slot) => successors[slot]) };
}
