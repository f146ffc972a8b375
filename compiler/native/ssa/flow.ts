// The shape of the control flow: reachability, dominators and loops.
import { isCostlyCall, resolve, type Block, type Graph, type Loop } from './graph.js';

const PASSES_PER_LOOP = 8;
const DEEPEST_WEIGHED = 5;

export function dominates(above: Block, below: Block): boolean {
  return below.treeIndex >= above.treeIndex && below.treeIndex < above.treeIndex + above.treeSize;
}

export function commonDominator(a: Block, b: Block): Block {
  while (a !== b) {
    if (a.index > b.index) a = a.dominator ?? b;
    else b = b.dominator ?? a;
  }
  return a;
}

export function isInLoop(block: Block | undefined, loop: Loop): boolean {
  let inner = block?.loop;
  while (inner && inner.depth > loop.depth) inner = inner.parent;
  return inner === loop;
}

export function loopDepth(block: Block | undefined): number {
  return block?.loop?.depth ?? 0;
}

/** Turns a block's exit into a jump to one of its successors. Follow with `analyseFlow`. */
export function keepOnlySuccessor(block: Block, index: number): void {
  const kept = block.successors[index];
  for (const successor of block.successors) if (successor !== kept) removeEdge(block, successor);
  block.successors = [kept];
  Object.assign(block.exit, { op: 'jump', args: [], counter: undefined });
}

export function analyseFlow(graph: Graph): void {
  removeUnreachable(graph);
  mergeNeighbours(graph);
  graph.blocks.forEach((block, index) => Object.assign(block, { index, treeSize: 1, loop: undefined }));
  findDominators(graph);
  findLoops(graph);
  for (const block of graph.blocks) {
    const isConditional = block.loop && !dominates(block, block.loop.latch);
    block.weight = PASSES_PER_LOOP ** Math.min(loopDepth(block), DEEPEST_WEIGHED) / (isConditional ? 2 : 1);
  }
}

function removeEdge(from: Block, to: Block): void {
  const index = to.predecessors.indexOf(from);
  to.predecessors.splice(index, 1);
  for (const phi of to.phis) phi.args.splice(index, 1);
}

function removeUnreachable(graph: Graph): void {
  const reached = new Set([graph.blocks[0]]);
  for (const block of graph.blocks) {
    for (const successor of block.successors) {
      if (reached.has(block)) reached.add(successor);
      else removeEdge(block, successor);
    }
  }
  graph.blocks = graph.blocks.filter((block) => reached.has(block));
}

function mergeNeighbours(graph: Graph): void {
  const kept: Block[] = [];
  for (const block of graph.blocks) {
    const previous = kept.at(-1);
    const { predecessors } = block;
    if (predecessors.length === 1)
      for (const phi of block.phis.splice(0)) phi.replacement = resolve(phi.args[0]);
    if (previous?.exit.op !== 'jump' || predecessors.length !== 1 || predecessors[0] !== previous) {
      kept.push(block);
      continue;
    }
    for (const value of [...block.body, block.exit]) value.block = previous;
    previous.body.push(...block.body);
    previous.exit = block.exit;
    previous.successors = block.successors;
    for (const next of block.successors) next.predecessors[next.predecessors.indexOf(block)] = previous;
  }
  graph.blocks = kept;
}

function findDominators({ blocks }: Graph): void {
  for (const block of blocks.slice(1)) {
    block.dominator = block.predecessors.filter(({ index }) => index < block.index).reduce(commonDominator);
  }
  for (const block of blocks.toReversed()) if (block.dominator) block.dominator.treeSize += block.treeSize;
  const nextFree = blocks.map(() => 1);
  for (const block of blocks) {
    const { dominator } = block;
    block.treeIndex = dominator ? dominator.treeIndex + nextFree[dominator.index] : 0;
    if (dominator) nextFree[dominator.index] += block.treeSize;
  }
}

function findLoops(graph: Graph): void {
  const loops: Loop[] = [];
  for (const header of graph.blocks) {
    const [preheader, latch] = header.predecessors;
    if (!latch || latch.index < header.index) continue;
    const members = new Set([header, latch]);
    for (const block of members)
      if (block !== header) block.predecessors.forEach((from) => members.add(from));
    const blocks = [...members].sort((a, b) => a.index - b.index);
    const { loop: parent } = header;
    const callsOut = blocks.some(({ body }) => body.some(isCostlyCall));
    const loop = {
      header,
      preheader,
      latch,
      parent,
      depth: loopDepth(header) + 1,
      blocks,
      callsOut,
      isInnermost: true,
    };
    if (parent) parent.isInnermost = false;
    for (const block of blocks) block.loop = loop;
    loops.push(loop);
  }
  graph.loops = loops.reverse();
}
