import { predecessorsOf, type Block, type Routine } from '../routine.js';

/** For each block, the nearest other that every path to it passes through (Cooper, Harvey and Kennedy's method). */
export class Dominators {
  private readonly parents = new Map<Block, Block>();
  private readonly order = new Map<Block, number>();

  constructor(routine: Routine) {
    const predecessors = predecessorsOf(routine);
    const [entry, ...rest] = postOrder(routine.blocks[0]).reverse();
    [entry, ...rest].forEach((block, at) => this.order.set(block, at));
    for (let changed = true; changed;) {
      changed = false;
      for (const block of rest) {
        const known = predecessors.get(block)!.filter((from) => from === entry || this.parents.has(from));
        const parent = this.common(known);
        changed ||= parent !== this.parents.get(block);
        this.parents.set(block, parent);
      }
    }
  }

  /** Nothing for the entry. */
  parentOf(block: Block): Block | undefined {
    return this.parents.get(block);
  }

  /** The nearest block that dominates all of them; a block dominates itself. No stretch is climbed twice. */
  common(blocks: Block[]): Block {
    let top = blocks[0];
    if (blocks.length === 1) return top;
    const climbed = new Set([top]);
    for (let block of blocks) {
      while (!climbed.has(block)) {
        if (this.order.get(block)! > this.order.get(top)!) {
          climbed.add(block);
          block = this.parents.get(block)!;
        } else {
          climbed.add((top = this.parents.get(top)!));
        }
      }
    }
    return top;
  }
}

function postOrder(entry: Block): Block[] {
  const finished: Block[] = [];
  const seen = new Set([entry]);
  const path = [{ block: entry, edge: 0 }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    const next = top.block.exit.to.at(top.edge++);
    if (!next) {
      finished.push(path.pop()!.block);
    } else if (!seen.has(next)) {
      seen.add(next);
      path.push({ block: next, edge: 0 });
    }
  }
  return finished;
}
