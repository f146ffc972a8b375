import { CYCLES_PER_FRAME, VISIBLE_CYCLES, type Clock } from './clock.js';
import type { Bus } from './cpu.js';
import type { Keyboard } from './keyboard.js';
import type { Memory } from './memory.js';
import type { Switches } from './switches.js';

/** Something in a slot: 256 bytes of ROM, and 16 registers. */
export interface Card {
  readonly rom: Uint8Array;
  read(register: number): number;
  write(register: number, value: number): void;
  reset?(): void;
}

/** Writes to $C000-$C00F turn these off and on, in pairs. */
const WRITTEN_SWITCHES = [
  'store80',
  'auxRead',
  'auxWrite',
  'internalRom',
  'altZeroPage',
  'slot3Rom',
  'columns80',
  'altCharset',
] as const;

/** Bit 7 of $C011-$C01F shows these; the gap is vertical blanking. */
// prettier-ignore
const STATUS_SWITCHES = [
  'cardBank2', 'cardRead', 'auxRead', 'auxWrite', 'internalRom', 'altZeroPage', 'slot3Rom', 'store80',
  undefined, 'text', 'mixed', 'page2', 'hires', 'altCharset', 'columns80',
] as const;

/** How long the timer of a centred paddle runs. */
const PADDLE_CYCLES = 1408;

const bit7 = (on: boolean): number => (on ? 0x80 : 0);

/** The page at $C000: keyboard, soft switches, game port and the cards' registers. */
export class Io implements Bus {
  readonly ioPage = 0xc0;
  readonly bytes: Uint8Array;
  readonly readOffsets: Int32Array;
  readonly writeOffsets: Int32Array;
  readonly cards = new Array<Card | undefined>(8).fill(undefined);

  private paddlesTriggeredAt = -Infinity;

  constructor(
    private readonly memory: Memory,
    private readonly switches: Switches,
    private readonly keyboard: Keyboard,
    private readonly clock: Clock,
  ) {
    ({ bytes: this.bytes, readOffsets: this.readOffsets, writeOffsets: this.writeOffsets } = memory);
  }

  readonly readIo = (address: number): number => {
    const low = address & 0xff;
    if (low >= 0x90) return this.cards[(low >> 4) & 7]?.read(low & 15) ?? 0;
    if (low < 0x10) return this.keyboard.poll();
    if (low === 0x10) return this.keyboard.clearStrobe();
    if (low < 0x20) return bit7(this.status(low)) | (this.keyboard.latch & 0x7f);
    if (low >> 4 === 6) return bit7(this.gamePort(low & 7));
    this.touch(low, true);
    return 0;
  };

  readonly writeIo = (address: number, value: number): void => {
    const low = address & 0xff;
    if (low >= 0x90) this.cards[(low >> 4) & 7]?.write(low & 15, value);
    else if (low < 0x10) this.setSwitch(WRITTEN_SWITCHES[low >> 1], (low & 1) !== 0);
    else if (low < 0x20) this.keyboard.clearStrobe();
    else this.touch(low, false);
  };

  private setSwitch(name: (typeof WRITTEN_SWITCHES)[number], on: boolean): void {
    if (this.switches[name] === on) return;
    this.switches[name] = on;
    if (name === 'altZeroPage') this.memory.mapZeroPageAndCard();
    else if (name === 'internalRom' || name === 'slot3Rom') this.memory.mapSlotRoms();
    else this.memory.mapRam();
  }

  private status(low: number): boolean {
    const name = STATUS_SWITCHES[low - 0x11];
    return name ? this.switches[name] : this.clock.cycles % CYCLES_PER_FRAME < VISIBLE_CYCLES;
  }

  private gamePort(input: number): boolean {
    if (input === 1) return this.keyboard.openApple;
    if (input === 2) return this.keyboard.solidApple;
    return input >= 4 && this.clock.cycles - this.paddlesTriggeredAt < PADDLE_CYCLES;
  }

  /** The switches that a read and a write both move. */
  private touch(low: number, isRead: boolean): void {
    if (low >= 0x80) {
      this.switches.touchLanguageCard(low, isRead);
      this.memory.mapZeroPageAndCard();
    } else if (low >= 0x70) this.paddlesTriggeredAt = this.clock.cycles;
    else if (low >> 4 === 5) this.setDisplaySwitch(low & 0xfe, (low & 1) !== 0);
  }

  private setDisplaySwitch(pair: number, on: boolean): void {
    const { switches, memory } = this;
    if (pair === 0x50) switches.text = on;
    else if (pair === 0x52) switches.mixed = on;
    else if (pair === 0x5e) switches.setAnnunciator3(on);
    else if (pair === 0x54) {
      switches.page2 = on;
      memory.mapDisplayPages();
    } else if (pair === 0x56) {
      switches.hires = on;
      memory.mapRam();
    }
  }
}
