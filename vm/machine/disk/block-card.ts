import type { Clock } from '../clock.js';
import type { Card } from '../io.js';
import type { Memory } from '../memory.js';
import { BLOCK_BYTES, type Disk, type Drive } from './disk.js';

/** The parameters of a ProDOS block driver, in zero page. */
const COMMAND = 0x42;
const UNIT = 0x43;
const BUFFER = 0x44;
const BLOCK = 0x46;

enum Command {
  status,
  read,
  write,
  format,
}

enum Result {
  ok = 0,
  ioError = 0x27,
  writeProtected = 0x2b,
  offLine = 0x2f,
}

/** Reading `perform` carries out the command and gives its result. See vm/firmware/block-card.s. */
enum Register {
  perform,
  blocksLow,
  blocksHigh,
}

const MAX_BLOCKS = 0xffff;

/** The copy is instant on the host, but is charged what a real card's byte loop takes. */
const CYCLES_PER_BLOCK = 8000;

/** A hard-disk card with two drives. */
export class BlockCard implements Card {
  readonly drives: Drive[] = [{ disk: undefined }, { disk: undefined }];

  constructor(
    readonly rom: Uint8Array,
    private readonly clock: Clock,
    private readonly memory: Memory,
  ) {}

  read(register: Register): number {
    const { disk } = this.drives[this.memory.peek(UNIT) >> 7];
    if (register === Register.perform) return disk ? this.perform(disk) : Result.offLine;
    const blocks = Math.min(disk?.blocks ?? 0, MAX_BLOCKS);
    return register === Register.blocksLow ? blocks & 0xff : blocks >> 8;
  }

  write(): void {}

  private perform(disk: Disk): Result {
    const command: Command = this.memory.peek(COMMAND);
    const block = this.memory.peekWord(BLOCK);
    if (command > Command.format) return Result.ioError;
    if (command !== Command.read && disk.writeProtected) return Result.writeProtected;
    if (command === Command.status || command === Command.format) return Result.ok;

    const damage = disk.damageOf(block);
    if (block >= disk.blocks || damage === 'address') return Result.ioError;
    if (damage && command === Command.read) return Result.ioError;
    this.transfer(disk, block * BLOCK_BYTES, command);
    this.clock.stall(CYCLES_PER_BLOCK);
    return Result.ok;
  }

  private transfer(disk: Disk, offset: number, command: Command): void {
    const { memory } = this;
    const buffer = memory.peekWord(BUFFER);
    if (command === Command.write) {
      disk.store(
        offset,
        new Uint8Array(BLOCK_BYTES).map((_, at) => memory.peek((buffer + at) & 0xffff)),
      );
    } else {
      memory.pokeAll(buffer, disk.bytes.subarray(offset, offset + BLOCK_BYTES));
    }
  }
}
