// A call that leaves the stack other than as declared is not yet a fault: Forth systems do it on purpose, and make
// it good later. It is remembered, and blamed if the stack overflows, runs out, or is still wrong when main code ends.
import { EVALUATION_STACK_WORDS } from '../../../common/bytecodes.js';
import { hex } from '../../../common/hex.js';
import type { LoadedFunction, Site } from '../code-map.js';
import type { Tracker } from '../tracker.js';
import { counted, type Fault, type Report } from './fault.js';

/** X counts down from here as words are pushed. */
const EMPTY = EVALUATION_STACK_WORDS;
const LEVELS = 0x100;

export class EvaluationStackCheck {
  /** The words that calls have left beyond what they should have, in all. */
  private surplus = 0;
  /** The call that upset the balance. */
  private suspect: Fault | undefined;

  // What is known of the call that was made at each level of the 6502 stack.
  private readonly sites = new Array<Site | undefined>(LEVELS).fill(undefined);
  private readonly targets = new Int32Array(LEVELS);
  /** X plus the surplus, as it should be on return. */
  private readonly expected = new Int32Array(LEVELS);

  constructor(
    private readonly tracker: Tracker,
    private readonly report: Report,
  ) {}

  /** `change` is the results less the arguments, if they are known. */
  calling(level: number, site: Site | undefined, target: number, change: number | undefined): void {
    this.checkBounds();
    this.sites[level] = change === undefined ? undefined : site;
    this.targets[level] = target;
    this.expected[level] = this.index + this.surplus - (change ?? 0);
  }

  awaits(level: number, site: Site): boolean {
    return this.sites[level] === site;
  }

  /** `held` is the words that the caller takes itself to have now. */
  returned(level: number, site: Site | undefined, held: number): void {
    const extra = this.expected[level] - (this.index + this.surplus);
    if (site && this.sites[level] === site && extra !== 0)
      this.noteImbalance(extra, site, this.targets[level]);
    this.sites[level] = undefined;
    this.checkBounds(held);
  }

  entering({ symbols: { name, parameterCount = 0 } }: LoadedFunction): void {
    const words = EMPTY - this.index;
    if (words >= parameterCount || words < 0) return this.checkBounds();
    const lack = `${name} takes ${counted(parameterCount, 'argument')}, and the stack has ${counted(words, 'word')}`;
    this.fail('underflow', `evaluation stack imbalance: ${lack}`);
  }

  mainReturned(): void {
    if (this.suspect && this.index !== EMPTY - 1) this.report(this.suspect.message, this.suspect.trace);
  }

  /** After a longjmp or a change of fiber, the stack is another one. */
  forget(): void {
    this.sites.fill(undefined);
    this.surplus = 0;
    this.suspect = undefined;
  }

  checkBounds(held = 0): void {
    const { index } = this;
    if (index < 0) this.fail('overflow', `evaluation stack overflow: it holds ${EMPTY} words`);
    else if (index + held > EMPTY)
      this.fail('underflow', 'evaluation stack underflow: more was taken than it held');
  }

  /** X, which is negative when the stack has overflowed. */
  private get index(): number {
    return (this.tracker.runtime.machine.cpu.x << 24) >> 24;
  }

  private noteImbalance(extra: number, site: Site, target: number): void {
    const before = this.surplus;
    this.surplus += extra;
    if (this.surplus === 0) this.suspect = undefined;
    else if (Math.sign(before) !== Math.sign(this.surplus)) {
      const { tracker } = this;
      const callee = (tracker.functionAt(target)?.routine ?? tracker.serviceAt(target))?.name ?? hex(target);
      const amount = `${counted(Math.abs(extra), 'word')} too ${extra > 0 ? 'many' : 'few'}`;
      const message = `evaluation stack imbalance: the call of ${callee} left ${amount}`;
      this.suspect = { message, trace: tracker.traceFrom(site) };
    }
  }

  private fail(outcome: 'overflow' | 'underflow', message: string): void {
    const { suspect, surplus } = this;
    if (!suspect || surplus > 0 !== (outcome === 'overflow')) this.report(message);
    else this.report(`${suspect.message}, which led to an ${outcome}`, suspect.trace);
  }
}
