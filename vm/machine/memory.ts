import type { Switches } from './switches.js';

const BANK = 0x10000;

/** Where each bank starts in `Memory.bytes`. Writes to ROM, or to RAM that is not fitted, land in the sink. */
const MAIN = 0;
const AUX = BANK;
const ROM = 2 * BANK;
const SINK = 3 * BANK;

/** The cards' ROMs share their addresses with the internal one, so they are kept in the ROM bank's first pages. */
const CARD_ROM = ROM - 0xc000;

/** The language card's bank 1 is kept in the RAM that I/O space hides, at $C000. */
const CARD_BANK_1 = -0x1000;

export const SYSTEM_ROM_BYTES = 0x4000;

/** The IIe's RAM and ROM, and the page tables that say which of it each address reaches. */
export class Memory {
  readonly bytes = new Uint8Array(4 * BANK);
  readonly readOffsets = new Int32Array(256);
  readonly writeOffsets = new Int32Array(256);

  /** Each 64K bank whatever the switches say, with the language card's bank 1 at $C000 and bank 2 at $D000. */
  readonly main = this.bytes.subarray(MAIN, MAIN + BANK);
  readonly aux = this.bytes.subarray(AUX, AUX + BANK);

  private readonly auxWrites: number;

  constructor(
    private readonly switches: Switches,
    rom: Uint8Array,
    readonly hasAux: boolean,
  ) {
    this.auxWrites = hasAux ? AUX : SINK;
    // Real RAM does not wake up as zeros, and programs must not come to rely on that.
    new Uint16Array(this.bytes.buffer, MAIN, (hasAux ? 2 * BANK : BANK) / 2).fill(0xff00);
    this.bytes.set(rom, ROM + BANK - SYSTEM_ROM_BYTES);
    this.mapAll();
  }

  installCardRom(slot: number, rom: Uint8Array): void {
    this.bytes.set(rom, CARD_ROM + 0xc000 + slot * 0x100);
  }

  /** Reads as the processor would, without touching any switch. */
  peek(address: number): number {
    return this.bytes[address + this.readOffsets[address >> 8]];
  }

  peekWord(address: number): number {
    return this.peek(address) | (this.peek((address + 1) & 0xffff) << 8);
  }

  poke(address: number, value: number): void {
    this.bytes[address + this.writeOffsets[address >> 8]] = value;
  }

  pokeAll(start: number, values: Uint8Array): void {
    for (let done = 0; done < values.length;) {
      const address = (start + done) & 0xffff;
      const inPage = values.subarray(done, done + 0x100 - (address & 0xff));
      this.bytes.set(inPage, address + this.writeOffsets[address >> 8]);
      done += inPage.length;
    }
  }

  mapAll(): void {
    this.mapRam();
    this.mapSlotRoms();
    this.mapZeroPageAndCard();
  }

  mapRam(): void {
    this.readOffsets.fill(this.switches.auxRead ? AUX : MAIN, 0x02, 0xc0);
    this.writeOffsets.fill(this.switches.auxWrite ? this.auxWrites : MAIN, 0x02, 0xc0);
    this.mapDisplayPages();
  }

  /** With 80STORE on, PAGE2 chooses the bank of the first text page and, with HIRES, of the first hi-res page. */
  mapDisplayPages(): void {
    const { store80, page2, hires } = this.switches;
    if (!store80) return;
    this.mapPages(0x04, 0x08, page2);
    if (hires) this.mapPages(0x20, 0x40, page2);
  }

  /** No card here has an expansion ROM, so $C800-$CFFF always shows the internal one. */
  mapSlotRoms(): void {
    const { internalRom, slot3Rom } = this.switches;
    this.readOffsets.fill(ROM, 0xc0, 0xd0);
    if (!internalRom) this.readOffsets.fill(CARD_ROM, 0xc1, 0xc8);
    if (!slot3Rom) this.readOffsets[0xc3] = ROM;
    this.writeOffsets.fill(SINK, 0xc0, 0xd0);
  }

  mapZeroPageAndCard(): void {
    const { altZeroPage, cardRead, cardWrite, cardBank2 } = this.switches;
    const reads = altZeroPage ? AUX : MAIN;
    const writes = altZeroPage ? this.auxWrites : MAIN;
    const bank = cardBank2 ? 0 : CARD_BANK_1;
    this.mapPages(0x00, 0x02, altZeroPage);
    mapCard(this.readOffsets, cardRead ? reads : ROM, cardRead ? bank : 0);
    mapCard(this.writeOffsets, cardWrite ? writes : SINK, bank);
  }

  private mapPages(first: number, end: number, aux: boolean): void {
    for (let page = first; page < end; page++) {
      this.readOffsets[page] = aux ? AUX : MAIN;
      this.writeOffsets[page] = aux ? this.auxWrites : MAIN;
    }
  }
}

/** Programs flip the card at every call to the ROM, so what has not changed is left alone. */
function mapCard(offsets: Int32Array, memory: number, bank: number): void {
  if (offsets[0xd0] === memory + bank && offsets[0xe0] === memory) return;
  for (let page = 0xd0; page < 0xe0; page++) offsets[page] = memory + bank;
  for (let page = 0xe0; page <= 0xff; page++) offsets[page] = memory;
}
