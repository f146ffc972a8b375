// The order of the passes over a function's 6502 code.
import type { NativeCpu } from '../target.js';
import type { Cells, MachineBlock } from './code.js';
import { colourCells, type Colouring } from './colour.js';
import { assignIndexRegisters } from './index-registers.js';
import { applyPeepholes, chainThroughAccumulator } from './peephole.js';
import { repeatTails, tidyFlow } from './tidy-flow.js';
import { trackValues } from './track.js';

export interface Draft {
  blocks: MachineBlock[];
  cells: Cells;
  /** The virtual cells in which callers are to leave the arguments. */
  parameters: number[];
  usesStack: boolean;
}

export interface Finished extends Colouring {
  blocks: MachineBlock[];
}

export function finishCode(draft: Draft, zeroPage: number[], cpu: NativeCpu): Finished {
  let { blocks } = draft;
  const hasLoop = blocks.some(({ weight }) => weight > 1);
  chainThroughAccumulator(blocks);
  trackValues(blocks, 'early');
  if (hasLoop) trackValues(blocks, 'early');
  assignIndexRegisters(blocks, draft.cells, cpu, draft.usesStack);
  applyPeepholes(blocks, '6502');
  trackValues(blocks, 'middle');
  const colouring = colourCells(blocks, zeroPage, draft.parameters);
  trackValues(blocks, 'middle');
  applyPeepholes(blocks, cpu);
  blocks = repeatTails(tidyFlow(blocks));
  trackValues(blocks, 'last');
  return { ...colouring, blocks };
}
