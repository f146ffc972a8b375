/** The instructions of the NMOS 6502 and the 65C02: the one table that every part of the project reads. */

/** `6502` is the documented NMOS set, and `nmos6502` adds the undocumented opcodes. The last two are Rockwell's and WDC's. */
export type Cpu = '6502' | 'nmos6502' | '65c02' | 'r65c02' | 'w65c02';

/** Each addressing mode, and the size of an instruction that uses it. */
export const MODE_SIZES = {
  imp: 1, // nop
  acc: 1, // asl
  imm: 2, // lda #n
  zp: 2, // lda n
  zpx: 2, // lda n,x
  zpy: 2, // ldx n,y
  izx: 2, // lda (n,x)
  izy: 2, // lda (n),y
  izp: 2, // lda (n)
  rel: 2, // bne target
  abs: 3, // lda nn
  abx: 3, // lda nn,x
  aby: 3, // lda nn,y
  ind: 3, // jmp (nn)
  iax: 3, // jmp (nn,x)
  zpr: 3, // bbr0 n,target
} as const;

export type Mode = keyof typeof MODE_SIZES;

export interface Instruction {
  opcode: number;
  /** In lower case. */
  mnemonic: string;
  mode: Mode;
  size: number;
  /** The least it takes. A taken branch adds one (`bra` too), as do the 65C02's `adc` and `sbc` in decimal mode. */
  cycles: number;
  /** One more cycle when indexing, or a taken branch, crosses a page. */
  pagePenalty: boolean;
  /** The first set that has it. */
  cpu: Cpu;
}

// A row is a mnemonic, then `mode:opcode/cycles` for each form; a `+` marks the page penalty.
const DOCUMENTED = `
adc imm:69/2 zp:65/3 zpx:75/4 abs:6d/4 abx:7d/4+ aby:79/4+ izx:61/6 izy:71/5+
and imm:29/2 zp:25/3 zpx:35/4 abs:2d/4 abx:3d/4+ aby:39/4+ izx:21/6 izy:31/5+
cmp imm:c9/2 zp:c5/3 zpx:d5/4 abs:cd/4 abx:dd/4+ aby:d9/4+ izx:c1/6 izy:d1/5+
eor imm:49/2 zp:45/3 zpx:55/4 abs:4d/4 abx:5d/4+ aby:59/4+ izx:41/6 izy:51/5+
lda imm:a9/2 zp:a5/3 zpx:b5/4 abs:ad/4 abx:bd/4+ aby:b9/4+ izx:a1/6 izy:b1/5+
ora imm:09/2 zp:05/3 zpx:15/4 abs:0d/4 abx:1d/4+ aby:19/4+ izx:01/6 izy:11/5+
sbc imm:e9/2 zp:e5/3 zpx:f5/4 abs:ed/4 abx:fd/4+ aby:f9/4+ izx:e1/6 izy:f1/5+
sta zp:85/3 zpx:95/4 abs:8d/4 abx:9d/5 aby:99/5 izx:81/6 izy:91/6
ldx imm:a2/2 zp:a6/3 zpy:b6/4 abs:ae/4 aby:be/4+
ldy imm:a0/2 zp:a4/3 zpx:b4/4 abs:ac/4 abx:bc/4+
stx zp:86/3 zpy:96/4 abs:8e/4; sty zp:84/3 zpx:94/4 abs:8c/4
cpx imm:e0/2 zp:e4/3 abs:ec/4; cpy imm:c0/2 zp:c4/3 abs:cc/4; bit zp:24/3 abs:2c/4
asl acc:0a/2 zp:06/5 zpx:16/6 abs:0e/6 abx:1e/7
lsr acc:4a/2 zp:46/5 zpx:56/6 abs:4e/6 abx:5e/7
rol acc:2a/2 zp:26/5 zpx:36/6 abs:2e/6 abx:3e/7
ror acc:6a/2 zp:66/5 zpx:76/6 abs:6e/6 abx:7e/7
dec zp:c6/5 zpx:d6/6 abs:ce/6 abx:de/7; inc zp:e6/5 zpx:f6/6 abs:ee/6 abx:fe/7
bpl rel:10/2+; bmi rel:30/2+; bvc rel:50/2+; bvs rel:70/2+
bcc rel:90/2+; bcs rel:b0/2+; bne rel:d0/2+; beq rel:f0/2+
jmp abs:4c/3 ind:6c/5; jsr abs:20/6; rts imp:60/6; rti imp:40/6; brk imp:00/7; nop imp:ea/2
clc imp:18/2; sec imp:38/2; cli imp:58/2; sei imp:78/2; clv imp:b8/2; cld imp:d8/2; sed imp:f8/2
dex imp:ca/2; dey imp:88/2; inx imp:e8/2; iny imp:c8/2
tax imp:aa/2; txa imp:8a/2; tay imp:a8/2; tya imp:98/2; tsx imp:ba/2; txs imp:9a/2
pha imp:48/3; php imp:08/3; pla imp:68/4; plp imp:28/4`;

// Where several opcodes do the same, this has the one that assemblers choose.
const UNDOCUMENTED = `
slo zp:07/5 zpx:17/6 abs:0f/6 abx:1f/7 aby:1b/7 izx:03/8 izy:13/8
rla zp:27/5 zpx:37/6 abs:2f/6 abx:3f/7 aby:3b/7 izx:23/8 izy:33/8
sre zp:47/5 zpx:57/6 abs:4f/6 abx:5f/7 aby:5b/7 izx:43/8 izy:53/8
rra zp:67/5 zpx:77/6 abs:6f/6 abx:7f/7 aby:7b/7 izx:63/8 izy:73/8
dcp zp:c7/5 zpx:d7/6 abs:cf/6 abx:df/7 aby:db/7 izx:c3/8 izy:d3/8
isc zp:e7/5 zpx:f7/6 abs:ef/6 abx:ff/7 aby:fb/7 izx:e3/8 izy:f3/8
sax zp:87/3 zpy:97/4 abs:8f/4 izx:83/6
lax zp:a7/3 zpy:b7/4 abs:af/4 aby:bf/4+ izx:a3/6 izy:b3/5+
las aby:bb/4+; tas aby:9b/5; sha aby:9f/5 izy:93/6; shx aby:9e/5; shy abx:9c/5
anc imm:0b/2; asr imm:4b/2; arr imm:6b/2; sbx imm:cb/2; ane imm:8b/2; lxa imm:ab/2; jam imp:02/2
nop imm:80/2 zp:04/3 zpx:14/4 abs:0c/4 abx:1c/4+`;

const CMOS_ADDED = `
adc izp:72/5; and izp:32/5; cmp izp:d2/5; eor izp:52/5; lda izp:b2/5; ora izp:12/5; sbc izp:f2/5; sta izp:92/5
bit imm:89/2 zpx:34/4 abx:3c/4+; dec acc:3a/2; inc acc:1a/2; jmp iax:7c/6; bra rel:80/2+
phx imp:da/3; phy imp:5a/3; plx imp:fa/4; ply imp:7a/4
stz zp:64/3 zpx:74/4 abs:9c/4 abx:9e/5; trb zp:14/5 abs:1c/6; tsb zp:04/5 abs:0c/6`;

const CMOS_RETIMED = 'jmp ind:6c/6; asl abx:1e/6+; lsr abx:5e/6+; rol abx:3e/6+; ror abx:7e/6+';

const ROCKWELL_ADDED = [0, 1, 2, 3, 4, 5, 6, 7]
  .map((bit) => {
    const [clear, set] = [bit, (bit + 8).toString(16)];
    return `rmb${bit} zp:${clear}7/5; smb${bit} zp:${set}7/5; bbr${bit} zpr:${clear}f/5+; bbs${bit} zpr:${set}f/5+`;
  })
  .join('\n');

const WDC_ADDED = 'wai imp:cb/3; stp imp:db/3';

/** Each set is the one it extends, with these rows laid over it. */
const SETS: Record<Cpu, { extends?: Cpu; rows: string }> = {
  '6502': { rows: DOCUMENTED },
  nmos6502: { extends: '6502', rows: UNDOCUMENTED },
  '65c02': { extends: '6502', rows: `${CMOS_ADDED}\n${CMOS_RETIMED}` },
  r65c02: { extends: '65c02', rows: ROCKWELL_ADDED },
  w65c02: { extends: 'r65c02', rows: WDC_ADDED },
};

type OpcodeTable = readonly (Instruction | undefined)[];
export type Forms = Partial<Record<Mode, Instruction>>;

const opcodeTables: Partial<Record<Cpu, OpcodeTable>> = {};
const mnemonicTables: Partial<Record<Cpu, ReadonlyMap<string, Forms>>> = {};

/** 256 entries, with nothing where the processor has no instruction. */
export function instructionsByOpcode(cpu: Cpu): OpcodeTable {
  return (opcodeTables[cpu] ??= buildOpcodeTable(cpu));
}

/** The forms of each mnemonic: `instructionsByMnemonic('6502').get('lda')?.izy`. */
export function instructionsByMnemonic(cpu: Cpu): ReadonlyMap<string, Forms> {
  return (mnemonicTables[cpu] ??= buildMnemonicTable(cpu));
}

function buildOpcodeTable(cpu: Cpu): OpcodeTable {
  const { extends: base, rows } = SETS[cpu];
  const table = base
    ? [...instructionsByOpcode(base)]
    : new Array<Instruction | undefined>(256).fill(undefined);
  for (const row of rows.trim().split(/; |\n/)) {
    const [mnemonic, ...forms] = row.split(' ');
    for (const form of forms) {
      const [mode, hex, timing] = form.split(/[:/]/) as [Mode, string, string];
      const opcode = parseInt(hex, 16);
      table[opcode] = {
        opcode,
        mnemonic,
        mode,
        size: MODE_SIZES[mode],
        cycles: parseInt(timing, 10),
        pagePenalty: timing.endsWith('+'),
        cpu: table[opcode]?.cpu ?? cpu,
      };
    }
  }
  return table;
}

function buildMnemonicTable(cpu: Cpu): Map<string, Forms> {
  const table = new Map<string, Forms>();
  for (const instruction of instructionsByOpcode(cpu)) {
    if (!instruction) continue;
    const forms = table.get(instruction.mnemonic) ?? {};
    forms[instruction.mode] = instruction;
    table.set(instruction.mnemonic, forms);
  }
  return table;
}
