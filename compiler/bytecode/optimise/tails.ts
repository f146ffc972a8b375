// Where blocks end with the same instructions and go on to the same place, keeps one copy of those instructions.
import { fileSize, isSame, jumpTo, type Block, type Routine } from '../routine.js';
import { TailSpans } from './tail-spans.js';

const BRANCH_SIZE = 3;
/** An extra branch takes time, so it must buy at least this many bytes, and never runs in a loop. */
const WORTH_A_BRANCH = 2;
/** Keeps the work linear in functions with very many like exits. */
const MOST_COMPARED = 48;

/** Returns whether it found anything to compare. */
export function mergeTails(routine: Routine): boolean {
  const { blocks } = routine;
  if (blocks.length < 3) return false;
  const numbers = new Map(blocks.map((block, at) => [block, at]));
  const groups = new Map<string, Block[]>();
  // From the back, so that the copy that stays is the one that falls into its successor, if any does.
  for (const block of blocks.toReversed()) {
    const { op, to } = block.exit;
    if (op === 'SEL' || (block.code.length === 0 && op === 'BRNCH')) continue;
    const key = `${op} ${to.map((next) => numbers.get(next)).join()}`;
    if (groups.has(key)) groups.get(key)!.push(block);
    else groups.set(key, [block]);
  }
  const alike = [...groups.values()].filter((group) => group.length > 1);
  if (alike.length === 0) return false;
  const merger = new Merger(routine, numbers, alike.flat());
  for (const group of alike) merger.mergeGroup(group);
  routine.blocks = blocks.flatMap((block) => merger.partsOf(block));
  return true;
}

class Merger {
  /** The block that was split off the end of another, and is laid out straight after it. */
  private readonly tails = new Map<Block, Block>();
  private readonly spans: TailSpans;

  constructor(
    private readonly routine: Routine,
    private readonly numbers: Map<Block, number>,
    candidates: Block[],
  ) {
    this.spans = new TailSpans(routine, candidates);
  }

  partsOf(block: Block): Block[] {
    const parts: Block[] = [];
    for (let part: Block | undefined = block; part; part = this.tails.get(part)) parts.push(part);
    return parts;
  }

  mergeGroup(group: Block[]): void {
    const kept: Kept[] = [];
    for (const block of group.toSorted(
      (a, b) => Number(this.fallsThrough(b)) - Number(this.fallsThrough(a)),
    )) {
      const copy = { block, code: [...block.code], fallsThrough: this.fallsThrough(block), via: undefined };
      const best = this.bestMatch(copy, kept);
      if (best) this.redirect(copy, best.host, best.length);
      if (kept.length < MOST_COMPARED) kept.push(copy);
    }
  }

  private fallsThrough(block: Block): boolean {
    return block.exit.to.includes(this.routine.blocks[this.numbers.get(block)! + 1]);
  }

  private bestMatch(
    { block, code, fallsThrough }: Kept,
    kept: Kept[],
  ): { host: Kept; length: number } | undefined {
    const { op } = block.exit;
    const exitSize = op === 'RET' ? (this.routine.frameSize > 0 ? 2 : 1) : op === 'BRNCH' ? 0 : BRANCH_SIZE;
    const hasBranch = op !== 'RET' && !fallsThrough;
    let best: { host: Kept; length: number } | undefined;
    let bestSaving = 0;
    for (const host of kept) {
      let length = 0;
      let saving = exitSize - (hasBranch ? 0 : BRANCH_SIZE);
      while (
        length < code.length &&
        length < host.code.length &&
        isSame(code.at(-1 - length)!, host.code.at(-1 - length)!)
      ) {
        saving += fileSize(code.at(-1 - length++)!);
      }
      // A block that goes entirely needs no branch of its own: what led to it leads to the host.
      const isFree =
        (op === 'BRNCH' && hasBranch && host.fallsThrough) || (length === code.length && !host.via);
      const isWorthwhile = isFree || (saving >= WORTH_A_BRANCH && !block.inLoop);
      if (isWorthwhile && saving > bestSaving && length > (host.via ?? -1))
        [best, bestSaving] = [{ host, length }, saving];
    }
    return best;
  }

  private redirect(copy: Kept, host: Kept, length: number): void {
    const { block } = copy;
    const [first = block.exit] = block.code.splice(block.code.length - length);
    block.exit = jumpTo(this.splitOff(host, length - (host.via ?? 0)), first.span);
    this.spans.share(block, host.block, length);
    for (const part of this.partsOf(block.exit.to[0])) part.inLoop ||= block.inLoop;
    copy.via = length;
    copy.fallsThrough = false;
  }

  /** The block that starts `length` instructions from the end of the host's own code. */
  private splitOff(host: Kept, length: number): Block {
    let left = length;
    for (const part of this.partsOf(host.block).reverse()) {
      if (left === part.code.length) return part;
      if (left < part.code.length) {
        const tail: Block = {
          code: part.code.splice(part.code.length - left),
          exit: part.exit,
          inLoop: part.inLoop,
        };
        part.exit = jumpTo(tail, part.code[part.code.length - 1].span);
        const after = this.tails.get(part);
        if (after) this.tails.set(tail, after);
        this.tails.set(part, tail);
        return tail;
      }
      left -= part.code.length;
    }
    throw new Error('a tail is longer than its block');
  }
}

/** A block that later ones may jump into. */
interface Kept {
  block: Block;
  /** As it was before any merging. */
  code: Block['code'];
  fallsThrough: boolean;
  /** How many of its last instructions it runs in another block. */
  via: number | undefined;
}
