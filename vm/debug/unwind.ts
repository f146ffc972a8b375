// Finds the calls in progress by reading the 6502 stack, so that longjmp and fibers need no special care.
import { instructionsByOpcode } from '../../common/instructions.js';
import type { CodeMap, LoadedFunction, Site } from './code-map.js';
import { AUXILIARY, JSR_SIZE, STACK_PAGE, type Runtime } from './runtime.js';

export interface PendingCall {
  site: Site;
  /** S before the call pushed anything. */
  level: number;
}

/** The most bytes of its own that a native function keeps on the 6502 stack across a call. */
const MOST_SAVED = 2;

interface ReturnAddress extends PendingCall {
  /** What the JSR calls, unless the call is from bytecode. */
  target?: number;
}

/** Innermost first. Calls made by the runtime and the firmware are passed over. */
export function pendingCalls(runtime: Runtime, code: CodeMap): PendingCall[] {
  const calls: PendingCall[] = [];
  let callee: LoadedFunction | undefined;
  for (let slot = runtime.machine.cpu.s + 1; slot < 0xff; slot++) {
    if (runtime.word(STACK_PAGE + slot) + 1 === runtime.labels.initReturn) {
      slot = runtime.endOfLoader(slot);
      continue;
    }
    const call =
      (callee?.symbols.kind === 'native' && callOf(callee, slot, runtime, code)) ||
      returnAt(slot, runtime, code);
    callee = call?.site.owner;
    if (!call) continue;
    slot = call.level;
    const isHidden =
      call.target === undefined ? call.site.owner.isStarter : isEntryCode(call.site, call.target);
    if (!isHidden) calls.push(call);
  }
  return calls;
}

/** Looks past the bytes that a native function may have saved, as they can look like a return address. */
function callOf(
  callee: LoadedFunction,
  slot: number,
  runtime: Runtime,
  code: CodeMap,
): ReturnAddress | undefined {
  for (let saved = 0; saved <= MOST_SAVED; saved++) {
    const call = returnAt(slot + saved, runtime, code);
    if (call && (call.target === undefined || code.machineCodeAt(call.target)?.owner === callee)) return call;
  }
  return undefined;
}

function returnAt(slot: number, runtime: Runtime, code: CodeMap): ReturnAddress | undefined {
  const { mainReturn, auxiliaryReturn } = runtime.labels;
  const back = runtime.word(STACK_PAGE + slot) + 1;
  if (back === mainReturn || back === auxiliaryReturn) {
    const site = code.siteAt(bytecodeReturn(runtime, slot + 2, back === mainReturn ? 0 : AUXILIARY) - 1);
    return site && { site, level: slot + 3 };
  }
  const site = machineCallBefore(back, code, runtime.machine.memory.main);
  return site && { site, level: slot + 1, target: runtime.word(back - 2) };
}

/** A native function may start with code that takes its arguments from the stack, and calls the rest of it. */
function isEntryCode({ owner: { symbols, entry }, start }: Site, target: number): boolean {
  return symbols.kind === 'native' && target > start && target < entry - symbols.entry + symbols.end;
}

/** Where the bytecode goes on whose address is on the stack at this slot, high byte first. */
export function bytecodeReturn({ machine }: Runtime, slot: number, bank: number): number {
  const { main } = machine.memory;
  return bank + ((main[STACK_PAGE + slot] << 8) | main[STACK_PAGE + slot + 1]);
}

/** The site of the JSR that returns to an address. Pushed data seldom looks like such an address. */
function machineCallBefore(back: number, code: CodeMap, memory: Uint8Array): Site | undefined {
  const call = back - JSR_SIZE;
  const site = code.machineCodeAt(call);
  const instructions = instructionsByOpcode('65c02');
  if (!site || instructions[memory[call]]?.mnemonic !== 'jsr') return undefined;
  let address = site.point ? site.start : call;
  while (address < call) address += instructions[memory[address]]?.size ?? 1;
  return address === call ? site : undefined;
}
