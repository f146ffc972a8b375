// Rewrites of a few neighbouring instructions.
import type { NativeCpu } from '../target.js';
import {
  A,
  CARRY,
  instruction,
  isCell,
  isImmediate,
  isPlain,
  isSamePlace,
  LETTERS,
  mayAlias,
  NZ,
  OVERFLOW,
  REGISTERS,
  writesMemory,
  X,
  Y,
  type Instruction,
  type MachineBlock,
  type Memory,
  type Operand,
} from './code.js';
import { bitOf, holds, sweep, type RegisterMask } from './liveness.js';

const LOGIC = new Set(['and', 'ora', 'eor']);
const FARTHEST_HOIST = 16;

/**
 * Word operations come out a byte at a time, each through a cell. Moving the next use of a byte up to where
 * it is made lets it stay in A.
 */
export function chainThroughAccumulator(blocks: MachineBlock[]): void {
  for (const [{ code }, { after }] of sweep(blocks)) {
    for (let start = 0; start < code.length; start++) {
      const { op, operand } = code[start];
      if (op !== 'lda' || operand?.kind !== 'cell') continue;
      let end = start + 1;
      while (LOGIC.has(code[end]?.op)) end++;
      if (code[end]?.op !== 'sta' || holds(after[end], A) || holds(after[end], NZ)) continue;
      const chain = code.slice(start + 1, end + 1);
      let store = start - 1;
      const isPassable = (): boolean =>
        !code[store].defs.includes(operand.cell) && canSwap(code[store], chain);
      while (store >= 0 && start - store < FARTHEST_HOIST && isPassable()) store--;
      if (code[store]?.op !== 'sta' || !isCell(code[store].operand, operand.cell)) continue;
      if (
        [A, NZ].some((place) => holds(after[store], place) && chain.some(({ defs }) => defs.includes(place)))
      )
        continue;
      code.splice(start, chain.length + 1);
      after.splice(start, chain.length + 1);
      code.splice(store + 1, 0, ...chain);
      after.splice(store + 1, 0, ...chain.map(() => after[store]));
      after[store] |= bitOf(A);
      start = end - 1;
    }
  }
}

function canSwap(earlier: Instruction, chain: Instruction[]): boolean {
  const shares = (a: number[], b: number[]): boolean =>
    a.some((cell) => cell !== A && cell !== NZ && b.includes(cell));
  if (earlier.op === 'jsr') return false;
  return chain.every((later) => {
    if (shares(earlier.defs, [...later.uses, ...later.defs]) || shares(earlier.uses, later.defs))
      return false;
    const [a, b] = [earlier.operand, later.operand];
    if (a?.kind !== 'memory' || b?.kind !== 'memory') return true;
    return !(a.hardware && b.hardware) && !((writesMemory(earlier) || writesMemory(later)) && mayAlias(a, b));
  });
}

/** Looks at the start of `code`. Gives how many instructions to replace, and with what. */
type Rule = (
  code: Instruction[],
  isFree: (index: number, ...places: number[]) => boolean,
) => Match | undefined;
type Match = [count: number, replacement: Instruction[]];

const LONGEST_MATCH = 5;

/** The register that the instruction copies to A. */
function copiedToA({ op }: Instruction): number | undefined {
  return op === 'txa' || op === 'tya' ? REGISTERS[op[1]] : undefined;
}

/** 1 or -1, if the two instructions add that. */
function stepOf(carry?: Instruction, sum?: Instruction): number | undefined {
  if (carry?.op !== 'clc' || sum?.op !== 'adc') return undefined;
  return isImmediate(sum.operand, 1) ? 1 : isImmediate(sum.operand, 0xff) ? -1 : undefined;
}

const useIndexDirectly: Rule = ([copy, user], isFree) => {
  const register = copiedToA(copy);
  if (!register || !user?.operand || !isPlain(user.operand) || !isFree(1, A)) return undefined;
  if (user.op === 'cmp') return [2, [instruction(`cp${LETTERS[register]}`, user.operand, user.span)]];
  if (user.op !== 'sta' || !isFree(1, NZ)) return undefined;
  return [2, [instruction(`st${LETTERS[register]}`, user.operand, user.span)]];
};

const loadIndexDirectly: Rule = ([{ op, operand, span }, copy], isFree) => {
  if (op !== 'lda' || !operand || (copy?.op !== 'tax' && copy?.op !== 'tay') || !isFree(1, A))
    return undefined;
  const isOtherIndex =
    operand.kind === 'memory' && operand.register === (copy.op === 'tax' ? Y : X) && !operand.pointer;
  return isPlain(operand) || isOtherIndex ? [2, [instruction(`ld${copy.op[2]}`, operand, span)]] : undefined;
};

const countInPlace: Rule = ([load, carry, sum, store], isFree) => {
  const step = stepOf(carry, sum);
  if (!step || !store || !isFree(3, A, CARRY, OVERFLOW)) return undefined;
  const count = (letter: string, operand?: Operand): Instruction =>
    instruction((step > 0 ? 'in' : 'de') + letter, operand, sum.span);
  const register = copiedToA(load);
  if (register && store.op === `ta${LETTERS[register]}`) return [4, [count(LETTERS[register])]];
  const source = load.op === 'lda' ? load.operand : undefined;
  if (source && (store.op === 'tax' || store.op === 'tay') && isPlain(source)) {
    return [4, [instruction(`ld${store.op[2]}`, source, load.span), count(store.op[2])]];
  }
  const place = store.op === 'sta' ? store.operand : undefined;
  return source && place && (isSamePlace(source, place) || isSameElement(source, place, X))
    ? [4, [count('c', place)]]
    : undefined;
};

/** INC can be indexed by X only. */
const countElementByX: Rule = ([index, load, carry, sum, store], isFree) => {
  const [step, source, place] = [stepOf(carry, sum), load?.operand, store?.operand];
  if (!step || index.op !== 'ldy' || load.op !== 'lda' || store?.op !== 'sta' || !source || !place)
    return undefined;
  if (!isSameElement(source, place, Y) || !isPlain(index.operand ?? place)) return undefined;
  if (!isFree(4, A, X, Y, CARRY, OVERFLOW)) return undefined;
  const count = instruction(step > 0 ? 'inc' : 'dec', { ...(place as Memory), register: X }, sum.span);
  return [5, [instruction('ldx', index.operand, index.span), count]];
};

function isSameElement(a: Operand, b: Operand, register: number): boolean {
  if (a.kind !== 'memory' || b.kind !== 'memory' || a.target !== b.target || a.offset !== b.offset)
    return false;
  return [a, b].every((place) => place.register === register && !place.pointer && !place.hardware);
}

const SHIFTS = new Set(['asl', 'lsr', 'rol', 'ror']);

const shiftInPlace: Rule = ([load, shift, store], isFree) => {
  if (load.op !== 'lda' || !SHIFTS.has(shift?.op) || shift.operand || store?.op !== 'sta') return undefined;
  if (!load.operand || !store.operand || !isSamePlace(load.operand, store.operand) || !isFree(2, A))
    return undefined;
  return [3, [instruction(shift.op, store.operand, shift.span)]];
};

const addCarry: Rule = ([zero, shift, carry, sum]) => {
  if (zero.op !== 'lda' || !isImmediate(zero.operand, 0) || shift?.op !== 'rol' || shift.operand)
    return undefined;
  if (carry?.op !== 'clc' || sum?.op !== 'adc') return undefined;
  return [4, [instruction('lda', sum.operand, sum.span), instruction('adc', zero.operand, sum.span)]];
};

const cancelSteps: Rule = ([first, second], isFree) => {
  const pair = `${first.op} ${second?.op}`;
  return ['inx dex', 'dex inx', 'iny dey', 'dey iny'].includes(pair) && isFree(1, NZ) ? [2, []] : undefined;
};

const storeZero: Rule = ([load, ...rest], isFree) => {
  if (load.op !== 'lda' || !isImmediate(load.operand, 0)) return undefined;
  const end = rest.findIndex(({ op, operand }) => op !== 'sta' || !operand || !isPlain(operand));
  const stores = end < 0 ? rest : rest.slice(0, end);
  if (stores.length === 0 || !isFree(stores.length, A, NZ)) return undefined;
  return [1 + stores.length, stores.map(({ operand, span }) => instruction('stz', operand, span))];
};

const countAccumulator: Rule = ([carry, sum], isFree) => {
  const step = stepOf(carry, sum);
  if (!step || !isFree(1, CARRY, OVERFLOW)) return undefined;
  return [2, [instruction(step > 0 ? 'inc' : 'dec', undefined, sum.span)]];
};

const COMMON_RULES = [
  useIndexDirectly,
  loadIndexDirectly,
  countInPlace,
  countElementByX,
  shiftInPlace,
  addCarry,
  cancelSteps,
];
const RULES = { '6502': COMMON_RULES, '65c02': [...COMMON_RULES, storeZero, countAccumulator] };

export function applyPeepholes(blocks: MachineBlock[], cpu: NativeCpu): void {
  for (const [block, { after }] of sweep(blocks)) {
    const code: Instruction[] = [];
    for (let index = 0; index < block.code.length;) {
      const window = block.code.slice(index, index + LONGEST_MATCH);
      const isFree = (offset: number, ...places: number[]): boolean => areFree(after[index + offset], places);
      let match: Match | undefined;
      for (const rule of RULES[cpu]) match ??= rule(window, isFree);
      const [count, replacement] = match ?? [1, [window[0]]];
      code.push(...replacement);
      index += count;
    }
    block.code = code;
  }
}

function areFree(live: RegisterMask, places: number[]): boolean {
  return places.every((place) => !holds(live, place));
}
