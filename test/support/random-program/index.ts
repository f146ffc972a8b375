// Random valid programs, each with the output that the language's definition gives it.
import { contentsOf, literal, operate, randomCall, randomExpression, randomWord } from './expressions.js';
import type { Area, World } from './expressions.js';
import { Dice, hexWord, read, runAll, State, Unsuitable, valuesOf } from './model.js';
import type { Callee, Place, Statement } from './model.js';
import { assign, indented, note, randomBody, randomReturn, type Surroundings } from './statements.js';

export interface RandomProgram {
  source: string;
  /** A line of checksums for each pass, ending in LF. */
  expected: string;
}

export interface RandomOptions {
  functions?: number;
  /** How often the main code calls every function. The reference's JIT needs more than 32. */
  passes?: number;
}

const STEPS_PER_PASS = 1500;

/** The same seed always gives the same program. */
export function randomProgram(
  seed: number,
  { functions = 8, passes = 2 }: RandomOptions = {},
): RandomProgram {
  const dice = new Dice(seed);
  for (;;) {
    try {
      return attempt(dice, functions, passes);
    } catch (error) {
      if (!(error instanceof Unsuitable)) throw error;
    }
  }
}

/** Variables packed in order, as globals and locals both are. */
class Storage {
  readonly places: Place[] = [];
  size = 0;

  constructor(private readonly memory: (state: State) => Uint8Array) {}

  add(text: string, width: 1 | 2): Place {
    const offset = this.size;
    this.size += width;
    this.places.push({ text, width, locate: (state) => [this.memory(state), offset] });
    return this.places.at(-1)!;
  }
}

const declare = ({ text, width }: Place) => `${width === 1 ? 'byte' : 'word'} ${text}`;
const areaAt = ({ text, locate }: Place): Area => ({ name: text, isPointer: false, start: locate });

function attempt(dice: Dice, functionCount: number, passes: number): RandomProgram {
  const storage = new Storage((state) => state.globals);
  const globals = dice.several(14, (at) => storage.add(`g${at}`, dice.pick([1, 2, 2] as const)));
  const initial = globals.map(({ width }) => randomWord(dice) % 256 ** width);
  // The last four are reached only by name, and the areas stop short of them.
  const areas = [areaAt(globals[0]), areaAt(globals[2])];
  const world: World = { dice, variables: globals, areas, callees: [], recent: [] };
  const definitions = dice.several(functionCount, (at) => {
    const { callee, lines } = randomFunction(`f${at}`, world);
    world.callees.push(callee);
    return lines;
  });
  const calls = world.callees.map((callee) => ({
    callee,
    ...randomCall({ ...world, callees: [] }, callee, 2),
  }));

  const state = new State(new Uint8Array(storage.size), STEPS_PER_PASS * passes);
  assign(globals.slice(0, 7), initial.slice(0, 7).map(literal)).run(state);
  assign(globals.slice(7), initial.slice(7).map(literal)).run(state);
  const checksums = () =>
    calls.map(({ values }) => {
      for (const result of values(state).toReversed()) state.note(result);
      for (const global of globals) state.note(read(global, state));
      return `${hexWord(state.sum)} `;
    });
  const expected = dice.several(passes, () => `${checksums().join('')}\n`).join('');

  const source = [
    'include "inc/cmdsys.plh"',
    ...world.callees.map((callee) => `predef ${headerOf(callee)}`),
    ...globals.map((global, at) => `${declare(global)} = ${initial[at]}`),
    ...world.callees.map(({ name }) => `word to_${name} = @${name}`),
    'word sum, pass',
    ...['def note(v)#0', '  sum = sum * 5 + v + 1', 'end'],
    ...['def report0#0', ...indented(globals.map((global) => note(contentsOf(global))))],
    ...["  puth(sum); putc(' ')", 'end'],
    ...[
      'def report1(a)#0',
      '  note(a); report0',
      'end',
      'def report2(a, b)#0',
      '  note(b); report1(a)',
      'end',
    ],
    ...definitions.flat(),
    // An optimiser treats code that runs once in a way of its own.
    passes > 1 ? `for pass = 1 to ${passes}` : 'if not pass',
    ...calls.map(({ callee: { resultCount }, text }) =>
      resultCount ? `  report${resultCount}(${text})` : `  ${text}; report0`,
    ),
    ...['  putln', passes > 1 ? 'next' : 'fin', 'done', ''],
  ];
  return { source: source.join('\n'), expected };
}

function headerOf({ name, parameterCount, resultCount }: Omit<Callee, 'call'>) {
  return `${name}(${Array.from({ length: parameterCount }, (_, at) => `p${at}`).join(', ')})#${resultCount}`;
}

function randomFunction(name: string, outer: World): { callee: Callee; lines: string[] } {
  const { dice } = outer;
  const frame = new Storage((state) => state.frame);
  const parameters = dice.several(dice.below(4), (at) => frame.add(`p${at}`, 2));
  const signature = { name, parameterCount: parameters.length, resultCount: dice.pick([0, 1, 1, 1, 2]) };
  let body: Statement[] = [];
  const callee: Callee = {
    ...signature,
    call(state, args) {
      const callers = state.frame;
      state.frame = new Uint8Array(frame.size);
      assign(parameters, args.map(literal)).run(state);
      const results = state.holding(1, () => runAll(body, state));
      state.frame = callers;
      return dice.several(signature.resultCount, (at) => (results as number[] | undefined)?.[at] ?? 0);
    },
  };
  const around: Surroundings = {
    ...outer,
    variables: [...parameters, ...parameters, ...dice.several(3, () => dice.pick(outer.variables))],
    areas: [...outer.areas],
    recent: [],
    repeatable: [],
    resultCount: signature.resultCount,
    counters: [],
  };
  const isSmall = dice.oneIn(3);
  body = isSmall ? [] : addLocals(frame, around, outer);
  if (parameters.length > 0 && dice.oneIn(4)) body.push(recursion(callee, parameters[0], around));
  if (!isSmall || dice.oneIn(2)) body.push(...randomBody(around, isSmall ? 0 : dice.pick([1, 2, 2])));
  if (dice.oneIn(3)) body.push(...around.variables.slice(-3).map((variable) => note(contentsOf(variable))));
  body.push(randomReturn(around));
  const locals = frame.places.slice(parameters.length).map((local) => `  ${declare(local)}`);
  return { callee, lines: [`def ${headerOf(signature)}`, ...locals, ...indented(body), 'end'] };
}

/** Declares locals, and gives the statements that initialise them. */
function addLocals(frame: Storage, around: Surroundings, outer: World): Statement[] {
  const { dice } = around;
  const setUp = dice.several(1 + dice.below(5), (at) => {
    const local = frame.add(`v${at}`, dice.pick([1, 2, 2] as const));
    const statement = assign([local], [randomExpression(around, 1)]);
    around.variables.push(local, local);
    return statement;
  });
  if (frame.size >= 8 && dice.oneIn(3)) around.areas.push(areaAt(frame.places[0]));
  if (dice.oneIn(2)) {
    const area = dice.pick(around.areas);
    frame.add('pointer', 2);
    setUp.push({ lines: [`pointer = @${area.name}`], run: () => undefined });
    around.areas.push({ ...area, name: 'pointer', isPointer: true });
  }
  if (dice.oneIn(4)) setUp.push(lambdaCall(frame, around, outer));
  around.counters = dice.several(2, (at) => frame.add(`count${at}`, dice.pick([1, 2] as const)));
  return setUp;
}

function lambdaCall(frame: Storage, around: Surroundings, outer: World): Statement {
  const inner = new Storage((state) => state.frame);
  const parameters = [inner.add('a', 2), inner.add('b', 2)];
  const result = randomExpression(
    { ...outer, variables: [...parameters, outer.variables[0]], recent: [] },
    2,
  );
  const args = around.dice.several(2, () => randomExpression(around, 1));
  frame.add('lambda', 2);
  const call = note({
    text: `lambda(${args[0].text}, ${args[1].text})`,
    value(state) {
      const [values, callers] = [valuesOf(args, state), state.frame];
      state.frame = new Uint8Array(inner.size);
      assign(parameters, values.map(literal)).run(state);
      const value = state.holding(1, () => result.value(state));
      state.frame = callers;
      return value;
    },
  });
  return { ...call, lines: [`lambda = &(a, b) (${result.text})`, ...call.lines] };
}

/** Calls itself up to three deep, counted by the low bits of its first parameter. */
function recursion(callee: Callee, first: Place, around: Surroundings): Statement {
  const left = operate(contentsOf(first), '&', literal(3));
  const rest = around.dice.several(callee.parameterCount - 1, () => randomExpression(around, 1));
  const args = [operate(left, '-', literal(1)), ...rest];
  const call = `${callee.name}(${args.map(({ text }) => text).join(', ')})`;
  return {
    lines: [`if ${left.text}`, `  ${callee.resultCount === 1 ? `note(${call})` : call}`, 'fin'],
    run(state) {
      if (!left.value(state)) return undefined;
      const results = callee.call(state, valuesOf(args, state));
      if (callee.resultCount === 1) state.note(results[0]);
      return undefined;
    },
  };
}
