import { instructionsByMnemonic } from '../../common/instructions.js';
import type { Cpu, Forms, Instruction, Mode } from '../../common/instructions.js';
import { suggestName } from '../diagnostics/suggest.js';
import { FatalFault, Fault } from './problems.js';
import type { Name } from './scanner.js';

/**
 * A 6502 program finds out whether it runs on a 65816 by trying `xce`, in a passage marked `!cpu 65816`. Such a
 * passage may hold that and the 65C02's instructions, and nothing else of the 65816 is supported.
 */
export type Target = Cpu | '65816';

const XCE: Instruction = {
  opcode: 0xfb,
  mnemonic: 'xce',
  mode: 'imp',
  size: 1,
  cycles: 2,
  pagePenalty: false,
  cpu: '65c02',
};

/** In the order in which to recommend them. */
const LARGER_SETS: Cpu[] = ['65c02', 'r65c02', 'w65c02', 'nmos6502'];

const ONLY_65816 =
  /^(brl|cop|jml|jsl|mv[np]|pe[air]|p[hl][bd]|phk|rep|rtl|sep|tc[ds]|t[ds]c|txy|tyx|wdm|xba|xce)$/i;

/** Names from other assemblers, which would otherwise pass for labels. */
const FOREIGN_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '=': ['equ'],
    '* =': ['org'],
    '!byte': ['byte', 'db', 'dfb'],
    '!word': ['word', 'dw', 'da'],
    '!fill': ['res', 'ds'],
    '!text': ['text', 'asc'],
    '!hex': ['hex'],
    '!source': ['include'],
    bcc: ['blt'],
    bcs: ['bge'],
  }).flatMap(([ours, theirs]) => theirs.map((word) => [word, ours] as const)),
);

export function findMnemonic(word: string, cpu: Target): Forms | undefined {
  if (word.length > 4) return undefined;
  const mnemonic = word.toLowerCase();
  if (cpu === '65816') return mnemonic === 'xce' ? { imp: XCE } : findMnemonic(mnemonic, '65c02');
  return (
    instructionsByMnemonic(cpu).get(mnemonic) ??
    (cpu === 'nmos6502' ? findUndocumentedAlias(mnemonic) : undefined)
  );
}

/** Without this, one that takes no operand would pass for a label. */
export function refuse65816({ text, span }: Name): void {
  if (/^(wai|stp)$/i.test(text) || ONLY_65816.test(text)) throw new FatalFault(span, describe65816(text));
}

const describe65816 = (mnemonic: string): string =>
  `'${mnemonic}' is a 65816 instruction, and the 65816 is not supported`;

/** ACME's other names. A bare `dop` or `top` is an opcode alone, which swallows the next one or two bytes. */
function findUndocumentedAlias(mnemonic: string): Forms | undefined {
  const table = instructionsByMnemonic('nmos6502');
  const { imm, zp, zpx, abs, abx } = table.get('nop')!;
  if (mnemonic === 'dop') return { imp: imm, imm, zp, zpx };
  if (mnemonic === 'top') return { imp: abs, abs, abx };
  return mnemonic === 'alr' ? table.get('asr') : undefined;
}

/** The first processor that has a mnemonic, in one of these modes if any are given. */
export function cpuWith(word: string, modes?: Mode[]): Cpu | undefined {
  return LARGER_SETS.find((cpu) => {
    const forms = findMnemonic(word, cpu);
    return forms && (modes?.some((mode) => forms[mode]) ?? true);
  });
}

/** Why a word that is another processor's mnemonic is not one here. */
export function describeOtherCpu(word: string, cpu: Target): string | undefined {
  const needed = cpuWith(word);
  if (needed) return `the ${cpu} has no '${word}'; it needs '!cpu ${needed}'`;
  return ONLY_65816.test(word) ? describe65816(word) : undefined;
}

export function suggestMnemonic(word: string, cpu: Target): string | undefined {
  const known = instructionsByMnemonic(cpu === '65816' ? '65c02' : cpu).keys();
  return FOREIGN_WORDS.get(word.toLowerCase().replace(/^\./, '')) ?? suggestName(word, known);
}

export function explainUnknownMnemonic({ text, span }: Name, cpu: Target): Fault {
  const reason = describeOtherCpu(text, cpu);
  return reason
    ? new Fault(span, reason)
    : new Fault(span, `unknown instruction '${text}'`, { suggestion: suggestMnemonic(text, cpu) });
}
