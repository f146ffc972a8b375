// Which registers, cells and numbers are known to be equal at one point in the code.
import type { Target } from '../target.js';
import { isPlain, NZ, type Memory, type Operand } from './code.js';

/** A cell's own number, or a negative one for an immediate value or a fixed address. */
export type Key = number;

const FIRST_NAMED = -257;
const MOST_CLASSES = 10;

export const keyOfValue = (value: number): Key => -1 - value;

/** Gives keys to the operands of one function. */
export class Keys {
  private readonly named: Operand[] = [];
  private readonly byTarget = new Map<Target | undefined, Map<string, Key>>();

  of(operand: Operand): Key | undefined {
    if (operand.kind === 'cell') return operand.cell;
    if (operand.kind === 'immediate') return keyOfValue(operand.value);
    if (!isPlain(operand)) return undefined;
    const keys = this.byTarget.get(operand.target) ?? new Map<string, Key>();
    const name = `${operand.kind === 'part' ? operand.part : ''}${operand.offset}`;
    if (!keys.has(name)) {
      this.byTarget.set(operand.target, keys.set(name, FIRST_NAMED - this.named.length));
      this.named.push(operand);
    }
    return keys.get(name);
  }

  memoryAt(key: Key): Memory | undefined {
    const operand = key <= FIRST_NAMED ? this.named[FIRST_NAMED - key] : undefined;
    return operand?.kind === 'memory' ? operand : undefined;
  }
}

export class Knowledge {
  constructor(
    /** Sets of equal things, never changed in place. NZ is in the set of the value that the flags describe. */
    private classes: Key[][] = [],
    public carry?: boolean,
    /** The flags are those of comparing this register with this number. */
    public compared?: { register: number; value: number },
  ) {}

  copy(): Knowledge {
    return new Knowledge([...this.classes], this.carry, this.compared);
  }

  equalTo(key: Key): Key[] {
    return this.classes[this.indexOf(key)] ?? [key];
  }

  areEqual(a: Key, b: Key | undefined): boolean {
    return b !== undefined && this.equalTo(a).includes(b);
  }

  valueOf(key: Key): number | undefined {
    const found = this.equalTo(key).find((other) => other < 0 && other > FIRST_NAMED);
    return found === undefined ? undefined : -1 - found;
  }

  clear(): void {
    this.classes = [];
    this.carry = this.compared = undefined;
  }

  forget(key: Key): void {
    if (key === NZ || key === this.compared?.register) this.compared = undefined;
    const index = this.indexOf(key);
    if (index === this.classes.length) return;
    const rest = this.classes[index].filter((member) => member !== key);
    if (rest.length > 1) this.classes[index] = rest;
    else this.classes.splice(index, 1);
  }

  forgetAll(test: (key: Key) => boolean): void {
    for (const members of [...this.classes]) for (const key of members) if (test(key)) this.forget(key);
  }

  /** Records that two things are equal already. */
  equate(a: Key, b: Key): void {
    if (this.areEqual(a, b)) return;
    this.classes.push(this.take(a).concat(this.take(b)));
    if (this.classes.length > MOST_CLASSES) this.classes.shift();
  }

  /** Keeps only what `other` knows too. True if anything was lost. */
  meet(other: Knowledge): boolean {
    const before = this.amount();
    this.classes = this.classes.flatMap((members) =>
      other.classes
        .map((theirs) => members.filter((key) => theirs.includes(key)))
        .filter(({ length }) => length > 1),
    );
    if (this.carry !== other.carry) this.carry = undefined;
    const [mine, theirs] = [this.compared, other.compared];
    if (mine?.register !== theirs?.register || mine?.value !== theirs?.value) this.compared = undefined;
    return this.amount() < before;
  }

  /** The class touched last is at the end, and the likeliest. With no class, the index is past the end. */
  private indexOf(key: Key): number {
    const { classes } = this;
    for (let index = classes.length - 1; index >= 0; index--) if (classes[index].includes(key)) return index;
    return classes.length;
  }

  private take(key: Key): Key[] {
    return this.classes.splice(this.indexOf(key), 1)[0] ?? [key];
  }

  private amount(): number {
    const equalities = this.classes.reduce((sum, members) => sum + members.length - 1, 0);
    return equalities + Number(this.carry !== undefined) + Number(this.compared !== undefined);
  }
}
