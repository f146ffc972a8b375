// Jump threading, and joining blocks that always run together.
import { BYTECODES } from '../../../common/bytecodes.js';
import { instruction, jumpTo, predecessorsOf, prune, type Block, type Routine } from '../routine.js';

export function simplifyFlow(routine: Routine): void {
  if (routine.blocks[0].exit.op === 'RET' && routine.blocks.length === 1) return;
  for (const block of routine.blocks) {
    const { to } = block.exit;
    for (let edge = 0; edge < to.length; edge++) to[edge] = destinationOf(to[edge]);
    if (block.exit.op === 'SEL') trimTable(block);
    removeIdleBranch(block);
  }
  prune(routine);
  joinBlocks(routine);
}

const isBareJump = ({ code, exit }: Block): boolean => code.length === 0 && exit.op === 'BRNCH';

function destinationOf(start: Block): Block {
  if (!isBareJump(start)) return start;
  const passed = new Set<Block>();
  let block = start;
  while (isBareJump(block) && !passed.has(block)) {
    passed.add(block);
    block = block.exit.to[0];
  }
  for (const { exit } of passed) exit.to[0] = block;
  return block;
}

/** A label that leads where the default does is idle, and a table of one is better as a comparison. */
function trimTable({ code, exit }: Block): void {
  const otherwise = exit.to[exit.to.length - 1];
  const needed = exit.labels!.map((_, at) => at).filter((at) => exit.to[at] !== otherwise);
  if (needed.length === 0) needed.push(0);
  exit.labels = needed.map((at) => exit.labels![at]);
  exit.to = [...needed.map((at) => exit.to[at]), otherwise];
  if (needed.length > 1) return;
  code.push(exit.labels[0]);
  exit.op = 'BREQ';
  exit.labels = undefined;
}

function removeIdleBranch(block: Block): void {
  const { op, to, span } = block.exit;
  const isPlain = op === 'BRTRU' || op === 'BRFLS' || op === 'BREQ' || op === 'BRNE';
  if (!isPlain || to[0] !== to[1]) return;
  for (let count = BYTECODES[op].pops; count > 0; count--) block.code.push(instruction('DROP', span));
  block.exit = jumpTo(to[0], span);
}

function joinBlocks(routine: Routine): void {
  const predecessors = predecessorsOf(routine);
  const joined = new Set<Block>();
  for (const block of routine.blocks) {
    while (block.exit.op === 'BRNCH' && !joined.has(block)) {
      const [next] = block.exit.to;
      if (next === block || next === routine.blocks[0] || predecessors.get(next)!.length > 1) break;
      for (const step of next.code) block.code.push(step);
      block.exit = next.exit;
      joined.add(next);
    }
  }
  if (joined.size > 0) routine.blocks = routine.blocks.filter((block) => !joined.has(block));
}
