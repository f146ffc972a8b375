// Jump threading, and joining blocks that always run together.
import { BYTECODES } from '../../../common/bytecodes.js';
import { instruction, jumpTo, predecessorsOf, prune, type Block, type Routine } from '../routine.js';

export function simplifyFlow(routine: Routine): void {
  if (routine.blocks[0].exit.op === 'RET' && routine.blocks.length === 1) return;
  for (const block of routine.blocks) {
    const { to } = block.exit;
    for (let edge = 0; edge < to.length; edge++) to[edge] = destinationOf(to[edge]);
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
