// Removes jumps: through empty blocks, and to short blocks that are cheaper to repeat.
import type { MachineBlock } from './code.js';

const LONGEST_REPEATED = 3;
const HOT = 8;

export function tidyFlow(blocks: MachineBlock[]): MachineBlock[] {
  for (const block of blocks) {
    const { branch, next, table } = block;
    if (next) block.next = destinationOf(next);
    if (branch) block.branch = { op: branch.op, to: destinationOf(branch.to) };
    if (block.branch?.to === block.next) block.branch = undefined;
    if (table) table.cases = table.cases.map(destinationOf);
  }
  const reached = new Set([blocks[0]]);
  for (const block of reached) for (const next of block.successors) reached.add(next);
  return blocks.filter((block) => reached.has(block));
}

/** Where a jump leads to a return, or in a loop to a short closing test, puts a copy in its place. */
export function repeatTails(blocks: MachineBlock[]): MachineBlock[] {
  blocks.forEach((block, index) => {
    const tail = block.next;
    if (!tail || block.branch || tail === block || tail === blocks[index + 1] || tail.table) return;
    const isShortReturn = !tail.next && tail.code.length <= (block.weight >= HOT ? LONGEST_REPEATED : 2);
    const closesLoop = tail.branch && blocks.lastIndexOf(tail.branch.to, index) >= 0;
    if (!isShortReturn && !(closesLoop && block.weight >= HOT / 2 && tail.code.length <= LONGEST_REPEATED))
      return;
    block.code = [...block.code, ...tail.code];
    Object.assign(block, { branch: tail.branch, next: tail.next, span: tail.span });
  });
  return tidyFlow(blocks);
}

function destinationOf(start: MachineBlock): MachineBlock {
  const passed = new Set<MachineBlock>();
  let block = start;
  while (block.code.length === 0 && !block.branch && block.next && !passed.has(block)) {
    passed.add(block);
    block = block.next;
  }
  return block;
}
