// Finds the calls in progress by reading the 6502 stack, so that longjmp and fibers need no special care.
import { instructionsByOpcode } from '../../common/instructions.js';
import type { CodeMap, Site } from './code-map.js';
import { AUXILIARY, JSR_SIZE, STACK_PAGE, type Runtime } from './runtime.js';

export interface PendingCall {
  site: Site;
  /** S before the call pushed anything. */
  level: number;
}

/** Innermost first. Calls made by the runtime and the firmware are passed over. */
export function pendingCalls(runtime: Runtime, code: CodeMap): PendingCall[] {
  const { cpu, memory } = runtime.machine;
  const { mainReturn, auxiliaryReturn } = runtime.labels;
  const calls: PendingCall[] = [];
  for (let slot = cpu.s + 1; slot < 0xff; slot++) {
    const back = runtime.word(STACK_PAGE + slot) + 1;
    const isBytecode = back === mainReturn || back === auxiliaryReturn;
    const site = isBytecode
      ? code.siteAt(bytecodeReturn(runtime, slot + 2, back === mainReturn ? 0 : AUXILIARY) - 1)
      : machineCallBefore(back, code, memory.main);
    if (!site) continue;
    slot += isBytecode ? 3 : 1;
    if (isBytecode || !isEntryCode(site, runtime.word(back - 2))) calls.push({ site, level: slot });
  }
  return calls;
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
