import type { CpuModel } from './cpu.js';
import { SYSTEM_ROM_BYTES } from './memory.js';

export const SLOTS = [1, 2, 3, 4, 5, 6, 7];
const CARD_ROM_BYTES = 256;

/**
 * The built firmware is one file: the system ROM for the 6502 and for the 65C02, then the Disk II card's ROM
 * for each slot, then the block card's.
 */
export class Firmware {
  constructor(private readonly bytes: Uint8Array) {}

  systemRom(model: CpuModel): Uint8Array {
    const start = model === '6502' ? 0 : SYSTEM_ROM_BYTES;
    return this.bytes.subarray(start, start + SYSTEM_ROM_BYTES);
  }

  cardRom(card: 'disk2' | 'block', slot: number): Uint8Array {
    const index = (card === 'disk2' ? 0 : SLOTS.length) + SLOTS.indexOf(slot);
    const start = 2 * SYSTEM_ROM_BYTES + index * CARD_ROM_BYTES;
    return this.bytes.subarray(start, start + CARD_ROM_BYTES);
  }
}
