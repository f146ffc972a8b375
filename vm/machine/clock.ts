/** The processor's average rate: 65 cycles to a scan line, the last of them a little longer. */
export const CYCLES_PER_SECOND = 1_020_484;
export const CYCLES_PER_FRAME = 65 * 262;
export const VISIBLE_CYCLES = 65 * 192;

/** Devices are not ticked: each works out its state from the time when it is next touched. */
export interface Clock {
  readonly cycles: number;
  /** Holds the processor for a while. */
  stall(cycles: number): void;
}
