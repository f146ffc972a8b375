// What native code may name: places in its own section, and the runtime's zero page.
import type { LinkSymbol } from '../ir/ir.js';

/** A place in the native section. Labels are compared by identity. */
export interface Label {
  kind: 'label';
}

export type Target = LinkSymbol | Label;

export type NativeCpu = '6502' | '65c02';

export function newLabel(): Label {
  return { kind: 'label' };
}

export const SRC = 0x06;
export const DST = 0x08;
export const ESTKH = 0xa0;
export const ESTKL = 0xc0;
export const IFP = 0xe0;
export const PP = 0xe2;
export const IPY = 0xe4;
/** While native code runs, this holds the evaluation stack's index less one, which leaves X free. */
export const ESP = 0xe5;
export const JMPTMP = 0xe6;
export const TMP = 0xe7;

/** Any call may change these. */
export const SCRATCH = [SRC, SRC + 1, DST, DST + 1, IPY, TMP, TMP + 1];

/** Between native functions the first result is in A and X; these hold the others. */
export const RESULT_WORDS = [SRC, DST, TMP];

export function isIoAddress(address: number): boolean {
  return (address & 0xf000) === 0xc000;
}
