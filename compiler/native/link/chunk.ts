import type { NativeFixup } from '../../module/native-section.js';
import type { Span } from '../../source/file.js';
import type { Label, Target } from '../target.js';

/** A piece of the section that can go anywhere. Offsets count from its own start. */
export interface Chunk {
  bytes: number[];
  labels: Map<Label, number>;
  references: { at: number; part: NativeFixup['part']; target: Target; offset: number }[];
  lines: { offset: number; span: Span }[];
}

export function emptyChunk(): Chunk {
  return { bytes: [], labels: new Map(), references: [], lines: [] };
}
