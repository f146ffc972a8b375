// Frames grow down towards the heap. Fibers keep theirs inside it, so the fault is to cross its top, not to be below.
import { BYTECODES } from '../../../common/bytecodes.js';
import { hex } from '../../../common/hex.js';
import type { Runtime } from '../runtime.js';
import type { Report } from './fault.js';

/** A frame, with what is kept beside it. */
const LARGEST_STEP = 0x110;
/** A frame that goes below a pool of strings starts with the frame pointer to go back to. */
const LINK_SIZE = 2;

export class FrameCheck {
  /** The frame pointer when it was last seen, or 0 if the program has changed stacks since. */
  private lastPointer = 0;
  /** Whether the frames came down exactly to the heap, unlike a fiber's that start at the end of its last block. */
  private touchesHeap = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly report: Report,
  ) {}

  /** Before a bytecode function makes its frame. */
  entering(location: number): void {
    const { runtime } = this;
    const { bytes } = runtime.machine.memory;
    const size = bytes[location] === BYTECODES.ENTER.opcode ? bytes[location + 1] : 0;
    const link = size > 0 && runtime.poolsStrings ? LINK_SIZE : 0;
    this.check(runtime.framePointer, runtime.lowestFrameByte - size - link);
  }

  /** After native code has moved the frame pointer, and before it uses the frame. */
  moved(): void {
    const { framePointer } = this.runtime;
    if (this.lastPointer - framePointer <= LARGEST_STEP) this.check(this.lastPointer, framePointer);
    this.lastPointer = framePointer;
  }

  /** Before a call that may reach native code. */
  note(): void {
    this.lastPointer = this.runtime.framePointer;
  }

  forget(): void {
    this.lastPointer = 0;
  }

  private check(from: number, to: number): void {
    const { heapTop } = this.runtime;
    const wasAbove = from > heapTop || (from === heapTop && this.touchesHeap);
    if (wasAbove && to === heapTop) this.touchesHeap = true;
    if (wasAbove && to < heapTop)
      this.report(`out of memory: the frames have met the heap at ${hex(heapTop)}`);
  }
}
