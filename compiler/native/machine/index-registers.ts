// Gives X and Y to the cells that gain most from them, then loads an index register for each access that needs one.
import type { NativeCpu } from '../target.js';
import {
  A,
  cell,
  cellsOf,
  FIRST_VIRTUAL,
  instruction,
  isCell,
  isImmediate,
  isPlain,
  LETTERS,
  NZ,
  X,
  Y,
  type Cells,
  type Instruction,
  type MachineBlock,
  type Memory,
} from './code.js';
import { bitOf, holds, sweep, walkBack, type RegisterMask } from './liveness.js';

/** An instruction, or the end of a block. */
interface Point {
  block: MachineBlock;
  index: number;
  /** The registers that hold something on the way in, or that the instruction sets. */
  busy: RegisterMask;
  liveAfter: RegisterMask;
}

interface Candidate {
  cell: number;
  /** Where it is live on the way in, and where it is named. */
  live: Point[];
  named: Point[];
}

const READERS = new Set(['adc', 'sbc', 'and', 'ora', 'eor', 'cmp']);
/** Taking X means saving and reloading the evaluation stack's index. */
const STACK_INDEX_CYCLES = 5;

export function assignIndexRegisters(
  blocks: MachineBlock[],
  cells: Cells,
  cpu: NativeCpu,
  usesStack: boolean,
): void {
  const allocator = new IndexAllocator(blocks, cells, cpu);
  allocator.assign(usesStack);
  allocator.rewrite();
}

function instructionAt({ block, index }: Point): Instruction | undefined {
  return block.code[index];
}

class IndexAllocator {
  private readonly points = new Map<MachineBlock, Point[]>();
  private readonly candidates = new Map<number, Candidate>();
  private readonly assigned = new Map<number, number>();

  constructor(
    blocks: MachineBlock[],
    private readonly cells: Cells,
    private readonly cpu: NativeCpu,
  ) {
    const excluded = new Set<number>();
    for (const [block, { atEnd, after }] of sweep(blocks)) {
      const points = Array.from({ length: block.code.length + 1 }, (_, index) => ({
        block,
        index,
        busy: 0,
        liveAfter: after[index],
      }));
      const live = atEnd.copy();
      const noteLive = (point: Point): void => {
        point.busy |= live.registers;
        for (const held of live.cells) if (held >= FIRST_VIRTUAL) this.candidate(held).live.push(point);
      };
      walkBack(block, live, ({ operand, defs }, index) => {
        noteLive(points[index + 1]);
        for (const register of [X, Y]) if (defs.includes(register)) points[index].busy |= bitOf(register);
        for (const named of cellsOf(operand)) {
          if (named >= FIRST_VIRTUAL) this.candidate(named).named.push(points[index]);
        }
        if (operand?.kind === 'memory') operand.pointer?.forEach((half) => excluded.add(half));
      });
      noteLive(points[0]);
      if (block === blocks[0]) live.cells.forEach((parameter) => excluded.add(parameter));
      this.points.set(block, points);
    }
    for (const unfit of excluded) this.candidates.delete(unfit);
  }

  assign(usesStack: boolean): void {
    const options = [...this.candidates.values()].flatMap((candidate) =>
      [Y, X].map((register) => {
        const isCold = candidate.named.some(({ block }) => block.weight <= 1);
        const price = register === X && usesStack && isCold ? STACK_INDEX_CYCLES : 0;
        const gains = candidate.named.map(
          (point) => point.block.weight * gainAt(point, candidate.cell, register),
        );
        return { candidate, register, gain: gains.reduce((sum, gain) => sum + gain, -price) };
      }),
    );
    for (const { candidate, register } of options
      .filter(({ gain }) => gain > 0)
      .sort((a, b) => b.gain - a.gain)) {
      if (!this.assigned.has(candidate.cell)) this.tryToAssign(candidate, register);
    }
  }

  rewrite(): void {
    for (const [block, points] of this.points) {
      block.code = block.code.flatMap((original, index) => {
        const { operand } = original;
        if (operand?.kind === 'memory' && operand.index)
          return this.loadIndex(original, operand, points[index]);
        const register = operand?.kind === 'cell' ? this.assigned.get(operand.cell) : undefined;
        return register ? this.useRegister(original, LETTERS[register]) : original;
      });
    }
  }

  private candidate(number: number): Candidate {
    let found = this.candidates.get(number);
    if (!found) this.candidates.set(number, (found = { cell: number, live: [], named: [] }));
    return found;
  }

  private tryToAssign(candidate: Candidate, register: number): void {
    const isOwnLoad = (point: Point): boolean => {
      const load = instructionAt(point);
      return load?.op === 'ldx' && isCell(load.operand, candidate.cell);
    };
    if (candidate.live.some((point) => holds(point.busy, register) && !isOwnLoad(point))) return;
    const taken = candidate.live.filter(({ busy }) => !holds(busy, register));
    for (const point of taken) point.busy |= bitOf(register);
    this.assigned.set(candidate.cell, register);
    const isServed = (point: Point): boolean => {
      const operand = instructionAt(point)?.operand;
      return operand?.kind !== 'memory' || !operand.index || this.registerFor(operand, point) !== undefined;
    };
    if (candidate.live.every(isServed)) return;
    for (const point of taken) point.busy &= ~bitOf(register);
    this.assigned.delete(candidate.cell);
  }

  private holderOf({ index }: Memory): number | undefined {
    return index?.kind === 'cell' ? this.assigned.get(index.cell) : undefined;
  }

  private needsNoIndex({ pointer, index, offset }: Memory): boolean {
    return this.cpu === '65c02' && pointer !== undefined && offset === 0 && isImmediate(index, 0);
  }

  private registerFor(access: Memory, { busy, liveAfter }: Point): number | undefined {
    const holder = this.holderOf(access);
    if (!access.pointer) return holder ?? [Y, X].find((register) => !holds(busy, register));
    // Stepping Y back after a high byte would change the flags.
    if (holder === Y) return access.offset > 0 && holds(liveAfter, NZ) ? undefined : Y;
    return holds(busy, Y) && !this.needsNoIndex(access) ? undefined : Y;
  }

  private loadIndex({ op, span }: Instruction, access: Memory, point: Point): Instruction[] {
    const plain = (name: string): Instruction => instruction(name, undefined, span);
    if (this.needsNoIndex(access)) return [instruction(op, { ...access, index: undefined }, span)];
    const register = this.registerFor(access, point) ?? Y;
    const holder = this.holderOf(access);
    const isStepped = access.pointer !== undefined && access.offset > 0;
    const offset = access.pointer ? 0 : access.offset;
    const code = [instruction(op, { ...access, offset, index: undefined, register }, span)];
    if (isStepped) code.unshift(plain('iny'));
    if (holder === register) return isStepped ? [...code, plain('dey')] : code;
    if (!holder) return [instruction(`ld${LETTERS[register]}`, access.index, span), ...code];
    if (op === 'lda') return [plain('txa'), plain('tay'), ...code];
    const spare = cell(this.cells.fresh());
    return [instruction('stx', spare, span), instruction('ldy', spare, span), ...code];
  }

  private useRegister({ op, span }: Instruction, letter: string): Instruction[] {
    if (op === 'ldx' || op === 'stx') return [];
    const direct = { lda: `t${letter}a`, sta: `ta${letter}`, inc: `in${letter}`, dec: `de${letter}` }[op];
    if (direct) return [instruction(direct, undefined, span)];
    const spare = cell(this.cells.fresh());
    return [instruction(`st${letter}`, spare, span), instruction(op, spare, span)];
  }
}

/** The cycles saved at one instruction by having the cell in the register. */
function gainAt({ block, index, liveAfter }: Point, subject: number, register: number): number {
  const [previous, { op, operand }, next] = [-1, 0, 1].map((step) => block.code[index + step]);
  if (operand?.kind === 'memory') return operand.pointer && register === X ? -2 : 2.5;
  if (!isCell(operand, subject)) return -Infinity;
  switch (op) {
    case 'lda':
      return next?.op === 'cmp' && next.operand && isPlain(next.operand) ? 3 : 1;
    case 'sta': {
      const areFlagsOfA = previous?.defs.includes(A) && previous.op !== 'jsr';
      return holds(liveAfter, NZ) && !areFlagsOfA ? -Infinity : 1;
    }
    case 'inc':
    case 'dec':
      return 3;
    case 'ldx':
    case 'stx':
      return register === X ? 3 : -Infinity;
    default:
      return READERS.has(op) ? -3 : -Infinity;
  }
}
