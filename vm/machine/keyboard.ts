import type { Clock } from './clock.js';

/** Polls closer together than this many cycles belong to one wait. */
const POLL_GAP = 3000;
/** This many polls in one wait mean that the program wants a key. */
const POLLS_TO_WANT_KEY = 100;

const STROBE = 0x80;

/** Added to a key's code to hold an Apple key down with it. */
export const OPEN_APPLE = 0x100;
export const SOLID_APPLE = 0x200;

/** The keyboard, and a typist who holds each key back until the program wants one, so that none is lost. */
export class Keyboard {
  latch = 0;
  openApple = false;
  solidApple = false;

  /** When the last key went down, and when the current wait began. */
  pressedAt = 0;
  waitingSince = 0;

  /** Called at each poll that finds the program wanting a key when none is queued. */
  onKeyWanted: () => void = () => {};

  /** Gives a queued key to the very next poll, as a person at the keyboard expects, even if it only looks in passing. */
  eager = false;

  private queue: number[] = [];
  private next = 0;
  private polls = 0;
  private polledAt = 0;

  constructor(private readonly clock: Clock) {}

  get queued(): number {
    return this.queue.length - this.next;
  }

  type(keys: Iterable<number>): void {
    if (this.queued === 0) this.discardQueued();
    for (const key of keys) this.queue.push(key);
  }

  discardQueued(): void {
    this.queue = [];
    this.next = 0;
  }

  /** Presses a key now, whether or not the program is looking. */
  press(key: number): void {
    this.latch = (key & 0x7f) | STROBE;
    this.openApple = (key & OPEN_APPLE) !== 0;
    this.solidApple = (key & SOLID_APPLE) !== 0;
    this.pressedAt = this.clock.cycles;
    this.polls = 0;
  }

  /** Makes the next poll the first of a wait, for when the processor has been sent elsewhere. */
  forgetWait(): void {
    this.polls = 0;
  }

  poll(): number {
    if (this.latch & STROBE) return this.latch;
    const now = this.clock.cycles;
    if (this.polls === 0 || now - this.polledAt > POLL_GAP) {
      this.waitingSince = now;
      this.polls = 0;
    }
    this.polledAt = now;
    if (this.polls < POLLS_TO_WANT_KEY) this.polls++;
    if (this.polls < POLLS_TO_WANT_KEY && !(this.eager && this.queued > 0)) return this.latch;

    if (this.queued === 0) this.onKeyWanted();
    if (this.queued > 0) this.press(this.queue[this.next++]);
    return this.latch;
  }

  clearStrobe(): number {
    return (this.latch &= ~STROBE);
  }
}
