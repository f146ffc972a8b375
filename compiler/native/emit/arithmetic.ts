// The instructions for sums, shifts and comparisons.
import {
  immediate,
  isImmediate,
  isPlain,
  isSamePlace,
  type MachineBlock,
  type Operand,
} from '../machine/code.js';
import type { StepOf } from '../select/steps.js';
import type { Emitter } from './emitter.js';

export function emitSum(
  out: Emitter,
  { kind, from, to }: Pick<StepOf<'add' | 'sub'>, 'kind' | 'from' | 'to'>,
): void {
  const [low, high] = to;
  let [a0, b0, a1, b1] = from;
  if (kind === 'add' && isSamePlace(b0, low)) [a0, b0] = [b0, a0];
  if (kind === 'add' && high && isSamePlace(b1, high)) [a1, b1] = [b1, a1];
  const op = kind === 'add' ? 'adc' : 'sbc';
  const sumLow = (place: Operand): void => {
    out.emit('lda', a0);
    out.emit(kind === 'add' ? 'clc' : 'sec');
    out.emit(op, b0);
    out.emit('sta', place);
  };
  const countHigh = (name: string) => () => to.slice(1).forEach((place) => out.emit(name, place));
  const isCounted = (by: number): boolean => kind === 'add' && isSamePlace(a0, low) && isImmediate(b0, by);

  if (!high) {
    if (isCounted(1) || isCounted(0xff)) out.emit(isCounted(1) ? 'inc' : 'dec', low);
    else sumLow(low);
  } else if (isSamePlace(a1, high) && isImmediate(b1, 0) && isCounted(1)) {
    out.emit('inc', low);
    out.skipIf('bne', countHigh('inc'));
  } else if (isSamePlace(a1, high) && isImmediate(b1, 0xff) && isCounted(0xff)) {
    out.emit('lda', low);
    out.skipIf('bne', countHigh('dec'));
    out.emit('dec', low);
  } else if (isSamePlace(a1, high) && (isImmediate(b1, 0) || (kind === 'add' && isImmediate(b1, 0xff)))) {
    const rises = kind === 'add' && isImmediate(b1, 0);
    sumLow(low);
    out.skipIf(rises ? 'bcc' : 'bcs', countHigh(rises ? 'inc' : 'dec'));
  } else {
    out.writeEarly(low, [a1, b1], (place) => {
      sumLow(place);
      out.emit('lda', a1);
      out.emit(op, b1);
      out.emit('sta', high);
    });
  }
}

export function emitShift(out: Emitter, step: StepOf<'shl' | 'shr' | 'sar'>): void {
  const { kind, count, from, to } = step;
  const isInPlace = from.every((operand, half) => isSamePlace(operand, to[half]));
  if (isInPlace && count === 1 && kind !== 'sar') {
    const [first, second] = kind === 'shl' ? to : to.toReversed();
    out.emit(kind === 'shl' ? 'asl' : 'lsr', first);
    if (second) out.emit(kind === 'shl' ? 'rol' : 'ror', second);
  } else if (to.length === 1) {
    out.emit('lda', from[0]);
    shiftAccumulator(out, kind, count);
    out.emit('sta', to[0]);
  } else if (kind === 'shl') {
    shiftWordLeft(out, step);
  } else {
    shiftWordRight(out, step);
  }
}

function shiftAccumulator(out: Emitter, kind: 'shl' | 'shr' | 'sar', count: number): void {
  if (kind === 'sar' && count === 7) {
    out.emit('asl');
    out.emit('lda', 0);
    out.emit('adc', 0xff);
    out.emit('eor', 0xff);
  } else if (kind === 'sar' && count <= 2) {
    for (let done = 0; done < count; done++) shiftTopByte(out, kind);
  } else if (kind === 'sar') {
    shiftAccumulator(out, 'shr', count);
    out.emit('eor', 0x80 >> count);
    out.emit('sec');
    out.emit('sbc', 0x80 >> count);
  } else if (count <= 5) {
    out.repeat(count, kind === 'shl' ? 'asl' : 'lsr');
  } else {
    // The short way is round through the carry.
    out.repeat(9 - count, kind === 'shl' ? 'ror' : 'rol');
    out.emit('and', kind === 'shl' ? 0xff << count : 0xff >> count);
  }
}

function shiftTopByte(out: Emitter, kind: string): void {
  if (kind === 'sar') out.emit('cmp', 0x80);
  out.emit(kind === 'sar' ? 'ror' : 'lsr');
}

function shiftWordLeft(out: Emitter, { count, from: [low, high], to }: StepOf<'shl' | 'shr' | 'sar'>): void {
  const work = count > 1 && !isPlain(to[0]) ? out.temporary() : to[0];
  if (count === 7) {
    const top = out.temporary();
    out.emit('lda', high);
    out.emit('lsr');
    out.emit('lda', low);
    out.emit('ror');
    out.emit('sta', top);
    out.emit('lda', 0);
    out.emit('ror');
    out.emit('sta', to[0]);
    return out.move(top, to[1]);
  }
  out.writeEarly(work, [high], (place) => {
    out.emit('lda', low);
    out.emit('asl');
    out.emit('sta', place);
    out.emit('lda', high);
    out.emit('rol');
    for (let done = 1; done < count; done++) {
      out.emit('asl', place);
      out.emit('rol');
    }
    out.emit('sta', to[1]);
  });
  if (work !== to[0]) out.move(work, to[0]);
}

function shiftWordRight(
  out: Emitter,
  { kind, count, from: [low, high], to }: StepOf<'shl' | 'shr' | 'sar'>,
): void {
  if (count === 1 && !isSamePlace(low, to[0])) {
    return out.writeEarly(to[1], [low], (place) => {
      out.emit('lda', high);
      shiftTopByte(out, kind);
      out.emit('sta', place);
      out.emit('lda', low);
      out.emit('ror');
      out.emit('sta', to[0]);
    });
  }
  out.writeEarly(to[0], [high], (place) => {
    out.move(low, place);
    out.emit('lda', high);
    for (let done = 0; done < count; done++) {
      shiftTopByte(out, kind);
      out.emit('ror', place);
    }
    out.emit('sta', to[1]);
  });
}

export function emitTest(out: Emitter, { mode, from }: StepOf<'test'>, [yes, no]: MachineBlock[]): void {
  const isWide = from.length === 4;
  const [a, b] = from.slice(-2);
  if (mode === 'equal' && isWide && isImmediate(from[1], 0) && isImmediate(b, 0)) {
    out.emit('lda', a);
    out.emit('ora', from[0]);
    return out.branch('beq', yes, no);
  }
  if (isWide) {
    out.emit('lda', from[0]);
    out.emit('cmp', from[1]);
    if (mode === 'equal') out.leaveIf('bne', no);
  }
  out.emit('lda', a);
  if (mode === 'negative') return out.branch('bmi', yes, no);
  if (mode === 'unsigned' && !isWide && isImmediate(b, 1)) return out.branch('beq', yes, no);
  if (mode === 'unsigned' && !isWide && isImmediate(b, 0x80)) return out.branch('bpl', yes, no);
  const subtract = isWide && mode !== 'equal' ? 'sbc' : 'cmp';
  if (mode !== 'signed') {
    if (mode !== 'equal' || !isImmediate(b, 0)) out.emit(subtract, b);
    return out.branch({ equal: 'beq', unsigned: 'bcc', difference: 'bmi' }[mode], yes, no);
  }
  if (b.kind === 'immediate') {
    out.emit('eor', 0x80);
    out.emit(subtract, immediate(b.value ^ 0x80));
    return out.branch('bcc', yes, no);
  }
  if (!isWide) out.emit('sec');
  out.emit('sbc', b);
  out.skipIf('bvc', () => out.emit('eor', 0x80));
  out.branch('bmi', yes, no);
}
