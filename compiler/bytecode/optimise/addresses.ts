// An instruction with an address takes seven bytes of the file, four of them for its relocation. Where there is time
// to spare, an address that is used often is put in the frame once, and its neighbours are worked out from it.
import type { BytecodeName } from '../../../common/bytecodes.js';
import {
  codeSize,
  fileSize,
  instruction,
  type Block,
  type Instruction,
  type Routine,
  type Target,
} from '../routine.js';
import { isImport } from './call-graph.js';
import { Dominators } from './dominators.js';
import { Slack, type Timing } from './slack.js';

/** What does the same as each instruction, once its address is on the stack. */
const INDIRECT: Partial<Record<BytecodeName, BytecodeName[]>> = {
  LA: [],
  CALL: ['ICAL'],
  LAB: ['LB'],
  LAW: ['LW'],
  SAB: ['SB'],
  SAW: ['SW'],
  DAW: ['SW'],
  ADDAB: ['LB', 'ADD'],
  ADDAW: ['LW', 'ADD'],
  IDXAB: ['LB', 'IDXW'],
  IDXAW: ['LW', 'IDXW'],
};

const REACH = 255;
/** With this many uses, an address is better off in a slot of its own than reached from a neighbour's. */
const USES_FOR_OWN_SLOT = 4;
/** Frames stay small, for the sake of recursion and fibers. */
const MOST_SLOTS = 16;
/** Each takes a look at every use, so in a huge function only the most used are tried. */
const MOST_CANDIDATES = 100;
const LARGEST_FRAME = 255;
/** LA and a store, less the LLW that they replace if they can stand where the first use is. */
const SET_UP_SIZE = { atFirstUse: 7, apart: 9 };
const FRAME = { size: 4, time: 3 };

interface Use {
  block: Block;
  at: number;
  step: Instruction;
  /** Within its area: all the data, or one other symbol. */
  position: number;
  replacement?: Instruction[];
}

export function shareAddresses(routine: Routine, timing: Timing): void {
  if (!routine.blocks.some((block) => timing.allowanceOf(block, routine) >= 1)) return;
  const areas = findUses(routine).filter((uses) => uses.length > 1);
  if (areas.length === 0) return;
  const sharing = new Sharing(routine, timing);
  if (routine.frameSize === 0 && !sharing.addFrame()) return;
  const groups = areas.flatMap((area) =>
    groupBy(area, ({ position }) => position).map((uses) => ({ uses, area })),
  );
  groups.sort((a, b) => b.uses.length - a.uses.length);
  const isRare = new Set(groups.flatMap(({ uses }) => (uses.length < USES_FOR_OWN_SLOT ? uses : [])));
  for (const { uses, area } of groups.slice(0, MOST_CANDIDATES)) {
    const [base] = uses;
    if (sharing.isFull || uses.every(({ replacement }) => replacement)) continue;
    const isNear = (use: Use): boolean => isRare.has(use) && Math.abs(use.position - base.position) <= REACH;
    const wanted = area.filter((use) => !use.replacement && (use.position === base.position || isNear(use)));
    if (sharing.share(base, wanted)) continue;
    for (const together of groupBy(wanted, ({ block }) => block)) sharing.share(together[0], together);
  }
  sharing.finish(areas.flat());
}

function findUses({ blocks }: Routine): Use[][] {
  const uses: Use[] = [];
  for (const block of blocks) {
    block.code.forEach((step, at) => {
      const { op, target, value } = step;
      if (target && INDIRECT[op])
        uses.push({ block, at, step, position: value + (target.kind === 'data' ? target.offset : 0) });
    });
  }
  return groupBy(uses, ({ step: { target } }): Target | string =>
    target!.kind === 'data' ? 'data' : target!,
  );
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** A plan for one routine, which is carried out only if it saves bytes in all. */
class Sharing {
  private readonly dominators: Dominators;
  private readonly slack: Slack;
  private readonly setUps: [Block, Instruction[]][] = [];
  private frameSize: number;
  private saving = 0;

  constructor(
    private readonly routine: Routine,
    timing: Timing,
  ) {
    this.dominators = new Dominators(routine);
    this.slack = new Slack(routine, timing, this.dominators);
    this.frameSize = routine.frameSize;
  }

  get isFull(): boolean {
    return this.frameSize + 2 > Math.min(LARGEST_FRAME, this.routine.frameSize + 2 * MOST_SLOTS);
  }

  addFrame(): boolean {
    const { blocks } = this.routine;
    this.saving -= FRAME.size + blocks.filter(({ exit }) => exit.op === 'RET').length;
    return !lendsStrings(this.routine) && this.slack.spend(blocks[0], FRAME.time);
  }

  /** Gives the base's address a slot, if that pays for those of the uses that can afford it. */
  share(base: Use, uses: Use[]): boolean {
    if (uses.length < 2 || this.isFull) return false;
    const { slack, dominators, frameSize: slot } = this;
    const mark = slack.mark();
    const planned = uses
      .map((use) => ({ use, code: throughSlot(use.step, slot, use.position - base.position) }))
      .filter(
        ({ use, code }) =>
          sizeOf(code) < fileSize(use.step) && slack.spend(use.block, extraTimeOf(code, use)),
      );
    const saving = planned.reduce((sum, { use, code }) => sum + fileSize(use.step) - sizeOf(code), 0);
    const home = planned.length > 1 && dominators.common(planned.map(({ use }) => use.block));
    const first = planned.find(({ use }) => use.block === home);
    const net = saving - (first ? SET_UP_SIZE.atFirstUse : SET_UP_SIZE.apart);
    if (!home || net <= 0 || !slack.spend(home, first ? 1 : 2)) {
      slack.refund(mark);
      return false;
    }
    const span = first?.use.step.span ?? home.exit.span;
    const setUp = [
      instruction('LA', span, base.step.value, base.step.target),
      instruction(first ? 'DLW' : 'SLW', span, slot),
    ];
    if (first)
      first.code.splice(
        first.code.findIndex(({ op }) => op === 'LLW'),
        1,
        ...setUp,
      );
    else this.setUps.push([home, setUp]);
    for (const { use, code } of planned) use.replacement = code;
    this.frameSize += 2;
    this.saving += net;
    return true;
  }

  finish(uses: Use[]): void {
    if (this.saving <= 0) return;
    this.routine.frameSize = this.frameSize;
    const replaced = uses.filter(({ replacement }) => replacement);
    for (const inBlock of groupBy(replaced, ({ block }) => block)) {
      const replacements = new Map(inBlock.map(({ at, replacement }) => [at, replacement]));
      inBlock[0].block.code = inBlock[0].block.code.flatMap((step, at) => replacements.get(at) ?? step);
    }
    for (const [block, setUp] of this.setUps) block.code.push(...setUp);
  }
}

const sizeOf = (code: Instruction[]): number => code.reduce((sum, step) => sum + codeSize(step), 0);

/** Even a bare LLW is slower than an LA in a loop, where interpreters and JITs make the most of a constant. */
const extraTimeOf = (code: Instruction[], { block }: Use): number =>
  Math.max(code.length - 1, block.inLoop ? 1 : 0);

function throughSlot({ op, span, change }: Instruction, slot: number, distance: number): Instruction[] {
  const code = op === 'DAW' ? [instruction('DUP', span)] : [];
  code.push(instruction('LLW', span, slot));
  if (Math.abs(distance) === 1) code.push(instruction(distance > 0 ? 'INCR' : 'DECR', span));
  else if (distance !== 0) code.push(instruction(distance > 0 ? 'ADDI' : 'SUBI', span, Math.abs(distance)));
  for (const next of INDIRECT[op]!) code.push(instruction(next, span, 0, undefined, change));
  return code;
}

/**
 * The reference's 128K build frees a function's strings with its frame. One that has no frame in the source leaves
 * them to its caller, which may go on using them.
 */
function lendsStrings({ blocks, mayLendStrings }: Routine): boolean {
  return (
    mayLendStrings &&
    blocks.some(({ code }) =>
      code.some(({ op }, at) => op === 'CS' && !isImport(code[at + 1]?.target, 'PUTS')),
    )
  );
}
