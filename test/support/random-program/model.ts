// The oracle's machine. It follows the language's definition, and shares no code with the compiler.

/** The run took too long or went too deep for a real machine, so the program is not used. */
export class Unsuitable extends Error {}

export class State {
  frame = new Uint8Array(0);
  sum = 0;
  private depth = 0;

  constructor(
    readonly globals: Uint8Array,
    private steps: number,
  ) {}

  tick() {
    if (--this.steps < 0) throw new Unsuitable();
  }

  /** Runs `run` while some words wait on the evaluation stack. */
  holding<T>(words: number, run: () => T): T {
    if ((this.depth += words) > 22) throw new Unsuitable();
    const result = run();
    this.depth -= words;
    return result;
  }

  note(value: number) {
    this.sum = (this.sum * 5 + value + 1) & 0xffff;
  }
}

export interface Expression {
  text: string;
  value(state: State): number;
}

export interface Place {
  text: string;
  width: 1 | 2;
  locate(state: State): [memory: Uint8Array, offset: number];
}

export type Outcome = undefined | 'break' | 'continue' | number[];

export interface Statement {
  lines: string[];
  /** A list of numbers is a `return`. */
  run(state: State): Outcome;
}

export interface Callee {
  name: string;
  parameterCount: number;
  resultCount: number;
  call(state: State, args: number[]): number[];
}

export function read(place: Place, state: State) {
  const [memory, offset] = place.locate(state);
  return memory[offset] + (place.width === 2 ? memory[offset + 1] * 256 : 0);
}

export function write(place: Place, state: State, value: number) {
  const [memory, offset] = place.locate(state);
  memory[offset] = value;
  if (place.width === 2) memory[offset + 1] = value >> 8;
}

export function runAll(statements: Statement[], state: State): Outcome {
  for (const statement of statements) {
    state.tick();
    const outcome = statement.run(state);
    if (outcome) return outcome;
  }
  return undefined;
}

export const valuesOf = (list: Expression[], state: State) =>
  list.map((each, at) => state.holding(at, () => each.value(state)));

export const toSigned = (word: number) => (word >= 0x8000 ? word - 0x10000 : word);
export const toWord = (value: number) => ((value % 0x10000) + 0x10000) % 0x10000;
export const hexWord = (word: number) => word.toString(16).toUpperCase().padStart(4, '0');
const truth = (holds: boolean) => (holds ? 0xffff : 0);

export const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(toSigned(a) / toSigned(b)),
  '%': (a, b) => toSigned(a) - Math.trunc(toSigned(a) / toSigned(b)) * toSigned(b),
  '<<': (a, b) => (b % 256 > 15 ? 0 : a * 2 ** (b % 256)),
  '>>': (a, b) => Math.floor(toSigned(a) / 2 ** (b % 256)),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

export const COMPARISONS: Record<string, (a: number, b: number) => number> = {
  '==': (a, b) => truth(a === b),
  '<>': (a, b) => truth(a !== b),
  '<': (a, b) => truth(toSigned(a) < toSigned(b)),
  '<=': (a, b) => truth(toSigned(a) <= toSigned(b)),
  '>': (a, b) => truth(toSigned(a) > toSigned(b)),
  '>=': (a, b) => truth(toSigned(a) >= toSigned(b)),
};

export const PREFIXES: Record<string, (a: number) => number> = {
  '-': (a) => -a,
  '~': (a) => 0xffff - a,
  'not ': (a) => truth(a === 0),
};

/** Seeded choices (the mulberry32 generator). */
export class Dice {
  constructor(private seed: number) {}

  below(limit: number) {
    let t = (this.seed = (this.seed + 0x6d2b79f5) | 0);
    t = Math.imul(t ^ (t >>> 15), t | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) % limit;
  }

  oneIn(count: number) {
    return this.below(count) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  several<T>(count: number, make: (at: number) => T): T[] {
    return Array.from({ length: count }, (_, at) => make(at));
  }
}
