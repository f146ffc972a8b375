// Follows what the registers and flags hold across the whole function, and drops or cheapens what repeats it.
import { SCRATCH } from '../target.js';
import {
  A,
  CARRY,
  cell,
  FIRST_VIRTUAL,
  immediate,
  instruction,
  isImmediate,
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
} from './code.js';
import { keyOfValue, Keys, Knowledge, type Key } from './knowledge.js';
import { holds, sweep, type BlockLiveness, type RegisterMask } from './liveness.js';

/** `early` leaves X and Y alone, as they are yet to be given out. `last` adds what would hinder another pass. */
export type Stage = 'early' | 'middle' | 'last';

const LOADS = new Set(['lda', 'ldx', 'ldy']);
const TRANSFERS = new Set(['tax', 'tay', 'txa', 'tya']);
const STORES = new Set(['sta', 'stx', 'sty']);
const COMPARES: Record<string, number | undefined> = { cmp: A, cpx: X, cpy: Y };
const READERS = new Set([...LOADS, ...Object.keys(COMPARES), 'adc', 'sbc', 'and', 'ora', 'eor']);
const NEUTRAL: Record<string, number | undefined> = { and: 0xff, ora: 0, eor: 0 };

export function trackValues(blocks: MachineBlock[], stage: Stage): void {
  new Tracker(blocks, stage).run();
}

class Tracker {
  private readonly keys = new Keys();
  private readonly liveness: Map<MachineBlock, BlockLiveness>;
  private readonly order: Map<MachineBlock, number>;

  constructor(
    private readonly blocks: MachineBlock[],
    private readonly stage: Stage,
  ) {
    this.liveness = sweep(blocks);
    this.order = new Map(blocks.map((block, index) => [block, index]));
  }

  /** What is known after a block is worked out from its rewritten code, since a dropped load sets no flags. */
  run(): void {
    const entering = new Map([[this.blocks[0], new Knowledge()]]);
    const outcomes = new Map<MachineBlock, { code: Instruction[]; known: Knowledge }>();
    const comingBack = new Map<MachineBlock, Knowledge>();
    for (const stale = new Set(entering.keys()); stale.size > 0;) {
      for (const block of this.blocks) {
        if (!stale.delete(block)) continue;
        const known = (entering.get(block) as Knowledge).copy();
        outcomes.set(block, { code: this.rewriteBlock(block, known), known });
        for (const next of block.successors) {
          const along = this.alongEdge(block, next, known);
          if (this.isBackward(block, next)) comingBack.set(next, along);
          if (entering.get(next)?.meet(along) ?? entering.set(next, along)) stale.add(next);
        }
      }
    }
    for (const [block, { code, known }] of outcomes) {
      block.code = code;
      if (this.stage === 'last') block.always = certainBranch(block, known);
    }
    if (this.stage !== 'last') for (const block of this.blocks) this.loadAheadOfLoop(block, comingBack);
  }

  private isBackward(from: MachineBlock, to: MachineBlock): boolean {
    return (this.order.get(to) ?? 0) <= (this.order.get(from) ?? 0);
  }

  private alongEdge(from: MachineBlock, to: MachineBlock, atEnd: Knowledge): Knowledge {
    const known = atEnd.copy();
    // A loop may be waiting for an interrupt handler to change a variable.
    if (this.isBackward(from, to)) known.forgetAll((key) => this.keys.memoryAt(key) !== undefined);
    const { branch, next } = from;
    if (!branch || branch.to === next) return known;
    const taken = branch.to === to;
    if (branch.op === 'bcc' || branch.op === 'bcs') known.carry = taken === (branch.op === 'bcs');
    if (branch.op !== (taken ? 'beq' : 'bne')) return known;
    const { register = NZ, value = 0 } = known.compared ?? {};
    if (known.valueOf(register) === undefined) known.equate(register, keyOfValue(value));
    if (known.compared) known.carry = true;
    return known;
  }

  /** If a pass of a loop ends with a register as the next begins by loading it, the first pass gets it too. */
  private loadAheadOfLoop(block: MachineBlock, comingBack: Map<MachineBlock, Knowledge>): void {
    const header = block.branch ? undefined : block.next;
    const known = header && !this.isBackward(block, header) && comingBack.get(header);
    if (!header || !known) return;
    for (const register of this.stage === 'early' ? [A] : [A, X, Y]) {
      const load = header.code.find(({ uses, defs }) => defs.includes(register) || uses.includes(register));
      const key = load?.operand && LOADS.has(load.op) ? this.keys.of(load.operand) : undefined;
      const setsFlags = header.code.find(({ defs }) => defs.includes(NZ));
      if (load && setsFlags && known.areEqual(register, key)) block.code.push(load);
    }
  }

  private rewriteBlock(block: MachineBlock, known: Knowledge): Instruction[] {
    const { after } = this.liveness.get(block) as BlockLiveness;
    const code: Instruction[] = [];
    for (let index = 0; index < block.code.length; index++) {
      const adjusted = foldCarry(block.code[index], block.code[index + 1], known, after[index + 1]);
      if (adjusted) index++;
      const kept = adjusted ?? this.rewrite(block.code[index], known, after[index]);
      if (!kept) continue;
      code.push((this.stage === 'last' && stepRegister(kept, known)) || kept);
      this.learn(kept, known);
    }
    return code;
  }

  private rewrite(original: Instruction, known: Knowledge, live: RegisterMask): Instruction | undefined {
    const { op, operand, span } = original;
    if (op === 'clc' || op === 'sec') return known.carry === (op === 'sec') ? undefined : original;
    const key = operand && this.keys.of(operand);
    if (STORES.has(op)) return known.areEqual(REGISTERS[op[2]], key) ? undefined : original;
    if (TRANSFERS.has(op))
      return isNeedless(REGISTERS[op[2]], REGISTERS[op[1]], known, live) ? undefined : original;
    if (key === undefined || !READERS.has(op)) return original;

    const value = known.valueOf(key);
    if (LOADS.has(op) && (op === 'lda' || this.stage !== 'early')) {
      const register = REGISTERS[op[2]];
      if (isNeedless(register, key, known, live)) return undefined;
      const holders = this.stage === 'early' ? [] : register === A ? [X, Y] : [A];
      const holder = holders.find((other) => known.areEqual(other, key));
      const isWorthIt = value === undefined || this.stage === 'last';
      if (holder && isWorthIt) return instruction(`t${LETTERS[holder]}${op[2]}`, undefined, span);
    }
    if (value !== undefined && value === NEUTRAL[op] && isNeedless(A, A, known, live)) return undefined;
    const compared = COMPARES[op];
    if (compared && value !== undefined) {
      if (known.compared?.register === compared && known.compared.value === value) return undefined;
      if (value === 0 && !holds(live, CARRY) && known.areEqual(NZ, compared)) return undefined;
    }
    if (operand?.kind === 'immediate') return original;
    if (value !== undefined) return instruction(op, immediate(value), span);
    // A routine's result can be used where it was left.
    const source =
      key >= FIRST_VIRTUAL ? known.equalTo(key).find((other) => SCRATCH.includes(other)) : undefined;
    return source === undefined ? original : instruction(op, cell(source), span);
  }

  private learn(done: Instruction, known: Knowledge): void {
    const { op, operand, defs } = done;
    if (op === 'jsr') return known.clear();
    const key = operand ? this.keys.of(operand) : undefined;
    const source = TRANSFERS.has(op) ? REGISTERS[op[1]] : key;
    const isLoad = LOADS.has(op) || TRANSFERS.has(op);
    const isUnchanged = isLoad && known.areEqual(REGISTERS[op[2]], source);
    for (const changed of defs) if (!isUnchanged || changed === NZ) known.forget(changed);
    if (writesMemory(done)) {
      known.forgetAll((other) => {
        const memory = this.keys.memoryAt(other);
        return memory !== undefined && mayAlias(memory, operand as Memory);
      });
    }
    if (defs.includes(CARRY)) {
      known.carry = op === 'clc' || op === 'sec' ? op === 'sec' : undefined;
      known.compared = undefined;
    }

    const compared = COMPARES[op];
    if (isLoad || STORES.has(op)) {
      if (source !== undefined) known.equate(REGISTERS[op[2]], source);
      if (isLoad) known.equate(NZ, REGISTERS[op[2]]);
    } else if (compared) {
      if (isImmediate(operand, 0)) known.equate(NZ, compared);
      if (operand?.kind === 'immediate') known.compared = { register: compared, value: operand.value };
    } else if (defs.includes(NZ) && op !== 'plp') {
      const result = writesMemory(done) ? key : defs.find((changed) => changed < CARRY || changed > OVERFLOW);
      if (result !== undefined) known.equate(NZ, result);
    }
  }
}

/** Whether copying `source` to a register would change nothing that is used. */
function isNeedless(register: number, source: Key, known: Knowledge, live: RegisterMask): boolean {
  const isSatisfied = (place: number): boolean => !holds(live, place) || known.areEqual(place, source);
  return isSatisfied(register) && isSatisfied(NZ);
}

/** With the carry known to be wrong, the number to add or subtract can make up for it. */
function foldCarry(
  first: Instruction,
  second: Instruction | undefined,
  known: Knowledge,
  live: RegisterMask,
): Instruction | undefined {
  const isPair = (first.op === 'clc' && second?.op === 'adc') || (first.op === 'sec' && second?.op === 'sbc');
  if (!isPair || known.carry !== (first.op === 'clc') || holds(live, OVERFLOW)) return undefined;
  const { op, operand, span } = second;
  return operand?.kind === 'immediate' && operand.value > 0
    ? instruction(op, immediate(operand.value - 1), span)
    : undefined;
}

/** INY is a byte shorter than LDY. */
function stepRegister({ op, operand, span }: Instruction, known: Knowledge): Instruction | undefined {
  const old = op === 'ldx' || op === 'ldy' ? known.valueOf(REGISTERS[op[2]]) : undefined;
  if (old === undefined) return undefined;
  if (isImmediate(operand, (old + 1) & 0xff)) return instruction(`in${op[2]}`, undefined, span);
  return isImmediate(operand, (old - 1) & 0xff) ? instruction(`de${op[2]}`, undefined, span) : undefined;
}

function certainBranch({ branch }: MachineBlock, known: Knowledge): string | undefined {
  if (branch) return undefined;
  if (known.carry !== undefined) return known.carry ? 'bcs' : 'bcc';
  const value = known.valueOf(NZ);
  return value === undefined ? undefined : value === 0 ? 'beq' : 'bne';
}
