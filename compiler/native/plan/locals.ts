// Which bytes of a frame become variables, and which must stay in memory.
import type { IrFunction } from '../../ir/ir.js';
import type { Survey } from './survey.js';

/** One or two frame bytes that are only ever accessed directly. */
export interface Slot {
  offset: number;
  width: number;
}

export interface FrameLayout {
  /** By frame offset; nothing for a byte in memory or one that is never used. */
  slots: (Slot | undefined)[];
  /** The size of the part in memory, which keeps its offsets. */
  memorySize: number;
}

/** `reached` lists further bytes that an index may get to. */
export function layOutFrame(source: IrFunction, survey: Survey, reached: Iterable<number> = []): FrameLayout {
  const { frameSize } = source;
  const parameters = Array.from({ length: source.symbol.parameterCount }, (_, index) => ({
    offset: 2 * index,
    width: 2,
  }));
  const accesses = [...parameters, ...survey.frameAccesses];
  // A pointer to one local can be walked to any other.
  if (survey.frameEscapes || accesses.some(({ offset, width }) => offset < 0 || offset + width > frameSize)) {
    return { slots: [], memorySize: Math.max(frameSize, 1) };
  }

  const inMemory = new Set(reached);
  for (const { offset, size } of survey.indexedLocals) {
    for (let at = offset; at < offset + Math.max(size, 1); at++) inMemory.add(at);
  }
  const words = new Set(accesses.filter(({ width }) => width === 2).map(({ offset }) => offset));
  for (const offset of words) {
    const overlaps = words.has(offset - 1) || words.has(offset + 1);
    if (overlaps || inMemory.has(offset) || inMemory.has(offset + 1)) inMemory.add(offset).add(offset + 1);
  }

  const slots: (Slot | undefined)[] = [];
  for (const offset of words) {
    if (!inMemory.has(offset)) slots[offset] = slots[offset + 1] = { offset, width: 2 };
  }
  for (const { offset } of accesses) if (!inMemory.has(offset)) slots[offset] ??= { offset, width: 1 };
  return { slots, memorySize: Math.max(-1, ...inMemory) + 1 };
}
