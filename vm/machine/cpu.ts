import { decodeOpcodes, undefinedOpcode, type CpuModel } from './cpu-decode.js';
import { addDecimal, DECIMAL_NEGATIVE, DECIMAL_OVERFLOW, DECIMAL_ZERO, subtractDecimal } from './decimal.js';

export type { CpuModel };

/** What the processor is wired to. Address `a` reads `bytes[a + readOffsets[a >> 8]]`, and likewise for writes. */
export interface Bus {
  readonly bytes: Uint8Array;
  readonly readOffsets: Int32Array;
  readonly writeOffsets: Int32Array;
  /** The page whose reads and writes go to the two functions below. */
  readonly ioPage: number;
  readonly readIo: (address: number) => number;
  readonly writeIo: (address: number, value: number) => void;
}

// These stay beside the switches that use them: only labels inlined as numbers make a jump table.
// prettier-ignore
enum Step {
  acc, imm, zp, zpx, zpy, izx, izy, izp, abs, abx, aby, jmp, ind, iax, jsr, rts, bcc, bcs, beq, bmi, bne, bpl, bra,
  bvc, bvs, clc, sec, cld, sed, cli, sei, clv, dex, dey, inx, iny, tax, tay, tsx, txa, txs, tya, nop, pha, phx, phy,
  php, pla, plx, ply, plp, rti, brk, undefined,
}

// prettier-ignore
enum Operation { lda, sta, ldx, ldy, stx, sty, stz, and, ora, eor, adc, sbc, cmp, cpx, cpy, bit, inc, dec, asl, lsr, rol, ror, trb, tsb }

enum Page {
  stack = 0x100,
}

/** A packed opcode has a byte each for its step, its operation, these flags with its size, and its cycles. */
enum Flag {
  operates = 1 << 16,
  reads = 1 << 17,
  writes = 1 << 18,
  pagePenalty = 1 << 19,
}

const NMI_VECTOR = 0xfffa;
const RESET_VECTOR = 0xfffc;
const IRQ_VECTOR = 0xfffe;
const BREAK_FLAG = 0x10;

/** Keeps the countdown a small integer, and lets V8 swap in better code for the loop between calls. */
const LONGEST_SLICE = 1 << 15;

const tables: Partial<Record<CpuModel, Int32Array>> = {};

function packTable(model: CpuModel): Int32Array {
  return Int32Array.from(
    decodeOpcodes(model),
    ({ step, operation, reads, writes, pagePenalty, size, cycles }) => {
      const operates = operation ? Flag.operates | (Operation[operation as keyof typeof Operation] << 8) : 0;
      const access =
        (reads ? Flag.reads : 0) | (writes ? Flag.writes : 0) | (pagePenalty ? Flag.pagePenalty : 0);
      return Step[step as keyof typeof Step] | operates | access | (size << 20) | (cycles << 24);
    },
  );
}

/** A 6502 or 65C02, counted in cycles. An instruction's memory access happens at its last cycle. */
export class Cpu {
  a = 0;
  x = 0;
  y = 0;
  s = 0xff;
  pc = 0;

  /** `execute` returns before an instruction whose address is non-zero here. */
  readonly traps = new Uint8Array(0x10000);

  /** Told of each opcode that this processor does not define. It is then skipped. */
  onUndefined: (address: number) => void = () => {};
  onBreak: (address: number) => void = () => {};
  /** Told of each TXS, which is how programs leave calls unfinished or change to another stack. */
  onStackSwitch: (address: number) => void = () => {};

  /** `execute` returns after a push that leaves S below this. */
  stackFloor = 0;

  private carry = 0;
  private overflow = 0;
  private decimal = 0;
  private interruptsMasked = 1;
  /** The last result: Z is set if its low byte is 0, and N if bit 7 or bit 8 is set. */
  private result = 1;

  private sliceEnd = 0;
  private cyclesLeft = 0;

  private readonly bus: Bus;
  private readonly decoded: Int32Array;

  constructor(
    readonly model: CpuModel,
    { bytes, readOffsets, writeOffsets, ioPage, readIo, writeIo }: Bus,
  ) {
    // A copy, so that every bus has one shape and the compiled loop serves them all.
    this.bus = { bytes, readOffsets, writeOffsets, ioPage, readIo, writeIo };
    this.decoded = tables[model] ??= packTable(model);
  }

  get cycles(): number {
    return this.sliceEnd - this.cyclesLeft;
  }

  /** The status register, as an interrupt would push it. */
  get p(): number {
    const negative = this.result & 0x180 ? 0x80 : 0;
    const zero = this.result & 0xff ? 0 : 2;
    const modes = (this.decimal << 3) | (this.interruptsMasked << 2);
    return negative | (this.overflow << 6) | 0x20 | modes | zero | this.carry;
  }

  set p(value: number) {
    this.result = ((value & 0x80) << 1) | (~value & 2);
    this.overflow = (value >> 6) & 1;
    this.decimal = (value >> 3) & 1;
    this.interruptsMasked = (value >> 2) & 1;
    this.carry = value & 1;
  }

  reset(): void {
    this.s = (this.s - 3) & 0xff;
    this.enterHandler(RESET_VECTOR);
  }

  /** Takes an interrupt between two instructions. Returns false if it was masked. */
  interrupt(kind: 'irq' | 'nmi' = 'irq'): boolean {
    if (kind === 'irq' && this.interruptsMasked) return false;
    this.pushWord(this.pc);
    this.push(this.p);
    this.enterHandler(kind === 'irq' ? IRQ_VECTOR : NMI_VECTOR);
    this.stall(7);
    return true;
  }

  /** Lets time pass without running anything. */
  stall(cycles: number): void {
    this.cyclesLeft -= cycles;
  }

  /** Makes `execute` return after the current instruction. */
  endSlice(): void {
    this.sliceEnd -= this.cyclesLeft;
    this.cyclesLeft = 0;
  }

  /**
   * Runs one instruction, and more until the cycles are spent or a trap is reached.
   * It is one function, with the registers in local variables and no call on a common path: both show in the speed.
   */
  // prettier-ignore
  execute(cycles: number): void {
    const { bus, decoded, traps } = this;
    const { bytes, readOffsets, writeOffsets, ioPage } = bus;
    // The 6502 does not carry into the high byte of an indirect jump's pointer.
    const pointerCarry = this.model === '6502' ? 0xff : 0xffff;
    let left = Math.min(cycles, LONGEST_SLICE) | 0;
    let pc = this.pc | 0, a = this.a | 0, x = this.x | 0, y = this.y | 0, s = this.s | 0;
    let result = this.result | 0, carry = this.carry | 0;
    this.sliceEnd = this.cycles + left;
    const stackFloor = this.stackFloor | 0;

    running: do {
      const code = pc + readOffsets[pc >> 8];
      const opcode = decoded[bytes[code]];
      let address = (pc & 0xff) < 0xfe
        ? bytes[code + 1] | (bytes[code + 2] << 8)
        : bytes[((pc + 1) & 0xffff) + readOffsets[((pc + 1) >> 8) & 0xff]]
          | (bytes[((pc + 2) & 0xffff) + readOffsets[((pc + 2) >> 8) & 0xff]] << 8);
      let value = address & 0xff;
      let base = 0;
      left = (left - (opcode >> 24)) | 0;
      pc = (pc + ((opcode >> 20) & 3)) & 0xffff;

      // Only the addressing modes and the branches that are taken go on past this switch.
      switch ((opcode & 0xff) as Step) {
        case Step.acc: value = a; break;
        case Step.imm: break;
        case Step.zp: address = value; break;
        case Step.zpx: address = (value + x) & 0xff; break;
        case Step.zpy: address = (value + y) & 0xff; break;
        case Step.abs: break;
        case Step.abx: base = address; address = (base + x) & 0xffff; break;
        case Step.aby: base = address; address = (base + y) & 0xffff; break;
        case Step.izx: case Step.izp:
          if ((opcode & 0xff) === Step.izx) value = (value + x) & 0xff;
          address = bytes[value + readOffsets[0]] | (bytes[((value + 1) & 0xff) + readOffsets[0]] << 8);
          break;
        case Step.izy:
          base = bytes[value + readOffsets[0]] | (bytes[((value + 1) & 0xff) + readOffsets[0]] << 8);
          address = (base + y) & 0xffff;
          break;

        case Step.jmp: pc = address; continue;
        case Step.ind: case Step.iax:
          base = (opcode & 0xff) === Step.iax ? (address + x) & 0xffff : address;
          address = (base & ~pointerCarry) | ((base + 1) & pointerCarry);
          pc = bytes[base + readOffsets[base >> 8]] | (bytes[address + readOffsets[address >> 8]] << 8);
          continue;
        case Step.jsr:
          bytes[Page.stack + s + writeOffsets[1]] = (pc - 1) >> 8;
          bytes[Page.stack + ((s - 1) & 0xff) + writeOffsets[1]] = pc - 1;
          s = (s - 2) & 0xff;
          pc = address;
          if (s < stackFloor) break running;
          continue;
        case Step.rts:
          s = (s + 2) & 0xff;
          address = bytes[Page.stack + ((s - 1) & 0xff) + readOffsets[1]] | (bytes[Page.stack + s + readOffsets[1]] << 8);
          pc = (address + 1) & 0xffff;
          continue;

        case Step.bcc: if (carry === 0) break; continue;
        case Step.bcs: if (carry !== 0) break; continue;
        case Step.beq: if ((result & 0xff) === 0) break; continue;
        case Step.bne: if ((result & 0xff) !== 0) break; continue;
        case Step.bpl: if ((result & 0x180) === 0) break; continue;
        case Step.bmi: if ((result & 0x180) !== 0) break; continue;
        case Step.bvc: if (this.overflow === 0) break; continue;
        case Step.bvs: if (this.overflow !== 0) break; continue;
        case Step.bra: break;

        case Step.clc: carry = 0; continue;
        case Step.sec: carry = 1; continue;
        case Step.cld: this.decimal = 0; continue;
        case Step.sed: this.decimal = 1; continue;
        case Step.cli: this.interruptsMasked = 0; continue;
        case Step.sei: this.interruptsMasked = 1; continue;
        case Step.clv: this.overflow = 0; continue;

        case Step.dex: result = x = (x - 1) & 0xff; continue;
        case Step.dey: result = y = (y - 1) & 0xff; continue;
        case Step.inx: result = x = (x + 1) & 0xff; continue;
        case Step.iny: result = y = (y + 1) & 0xff; continue;
        case Step.tax: result = x = a; continue;
        case Step.tay: result = y = a; continue;
        case Step.txa: result = a = x; continue;
        case Step.tya: result = a = y; continue;
        case Step.tsx: result = x = s; continue;
        case Step.nop: continue;

        case Step.pha: case Step.phx: case Step.phy:
          bytes[Page.stack + s + writeOffsets[1]] = (opcode & 0xff) === Step.pha ? a : (opcode & 0xff) === Step.phx ? x : y;
          s = (s - 1) & 0xff;
          if (s < stackFloor) break running;
          continue;
        case Step.pla: s = (s + 1) & 0xff; result = a = bytes[Page.stack + s + readOffsets[1]] | 0; continue;
        case Step.plx: s = (s + 1) & 0xff; result = x = bytes[Page.stack + s + readOffsets[1]] | 0; continue;
        case Step.ply: s = (s + 1) & 0xff; result = y = bytes[Page.stack + s + readOffsets[1]] | 0; continue;

        default:
          this.pc = (pc - 1) & 0xffff; this.a = a; this.x = x; this.y = y; this.s = s;
          this.result = result; this.carry = carry; this.cyclesLeft = left;
          this.executeRare(opcode & 0xff);
          pc = this.pc & 0xffff; s = this.s | 0; result = this.result | 0; carry = this.carry | 0; left = this.cyclesLeft | 0;
          if (s < stackFloor) break running;
          continue;
      }

      if (!(opcode & Flag.operates)) {
        base = pc;
        pc = (pc + ((value << 24) >> 24)) & 0xffff;
        left = (left - 1 - (((base ^ pc) >> 8) & 1)) | 0;
        continue;
      }

      const page = address >> 8;
      if (opcode & Flag.pagePenalty) left = (left - (((base >> 8) ^ page) & 1)) | 0;
      if (opcode & Flag.reads) {
        if (page !== ioPage) value = bytes[address + readOffsets[page]] | 0;
        else {
          this.pc = pc; this.cyclesLeft = left;
          value = (opcode & Flag.writes ? this.readIoToModify(address) : bus.readIo(address)) & 0xff;
          left = this.cyclesLeft | 0;
        }
      }

      const operation: Operation = (opcode >> 8) & 0xff;
      // These two are half of all operations, and a comparison costs less than a jump through a table.
      if (operation === Operation.lda) result = a = value;
      else if (operation === Operation.sta) value = a;
      else switch (operation) {
        case Operation.ldx: result = x = value; break;
        case Operation.ldy: result = y = value; break;
        case Operation.stx: value = x; break;
        case Operation.sty: value = y; break;
        case Operation.stz: value = 0; break;
        case Operation.and: result = a &= value; break;
        case Operation.ora: result = a |= value; break;
        case Operation.eor: result = a ^= value; break;
        case Operation.cmp: carry = ~(a - value) >>> 31; result = (a - value) & 0xff; break;
        case Operation.cpx: carry = ~(x - value) >>> 31; result = (x - value) & 0xff; break;
        case Operation.cpy: carry = ~(y - value) >>> 31; result = (y - value) & 0xff; break;
        case Operation.inc: result = value = (value + 1) & 0xff; break;
        case Operation.dec: result = value = (value - 1) & 0xff; break;
        case Operation.asl: carry = value >> 7; result = value = (value << 1) & 0xff; break;
        case Operation.lsr: carry = value & 1; result = value >>= 1; break;
        case Operation.rol: value = (value << 1) | carry; carry = value >> 8; result = value &= 0xff; break;
        case Operation.ror: value |= carry << 8; carry = value & 1; result = value >>= 1; break;
        case Operation.trb: result = signOf(result) | nonZero(value & a); value &= ~a; break;
        case Operation.tsb: result = signOf(result) | nonZero(value & a); value |= a; break;
        case Operation.bit:
          // The immediate form changes only Z.
          if (opcode & Flag.reads) { this.overflow = (value >> 6) & 1; result = value; }
          result = signOf(result) | nonZero(value & a);
          break;
        case Operation.adc: case Operation.sbc:
          if (this.decimal === 0) {
            if (operation === Operation.sbc) value ^= 0xff;
            const sum = (a + value + carry) | 0;
            this.overflow = ((a ^ sum) & (value ^ sum) & 0x80) >> 7;
            value = sum;
            result = value & 0xff;
          } else {
            value = this.addOrSubtractDecimal(operation, a, value, carry) | 0;
            result = this.result | 0;
            if (this.model === '65c02') left = (left - 1) | 0;
          }
          a = value & 0xff;
          carry = (value >> 8) & 1;
      }

      if (opcode & Flag.writes) {
        if (page !== ioPage) bytes[address + writeOffsets[page]] = value;
        else {
          this.cyclesLeft = left;
          bus.writeIo(address, value);
          left = this.cyclesLeft | 0;
        }
      } else if ((opcode & 0xff) === Step.acc) a = value;
    } while (left > 0 && traps[pc] === 0);

    this.pc = pc; this.a = a; this.x = x; this.y = y; this.s = s;
    this.result = result; this.carry = carry; this.cyclesLeft = left;
  }

  /** The instructions that need the whole status register or may call out. `pc` is at the opcode. */
  private executeRare(step: Step): void {
    const at = this.pc;
    if (step === Step.brk) {
      this.onBreak(at);
      this.pushWord(at + 2);
      this.push(this.p | BREAK_FLAG);
      this.enterHandler(IRQ_VECTOR);
    } else if (step === Step.txs) {
      this.onStackSwitch(at);
      this.s = this.x;
      this.pc = at + 1;
    } else if (step === Step.undefined) {
      this.onUndefined(at);
      this.pc = at + undefinedOpcode(this.model, this.peek(at)).size;
    } else {
      if (step === Step.php) this.push(this.p | BREAK_FLAG);
      else this.p = this.pull();
      this.pc = step === Step.rti ? this.pull() | (this.pull() << 8) : at + 1;
    }
  }

  private addOrSubtractDecimal(operation: Operation, a: number, value: number, carry: number): number {
    const operate = operation === Operation.adc ? addDecimal : subtractDecimal;
    const outcome = operate(a, value, carry, this.model === '65c02');
    this.overflow = outcome & DECIMAL_OVERFLOW ? 1 : 0;
    this.result = (outcome & DECIMAL_NEGATIVE ? 0x100 : 0) | (outcome & DECIMAL_ZERO ? 0 : 1);
    return outcome;
  }

  /** A read-modify-write touches its address once more: the 65C02 reads twice, and the 6502 writes twice. */
  private readIoToModify(address: number): number {
    const value = this.bus.readIo(address);
    if (this.model === '65c02') return this.bus.readIo(address);
    this.bus.writeIo(address, value);
    return value;
  }

  private peek(address: number): number {
    return this.bus.bytes[address + this.bus.readOffsets[address >> 8]];
  }

  private wordAt(address: number): number {
    return this.peek(address) | (this.peek((address + 1) & 0xffff) << 8);
  }

  private push(value: number): void {
    this.bus.bytes[Page.stack + this.s + this.bus.writeOffsets[1]] = value;
    this.s = (this.s - 1) & 0xff;
  }

  private pull(): number {
    this.s = (this.s + 1) & 0xff;
    return this.peek(Page.stack + this.s);
  }

  private pushWord(word: number): void {
    this.push(word >> 8);
    this.push(word);
  }

  private enterHandler(vector: number): void {
    this.interruptsMasked = 1;
    if (this.model === '65c02') this.decimal = 0;
    this.pc = this.wordAt(vector);
  }
}

/** The part of a result that keeps N set, whatever its low byte becomes. */
function signOf(result: number): number {
  return (result | (result << 1)) & 0x100;
}

/** 1 for any byte but 0. */
function nonZero(byte: number): number {
  return (byte + 0xff) >> 8;
}
