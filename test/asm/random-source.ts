import fc from 'fast-check';
import { instructionsByOpcode } from '../../common/instructions.js';

/** How each mode's operand is written. */
export const OPERAND_SYNTAX = {
  imp: '',
  acc: '',
  imm: '#N',
  zp: 'N',
  zpx: 'N,x',
  zpy: 'N,y',
  izx: '(N,x)',
  izy: '(N),y',
  izp: '(N)',
  rel: '* + 7',
  abs: 'N',
  abx: 'N,x',
  aby: 'N,y',
  ind: '(N)',
  iax: '(N,x)',
  zpr: 'N, * - 9',
};

/** Fills the holes of a template literal with random text. */
const template = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));

const words = (text: string) => fc.constantFrom(...text.split(' '));

const literal = fc.oneof(
  fc.nat(300).map(String),
  fc.nat(0xffff).map((value) => `$${value.toString(16)}`),
  words("$0010 $007 0x7f %00001010 %#.#. &17 'a' 'Z' 0 1 2"),
);

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    literal,
    words('early wide late lateWord counter *'),
    template`${tie('expression')} ${words('+ - * & | AND OR XOR < > <= >= = != <>')} ${tie('expression')}`,
    template`${tie('expression')} ${words('/ DIV % MOD << >> >>> ^')} ${fc.integer({ min: 1, max: 9 })}`,
    template`${words('- ! < > ^ NOT')} ${tie('expression')}`,
    template`(${tie('expression')})`,
    template`int(${words('1.5 0.3 100.25')} * ${words('sin cos arctan')}(${literal}) * 100)`,
  ),
}));

const byte = fc.oneof(template`<(${expression})`, words('early late 7 $80'));
const address = fc.oneof(
  byte,
  template`0 + (${expression}) * 0 + ${literal}`,
  words('wide lateWord $0020 late+1'),
);

const instruction = fc
  .constantFrom(...instructionsByOpcode('w65c02').filter((each) => each !== undefined))
  .chain(({ mnemonic, mode, size }) => {
    const operand = size === 3 && mode !== 'zpr' ? address : byte;
    return operand.map((text) => ` ${mnemonic} ${OPERAND_SYNTAX[mode].replace('N', () => text)}`);
  });

const { block } = fc.letrec<{ block: string; statement: string }>((tie) => ({
  block: fc.array(tie('statement'), { maxLength: 5 }).map((lines) => lines.join('\n')),
  statement: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: instruction, weight: 6 },
    { arbitrary: template` !${words('32 be32')} ${expression}, ${expression}`, weight: 4 },
    template` !${words('byte word 24 be16')} ${byte}`,
    template` !${words('text pet scr raw')} "Mixed @[_] text", ${byte}`,
    template` !fill ${fc.nat(9)}, ${byte} : !align ${words('1 3 7')}, ${fc.nat(1)}`,
    template` !set counter = (counter + ${fc.nat(400)}) & 1023`,
    template` +load ${address}`,
    template`- jmp +\n${tie('block')}\n+ jmp -`,
    template` !zone {\n.top jmp .end\n${tie('block')}\n.end jmp .top\n}`,
    template` !if ${words('counter early *')} & ${fc.nat(7)} {\n${tie('block')}\n} else {\n${tie('block')}\n}`,
    template` !for .i, ${fc.nat(2)}, ${fc.nat(2)} {\n !byte .i\n${tie('block')}\n}`,
    template` !pseudopc ${words('$20 $300 $d000')} {\n${tie('block')}\n}`,
    template` ${fc.constantFrom('!xor $55', '!convtab pet', '!convtab scr')} {\n${tie('block')}\n}`,
  ),
}));

/** A program that ACME nearly always accepts, with symbols defined before and after their use. */
export const randomSource = template`!cpu w65c02
early = 5
wide = $0006
!set counter = 0
!macro load .from { lda .from : ldx .from + 1 }
${block}
${block}
${block}
late = 9
lateWord = * + $100
`;
