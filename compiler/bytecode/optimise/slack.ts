// Where an extra instruction may be spent to save bytes. Times are counted in instructions.
import { nameKey } from '../../source/name-key.js';
import type { Block, Instruction, Routine, Target } from '../routine.js';
import type { CallSite } from './call-graph.js';
import type { Dominators } from './dominators.js';

/** Code that may run often gets one extra instruction for this many that it runs anyway. */
const INSTRUCTIONS_PER_EXTRA = 25;
/** A relocation takes a loader longer than this many runs of the instruction that replaces it. */
const FEW_RUNS = 16;
const FURTHEST_LENDER = 8;

const CALL_TIME = 3;
/** Standard functions, and tables of them, that wait for the screen, the keyboard or the disk. */
const INPUT_OUTPUT_TIMES = new Map(
  Object.entries({ PUTC: 8, PUTB: 16, PUTH: 32, PUTLN: 25, PUTI: 75, PUTS: 75, GETC: 500, GETS: 500 }).concat(
    Object.entries({ SYSCALL: 50, FILEIO: 75, CONIO: 15 }),
  ),
);

/** Estimates for a whole module. */
export class Timing {
  private readonly leastTimes = new Map<Target, number>();
  private readonly runs = new Map<Routine, number>();

  constructor(
    routines: Routine[],
    private readonly calls: Map<Target, CallSite[]>,
    main: Routine | undefined,
  ) {
    // Callers mostly follow their callees, so one sweep each way settles nearly all; the rest count as busy.
    for (const routine of routines) this.leastTimes.set(routine.symbol, this.leastTimeOf(routine));
    for (const routine of routines.toReversed())
      this.runs.set(routine, routine === main ? 1 : this.mostRunsOf(routine));
  }

  /** The extra instructions that a block can take. */
  allowanceOf(block: Block, routine: Routine): number {
    if (!block.inLoop && this.runs.get(routine)! <= FEW_RUNS) return Infinity;
    return this.timeOf(block) / INSTRUCTIONS_PER_EXTRA;
  }

  private mostRunsOf({ symbol }: Routine): number {
    const runsOf = ({ caller, block }: CallSite): number =>
      block.inLoop ? Infinity : (this.runs.get(caller) ?? Infinity);
    return this.calls.get(symbol)?.reduce((sum, site) => sum + runsOf(site), 0) ?? Infinity;
  }

  /** Of the quickest way through it that only goes forward. */
  private leastTimeOf({ blocks }: Routine): number {
    const toReturn = new Map<Block, number>();
    for (const block of blocks.toReversed()) {
      const { to } = block.exit;
      const rest = to.reduce(
        (least, next) => Math.min(least, toReturn.get(next) ?? Infinity),
        to.length ? Infinity : 0,
      );
      toReturn.set(block, this.timeOf(block) + rest);
    }
    const least = toReturn.get(blocks[0])!;
    return least === Infinity ? this.timeOf(blocks[0]) : least;
  }

  private timeOf({ code }: Block): number {
    return code.reduce((sum, step, at) => sum + this.timeOfStep(step, code[at + 1]), 1);
  }

  private timeOfStep({ op, target }: Instruction, next: Instruction | undefined): number {
    if (!target || (op !== 'CALL' && next?.op !== 'ICAL')) return 1;
    const known =
      target.kind === 'import' ? INPUT_OUTPUT_TIMES.get(nameKey(target.name)) : this.leastTimes.get(target);
    return CALL_TIME + (known ?? 0);
  }
}

/** What is left of the allowances in one routine. */
export class Slack {
  private readonly left = new Map<Block, number>();
  private readonly spent: [Block, number][] = [];

  constructor(
    routine: Routine,
    timing: Timing,
    private readonly dominators: Dominators,
  ) {
    for (const block of routine.blocks) this.left.set(block, timing.allowanceOf(block, routine));
  }

  /** A block outside loops may borrow from those that must have run before it. */
  spend(block: Block, instructions: number): boolean {
    const mark = this.mark();
    let owed = instructions;
    let lender: Block | undefined = block;
    for (let tries = block.inLoop ? 1 : FURTHEST_LENDER; lender && owed > 0 && tries > 0; tries--) {
      const amount = Math.min(owed, this.left.get(lender)!);
      this.left.set(lender, this.left.get(lender)! - amount);
      this.spent.push([lender, amount]);
      owed -= amount;
      lender = this.dominators.parentOf(lender);
    }
    if (owed > 0) this.refund(mark);
    return owed <= 0;
  }

  mark(): number {
    return this.spent.length;
  }

  /** Takes back all that was spent since the mark. */
  refund(mark: number): void {
    for (const [block, amount] of this.spent.splice(mark))
      this.left.set(block, this.left.get(block)! + amount);
  }
}
