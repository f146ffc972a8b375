// The instructions for calls, entries, returns and frames, in both conventions.
import type { Support } from '../link/support.js';
import { A, at, cell, FLAGS, immediate, X, Y, type Operand } from '../machine/code.js';
import { onStack } from '../select/stack-parameters.js';
import type { Linkage, StepOf } from '../select/steps.js';
import { ESP, IFP, JMPTMP, SCRATCH, TMP } from '../target.js';
import { emitSum } from './arithmetic.js';
import type { Emitter } from './emitter.js';

/** How the function being compiled meets its callers. */
export interface Convention {
  /** Absent for the standard convention. */
  own?: Pick<Linkage, 'inputs' | 'outputs'>;
  parameterCount: number;
  /** The words that ESP counts as pushed. A function that makes no standard call leaves its arguments there. */
  heldWords: number;
  /** It uses the evaluation stack, and so shares the frame stack with bytecode. */
  usesStack: boolean;
  frameSize: number;
  zeroPage: number[];
  support: Support;
}

/** A frame shared with bytecode ends in the frame pointer to go back to. */
export const FRAME_LINK_SIZE = 2;

/** `held` is the words that ESP counts as pushed. One suits most calls and returns. */
function pushWords(out: Emitter, bytes: Operand[], held = 1): void {
  const count = bytes.length / 2;
  out.emit('ldx', cell(ESP));
  out.repeat(Math.abs(count - held), count > held ? 'dex' : 'inx');
  const order = [...bytes.keys()];
  // Equal numbers side by side need one load.
  const rank = (byte: number): number => (bytes[byte].kind === 'immediate' ? 1 + bytes[byte].value : 0);
  for (const byte of order.sort((a, b) => rank(a) - rank(b))) out.move(bytes[byte], onStack(byte, count));
}

function popWords(out: Emitter, count: number, bytes: number[], to: Operand[], held = 1): void {
  bytes.forEach((byte, index) => out.move(onStack(byte, count), to[index]));
  out.repeat(Math.abs(count - held), count > held ? 'inx' : 'dex');
  out.emit('stx', cell(ESP));
}

function deliver(out: Emitter, from: Operand[], places: number[]): void {
  places.forEach((place, index) => place !== A && place !== X && out.move(from[index], cell(place)));
  if (places.includes(X)) out.emit('ldx', from[places.indexOf(X)]);
  if (places.includes(A)) out.emit('lda', from[places.indexOf(A)]);
}

function collect(out: Emitter, places: number[], to: Operand[]): void {
  if (places.includes(A)) out.emit('sta', to[places.indexOf(A)]);
  if (places.includes(X)) out.emit('stx', to[places.indexOf(X)]);
  places.forEach((place, index) => place !== A && place !== X && out.move(cell(place), to[index]));
}

export function emitEntry(
  out: Emitter,
  { bytes, to }: StepOf<'entry'>,
  { own, parameterCount, heldWords }: Convention,
): void {
  if (!own) return popWords(out, parameterCount, bytes, to, heldWords);
  collect(
    out,
    bytes.map((byte) => own.inputs[byte] as number),
    to,
  );
}

export function emitReturn(
  out: Emitter,
  { bytes, from }: StepOf<'return'>,
  { own, usesStack, heldWords }: Convention,
): void {
  if (!own) {
    pushWords(out, from, heldWords);
    return out.transfer('rts', undefined, [X, IFP, IFP + 1]);
  }
  const outputs = bytes.map((byte) => own.outputs[byte] as number);
  deliver(out, from, outputs);
  out.transfer('rts', undefined, [...outputs, IFP, IFP + 1, ...(usesStack ? [ESP] : [])]);
}

export function emitCall(out: Emitter, step: StepOf<'call'>, convention: Convention): void {
  const { linkage, inputs, outputs, from, to } = step;
  const needsFrame = linkage.needsFramePointer && convention.usesStack;
  deliver(out, from, inputs);
  if (needsFrame) emitFrame(out, 'enter', { ...convention, frameSize: 0 });
  const uses = [...inputs, IFP, IFP + 1, ...(linkage.usesStack ? [ESP] : [])];
  out.transfer('jsr', at(linkage.label), uses, [A, ...FLAGS, ...outputs, ...linkage.clobbers]);
  collect(out, outputs, to);
  if (needsFrame) emitFrame(out, 'leave', { ...convention, frameSize: 0 });
}

export function emitStandardCall(out: Emitter, step: StepOf<'standardCall'>, { zeroPage }: Convention): void {
  const { target, from, to, bytes, resultCount, losesCells } = step;
  const pointer = target ? [] : [TMP, TMP + 1];
  deliver(out, from.slice(-2), pointer);
  pushWords(out, from.slice(0, from.length - pointer.length));
  const clobbers = [A, X, Y, ...FLAGS, ESP, ...SCRATCH, ...(losesCells ? zeroPage : [])];
  out.transfer('jsr', target ?? at(undefined, JMPTMP), [X, IFP, IFP + 1, ...pointer], clobbers, {
    ...out.span,
    stackChange: resultCount - (from.length - pointer.length) / 2,
  });
  popWords(out, resultCount, bytes, to);
}

export function emitFrame(
  out: Emitter,
  kind: 'enter' | 'leave',
  { usesStack, frameSize, support }: Convention,
): void {
  if (usesStack) {
    const { label, clobbers } = support.linkage(kind);
    out.emit('ldy', frameSize + FRAME_LINK_SIZE - 1);
    return out.transfer('jsr', at(label), [Y, IFP, IFP + 1, ESP], [A, ...FLAGS, ...clobbers]);
  }
  const [low, high] = [cell(IFP), cell(IFP + 1)];
  const from = [low, immediate(frameSize), high, immediate(0)];
  emitSum(out, { kind: kind === 'enter' ? 'sub' : 'add', from, to: [low, high] });
}
