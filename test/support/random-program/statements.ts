import { contentsOf, literal, operate, randomCall, randomCondition } from './expressions.js';
import { randomExpression, randomPlace, randomWord, type World } from './expressions.js';
import { read, runAll, toSigned, toWord, valuesOf, write } from './model.js';
import type { Expression, Outcome, Place, State, Statement } from './model.js';

export interface Surroundings extends World {
  resultCount: number;
  /** Variables that nothing else can reach, one to end each enclosing `while` or `repeat`. */
  counters: Place[];
  mayBreak?: boolean;
  mayContinue?: boolean;
  /** Earlier statements without jumps, for the same reason as `recent`. */
  repeatable: Statement[];
}

const texts = (list: { text: string }[]) => list.map(({ text }) => text).join(', ');
export const indented = (body: Statement[]) => body.flatMap(({ lines }) => lines.map((line) => `  ${line}`));

export function randomBody(around: Surroundings, depth: number): Statement[] {
  const { dice } = around;
  const body = dice.several(1 + dice.below(depth + 2), () => randomStatement(around, depth));
  if (depth < 2 && dice.oneIn(4)) body.push(randomJump(around));
  return body;
}

function randomStatement(around: Surroundings, depth: number): Statement {
  const { dice, repeatable } = around;
  if (depth > 0 && dice.oneIn(2)) {
    return dice.pick([randomIf, randomIf, randomLadder, randomFor, randomLoop, randomWhen])(
      around,
      depth - 1,
    );
  }
  if (repeatable.length > 0 && dice.oneIn(4)) return dice.pick(repeatable.slice(-3));
  const make = dice.pick([randomAssignment, randomAssignment, randomUpdate, randomCallStatement, randomNote]);
  repeatable.push(make(around));
  return repeatable.at(-1)!;
}

function simple(text: string, run: (state: State) => void): Statement {
  return { lines: [text], run: (state) => void run(state) };
}

function assignment(targets: (Place | undefined)[], text: string, values: (state: State) => number[]) {
  return simple(`${targets.map((target) => target?.text ?? 'drop').join(', ')} = ${text}`, (state) => {
    const results = values(state);
    for (let at = targets.length - 1; at >= 0; at--) {
      state.holding(at + 1, () => targets[at] && write(targets[at]!, state, results[at]));
    }
  });
}

export function assign(targets: Place[], values: Expression[]) {
  return assignment(targets, texts(values), (state) => valuesOf(values, state));
}

export function note(value: Expression) {
  return simple(`note(${value.text})`, (state) => state.note(value.value(state)));
}

const randomNote = (around: Surroundings) => note(randomExpression(around, 2));

function randomAssignment(around: Surroundings) {
  const { dice } = around;
  const targets = dice.several(dice.oneIn(5) ? 2 : 1, () => randomPlace(around, 2));
  return assign(
    targets,
    dice.several(targets.length, () => randomExpression(around, dice.below(4))),
  );
}

function randomUpdate(around: Surroundings) {
  const place = randomPlace(around, 2);
  const operator = around.dice.pick(['+', '-']);
  if (around.dice.oneIn(2))
    return assign([place], [operate(contentsOf(place), operator, randomExpression(around, 1))]);
  const step = assign([place], [operate(contentsOf(place), operator, literal(1))]);
  return { ...step, lines: [`${place.text}${operator}${operator}`] };
}

function randomCallStatement(around: Surroundings) {
  const { dice, callees } = around;
  if (callees.length === 0) return randomNote(around);
  const callee = dice.pick(callees);
  const call = randomCall(around, callee, 2);
  if (callee.resultCount === 0 || dice.oneIn(4)) return simple(call.text, call.values);
  const targets = dice.several(callee.resultCount, () =>
    dice.oneIn(5) ? undefined : randomPlace(around, 1),
  );
  return assignment(targets, call.text, call.values);
}

export function randomReturn(around: Surroundings): Statement {
  const { dice, resultCount } = around;
  const values = dice.several(dice.oneIn(8) ? 0 : resultCount, () => randomExpression(around, 2));
  return { lines: [`return ${texts(values)}`.trim()], run: (state) => valuesOf(values, state) };
}

function randomJump(around: Surroundings): Statement {
  const jump = around.dice.pick(['break', 'continue', 'return'] as const);
  const isAllowed = jump === 'break' ? around.mayBreak : jump === 'continue' && around.mayContinue;
  return isAllowed ? { lines: [jump], run: () => jump as Outcome } : randomReturn(around);
}

function ifChain(conditions: Expression[], around: Surroundings, depth: number): Statement {
  const bodies = conditions.map(() => randomBody(around, depth));
  const otherwise = around.dice.oneIn(2) ? randomBody(around, depth) : [];
  const arms = conditions.flatMap(({ text }, at) => [
    `${at ? 'elsif' : 'if'} ${text}`,
    ...indented(bodies[at]),
  ]);
  return {
    lines: [...arms, ...(otherwise.length > 0 ? ['else', ...indented(otherwise)] : []), 'fin'],
    run: (state) => runAll(bodies[conditions.findIndex(({ value }) => value(state))] ?? otherwise, state),
  };
}

function randomIf(around: Surroundings, depth: number) {
  const conditions = around.dice.several(around.dice.oneIn(4) ? 2 : 1, () => randomCondition(around, 2));
  return ifChain(conditions, around, depth);
}

/** One variable against a series of constants. */
function randomLadder(around: Surroundings) {
  const { dice } = around;
  const variable = dice.pick(around.variables);
  const tests = dice.several(3, () => operate(contentsOf(variable), '==', literal(randomWord(dice))));
  return ifChain(tests, around, 0);
}

function randomFor(around: Surroundings, depth: number): Statement {
  const { dice } = around;
  const variable = dice.pick(around.variables);
  const base = dice.pick(variable.width === 1 ? [0, 0, 124, 248] : [0, 0, 252, 0xfffc, 30000]);
  const bound = (low: number) =>
    dice.oneIn(2)
      ? literal(toWord(base + low + dice.below(4)))
      : operate(operate(randomExpression(around, 1), '&', literal(7)), '+', literal(base));
  const isUp = !dice.oneIn(3);
  const [from, limit] = isUp ? [bound(0), bound(4)] : [bound(4), bound(0)];
  const varying = () => operate(operate(randomExpression(around, 1), '&', literal(1)), '+', literal(1));
  const step = dice.oneIn(3) ? (dice.oneIn(2) ? literal(1 + dice.below(3)) : varying()) : undefined;
  const body = randomBody({ ...around, mayBreak: true, mayContinue: true }, depth);
  const range = `${from.text} ${isUp ? 'to' : 'downto'} ${limit.text}${step ? ` step ${step.text}` : ''}`;
  const run = (state: State): Outcome => {
    const last = toSigned(limit.value(state));
    let counter = from.value(state);
    while (isUp ? toSigned(counter) <= last : toSigned(counter) >= last) {
      write(variable, state, counter);
      counter = read(variable, state);
      const outcome = runAll(body, state);
      if (Array.isArray(outcome)) return outcome;
      if (outcome === 'break') break;
      counter = toWord(counter + (isUp ? 1 : -1) * (step?.value(state) ?? 1));
    }
    write(variable, state, counter);
    return undefined;
  };
  return {
    lines: [`for ${variable.text} = ${range}`, ...indented(body), 'next'],
    run: (state) => state.holding(2, () => run(state)),
  };
}

function randomLoop(around: Surroundings, depth: number): Statement {
  const { dice } = around;
  const [counter, ...counters] = around.counters;
  const start = assign([counter], [literal(1 + dice.below(4))]);
  const count = assign([counter], [operate(contentsOf(counter), '-', literal(1))]);
  const body = [count, ...randomBody({ ...around, counters, mayBreak: true, mayContinue: true }, depth)];
  const extra = dice.oneIn(2) ? randomCondition(around, 1) : undefined;
  const isWhile = dice.oneIn(2);
  const goesOn = (state: State) => read(counter, state) !== 0 && (!extra || extra.value(state) !== 0);
  const lines = isWhile
    ? [`while ${counter.text}${extra ? ` and ${extra.text}` : ''}`, ...indented(body), 'loop']
    : ['repeat', ...indented(body), `until ${counter.text} == 0${extra ? ` or not (${extra.text})` : ''}`];
  const run = (state: State): Outcome => {
    start.run(state);
    for (let more = !isWhile || goesOn(state); more; more = goesOn(state)) {
      const outcome = runAll(body, state);
      if (Array.isArray(outcome)) return outcome;
      if (outcome === 'break') break;
    }
    return undefined;
  };
  return { lines: [...start.lines, ...lines], run };
}

function randomWhen(around: Surroundings, depth: number): Statement {
  const { dice } = around;
  const isDense = !dice.oneIn(3);
  const wide = randomExpression(around, 1);
  const selector = isDense ? operate(wide, '&', literal(7)) : wide;
  const labels = [
    ...new Set(dice.several(1 + dice.below(6), () => (isDense ? dice.below(8) : randomWord(dice)))),
  ];
  const heads = [...labels.map((label) => `is ${label}`), ...(dice.oneIn(2) ? ['otherwise'] : [])];
  const bodies = heads.map((): Statement[] => {
    if (dice.oneIn(6)) return [];
    const body = randomBody({ ...around, mayBreak: true }, Math.max(0, depth - 1));
    return dice.oneIn(4) ? body : [...body, { lines: ['break'], run: () => 'break' }];
  });
  return {
    lines: [`when ${selector.text}`, ...heads.flatMap((head, at) => [head, ...indented(bodies[at])]), 'wend'],
    run: (state) => {
      const chosen = labels.indexOf(selector.value(state));
      const outcome = runAll(bodies.slice(chosen < 0 ? labels.length : chosen).flat(), state);
      return outcome === 'break' ? undefined : outcome;
    },
  };
}
