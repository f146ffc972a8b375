// Random programs of loops, arrays and narrow values: what range analysis and addressing have to get right.
// They carry no expected output; the plain bytecode build gives it.
import { Dice } from '../support/random-program/model.js';

const EDGES = [
  0, 1, 2, 3, 7, 8, 10, 15, 40, 127, 128, 129, 254, 255, 256, 257, 1000, 16383, 32767, -1, -2, -128, -129,
  -256, -32768,
];
const MASKS = [1, 3, 7, 15, 63, 127, 128, 254, 255, 511, 0x7fff, 0xff00, 0xf0];
const SMALL_STARTS = [0, 0, 0, 1, 5, 124, 126, 250, 253];
const WORDS = ['p', 'q', 'a', 'b', 'g', 'h'];
const BYTES = ['c', 'd', 'e', 'a.1', 'g.0'];
const FUNCTIONS = 5;

/** Every array is addressed from its middle, with room for any counter on either side. */
const PRELUDE = `include "inc/cmdsys.plh"
byte first[], before[40], short[8], bytes[700]
word[40]
word few[4], words[340], rows[4], g, h
byte e
word sum, fuel, to_f0
def note(v)#0
  sum = (sum << 1 | sum >> 15 & 1) + v
end
def report(v)#0
  word at
  for at = @first to @rows - 2 step 2; sum = sum + *at; next
  note(v); note(g); note(h); note(e)
  puth(sum); putc(' ')
  fuel = 60
end`;

class Writer {
  /** The loop variables that may be used as indices. */
  private counters: string[] = [];
  private depth = 0;
  private hasArray = false;
  private current = 0;

  constructor(private readonly dice: Dice) {}

  program() {
    const { dice } = this;
    const definitions = dice.several(FUNCTIONS, (number) => this.definition(number));
    const argument = () => (dice.oneIn(4) ? 'sum' : dice.pick(dice.oneIn(2) ? EDGES : SMALL_STARTS));
    const calls = dice.several(
      2 * FUNCTIONS,
      (at) => `report(f${at % FUNCTIONS}(${argument()}, ${argument()}, @bytes + ${at}))`,
    );
    const setUp = [
      'for g = 0 to 335; words[g] = g * 7919; bytes[g] = g * 13; next',
      'for g = 0 to 3; rows[g] = @bytes + g * 17; next',
      `to_f0 = ${dice.oneIn(2) ? '@f0' : 0}; fuel = 60`,
    ];
    return [PRELUDE, ...definitions, ...setUp, ...calls, 'done', ''].join('\n');
  }

  private definition(number: number) {
    const { dice } = this;
    this.current = number;
    this.hasArray = dice.oneIn(4);
    const array = this.hasArray ? ['byte own[8]'] : [];
    const clearing = this.hasArray
      ? [dice.oneIn(2) ? 'memset(@own, p, 8)' : 'for k0 = 0 to 7; own[k0] = k0; next']
      : [];
    const [baseCase, ending] = dice.oneIn(3) ? this.recursion() : [[], `return ${this.expression(2)}`];
    return [
      `def f${number}(p, q, at)`,
      'word a, i0, i1',
      ...array,
      'word b\nbyte c, d, k0, k1',
      ...baseCase,
      'a = p; b = 3; c = q; d = 0',
      ...clearing,
      this.body(2 + dice.below(5)),
      ending,
      'end',
    ].join('\n');
  }

  /** A base case to open the function with, and calls of itself to end it. */
  private recursion(): [string[], string] {
    const { dice } = this;
    const early = () => dice.pick(['p', 'q', 'g', 'p + q', '7']);
    const self = () => `f${this.current}(${dice.pick(['p - 1', 'q', 'a'])}, ${this.expression(1)}, at)`;
    const baseCase = `if fuel <= 0${dice.oneIn(2) ? '' : ` or ${early()} < ${early()}`}; return ${early()}; fin`;
    const ending = dice.pick([
      () => `return ${self()}`,
      () => `return ${self()} + ${self()}`,
      () => `return ${this.condition(0)} ?? ${self()} :: ${dice.oneIn(2) ? self() : this.expression(1)}`,
      () => `if ${this.condition(0)}; b = ${self()}; note(b); fin\nreturn ${self()}`,
    ]);
    return [[baseCase, 'fuel = fuel - 15'], ending()];
  }

  private index(): string {
    const { dice } = this;
    if (this.counters.length > 0 && !dice.oneIn(3)) {
      return dice.pick(this.counters) + dice.pick(['', '', ' + 1', ' - 1', ' + 3', ' + (c & 7)']);
    }
    return dice.oneIn(4) ? `${dice.below(6)}` : `(${this.expression(1)} & ${dice.pick([3, 7, 127, 255])})`;
  }

  private element(): string {
    const { dice } = this;
    const index = this.index();
    if (this.hasArray && dice.oneIn(3)) return `own[(${index}) & ${dice.pick([7, 7, 7, 11])}]`;
    return dice.pick([
      `bytes[${index}]`,
      `bytes[300 + ${index}]`,
      `short[${index}]`,
      `few[${index}]`,
      `words[${index}]`,
      `words[${index}]`,
      `at->[${index}]`,
      `at=>[${index}]`,
      `*(at + ${index})`,
      `at=>${dice.below(4)}`,
      `(@bytes + ${index}):${dice.below(3)}`,
      `rows.[c & 3, ${index}]`,
    ]);
  }

  private variable() {
    return this.dice.pick(this.dice.oneIn(3) ? BYTES : WORDS);
  }

  private expression(depth: number): string {
    const { dice } = this;
    if (depth === 0)
      return dice.oneIn(3) && this.counters.length > 0 ? dice.pick(this.counters) : this.variable();
    const operand = () => this.expression(dice.below(depth));
    return dice.pick([
      () => `(${operand()} ${dice.pick(['+', '+', '-', '&', '|', '^', '*'])} ${operand()})`,
      () => `(${operand()} ${dice.pick(['+', '-', '*', '|', '^'])} ${dice.pick(EDGES)})`,
      () => `(${operand()} & ${dice.pick(MASKS)})`,
      () => `(${operand()} ${dice.pick(['<<', '>>'])} ${dice.below(17)})`,
      () =>
        `(${dice.oneIn(2) ? operand() : dice.pick(EDGES)} ${dice.pick(['<<', '>>'])} (${operand()} & ${dice.pick([7, 15, 255])}))`,
      () =>
        `(${operand()} ${dice.pick(['/', '%'])} ${dice.oneIn(2) ? dice.pick(EDGES.slice(1)) : `(${operand()} | 1)`})`,
      () => `(${dice.pick(['-', '~', 'not '])}${operand()})`,
      () => `(${this.condition(depth - 1)}${dice.oneIn(2) ? '' : ` ?? ${operand()} :: ${operand()}`})`,
      () => `sext(${operand()})`,
      () => this.element(),
      () => this.element(),
    ])();
  }

  private condition(depth: number): string {
    const { dice } = this;
    const [left, right] = [this.expression(depth), dice.oneIn(2) ? this.expression(0) : dice.pick(EDGES)];
    if (dice.oneIn(8)) return `${dice.pick(['isult', 'isuge', 'isugt', 'isule'])}(${left}, ${right})`;
    const test = dice.oneIn(6) ? left : `${left} ${dice.pick(['<', '<=', '>', '>=', '==', '<>'])} ${right}`;
    return dice.oneIn(5) ? `${test} ${dice.pick(['and', 'or'])} ${this.condition(0)}` : test;
  }

  private body(length = 1 + this.dice.below(3)): string {
    this.depth++;
    const lines = this.dice.several(length, () => this.statement());
    this.depth--;
    return lines.join('\n');
  }

  private statement(): string {
    const { dice } = this;
    const target = dice.oneIn(2) ? this.variable() : this.element();
    const simple = [
      () => `${target} = ${this.expression(2)}`,
      () => `${target} = ${this.element()}`,
      () =>
        `${target} = ${target} ${dice.pick(['+', '-', '^', '<<', '>>'])} ${dice.oneIn(2) ? 1 : this.expression(1)}`,
      () => `${target}${dice.pick(['++', '--'])}`,
      () => `${target}, ${this.variable()} = ${this.expression(0)}, ${target}`,
      () => `note(${this.expression(2)})`,
      () => this.call(),
    ];
    const compound = [
      () => `if ${this.condition(1)}\n${this.body()}\n${dice.oneIn(2) ? `else\n${this.body()}\n` : ''}fin`,
      () =>
        this.counters.length > 0
          ? `if ${this.condition(1)}; ${dice.pick(['break', 'return a'])}; fin`
          : this.when(),
      ...(this.counters.length < 2
        ? [() => this.forLoop(), () => this.forLoop(), () => this.whileLoop()]
        : []),
    ];
    return dice.pick(this.depth < 4 && dice.oneIn(2) ? compound : simple)();
  }

  private call() {
    const { dice } = this;
    const callee = dice.oneIn(4) ? 'to_f0' : `f${dice.below(this.current + 1)}`;
    const call = `${this.variable()} = ${this.expression(0)} + ${callee}(${this.expression(1)}, ${this.expression(0)}, at)`;
    return `if fuel > 0 and ${callee === 'to_f0' ? callee : 1}; fuel = fuel - 20; ${call}; fin`;
  }

  private when() {
    const { dice } = this;
    const [start, stride] = [dice.pick([0, 1, -4, 250]), dice.pick([1, 1, 2, 50])];
    const clauses = dice.several(dice.pick([2, 5, 14]), (at) => {
      const action = dice.oneIn(4) ? '' : `${this.variable()} = ${this.expression(0)} + ${at}`;
      return `is ${start + at * stride}; ${action}${dice.oneIn(4) ? '' : '; break'}`;
    });
    const selector = dice.oneIn(3) ? this.expression(1) : `(${this.expression(0)} & 15) + ${start}`;
    return [`when ${selector}`, ...clauses, ...(dice.oneIn(2) ? ['otherwise; b++'] : []), 'wend'].join('\n');
  }

  private within(counter: string) {
    this.counters.push(counter);
    const body = this.body();
    this.counters.pop();
    return body;
  }

  private forLoop() {
    const { dice } = this;
    const isByte = dice.oneIn(2);
    const counter = `${isByte ? 'k' : 'i'}${this.counters.length}`;
    const step = dice.oneIn(5) ? ` step ${dice.pick([2, 3])}` : '';
    const direction = dice.oneIn(3) ? 'downto' : 'to';
    if (dice.oneIn(5)) {
      // Any bounds at all, so that some never end.
      const [from, limit] = dice.several(2, () => (dice.oneIn(2) ? this.expression(1) : dice.pick(EDGES)));
      const body = `fuel--; if fuel < 50; break; fin\nnote(${counter})`;
      return `for ${counter} = ${from} ${direction} ${limit}${step}\n${body}\nnext\nnote(${counter})`;
    }
    const start = isByte || !dice.oneIn(4) ? dice.pick(SMALL_STARTS) : -3;
    const length = isByte && start > 248 ? 255 - start : dice.pick([0, 2, 3, 7]);
    const varying = (base: number) =>
      dice.oneIn(2) ? base + length : `${base} + (${this.expression(0)} & ${length})`;
    const [low, high] = [dice.oneIn(4) ? varying(start) : start, varying(start)];
    const bounds = direction === 'to' ? `${low} to ${high}` : `${high} downto ${low}`;
    return `for ${counter} = ${bounds}${step}\n${this.within(counter)}\nnext${dice.oneIn(3) ? `\nnote(${counter})` : ''}`;
  }

  private whileLoop() {
    const { dice } = this;
    const counter = `i${this.counters.length}`;
    const start = dice.pick(SMALL_STARTS);
    const body = this.within(counter);
    return dice.pick([
      `${counter} = ${start}\nwhile ${counter} < ${start} + (d & 3) + 2\n${body}\n${counter}++\nloop`,
      `${counter} = p & 7\nwhile ${counter}\n${counter}--\n${body}\nloop`,
      `${counter} = ${start + 4}\nrepeat\n${body}\n${counter} = ${counter} - 2\nuntil ${counter} <= ${start}`,
    ]);
  }
}

export function loopProgram(seed: number) {
  return new Writer(new Dice(seed)).program();
}
