import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runWith } from './program.js';

test('any sequence of operations agrees with a model, also when the stack is full or empty', async () => {
  const room = 40;
  const operation = fc.constantFrom('str', 'str', 'pop', 'top', 'drop', 'dup', 'over', 'swap');
  const steps = fc.sample(fc.tuple(operation, fc.stringMatching(/^[a-z]{0,12}$/)), { seed: 2, numRuns: 200 });
  const model: string[] = [];
  const push = (text?: string) =>
    text !== undefined && [...model, text].join(' ').length < room && model.push(text) > 0;
  const expected = steps.map(([name, text]) => {
    const top = model.at(-1);
    if (name === 'pop' || name === 'drop') model.pop();
    if (name === 'pop' || name === 'top') return top === undefined ? '0' : `<${top}>`;
    if (name === 'drop') return top === undefined ? '0' : '-1';
    if (name === 'swap') return model.length > 1 && model.push(model.pop(), model.pop()) ? '-1' : '0';
    return push({ str: text, dup: top, over: model.at(-2) }[name]) ? '-1' : '0';
  });
  const calls = steps.map(([name, text]) => {
    if (name === 'pop' || name === 'top')
      return `if stk${name}(stack, @entry); say(@entry); else show(0); fin`;
    return `show(stk${name}(stack${name === 'str' ? `, "${text}"` : ''}))`;
  });
  const { output } = await runWith(
    'bytestack',
    'word stack\nbyte entry[256]',
    [`stack = stkinit(heapalloc(99), ${room} + STACK_OVERHEAD)`, ...calls, 'show(stkdepth(stack))'].join(
      '\n',
    ),
  );
  expect(output).toBe([...expected, model.length].join(' '));
});
