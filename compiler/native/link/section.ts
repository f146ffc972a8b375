// Joins the functions, with the routines, constants and storage that they refer to.
import type { NativeFixup, NativeFunction, NativeSection, StackNeeds } from '../../module/native-section.js';
import { WORLD, type CallNode, type Plan, type Routine } from '../plan/plan.js';
import type { Label, Target } from '../target.js';
import { emptyChunk, type Chunk } from './chunk.js';

export interface CompiledRoutine {
  chunks: Chunk[];
  storageSize: number;
  needs?: StackNeeds;
}

/** Of `optional`, only the chunks that something refers to are kept. */
export function linkSection(
  plan: Plan,
  compiled: Map<Routine, CompiledRoutine>,
  optional: Chunk[],
): NativeSection {
  const placed: [Chunk, number][] = [];
  let size = 0;
  const place = (chunk: Chunk): void => {
    placed.push([chunk, size]);
    size += chunk.bytes.length;
  };

  const natives = [...plan.routines.values()].filter(({ native }) => native);
  const extents = natives.map((routine) => {
    const start = size;
    const lines = (compiled.get(routine)?.chunks ?? []).flatMap((chunk) => {
      const base = size;
      place(chunk);
      return chunk.lines.map(({ offset, span }) => ({ offset: base + offset, span }));
    });
    return { start, end: size, lines, needs: compiled.get(routine)?.needs };
  });
  const referred = new Set<Target>(
    placed.flatMap(([{ references }]) => references.map(({ target }) => target)),
  );
  for (const chunk of optional)
    if ([...chunk.labels.keys()].some((label) => referred.has(label))) place(chunk);
  place(overlayStorage(plan, compiled));

  const offsets = new Map<Label, number>();
  for (const [{ labels }, base] of placed)
    for (const [label, offset] of labels) offsets.set(label, base + offset);
  const bytes = new Uint8Array(size);
  const fixups = placed.flatMap(([chunk, base]) => {
    bytes.set(chunk.bytes, base);
    return chunk.references.map(({ at, part, target, offset }): NativeFixup => {
      if (target.kind !== 'label') return { at: base + at, part, target, offset };
      const start = offsets.get(target);
      if (start === undefined) throw new Error('native code refers to a label that was not placed');
      return { at: base + at, part, target: 'section', offset: start + offset };
    });
  });
  const functions = natives.map(({ source, entry }, index): NativeFunction => ({
    ...extents[index],
    symbol: source.symbol,
    entry: offsets.get(entry) ?? extents[index].start,
  }));
  return { bytes, fixups, functions };
}

/** A function's static storage lies above that of all it may call, so those never active together share theirs. */
function overlayStorage({ layers, callees }: Plan, compiled: Map<Routine, CompiledRoutine>): Chunk {
  const chunk = emptyChunk();
  const tops = new Map<CallNode, number>();
  let size = 0;
  for (const layer of layers) {
    const base = layer
      .flatMap(callees)
      .reduce((highest, callee) => Math.max(highest, tops.get(callee) ?? 0), 0);
    let top = base;
    for (const routine of layer.filter((node) => node !== WORLD)) {
      chunk.labels.set(routine.storage, base);
      top = Math.max(top, base + (compiled.get(routine)?.storageSize ?? 0));
    }
    for (const node of layer) tops.set(node, top);
    size = Math.max(size, top);
  }
  chunk.bytes = new Array<number>(size).fill(0);
  return chunk;
}
