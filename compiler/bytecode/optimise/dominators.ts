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
        const parent = known.reduce((a, b) => this.common(a, b));
        changed ||= parent !== this.parents.get(block);
        this.parents.set(block, parent);
      }
    }
  }

  /** Nothing for the entry. */
  parentOf(block: Block): Block | undefined {
    return this.parents.get(block);
  }

  /** The nearest block that dominates both; a block dominates itself. */
  common(a: Block, b: Block): Block {
    while (a !== b) {
      if (this.order.get(a)! > this.order.get(b)!) a = this.parents.get(a)!;
      else b = this.parents.get(b)!;
    }
    return a;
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
