import { FLOPPY_BYTES } from '../../common/disk-nibbles.js';
import type { Clock } from './clock.js';
import { warmUpCpu } from './cpu-warm-up.js';
import { Cpu, type CpuModel } from './cpu.js';
import { BlockCard } from './disk/block-card.js';
import { Disk2Card } from './disk/disk2-card.js';
import type { Disk, Drive } from './disk/disk.js';
import { Firmware } from './firmware.js';
import { Io } from './io.js';
import { Keyboard } from './keyboard.js';
import { Memory } from './memory.js';
import { Switches } from './switches.js';

export type Device = 'disk2' | 'block';

export interface MachineOptions {
  /** The contents of dist/system/firmware.rom. */
  firmware: Uint8Array;
  /** 16K for $C000-$FFFF, in place of our system ROM. */
  rom?: Uint8Array;
  /** The default is the enhanced IIe's 65C02. */
  cpu?: CpuModel;
  /** Kilobytes of RAM; the default is 128. */
  memory?: 64 | 128;
}

export interface DriveOptions {
  /** The default is a Disk II for a 140K disk, and the block card for any other. */
  device?: Device;
  /** The default is 6 for a Disk II, and 7 for the block card. */
  slot?: number;
  drive?: 1 | 2;
}

const COUT = 0xfded;
const JMP_INDIRECT = 0x6c;
const OUTPUT_HOOK = 0x36;

/** An Apple IIe, switched on but not yet run. */
export class Machine implements Clock {
  readonly switches = new Switches();
  readonly memory: Memory;
  readonly keyboard: Keyboard;
  readonly cpu: Cpu;

  /** If set, this is called before every instruction, and the machine runs several times more slowly. */
  watcher?: () => void;
  /** Called when S has gone below `cpu.stackFloor`. */
  onStackLow?: () => void;

  private readonly io: Io;
  private readonly firmware: Firmware;
  private readonly trapHandlers = new Array<(() => void)[] | undefined>(0x10000);
  private stopping = false;
  /** When handlers were last called, so that a run resumed after they stopped it does not call them again. */
  private handledAt = -1;

  constructor({ firmware, rom, cpu = '65c02', memory = 128 }: MachineOptions) {
    warmUpCpu();
    this.firmware = new Firmware(firmware);
    this.memory = new Memory(this.switches, rom ?? this.firmware.systemRom(cpu), memory === 128);
    this.keyboard = new Keyboard(this);
    this.io = new Io(this.memory, this.switches, this.keyboard, this);
    this.cpu = new Cpu(cpu, this.io);
    this.cpu.reset();
  }

  get cycles(): number {
    return this.cpu.cycles;
  }

  /** Whether a 5.25" drive's motor is switched on. */
  get driveBusy(): boolean {
    return this.io.cards.some((card) => card instanceof Disk2Card && card.motorOn);
  }

  stall(cycles: number): void {
    this.cpu.stall(cycles);
  }

  /** Puts a disk, or none, in a drive, and fits the drive's card if the slot is empty. */
  insert(disk: Disk | undefined, options: DriveOptions = {}): Drive {
    const isFloppy = !disk || disk.bytes.length === FLOPPY_BYTES;
    const { device = isFloppy ? 'disk2' : 'block', slot = device === 'disk2' ? 6 : 7, drive = 1 } = options;
    if (device === 'disk2' && !isFloppy) throw new RangeError('a Disk II takes only 140K disks');
    const chosen = this.card(device, slot).drives[drive - 1];
    chosen.disk = disk;
    return chosen;
  }

  /** Control-Reset. */
  reset(): void {
    this.switches.reset();
    this.memory.mapAll();
    this.keyboard.forgetWait();
    for (const card of this.io.cards) card?.reset?.();
    this.cpu.reset();
  }

  /** Calls a handler before each instruction at an address, in any bank. Returns a function that removes it. */
  trap(address: number, handler: () => void): () => void {
    const handlers = (): (() => void)[] => this.trapHandlers[address] ?? [];
    const replace = (list: (() => void)[]): void => {
      this.trapHandlers[address] = list;
      this.cpu.traps[address] = Number(list.length > 0);
    };
    replace([...handlers(), handler]);
    return () => replace(handlers().filter((other) => other !== handler));
  }

  /** Reports each character that is sent to COUT, with bit 7 as it was. */
  onOutput(listener: (code: number) => void): () => void {
    const { memory, cpu } = this;
    return this.trap(COUT, () => {
      // The language card may hold something else at this address.
      if (memory.peek(COUT) === JMP_INDIRECT && memory.peekWord(COUT + 1) === OUTPUT_HOOK) listener(cpu.a);
    });
  }

  /** Ends the current `run`: at once from a trap or watcher, and otherwise after the current instruction. */
  stop(): void {
    this.stopping = true;
    this.cpu.endSlice();
  }

  /** Runs for this many cycles. Returns true if `stop` ended it sooner. */
  run(cycles: number): boolean {
    const { cpu } = this;
    const end = cpu.cycles + cycles;
    this.stopping = false;
    while (!this.stopping && cpu.cycles < end) {
      if (this.handledAt !== cpu.cycles) this.callHandlers();
      if (!this.stopping) cpu.execute(this.watcher ? 1 : end - cpu.cycles);
    }
    return this.stopping;
  }

  private callHandlers(): void {
    const { cycles, pc, s, stackFloor, traps } = this.cpu;
    this.handledAt = cycles;
    if (s < stackFloor) this.onStackLow?.();
    this.watcher?.();
    if (traps[pc]) for (const handler of this.trapHandlers[pc] ?? []) handler();
  }

  private card(device: Device, slot: number): Disk2Card | BlockCard {
    if (!(slot >= 1 && slot <= 7) || slot === 3) throw new RangeError(`slot ${slot} cannot hold a card`);
    const rom = this.firmware.cardRom(device, slot);
    const fitted = (this.io.cards[slot] ??=
      device === 'disk2' ? new Disk2Card(rom, this) : new BlockCard(rom, this, this.memory));
    if (!(fitted instanceof (device === 'disk2' ? Disk2Card : BlockCard))) {
      throw new RangeError(`slot ${slot} holds another kind of card`);
    }
    this.memory.installCardRom(slot, rom);
    return fitted;
  }
}
