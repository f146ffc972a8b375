import { newLabel, type Label, type Target } from '../target.js';
import type { Chunk } from './chunk.js';

/** The constants of a module's native code: strings, tables and addresses. Equal ones are stored once. */
export class Pool {
  readonly chunks: Chunk[] = [];
  private readonly byContent = new Map<string, Label>();
  private readonly pointers = new Map<Target, Map<number, Label>>();

  data(bytes: number[]): Label {
    const key = bytes.join();
    const label = this.byContent.get(key) ?? this.add(bytes, []);
    this.byContent.set(key, label);
    return label;
  }

  /** A word that holds an address. */
  pointer(target: Target, offset: number): Label {
    const labels = this.pointers.get(target) ?? new Map<number, Label>();
    const label = labels.get(offset) ?? this.add([0, 0], [{ at: 0, part: 'word', target, offset }]);
    this.pointers.set(target, labels.set(offset, label));
    return label;
  }

  private add(bytes: number[], references: Chunk['references']): Label {
    const label = newLabel();
    this.chunks.push({ bytes, references, labels: new Map([[label, 0]]), lines: [] });
    return label;
  }
}
