// Which zero-page bytes a module's native code may take.
import { instructionsByOpcode, type Mode } from '../../../common/instructions.js';
import type { IrModule, LinkSymbol } from '../../ir/ir.js';
import type { Survey } from './survey.js';

/** In order of preference. The runtime, the kernel and the monitor use none of them. */
const USUAL = span(0x60, 0x9d);
const RESERVE = [...span(0x50, 0x5f), ...span(0x0a, 0x1f)];

/** Enough for the arguments of a private call twice over, and a spare pointer. */
export const FEWEST_BYTES = 30;

/** How far past its base an indexed access to zero page is taken to reach. */
const INDEXED_REACH = 16;

export interface AsmSurvey {
  blocks: Set<LinkSymbol>;
  /** The addresses that they touch. */
  zeroPage: Set<number>;
  readsStackPointer: boolean;
}

const REACH: Partial<Record<Mode, number>> = {
  ...{ zp: 1, abs: 1, izx: 2, izy: 2, izp: 2, ind: 2 },
  ...{ zpx: INDEXED_REACH, zpy: INDEXED_REACH, abx: INDEXED_REACH, aby: INDEXED_REACH },
};

/** Reads `asm` blocks as instructions. Data among them can only add uses, or hide the next one or two. */
export function surveyAsm({ asmBlocks }: IrModule, bytes: Uint8Array): AsmSurvey {
  const table = instructionsByOpcode('65c02');
  const blocks = new Set(asmBlocks.map(({ symbol }) => symbol));
  const survey: AsmSurvey = { blocks, zeroPage: new Set(), readsStackPointer: false };
  for (let at = 0; at < bytes.length; at += table[bytes[at]]?.size ?? 1) {
    const { mnemonic, mode = 'imp', size } = table[bytes[at]] ?? {};
    const first = bytes[at + 1];
    survey.readsStackPointer ||= mnemonic === 'tsx';
    if (size === 3 && bytes[at + 2] !== 0) continue;
    for (const address of span(first, first + (REACH[mode] ?? 0) - 1)) survey.zeroPage.add(address);
  }
  return survey;
}

/** The usual bytes, less those that the module's own `asm` blocks and numeric addresses touch. The first two are neighbours. */
export function chooseZeroPage(asm: AsmSurvey, surveys: Survey[]): number[] {
  const accessed = surveys
    .flatMap((survey) => survey.fixedAccesses)
    .flatMap(({ address, indexed }) => span(address, address + (indexed ? INDEXED_REACH : 2) - 1));
  const taken = new Set([...asm.zeroPage, ...accessed]);
  const usual = USUAL.filter((address) => !taken.has(address));
  const reserve = RESERVE.filter((address) => !taken.has(address));
  const free = [...usual, ...reserve.slice(0, Math.max(0, FEWEST_BYTES - usual.length))];
  const pair = free.findIndex((address, index) => free[index + 1] === address + 1);
  return pair < 0 ? [] : [...free.splice(pair, 2), ...free];
}

function span(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
