import { instructionsByMnemonic } from '../../common/instructions.js';
import type { Cpu, Forms, Mode } from '../../common/instructions.js';
import { suggestName } from '../diagnostics/suggest.js';
import { Fault } from './problems.js';
import type { Name } from './scanner.js';

/** In the order in which to recommend them. */
const LARGER_SETS: Cpu[] = ['65c02', 'r65c02', 'w65c02', 'nmos6502'];

const ONLY_65816 =
  /^(brl|cop|jml|jsl|mv[np]|pe[air]|p[hl][bd]|phk|rep|rtl|sep|tc[ds]|t[ds]c|txy|tyx|wdm|xba|xce)$/;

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

export function findMnemonic(word: string, cpu: Cpu): Forms | undefined {
  if (word.length > 4) return undefined;
  const mnemonic = word.toLowerCase();
  return (
    instructionsByMnemonic(cpu).get(mnemonic) ??
    (cpu === 'nmos6502' ? findUndocumentedAlias(mnemonic) : undefined)
  );
}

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

export function explainUnknownMnemonic({ text, span }: Name, cpu: Cpu): Fault {
  const word = text.toLowerCase();
  const needed = cpuWith(word);
  if (needed) return new Fault(span, `the ${cpu} has no '${text}'; it needs '!cpu ${needed}'`);
  if (ONLY_65816.test(word))
    return new Fault(span, `'${text}' is a 65816 instruction, and the 65816 is not supported`);
  const suggestion =
    FOREIGN_WORDS.get(word.replace(/^\./, '')) ?? suggestName(word, instructionsByMnemonic(cpu).keys());
  return new Fault(span, `unknown instruction '${text}'`, { suggestion });
}
