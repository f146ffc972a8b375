import { instructionsByOpcode } from '../../common/instructions.js';

export type CpuModel = '6502' | '65c02';

/** What the processor is wired to. Address `a` reads `bytes[a + readOffsets[a >> 8]]`, and likewise for writes. */
export interface Bus {
  readonly bytes: Uint8Array;
  readonly readOffsets: Int32Array;
  readonly writeOffsets: Int32Array;
  /** The page whose reads and writes go to the two functions below. */
  readonly ioPage: number;
  readIo(address: number): number;
  writeIo(address: number, value: number): void;
}

// These stay beside the switches that use them: only labels inlined as numbers make a jump table.
// prettier-ignore
enum Mode { imp, acc, imm, zp, zpx, zpy, izx, izy, izp, rel, abs, abx, aby, ind, iax }

// prettier-ignore
enum Op {
  adc, and, asl, bcc, bcs, beq, bit, bmi, bne, bpl, bra, brk, bvc, bvs, clc, cld, cli, clv, cmp, cpx, cpy, dec,
  dex, dey, eor, inc, inx, iny, jmp, jsr, lda, ldx, ldy, lsr, nop, ora, pha, php, phx, phy, pla, plp, plx, ply,
  rol, ror, rti, rts, sbc, sec, sed, sei, sta, stx, sty, stz, tax, tay, trb, tsb, tsx, txa, txs, tya, undefined,
}

/** How an instruction uses its operand. */
enum Access {
  read = 1,
  write = 2,
  writeA = 4,
  pagePenalty = 8,
}

const READERS = 'adc and bit cmp cpx cpy eor lda ldx ldy ora sbc'.split(' ');
const WRITERS = 'sta stx sty stz'.split(' ');
const MODIFIERS = 'asl dec inc lsr rol ror trb tsb'.split(' ');

const NMI_VECTOR = 0xfffa;
const RESET_VECTOR = 0xfffc;
const IRQ_VECTOR = 0xfffe;
const BREAK_FLAG = 0x10;

/** Keeps the countdown a small integer, which the JavaScript engine holds unboxed. */
const LONGEST_SLICE = 1 << 24;

/** Each opcode as four bytes: operation, mode, access and cycles. */
function decodeTable(model: CpuModel): Int32Array {
  return Int32Array.from(instructionsByOpcode(model), (instruction, opcode) => {
    if (!instruction) return decodeUndefined(model, opcode);
    const { mnemonic, mode, cycles, pagePenalty } = instruction;
    const access = accessOf(mnemonic, mode) | (pagePenalty ? Access.pagePenalty : 0);
    return pack(Op[mnemonic as keyof typeof Op], Mode[mode as keyof typeof Mode], access, cycles);
  });
}

function accessOf(mnemonic: string, mode: string): number {
  if (mode === 'acc') return Access.writeA;
  if (mode === 'imm') return 0;
  if (MODIFIERS.includes(mnemonic)) return Access.read | Access.write;
  return READERS.includes(mnemonic) ? Access.read : WRITERS.includes(mnemonic) ? Access.write : 0;
}

/** On the 65C02 these do nothing, in a size and time that depend on the opcode's column. */
function decodeUndefined(model: CpuModel, opcode: number): number {
  const column = opcode & 15;
  const skip = (mode: Mode, cycles: number): number => pack(Op.undefined, mode, 0, cycles);
  if (model === '65c02' && column === 2) return skip(Mode.imm, 2);
  if (model === '65c02' && column === 4) return skip(Mode.zp, opcode === 0x44 ? 3 : 4);
  if (model === '65c02' && column === 12) return skip(Mode.abs, opcode === 0x5c ? 8 : 4);
  return skip(Mode.imp, 1);
}

function pack(op: Op, mode: Mode, access: number, cycles: number): number {
  return op | (mode << 8) | (access << 16) | (cycles << 24);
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

  private carry = 0;
  private overflow = 0;
  private decimal = 0;
  private interruptsMasked = 1;
  /** The last result: Z is set if its low byte is 0, and N if bit 7 or bit 8 is set. */
  private result = 1;

  private sliceEnd = 0;
  private cyclesLeft = 0;

  private readonly cmos: boolean;
  private readonly decoded: Int32Array;

  constructor(
    readonly model: CpuModel,
    private readonly bus: Bus,
  ) {
    this.cmos = model === '65c02';
    this.decoded = decodeTable(model);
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
   * One function does it all because a call for each instruction would halve the speed.
   */
  execute(cycles: number): void {
    const { bus, decoded, traps, cmos } = this;
    const { bytes, readOffsets, writeOffsets, ioPage } = bus;
    const slice = Math.min(cycles, LONGEST_SLICE) | 0;
    this.sliceEnd = this.cycles + slice;
    this.cyclesLeft = slice;
    let pc = this.pc | 0;

    do {
      const start = pc;
      const instruction = decoded[bytes[pc + readOffsets[pc >> 8]]];
      const access = instruction >> 16;
      let spent = instruction >> 24;
      pc = (pc + 1) & 0xffff;
      let value = bytes[pc + readOffsets[pc >> 8]];
      let address = 0;
      let base: number;

      // prettier-ignore
      switch (((instruction >> 8) & 0xff) as Mode) {
        case Mode.imp: break;
        case Mode.acc: value = this.a; break;
        case Mode.imm: case Mode.rel: pc++; break;
        case Mode.zp: address = value; pc++; break;
        case Mode.zpx: address = (value + this.x) & 0xff; pc++; break;
        case Mode.zpy: address = (value + this.y) & 0xff; pc++; break;
        case Mode.izx: address = this.pointerAt((value + this.x) & 0xff); pc++; break;
        case Mode.izp: address = this.pointerAt(value); pc++; break;
        case Mode.izy:
          base = bytes[value + readOffsets[0]] | (bytes[((value + 1) & 0xff) + readOffsets[0]] << 8);
          address = (base + this.y) & 0xffff;
          if (access & Access.pagePenalty) spent += ((base ^ address) >> 8) & 1;
          pc++;
          break;
        case Mode.abs:
          pc = (pc + 1) & 0xffff;
          address = value | (bytes[pc + readOffsets[pc >> 8]] << 8);
          pc++;
          break;
        case Mode.abx: case Mode.aby:
          pc = (pc + 1) & 0xffff;
          base = value | (bytes[pc + readOffsets[pc >> 8]] << 8);
          address = (base + (((instruction >> 8) & 0xff) === Mode.abx ? this.x : this.y)) & 0xffff;
          if (access & Access.pagePenalty) spent += ((base ^ address) >> 8) & 1;
          pc++;
          break;
        case Mode.ind:
          base = this.wordAt(pc);
          // The NMOS part does not carry into the pointer's high byte.
          address = cmos || value !== 0xff ? this.wordAt(base) : this.peek(base) | (this.peek(base - 0xff) << 8);
          break;
        case Mode.iax: address = this.wordAt((this.wordAt(pc) + this.x) & 0xffff); break;
      }
      this.cyclesLeft -= spent;

      if (access & Access.read) {
        const page = address >> 8;
        value = page === ioPage ? this.readIo(address, access) : bytes[address + readOffsets[page]];
      }

      let branch = false;
      // prettier-ignore
      switch ((instruction & 0xff) as Op) {
        case Op.lda: this.result = this.a = value; break;
        case Op.ldx: this.result = this.x = value; break;
        case Op.ldy: this.result = this.y = value; break;
        case Op.sta: value = this.a; break;
        case Op.stx: value = this.x; break;
        case Op.sty: value = this.y; break;
        case Op.stz: value = 0; break;
        case Op.tax: this.result = this.x = this.a; break;
        case Op.tay: this.result = this.y = this.a; break;
        case Op.txa: this.result = this.a = this.x; break;
        case Op.tya: this.result = this.a = this.y; break;
        case Op.tsx: this.result = this.x = this.s; break;
        case Op.txs: this.s = this.x; break;

        case Op.and: this.result = this.a &= value; break;
        case Op.ora: this.result = this.a |= value; break;
        case Op.eor: this.result = this.a ^= value; break;
        case Op.adc: if (this.decimal) this.addDecimal(value); else this.add(value); break;
        case Op.sbc: if (this.decimal) this.subtractDecimal(value); else this.add(value ^ 0xff); break;
        case Op.cmp: this.compare(this.a - value); break;
        case Op.cpx: this.compare(this.x - value); break;
        case Op.cpy: this.compare(this.y - value); break;
        case Op.bit:
          if (access & Access.read) this.testBits(value);
          else this.setZero(value & this.a);
          break;

        case Op.inx: this.result = this.x = (this.x + 1) & 0xff; break;
        case Op.iny: this.result = this.y = (this.y + 1) & 0xff; break;
        case Op.dex: this.result = this.x = (this.x - 1) & 0xff; break;
        case Op.dey: this.result = this.y = (this.y - 1) & 0xff; break;
        case Op.inc: this.result = value = (value + 1) & 0xff; break;
        case Op.dec: this.result = value = (value - 1) & 0xff; break;
        case Op.asl: this.carry = value >> 7; this.result = value = (value << 1) & 0xff; break;
        case Op.lsr: this.carry = value & 1; this.result = value >>= 1; break;
        case Op.rol: value = (value << 1) | this.carry; this.carry = value >> 8; this.result = value &= 0xff; break;
        case Op.ror: value |= this.carry << 8; this.carry = value & 1; this.result = value >>= 1; break;
        case Op.trb: this.setZero(value & this.a); value &= ~this.a; break;
        case Op.tsb: this.setZero(value & this.a); value |= this.a; break;

        case Op.bcc: branch = this.carry === 0; break;
        case Op.bcs: branch = this.carry !== 0; break;
        case Op.bne: branch = (this.result & 0xff) !== 0; break;
        case Op.beq: branch = (this.result & 0xff) === 0; break;
        case Op.bpl: branch = (this.result & 0x180) === 0; break;
        case Op.bmi: branch = (this.result & 0x180) !== 0; break;
        case Op.bvc: branch = this.overflow === 0; break;
        case Op.bvs: branch = this.overflow !== 0; break;
        case Op.bra: branch = true; break;
        case Op.jmp: pc = address; break;
        case Op.jsr: this.pushWord(pc - 1); pc = address; break;
        case Op.rts: pc = this.pullWord() + 1; break;
        case Op.rti: this.p = this.pull(); pc = this.pullWord(); break;
        case Op.brk: pc = this.takeBreak(start); break;

        case Op.pha: this.push(this.a); break;
        case Op.phx: this.push(this.x); break;
        case Op.phy: this.push(this.y); break;
        case Op.php: this.push(this.p | BREAK_FLAG); break;
        case Op.pla: this.result = this.a = this.pull(); break;
        case Op.plx: this.result = this.x = this.pull(); break;
        case Op.ply: this.result = this.y = this.pull(); break;
        case Op.plp: this.p = this.pull(); break;

        case Op.clc: this.carry = 0; break;
        case Op.sec: this.carry = 1; break;
        case Op.cld: this.decimal = 0; break;
        case Op.sed: this.decimal = 1; break;
        case Op.cli: this.interruptsMasked = 0; break;
        case Op.sei: this.interruptsMasked = 1; break;
        case Op.clv: this.overflow = 0; break;
        case Op.nop: break;
        case Op.undefined: this.onUndefined(start); break;
      }

      if (branch) {
        const target = pc + ((value << 24) >> 24);
        this.cyclesLeft -= 1 + (((pc ^ target) >> 8) & 1);
        pc = target;
      } else if (access & Access.write) {
        const page = address >> 8;
        if (page === ioPage) bus.writeIo(address, value);
        else bytes[address + writeOffsets[page]] = value;
      } else if (access & Access.writeA) this.a = value;
      pc &= 0xffff;
    } while (this.cyclesLeft > 0 && traps[pc] === 0);

    this.pc = pc;
  }

  /** A read-modify-write touches its address once more: the 65C02 reads twice, and the 6502 writes twice. */
  private readIo(address: number, access: number): number {
    const value = this.bus.readIo(address) & 0xff;
    if (!(access & Access.write)) return value;
    if (this.cmos) return this.bus.readIo(address) & 0xff;
    this.bus.writeIo(address, value);
    return value;
  }

  private peek(address: number): number {
    return this.bus.bytes[address + this.bus.readOffsets[address >> 8]];
  }

  private wordAt(address: number): number {
    return this.peek(address) | (this.peek((address + 1) & 0xffff) << 8);
  }

  private pointerAt(zeroPage: number): number {
    return this.peek(zeroPage) | (this.peek((zeroPage + 1) & 0xff) << 8);
  }

  private push(value: number): void {
    this.bus.bytes[0x100 + this.s + this.bus.writeOffsets[1]] = value;
    this.s = (this.s - 1) & 0xff;
  }

  private pull(): number {
    this.s = (this.s + 1) & 0xff;
    return this.bus.bytes[0x100 + this.s + this.bus.readOffsets[1]];
  }

  private pushWord(word: number): void {
    this.push(word >> 8);
    this.push(word);
  }

  private pullWord(): number {
    return this.pull() | (this.pull() << 8);
  }

  private takeBreak(address: number): number {
    this.onBreak(address);
    this.pushWord(address + 2);
    this.push(this.p | BREAK_FLAG);
    this.enterHandler(IRQ_VECTOR);
    return this.pc;
  }

  private enterHandler(vector: number): void {
    this.interruptsMasked = 1;
    if (this.cmos) this.decimal = 0;
    this.pc = this.wordAt(vector);
  }

  private compare(difference: number): void {
    this.carry = ~difference >>> 31;
    this.result = difference & 0xff;
  }

  private testBits(value: number): void {
    this.overflow = (value >> 6) & 1;
    this.result = ((value & 0x80) << 1) | (value & this.a ? 1 : 0);
  }

  /** Sets Z from a value, leaving N as it is. */
  private setZero(value: number): void {
    this.result = (this.result & 0x180 ? 0x100 : 0) | (value ? 1 : 0);
  }

  private add(value: number): void {
    const sum = this.a + value + this.carry;
    this.overflow = ((this.a ^ sum) & (value ^ sum) & 0x80) >> 7;
    this.carry = sum >> 8;
    this.result = this.a = sum & 0xff;
  }

  private addDecimal(value: number): void {
    const binary = (this.a + value + this.carry) & 0xff;
    let low = (this.a & 15) + (value & 15) + this.carry;
    if (low > 9) low = ((low + 6) & 15) + 0x10;
    const sum = (this.a & 0xf0) + (value & 0xf0) + low;
    this.overflow = ((this.a ^ sum) & (value ^ sum) & 0x80) >> 7;
    this.carry = sum >= 0xa0 ? 1 : 0;
    this.result = ((sum & 0x80) << 1) | (binary ? 1 : 0);
    this.finishDecimal(sum + this.carry * 0x60);
  }

  private subtractDecimal(value: number): void {
    const low = (this.a & 15) - (value & 15) + this.carry - 1;
    const high = (this.a & 0xf0) - (value & 0xf0);
    // The two processors correct the digits in different orders, which shows only when they are not decimal.
    let difference = high + (low >= 0 || this.cmos ? low : ((low - 6) & 15) - 0x10);
    if (difference < 0) difference -= 0x60;
    if (low < 0 && this.cmos) difference -= 6;
    this.add(value ^ 0xff);
    this.finishDecimal(difference);
  }

  /** The 65C02 spends a cycle to make N and Z describe the decimal result. */
  private finishDecimal(value: number): void {
    this.a = value & 0xff;
    if (!this.cmos) return;
    this.result = this.a;
    this.cyclesLeft--;
  }
}
