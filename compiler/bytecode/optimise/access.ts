// The instructions that read or write memory at an address in their operand.
import type { BytecodeName } from '../../../common/bytecodes.js';
import type { Instruction, Routine } from '../routine.js';

export interface Access {
  area: 'frame' | 'absolute';
  width: 1 | 2;
  action: 'load' | 'store' | 'keep';
  /** The instructions for the same area and width. `keep` stores without popping. */
  family: Record<Access['action'], BytecodeName>;
}

const ACCESSES = new Map<BytecodeName, Access>();

for (const [area, width, load, store, keep] of [
  ['frame', 1, 'LLB', 'SLB', 'DLB'],
  ['frame', 2, 'LLW', 'SLW', 'DLW'],
  ['absolute', 1, 'LAB', 'SAB', 'DAB'],
  ['absolute', 2, 'LAW', 'SAW', 'DAW'],
] as const) {
  const family = { load, store, keep };
  for (const action of ['load', 'store', 'keep'] as const)
    ACCESSES.set(family[action], { area, width, action, family });
}

export const accessOf = ({ op }: Instruction): Access | undefined => ACCESSES.get(op);

/** Whether the operand is a variable's address. A bare number may be hardware, whose every access counts. */
export function isVariable(step: Instruction): boolean {
  const area = accessOf(step)?.area;
  return area === 'frame' || (area === 'absolute' && step.target !== undefined);
}

export const isVariableLoad = (step: Instruction): boolean =>
  accessOf(step)?.action === 'load' && isVariable(step);

/** Pushes a value, and does nothing else. */
export function isPurePush(step: Instruction): boolean {
  const { op } = step;
  return op === 'CW' || op === 'LA' || op === 'LLA' || op === 'CS' || op === 'DUP' || isVariableLoad(step);
}

/** Once an address in the frame is known, any of the frame can be reached through it. */
export function exposesFrame({ blocks }: Routine): boolean {
  return blocks.some(({ code }) => code.some(({ op }) => op === 'LLA'));
}
