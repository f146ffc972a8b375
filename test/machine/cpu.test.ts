import { describe, expect, test } from 'vitest';
import { instructionsByOpcode } from '../../common/instructions.js';
import { Cpu, type CpuModel } from '../../vm/machine/cpu.js';
import { assembled } from './bare.js';

const [C, Z, I, D, V, N] = [1, 2, 4, 8, 0x40, 0x80];
const MODELS: CpuModel[] = ['6502', '65c02'];

function flatCpu(model: CpuModel) {
  const bytes = new Uint8Array(0x10000);
  const offsets = new Int32Array(256);
  const accesses: string[] = [];
  const cpu = new Cpu(model, {
    bytes,
    readOffsets: offsets,
    writeOffsets: offsets,
    ioPage: 0xc0,
    readIo: () => (accesses.push('read'), 1),
    writeIo: (_, value) => void accesses.push(`write ${value}`),
  });
  return { cpu, bytes, accesses };
}

function run(source: string, { model = '65c02' as CpuModel, origin = 0x200, stops = [] as number[] } = {}) {
  const machine = flatCpu(model);
  const code = assembled(source, origin);
  machine.bytes.set(code, origin);
  Object.assign(machine.cpu, { pc: origin, p: 0 });
  for (const address of [origin + code.length, ...stops]) machine.cpu.traps[address] = 1;
  machine.cpu.execute(10_000);
  const { a, x, y, s, p, pc, cycles } = machine.cpu;
  return { ...machine, a, x, y, s, pc, cycles, flags: p & ~0x20 };
}

test.each([
  ['lda #$80', { a: 0x80, flags: N }],
  ['ldx #0 : dex : txa : tay : iny', { x: 255, a: 255, y: 0, flags: Z }],
  ['lda #$0f : and #$3c : ora #$40 : eor #$ff', { a: 0xb3, flags: N }],
  ['lda #5 : cmp #6', { flags: N }],
  ['ldx #6 : cpx #6', { flags: Z | C }],
  ['ldy #7 : cpy #6', { flags: C }],
  ['lda #$81 : asl', { a: 2, flags: C }],
  ['lda #$81 : lsr : ror', { a: 0xa0, flags: N }],
  ['sec : lda #$80 : sta 9 : rol 9 : ldx 9', { x: 1, flags: C }],
  ['dec 9 : inc 8 : ldx 9 : ldy 8', { x: 255, y: 1 }],
  ['lda #$c0 : sta 9 : lda #1 : bit 9', { flags: N | V | Z }],
  ['lda #1 : bit #$c0', { flags: Z }],
  ['lda #3 : tsb 9 : lda #1 : trb 9 : stz 8 : ldx 9', { x: 2 }],
  ['lda #$ff : pha : plp : php : pla', { a: 0xff, s: 0xff }],
  ['ldx #3 : phx : ply : phy : plx : txs : tsx', { x: 3, y: 3, s: 3 }],
  ['sei : sed : sec : cld : clv', { flags: I | C }],
  ['jsr + : inx : bra ++\n+ iny : rts\n++', { x: 1, y: 1, s: 0xff }],
  ['lda #7 : sta 1 : ldx #2 : ldy $ff,x', { y: 7 }],
  ['lda #$34 : sta $ff : lda #$12 : sta 0 : ldy #1 : sta ($ff),y : ldx $1235', { x: 0x12 }],
  ['lda #$12 : sta 5 : sta $1200 : ldx #2 : eor (2,x) : ora (4)', { a: 0x12 }],
  ['ldx #2 : jmp (+,x)\n+ !word 0, ++\n++ iny', { y: 1 }],
])('%s', (source, expected) => expect(run(source)).toMatchObject(expected));

describe.each(MODELS)('%s', (model) => {
  const arithmetic = (opcode: number, flags: number, limit: number, check) => {
    const { cpu, bytes } = flatCpu(model);
    const wrong = [];
    for (let all = 0; all < limit * limit * 2; all++) {
      const [carry, left, right] = [all & 1, (all >> 1) % limit, Math.floor(all / 2 / limit)];
      const code = (n: number) => (flags & D ? parseInt(String(n), 16) : n);
      bytes[0] = opcode;
      bytes[1] = code(right);
      cpu.pc = 0;
      cpu.a = code(left);
      cpu.p = flags | carry;
      cpu.execute(1);
      const sum = opcode === 0x69 ? left + right + carry : left - right - 1 + carry + limit;
      const correct =
        cpu.a === code(sum % limit) && (cpu.p & C) === Number(sum >= limit) && check(cpu, left, right, carry);
      if (!correct) wrong.push([left, right, carry]);
    }
    expect(wrong).toEqual([]);
  };
  const signed = (byte: number) => (byte << 24) >> 24;

  test('adds and subtracts every pair of bytes', () => {
    const overflows = (cpu: Cpu, exact: number) => Boolean(cpu.p & V) === (exact !== signed(cpu.a));
    arithmetic(0x69, 0, 256, (cpu, a, b, carry) => overflows(cpu, signed(a) + signed(b) + carry));
    arithmetic(0xe9, 0, 256, (cpu, a, b, carry) => overflows(cpu, signed(a) - signed(b) - 1 + carry));
  });

  test('adds and subtracts every pair of decimal numbers', () => {
    const zeroIsRight = (cpu: Cpu) => model === '6502' || Boolean(cpu.p & Z) === (cpu.a === 0);
    for (const opcode of [0x69, 0xe9]) arithmetic(opcode, D, 100, zeroIsRight);
  });

  test('takes the cycles and size of the instruction table', () => {
    for (const instruction of instructionsByOpcode(model)) {
      if (
        !instruction ||
        /^(jmp|jsr|rts|rti|brk|bra)$/.test(instruction.mnemonic) ||
        instruction.mode === 'rel'
      )
        continue;
      for (const index of [0, 0xff]) {
        const { cpu, bytes } = flatCpu(model);
        bytes.fill(0x10).set([instruction.opcode], 0x2fe);
        Object.assign(cpu, { pc: 0x2fe, x: index, y: index });
        cpu.execute(1);
        const cycles = instruction.cycles + Number(instruction.pagePenalty && index > 0);
        expect([instruction, cpu.cycles, cpu.pc - 0x2fe]).toEqual([instruction, cycles, instruction.size]);
      }
    }
  });

  test('a branch costs one cycle more when taken, and another to a new page', () => {
    expect(run('bcs +\n+', { model }).cycles).toBe(2);
    expect(run('bcc +\n+', { model }).cycles).toBe(3);
    expect(run('bcc + : nop\n+', { model, origin: 0x2fd }).cycles).toBe(4);
  });

  test('BRK and an interrupt differ in the B flag, and RTI returns from either', () => {
    const { cpu, bytes } = flatCpu(model);
    bytes.set([0x00, 0x30], 0xfffe);
    bytes[0x3000] = 0x40;
    Object.assign(cpu, { pc: 0x200, p: C });
    cpu.execute(1);
    expect([cpu.pc, ...bytes.slice(0x1fd, 0x200), cpu.interrupt()]).toEqual([0x3000, 0x31, 2, 2, false]);
    cpu.execute(1);
    expect([cpu.pc, cpu.interrupt(), bytes[0x1fd]]).toEqual([0x202, true, 0x21]);
  });
});

test('the two processors differ where the real ones do', () => {
  const both = (source: string, stops: number[] = []) => MODELS.map((model) => run(source, { model, stops }));
  expect(
    both(
      'lda #$11 : sta $1000 : lda #$22 : sta $1100 : ldx #0 : stx $10ff : jmp ($10ff)',
      [0x1100, 0x2200],
    ).map(({ pc }) => pc),
  ).toEqual([0x1100, 0x2200]);
  expect(both('inc $c030').map(({ accesses }) => accesses.join())).toEqual([
    'read,write 1,write 2',
    'read,read,write 2',
  ]);
  expect(both('sed : lda #$99 : adc #1').map(({ flags, cycles }) => [flags & (N | Z), cycles])).toEqual([
    [N, 6],
    [Z, 7],
  ]);
});

test('the 65C02 skips undefined opcodes by their column', () => {
  expect(run('!byte $02, 0, $44, 0, $dc, 0, 0, $07 : inx')).toMatchObject({
    x: 1,
    cycles: 2 + 3 + 4 + 1 + 2,
  });
});
