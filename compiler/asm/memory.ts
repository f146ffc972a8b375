import type { Span } from '../source/file.js';

export const MEMORY_SIZE = 0x10000;

/** What was written between one `* =` and the next. */
export interface Segment {
  start: number;
  end: number;
  /** The `* =` that began it. */
  span: Span | undefined;
  /** It is meant to be written over others. */
  overlay: boolean;
  /** Others may be written over it. */
  invisible: boolean;
}

/** The 64K that one pass writes into. */
export class Memory {
  readonly bytes = new Uint8Array(MEMORY_SIZE);
  /** Where the next byte goes. */
  position = 0;
  /** What each open `!pseudopc` block adds to the address, outermost first. Replaced, never changed: labels keep it. */
  shifts: readonly number[] = [];
  /** Applied to every byte written. */
  xor = 0;
  private readonly segments: Segment[] = [];
  private current: Segment | undefined;
  private totalShift = 0;

  constructor(emptyByte: number) {
    if (emptyByte !== 0) this.bytes.fill(emptyByte);
  }

  get hasAddress(): boolean {
    return this.current !== undefined;
  }

  /** The address that the code will run at. */
  get pc(): number {
    return (this.position + this.totalShift) & 0xffff;
  }

  setShifts(shifts: readonly number[]): void {
    this.shifts = shifts;
    this.totalShift = shifts.reduce((sum, shift) => sum + shift, 0);
  }

  startSegment(pc: number, span?: Span, overlay: boolean = false, invisible: boolean = false): void {
    this.position = (pc - this.totalShift) & 0xffff;
    this.current = { start: this.position, end: this.position, span, overlay, invisible };
  }

  /** Takes the next bytes into the output, and returns where they start. */
  reserve(count: number): number {
    const segment = this.current!;
    if (segment.end === segment.start && count > 0) this.segments.push(segment);
    segment.end = this.position += count;
    return this.position - count;
  }

  /** From the lowest address written to the highest. */
  extent(): { start: number; end: number } {
    if (this.segments.length === 0) return { start: this.position, end: this.position };
    return {
      start: this.segments.reduce((lowest, { start }) => Math.min(lowest, start), MEMORY_SIZE),
      end: this.segments.reduce((highest, { end }) => Math.max(highest, end), 0),
    };
  }

  /** Each segment that writes over an earlier one without saying so, and the first address where it does. */
  overlaps(): { segment: Segment; address: number }[] {
    if (this.segments.length < 2) return [];
    const taken = new Uint8Array(MEMORY_SIZE);
    return this.segments.flatMap((segment) => {
      const clash = segment.overlay ? -1 : taken.subarray(segment.start, segment.end).indexOf(1);
      if (!segment.invisible) taken.fill(1, segment.start, segment.end);
      return clash < 0 ? [] : [{ segment, address: segment.start + clash }];
    });
  }
}
