// The reference's interpreter fetches at a base plus an 8-bit index, and crashes if the index passes 255.
// Only some instructions move the index into the base.
import type { BytecodeName } from '../../common/bytecodes.js';

const LARGEST_INDEX = 254;
/** Kept free for the branch that follows. */
const RESERVE = 3;

/** CS leaves the index at the string's length, and the next instruction must still fit. */
export const LONGEST_INLINE_STRING = 246;

const RESETS = new Set<BytecodeName>(['CALL', 'ICAL', 'BRNCH', 'SEL', 'RET', 'LEAVE']);
const HALVES = new Set<BytecodeName>([
  'LA',
  'LLA',
  'SLB',
  'SLW',
  'SAB',
  'SAW',
  'BRFLS',
  'BRTRU',
  'BREQ',
  'BRNE',
]);

/** The largest that the index can be, on any path, as instructions are laid down in order. */
export class FetchIndex {
  private bound = 0;

  /** If not, a branch to the next instruction must come first. */
  hasRoomFor(size: number): boolean {
    return this.bound + size + RESERVE <= LARGEST_INDEX;
  }

  pass(op: BytecodeName, size: number): void {
    if (RESETS.has(op)) this.bound = 0;
    else if (op === 'CS') this.bound = size;
    else this.bound = Math.min(this.bound + size, HALVES.has(op) ? 0x80 : Infinity);
  }
}
