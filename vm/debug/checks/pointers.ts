// Programs may call code that they have built or read, anywhere in memory. So an unknown target is refused only if
// nothing can be there; otherwise it is remembered, and blamed if the machine crashes before the call is over.
import { hex } from '../../../common/hex.js';
import { instructionsByOpcode } from '../../../common/instructions.js';
import type { LoadedFunction } from '../code-map.js';
import { JSR_SIZE, STACK_PAGE, STUB_SIZE } from '../runtime.js';
import type { Tracker } from '../tracker.js';
import type { Fault, Report } from './fault.js';

const IO_PAGE = 0xc0;
/** These hold the entry points of the runtime and of ProDOS. */
const PAGE_3_ENTRIES = { start: 0x03d0, end: 0x0400 };
const GLOBAL_PAGE = 0xbf;
const SLOT_ROMS = { start: 0xc100, end: 0xd000 };
const BYTES_COMPARED = 8;

export class PointerCheck {
  /** The call into unknown code that is in progress. */
  suspect: (Fault & { target: number }) | undefined;
  private readonly instructions = instructionsByOpcode('6502');
  private readonly trusted = new Uint8Array(0x10000);

  constructor(
    private readonly tracker: Tracker,
    private readonly report: Report,
  ) {}

  calling(target: number): void {
    this.acquit();
    if (this.trusted[target]) return;
    if (target === 0) return this.report('call through a null pointer');
    if (this.isEntry(target)) return void (this.trusted[target] = 1);
    const around = this.compiledFunctionAround(target);
    const what = around ? `in the middle of ${around.routine.name}` : 'not a function';
    const message = `call through a wild pointer: ${hex(target)} is ${what}`;
    if (around || this.holdsNoCode(target)) this.report(message);
    else this.suspect = { target, message, trace: this.tracker.trace() };
  }

  /** Before a JSR or JMP that was assembled with an address in its own module, and may have been patched since. */
  jumping(address: number): void {
    const target = this.tracker.runtime.word(address + 1);
    if (this.isEntry(target) || !this.holdsNoCode(target)) return;
    this.report(`wild jump to ${hex(target)}: the loader does not relocate the addresses in asm code`);
  }

  /** Before an RTS in `asm` code. One that no JSR has led to may be a jump by way of a table. */
  returning(): void {
    const { runtime } = this.tracker;
    const { cpu, memory } = runtime.machine;
    const target = (runtime.word(STACK_PAGE + cpu.s + 1) + 1) & 0xffff;
    const before = this.instructions[memory.peek((target - JSR_SIZE) & 0xffff)];
    if (before?.mnemonic === 'jsr' || this.trusted[target] || this.isEntry(target)) return;
    this.acquit();
    const message = `wild return to ${hex(target)}: the pushes and pulls on the 6502 stack do not match`;
    this.suspect = { target, message, trace: this.tracker.trace() };
  }

  /** The program is in known code again. */
  acquit(): void {
    if (this.suspect) this.trusted[this.suspect.target] = 1;
    this.suspect = undefined;
  }

  /** A function's address is one no longer when its module has gone. */
  forget(): void {
    this.trusted.fill(0);
  }

  private isEntry(target: number): boolean {
    const { tracker } = this;
    if (tracker.functionAt(target) || tracker.serviceAt(target)) return true;
    return target >> 8 === GLOBAL_PAGE || (target >= PAGE_3_ENTRIES.start && target < PAGE_3_ENTRIES.end);
  }

  /** Only `asm` code can have entries of its own. Main code is left out, as its memory is used again. */
  private compiledFunctionAround(target: number): LoadedFunction | undefined {
    const { tracker } = this;
    let owner = tracker.code.siteAt(target)?.owner;
    for (let stub = target - 1; !owner && stub > target - STUB_SIZE; stub--) owner = tracker.functionAt(stub);
    return owner?.symbols.points && owner.symbols.kind !== 'asm' && !owner.symbols.isMain ? owner : undefined;
  }

  /** RAM that has not changed since before the program was loaded holds none of its code. */
  private holdsNoCode(target: number): boolean {
    const { runtime, code } = this.tracker;
    if (target >> 8 === IO_PAGE) return true;
    if (target >= SLOT_ROMS.start && target < SLOT_ROMS.end) return false;
    if (!runtime.seesMain(target) || code.machineCodeAt(target)) return false;
    const { main } = runtime.machine.memory;
    const before = runtime.initialMemory.subarray(target, target + BYTES_COMPARED);
    return before.every((byte, offset) => byte === main[target + offset]);
  }
}
