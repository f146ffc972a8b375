// The search of a `when`: a tree of comparisons, with a jump table for each long and dense run of labels.
import { Join, type Builder } from './builder.js';
import type { Value } from './graph.js';

export interface Case {
  label: Value;
  target: Join;
}

/** Below this, comparisons are quicker than the 25 cycles of a table. */
const FEWEST_FOR_TABLE = 12;
const MOST_ENTRIES_PER_CASE = 3;
const LONGEST_CHAIN = 3;

export function lowerSearch(builder: Builder, selector: Value, cases: Case[], otherwise: Join): void {
  const { graph } = builder;

  function test(op: 'eq' | 'lt' | 'ult', args: Value[], leaveFor: Join, leaveIf = true): void {
    const next = new Join();
    builder.exit(op, args, leaveIf ? [leaveFor, next] : [next, leaveFor]);
    builder.start(next);
  }

  function table(run: Case[], first: number, length: number): void {
    const index = builder.add('sub', [selector, graph.constant(first)]);
    test('ult', [index, graph.constant(length)], otherwise, false);
    const exit = builder.exit('switch', [index], [...run.map(({ target }) => target), otherwise]);
    const slots = new Array<number>(length).fill(run.length);
    run.forEach(({ label }, slot) => (slots[label.number - first] = slot));
    exit.cases = slots;
  }

  function search(run: Case[]): void {
    if (run.length <= LONGEST_CHAIN) {
      for (const { label, target } of run) test('eq', [selector, label], target);
      return builder.jump(otherwise);
    }
    const first = run[0].label.number;
    const length = run[run.length - 1].label.number - first + 1;
    const isDense = length <= Math.min(256, run.length * MOST_ENTRIES_PER_CASE);
    if (run.length >= FEWEST_FOR_TABLE && isDense) return table(run, first, length);
    // One CMP answers both tests.
    const middle = run.length >> 1;
    const lower = new Join();
    test('lt', [selector, run[middle].label], lower);
    test('eq', [selector, run[middle].label], run[middle].target);
    search(run.slice(middle + 1));
    builder.start(lower);
    search(run.slice(0, middle));
  }

  for (const { label, target } of cases) if (label.op !== 'constant') test('eq', [selector, label], target);
  const numbers = cases
    .filter(({ label }) => label.op === 'constant')
    .sort((a, b) => a.label.number - b.label.number);
  // One look at the high byte lets all the other tests be of the low one.
  if (numbers.length > 1 && numbers.every(({ label }) => label.number >> 8 === 0)) {
    test('ult', [selector, graph.constant(256)], otherwise, false);
  }
  search(numbers);
}
