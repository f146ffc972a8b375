// Ties the checks to the places where they are made. None of them looks at every instruction.
import { BYTECODES } from '../../../common/bytecodes.js';
import { hex } from '../../../common/hex.js';
import { instructionsByMnemonic, instructionsByOpcode } from '../../../common/instructions.js';
import type { LoadedModule, Site } from '../code-map.js';
import { JSR_SIZE, type Runtime } from '../runtime.js';
import type { BytecodeCall, Tracker, TrackerListener } from '../tracker.js';
import { EvaluationStackCheck } from './evaluation-stack.js';
import type { Fault, Report } from './fault.js';
import { FrameCheck } from './frames.js';
import { PointerCheck } from './pointers.js';

const BREAK_VECTOR = 0x03f0;
/** One more JSR would wrap the stack pointer. */
const STACK_FLOOR = 2;
/** `badOpcode` switches to main memory, and then breaks. */
const BAD_OPCODE_BREAK = 3;
/** Programs find a 65816 with REP, SEP, XBA and XCE, which a 65C02 passes over. */
const PROCESSOR_PROBES = [0xc2, 0xe2, 0xeb, 0xfb];

export class Checks implements TrackerListener {
  private readonly runtime: Runtime;
  private readonly report: Report;
  private readonly stack: EvaluationStackCheck;
  private readonly pointers: PointerCheck;
  private readonly frames: FrameCheck;
  private readonly untraps = new Map<LoadedModule, (() => void)[]>();

  constructor(
    private readonly tracker: Tracker,
    onFault: (fault: Fault) => void,
  ) {
    this.runtime = tracker.runtime;
    this.report = (message, trace = tracker.trace()) => onFault({ message, trace });
    this.stack = new EvaluationStackCheck(tracker, this.report);
    this.pointers = new PointerCheck(tracker, this.report);
    this.frames = new FrameCheck(this.runtime, this.report);
    tracker.listen(this);
    this.watchProcessor();
  }

  calling({ site, next, target, level }: BytecodeCall): void {
    const [before, after] = [site?.point?.depth, next?.point?.depth];
    // An indirect call has popped its address by now.
    const popped = site && site.end - site.start === BYTECODES.ICAL.size ? 1 : 0;
    const change = before === undefined || after === undefined ? undefined : after - before + popped;
    this.pointers.calling(target);
    this.stack.calling(level, site, target, change);
    this.frames.note();
  }

  returned({ site, next, level }: BytecodeCall): void {
    this.pointers.acquit();
    this.stack.returned(level, site, next?.point?.depth ?? 0);
  }

  entered(location: number, site: Site | undefined): void {
    this.pointers.acquit();
    if (site) this.stack.entering(site.owner);
    this.frames.entering(location);
  }

  fetched(): void {
    this.stack.checkBounds();
  }

  mainReturned(): void {
    this.stack.mainReturned();
  }

  placed(module: LoadedModule): void {
    const untraps: (() => void)[] = [];
    const on = (address: number, handler: () => void): unknown =>
      untraps.push(this.runtime.machine.trap(address, () => this.runtime.seesMain(address) && handler()));
    for (const site of module.sites) {
      const check = this.assemblyCheck(site, module);
      if (check) on(site.start, check);
      const change = site.point?.stackChange;
      if (change === undefined) continue;
      on(site.start, () => this.nativeCalling(site, change));
      on(site.start + JSR_SIZE, () => this.nativeReturned(site));
    }
    for (const address of this.frameMoves(module)) on(address, () => this.frames.moved());
    this.untraps.set(module, untraps);
  }

  removed(module: LoadedModule): void {
    for (const untrap of this.untraps.get(module) ?? []) untrap();
    this.untraps.delete(module);
    this.pointers.forget();
  }

  private nativeCalling(site: Site, change: number): void {
    const { runtime } = this;
    const operand = runtime.word(site.start + 1);
    const target = operand === runtime.labels.JMPTMP ? runtime.word(runtime.labels.TMP) : operand;
    this.pointers.calling(target);
    this.stack.calling(runtime.machine.cpu.s, site, target, change);
    this.frames.note();
  }

  /** A branch may lead here too, with anything in X. */
  private nativeReturned(site: Site): void {
    const { s } = this.runtime.machine.cpu;
    if (!this.stack.awaits(s, site)) return;
    this.pointers.acquit();
    this.stack.returned(s, site, 0);
  }

  /** For an RTS in an `asm` block, and for a jump to the address that a label had in the module's file. */
  private assemblyCheck({ owner, point, start }: Site, { symbols }: LoadedModule): (() => void) | undefined {
    const { runtime, pointers } = this;
    if (owner.symbols.kind !== 'asm' || !point) return undefined;
    const { mnemonic = '', mode } = instructionsByOpcode('6502')[runtime.machine.memory.main[start]] ?? {};
    if (mnemonic === 'rts') return () => pointers.returning();
    const target = runtime.word(start + 1);
    const isOwn = target >= symbols.dataStart && target < symbols.end;
    return mode === 'abs' && mnemonic.startsWith('j') && isOwn ? () => pointers.jumping(start) : undefined;
  }

  /** The addresses just after native code's writes to the frame pointer's high byte, which end a move. */
  private frameMoves({ sites, end }: LoadedModule): number[] {
    const { main } = this.runtime.machine.memory;
    const writes = ['sta', 'dec'].map((name) => instructionsByMnemonic('6502').get(name)?.zp?.opcode);
    const addresses: number[] = [];
    const start = sites.find(({ owner }) => owner.symbols.kind === 'native')?.start ?? end;
    for (let at = start; at < end; at++) {
      if (main[at + 1] === this.runtime.labels.IFP + 1 && writes.includes(main[at])) addresses.push(at + 2);
    }
    return addresses;
  }

  private watchProcessor(): void {
    const { runtime } = this;
    const { machine, labels } = runtime;
    const { cpu, memory } = machine;
    const usualHandler = runtime.word(BREAK_VECTOR);

    cpu.onBreak = (address) => {
      if (address === labels.badOpcode + BAD_OPCODE_BREAK) this.crash(`illegal bytecode ${hex(cpu.a, 2)}`);
      else if (runtime.word(BREAK_VECTOR) === usualHandler) this.crash(`BRK at ${hex(address)}`);
    };
    cpu.onUndefined = (address) => {
      const opcode = memory.peek(address);
      if (cpu.model === '65c02' && PROCESSOR_PROBES.includes(opcode)) return;
      this.crash(`illegal opcode ${hex(opcode, 2)} at ${hex(address)}`);
    };
    cpu.onStackSwitch = (address) => {
      // The system's own TXS instructions only unwind its own calls.
      if (!runtime.seesMain(address) || runtime.initialMemory[address] === memory.main[address]) return;
      this.stack.forget();
      this.frames.forget();
    };
    cpu.stackFloor = STACK_FLOOR;
    machine.onStackLow = () =>
      runtime.seesMain(0) && this.crash('6502 stack overflow: calls are nested too deeply');
    // This finds the calls that are not watched: those from assembly language, and from modules without debug data.
    machine.trap(0, () => runtime.seesMain(0) && this.crash('call through a null pointer'));
  }

  private crash(message: string): void {
    const { suspect } = this.pointers;
    const isInFunction = this.tracker.machineSite() && this.tracker.code.machineCodeAt(suspect?.target ?? 0);
    if (!suspect || isInFunction) this.report(message);
    else this.report(`${suspect.message}, and led to this: ${message}`, suspect.trace);
  }
}
