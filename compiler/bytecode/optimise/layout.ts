// Orders blocks so that fewer branches are needed.
import { fileSize, prune, type Block, type Routine } from '../routine.js';

const BRANCH_SIZE = 3;

/** A copy of a short return is no longer than the branch to it, and quicker. */
export function inlineReturns(routine: Routine): void {
  const { blocks, frameSize } = routine;
  let hasChanged = false;
  const sizeOf = ({ code }: Block): number =>
    code.reduce((sum, step) => sum + fileSize(step), frameSize > 0 ? 2 : 1);
  blocks.forEach((block, at) => {
    const [next] = block.exit.to;
    if (block.exit.op !== 'BRNCH' || next === blocks[at + 1] || next.exit.op !== 'RET') return;
    if (next.code.length > BRANCH_SIZE || sizeOf(next) > BRANCH_SIZE) return;
    block.code.push(...next.code);
    block.exit = next.exit;
    hasChanged = true;
  });
  if (hasChanged) prune(routine);
}

/** Keeps every fall-through of the source's order, and adds one wherever a block jumps to the head of a run. */
export function arrangeBlocks(routine: Routine): void {
  const { blocks } = routine;
  const runs: Block[][] = [];
  blocks.forEach((block, at) => {
    if (at > 0 && fallTargetsOf(blocks[at - 1]).includes(block)) runs[runs.length - 1].push(block);
    else runs.push([block]);
  });
  if (runs.length === 1) return;
  const heads = new Map(runs.slice(1).map((run) => [run[0], run]));
  const following = new Map<Block[], Block[]>();
  const lastOf = new Map(runs.map((run) => [run, run]));
  const firstOf = new Map(lastOf);
  for (const run of runs) {
    const first = firstOf.get(run)!;
    const next = fallTargetsOf(run[run.length - 1])
      .map((target) => heads.get(target))
      .find((candidate) => candidate && candidate !== first);
    if (!next) continue;
    const last = lastOf.get(next)!;
    heads.delete(next[0]);
    following.set(run, next);
    lastOf.set(first, last);
    firstOf.set(last, first);
  }
  routine.blocks = [];
  for (const start of [runs[0], ...heads.values()]) {
    for (let run: Block[] | undefined = start; run; run = following.get(run)) {
      for (const block of run) routine.blocks.push(block);
    }
  }
}

/** The successors that need no branch if they come next. */
function fallTargetsOf({ exit: { op, to } }: Block): Block[] {
  const isReversible = op === 'BRTRU' || op === 'BRFLS' || op === 'BREQ' || op === 'BRNE';
  return isReversible ? [to[1], to[0]] : to.slice(-1);
}
