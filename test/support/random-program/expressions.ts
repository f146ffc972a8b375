import { COMPARISONS, hexWord, OPERATORS, PREFIXES, read, toSigned, toWord, valuesOf } from './model.js';
import type { Callee, Dice, Expression, Place, State } from './model.js';

/** Eight or more bytes that an index may roam over, from a variable or through a pointer. */
export interface Area {
  name: string;
  isPointer: boolean;
  start(state: State): [memory: Uint8Array, offset: number];
}

/** What a function's code can name. */
export interface World {
  dice: Dice;
  variables: Place[];
  areas: Area[];
  callees: Callee[];
  /** Expressions made so far. Using some again gives an optimiser something to find. */
  recent: Expression[];
}

const EDGES = [
  0, 0, 1, 1, 2, 3, 4, 7, 8, 15, 16, 127, 128, 255, 256, 257, 0x7fff, 0x8000, 0xff00, 0xfffe, 0xffff,
];

export function literal(value: number): Expression {
  const text = value < 1000 ? `${value}` : value > 0xff80 ? `(${toSigned(value)})` : `$${hexWord(value)}`;
  return { text, value: () => value };
}

export const randomWord = (dice: Dice) =>
  dice.oneIn(4) ? dice.below(dice.pick([20, 300, 0x10000])) : dice.pick(EDGES);

export function operate(left: Expression, operator: string, right: Expression): Expression {
  const apply = OPERATORS[operator] ?? COMPARISONS[operator];
  return {
    text: `(${left.text} ${operator} ${right.text})`,
    value: (state) => toWord(apply(...(valuesOf([left, right], state) as [number, number]))),
  };
}

export const contentsOf = (place: Place): Expression => ({
  text: place.text,
  value: (state) => read(place, state),
});

export function randomPlace(world: World, depth: number): Place {
  const { dice } = world;
  if (depth <= 0 || world.areas.length === 0 || !dice.oneIn(3)) return dice.pick(world.variables);
  const { name, isPointer, start } = dice.pick(world.areas);
  const width = dice.pick([1, 2] as const);
  const index = dice.oneIn(3)
    ? literal(dice.below(4))
    : operate(randomExpression(world, depth - 1), '&', literal(3));
  const operator = isPointer ? ['->', '=>'][width - 1] : ['.', ':'][width - 1];
  const [text, scale] = dice.pick([
    [`${name}${operator}[${index.text}]`, width],
    [`${['^', '*'][width - 1]}(${isPointer ? '' : '@'}${name} + ${index.text})`, 1],
  ] as const);
  const locate: Place['locate'] = (state) => {
    const [memory, offset] = start(state);
    return [memory, offset + scale * state.holding(1, () => index.value(state))];
  };
  return { text, width, locate };
}

export function randomCall(world: World, callee: Callee, depth: number) {
  const args = world.dice.several(callee.parameterCount, () => randomExpression(world, depth - 1));
  const list = `(${args.map(({ text }) => text).join(', ')})`;
  const indirect = [`(@${callee.name})`, `to_${callee.name}`].map(
    (name) => `${name}${list}#${callee.resultCount}`,
  );
  return {
    text: world.dice.oneIn(5) ? world.dice.pick(indirect) : `${callee.name}${list}`,
    values: (state: State) => callee.call(state, valuesOf(args, state)),
  };
}

export function randomCondition(world: World, depth: number): Expression {
  const { dice } = world;
  if (dice.oneIn(4)) return randomExpression(world, depth);
  if (depth > 1 && dice.oneIn(3)) return randomLogic(world, depth);
  const right = dice.oneIn(2) ? literal(randomWord(dice)) : randomExpression(world, depth - 1);
  return operate(randomExpression(world, depth - 1), dice.pick(Object.keys(COMPARISONS)), right);
}

function randomLogic(world: World, depth: number): Expression {
  const [left, right] = world.dice.several(2, () => randomCondition(world, depth - 1));
  const isAnd = world.dice.oneIn(2);
  return {
    text: `(${left.text} ${isAnd ? 'and' : 'or'} ${right.text})`,
    value: (state) =>
      isAnd ? left.value(state) && right.value(state) : left.value(state) || right.value(state),
  };
}

function randomArithmetic(world: World, depth: number): Expression {
  const { dice } = world;
  const operator = dice.pick([...Object.keys(OPERATORS), '+', '+', '-', '&']);
  const left = randomExpression(world, depth - 1);
  let right = dice.oneIn(2) ? literal(randomWord(dice)) : randomExpression(world, depth - 1);
  if (operator === '/' || operator === '%') {
    right = dice.oneIn(2) ? literal(randomWord(dice) || 10) : operate(right, '|', literal(1));
  } else if ((operator === '<<' || operator === '>>') && !dice.oneIn(4)) {
    right = dice.oneIn(3) ? operate(right, '&', literal(15)) : literal(dice.below(17));
  }
  return operate(left, operator, right);
}

export function randomExpression(world: World, depth: number): Expression {
  const { dice, recent } = world;
  if (depth > 0 && recent.length > 0 && dice.oneIn(8)) return dice.pick(recent.slice(-6));
  const expression = freshExpression(world, depth);
  if (expression.text.length < 40) recent.push(expression);
  return expression;
}

function freshExpression(world: World, depth: number): Expression {
  const { dice } = world;
  const roll = dice.below(depth > 0 ? 20 : 7);
  if (roll < 2) return literal(randomWord(dice));
  if (roll < 7) return contentsOf(randomPlace(world, depth));
  if (roll < 13) return randomArithmetic(world, depth);
  if (roll < 14) return randomCondition(world, depth - 1);
  if (roll < 15) return randomLogic(world, depth);
  if (roll < 16) {
    const [prefix, operand] = [dice.pick(Object.keys(PREFIXES)), randomExpression(world, depth - 1)];
    return {
      text: `(${prefix}${operand.text})`,
      value: (state) => toWord(PREFIXES[prefix](operand.value(state))),
    };
  }
  if (roll < 17) {
    const condition = randomCondition(world, depth - 1);
    const [yes, no] = dice.several(2, () => randomExpression(world, depth - 1));
    return {
      text: `(${condition.text} ?? ${yes.text} :: ${no.text})`,
      value: (state) => (condition.value(state) ? yes : no).value(state),
    };
  }
  const callees = world.callees.filter(({ resultCount }) => resultCount === 1);
  if (roll < 18 || callees.length === 0) {
    const [word, index] = [
      dice.pick(['apple', 'a longer piece of text']),
      randomExpression(world, depth - 1),
    ];
    return {
      text: `("${word}").[${index.text} & 3]`,
      value: (state) => [word.length, ...Buffer.from(word)][state.holding(1, () => index.value(state)) & 3],
    };
  }
  const call = randomCall(world, dice.pick(callees), depth);
  return { text: call.text, value: (state) => call.values(state)[0] };
}
