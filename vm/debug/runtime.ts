// The PLASMA runtime's state, as the host reads it out of the machine.
import { BYTECODES } from '../../common/bytecodes.js';
import type { Machine } from '../machine/machine.js';

export const RUNTIME_LABELS = [
  // Places that the processor passes
  'modulePlaced', // A module is linked, and its main code is about to run
  'initReturn', // Where its main code returns to
  'setStatus', // A command has ended, and its modules are unloaded
  'fetch', // The next bytecode is at IP + Y
  'enterMain', // A stub starts the bytecode function at A, Y
  'enterAuxiliary',
  'mainReturn', // Just after the JSR by which bytecode calls; the caller's next address is on the 6502 stack
  'auxiliaryReturn',
  'JMPTMP', // Jumps to the address in TMP
  'badOpcode',
  // Variables
  'pathBuffer',
  'dataDisplacement',
  'codeDisplacement',
  'codeIsAuxiliary',
  'heapTop',
  'plainEnter', // ENTER's opcode, unless some bytecode is in auxiliary memory
  'IP',
  'IFP',
  'PP',
  'TMP',
  'ESTKL',
] as const;

export interface RuntimeSymbols {
  labels: Record<(typeof RUNTIME_LABELS)[number], number>;
  /** What programs may call in the runtime. */
  services: Record<string, number>;
}

/** Added to an address in auxiliary memory, so that one number locates code in either bank. */
export const AUXILIARY = 0x10000;
export const STACK_PAGE = 0x100;
export const JSR_SIZE = 3;
export const STUB_SIZE = 7;
/** Where the kernel loads and starts a system program. */
export const SYSTEM_ORIGIN = 0x2000;

/** To be made when the runtime has started. */
export class Runtime {
  readonly labels: RuntimeSymbols['labels'];
  readonly services: Map<number, string>;
  /** Main memory as it was before the program was loaded. */
  readonly initialMemory: Uint8Array;
  /** False once the program has given the machine to another system program. */
  isRunning = true;
  /** S at the calls of modexec that may still be in progress, outermost first. */
  private modexecLevels: number[] = [];

  constructor(
    readonly machine: Machine,
    { labels, services }: RuntimeSymbols,
  ) {
    this.labels = labels;
    this.services = new Map(Object.entries(services).map(([name, address]) => [address, name]));
    this.initialMemory = machine.memory.main.slice();
    this.on(services.sysexec, () => machine.trap(SYSTEM_ORIGIN, () => (this.isRunning = false)));
    this.on(services.modexec, () => {
      const { s } = machine.cpu;
      this.modexecLevels = [...this.modexecLevels.filter((level) => level > s), s];
    });
  }

  /** The last slot of the 6502 stack that the loader has filled, given one of them. */
  endOfLoader(slot: number): number {
    return this.modexecLevels.findLast((level) => level >= slot) ?? 0xff;
  }

  /** A trap on the runtime's code, which is deaf to whatever else has that address. */
  on(address: number, handler: () => void): void {
    const { memory } = this.machine;
    const opcode = memory.main[address];
    this.machine.trap(address, () => this.seesMain(address) && memory.main[address] === opcode && handler());
  }

  /** Whether the processor now reads an address from main RAM, with the card's second bank. */
  seesMain(address: number): boolean {
    return this.isRunning && this.machine.memory.readOffsets[address >> 8] === 0;
  }

  word(address: number): number {
    const { main } = this.machine.memory;
    return main[address] | (main[address + 1] << 8);
  }

  /** Where the bytecode is that a stub starts: `LDA #high`, `LDY #low`, then a jump into the interpreter. */
  stubTarget(address: number): number | undefined {
    const { main } = this.machine.memory;
    const { enterMain, enterAuxiliary } = this.labels;
    const jump = this.word(address + 5);
    if (jump !== enterMain && jump !== enterAuxiliary) return undefined;
    return (jump === enterMain ? 0 : AUXILIARY) + ((main[address + 1] << 8) | main[address + 3]);
  }

  get heapTop(): number {
    return this.word(this.labels.heapTop);
  }

  get framePointer(): number {
    return this.word(this.labels.IFP);
  }

  get poolsStrings(): boolean {
    return this.machine.memory.main[this.labels.plainEnter] !== BYTECODES.ENTER.opcode;
  }

  /** Strings from auxiliary bytecode are pooled below the frame. */
  get lowestFrameByte(): number {
    return this.poolsStrings ? Math.min(this.framePointer, this.word(this.labels.PP)) : this.framePointer;
  }

  /** The location that the interpreter's Y counts from. */
  get instructionBase(): number {
    return this.word(this.labels.IP) + (this.machine.switches.auxRead ? AUXILIARY : 0);
  }

  /** As the module that is being placed was asked for, which may be a path. */
  get moduleName(): string {
    const { main } = this.machine.memory;
    const at = this.labels.pathBuffer;
    return String.fromCharCode(...main.subarray(at + 1, at + 1 + main[at]));
  }
}
