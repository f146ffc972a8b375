// The steps for one arithmetic value. A byte that needs no work is simply another name for an operand.
import type { Support, SupportName } from '../link/support.js';
import { isImmediate, isPlain, type Operand } from '../machine/code.js';
import { isConstant, type Value } from '../ssa/graph.js';
import { isWithin } from '../ssa/range.js';
import { HALF_MASKS, wantsSign } from './demand.js';
import type { SelectionContext } from './select.js';
import type { Operation } from './steps.js';
import { ZERO, type StepWriter, type Word } from './writer.js';

export class ArithmeticSelector {
  constructor(
    private readonly out: StepWriter,
    private readonly value: Value,
    /** Where the result is to go in the end, if that is known. */
    private readonly into: Operand[] = [],
  ) {}

  select(a: Word, b: Word, { support, deservesTables }: SelectionContext): Operand[] {
    const { op, args } = this.value;
    switch (op) {
      case 'add':
      case 'sub':
        return this.sum(op, a, b);
      case 'mul':
        return this.product(a, b, support, deservesTables(this.value));
      case 'shl':
        return isConstant(args[1])
          ? this.shiftLeft(a, args[1].number)
          : this.call(support, 'shiftLeft', [...a, b[0]]);
      case 'shr':
        return isConstant(args[1])
          ? this.shiftRight(a, args[1].number)
          : this.call(support, 'shiftRight', [...a, b[0]]);
      default: {
        const kind = op === 'and' ? op : op === 'or' ? 'ora' : 'eor';
        return [0, 1].map((half) => this.logic(kind, a[half], b[half], half));
      }
    }
  }

  private wants(half: number): boolean {
    return (this.value.demand & HALF_MASKS[half]) !== 0;
  }

  private byte(operation: Operation, from: Operand[], half: number): Operand {
    if (!this.wants(half)) return ZERO;
    const to = this.placeFor(half);
    this.out.add(operation, from, [to]);
    return to;
  }

  private word(operation: Operation, from: Operand[], to = [this.placeFor(0), this.placeFor(1)]): Operand[] {
    this.out.add(operation, from, to);
    return to;
  }

  private placeFor(half: number): Operand {
    return (this.wants(half) ? this.into[half] : undefined) ?? this.out.fresh();
  }

  private logic(kind: 'and' | 'ora' | 'eor', a: Operand, b: Operand, half: number): Operand {
    const neutral = kind === 'and' ? 0xff : 0;
    if (isImmediate(b, neutral)) return a;
    return isImmediate(a, neutral) ? b : this.byte({ kind }, [a, b], half);
  }

  private sum(kind: 'add' | 'sub', a: Word, b: Word): Operand[] {
    const alone = (half: number): Operand => {
      if (isImmediate(b[half], 0)) return a[half];
      return kind === 'add' && isImmediate(a[half], 0)
        ? b[half]
        : this.byte({ kind }, [a[half], b[half]], half);
    };
    const { facts } = this.value;
    const isDisjoint = kind === 'add' && (facts[0].bits & facts[1].bits & 0xff) === 0;
    if (isDisjoint) return [this.logic('ora', a[0], b[0], 0), alone(1)];
    if (!this.wants(1) || isImmediate(b[0], 0)) return [alone(0), alone(1)];
    return this.word({ kind }, [a[0], b[0], a[1], b[1]]);
  }

  private product(a: Word, b: Word, support: Support, byTable: boolean): Operand[] {
    // The routines take a step for each bit of their second operand.
    const [first, second] = this.value.facts.map(({ min, max }) => (min < 0 ? 0x10000 - min : max));
    const [large, small] = first < second ? [b, a] : [a, b];
    if (!byTable) return this.call(support, 'multiply', [...large, ...small]);
    const areBytes = !this.wants(1) || this.value.facts.every((range) => isWithin(range, 0, 255));
    if (areBytes) return this.call(support, 'multiplyBytes', [a[0], b[0]]);
    return this.call(support, 'multiplyWords', [...large, ...small]);
  }

  private call(support: Support, name: SupportName, args: Operand[]): Operand[] {
    return this.out.call(support.linkage(name), args, (half) => this.wants(half));
  }

  private shiftByte(kind: 'shl' | 'shr' | 'sar', operand: Operand, count: number, half: number): Operand {
    return count === 0 ? operand : this.byte({ kind, count }, [operand], half);
  }

  private shiftLeft([low, high]: Word, count: number): Operand[] {
    if (count >= 8) return [ZERO, this.shiftByte('shl', low, count - 8, 1)];
    if (!this.wants(1)) return [this.shiftByte('shl', low, count, 0), ZERO];
    if (!isImmediate(high, 0) || count < 3) return this.word({ kind: 'shl', count }, [low, high]);
    const source = this.reusable(low);
    return [this.shiftByte('shl', source, count, 0), this.shiftByte('shr', source, 8 - count, 1)];
  }

  private shiftRight([low, high]: Word, count: number): Operand[] {
    const kind = wantsSign(this.value) ? 'sar' : 'shr';
    if (isImmediate(high, 0)) return [count >= 8 ? ZERO : this.shiftByte('shr', low, count, 0), ZERO];
    if (count < (this.wants(1) ? 6 : 5)) {
      // The high byte is written first, which only a variable of our own may see.
      return this.word(
        { kind, count },
        [low, high],
        this.isInPlace(low) ? undefined : [this.out.fresh(), this.out.fresh()],
      );
    }
    const source = this.reusable(high);
    if (count === 15 && kind === 'sar') {
      const sign = this.out.fresh();
      this.out.add({ kind, count: 7 }, [source], [sign]);
      return [sign, sign];
    }
    if (count >= 8) {
      return [
        this.shiftByte(kind, source, count - 8, 0),
        kind === 'sar' ? this.shiftByte(kind, source, 7, 1) : ZERO,
      ];
    }
    const [, middle] = this.word(
      { kind: 'shl', count: 8 - count },
      [low, source],
      [this.out.fresh(), this.out.fresh()],
    );
    return [middle, this.shiftByte(kind, source, count, 1)];
  }

  private isInPlace(low: Operand): boolean {
    const [place] = this.into;
    return (
      place?.kind === 'memory' &&
      low.kind === 'memory' &&
      isPlain(place) &&
      isPlain(low) &&
      place.offset === low.offset
    );
  }

  /** The operand in a form that may be read twice, with a store between. */
  private reusable(operand: Operand): Operand {
    return operand.kind === 'memory' ? this.out.copy(operand) : operand;
  }
}
