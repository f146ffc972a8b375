import { PassThrough } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { terminalKeys } from '../../cli/plvm/key-source.js';

function terminal() {
  const [stream, onInterrupt] = [new PassThrough(), vi.fn()];
  return { stream, onInterrupt, next: terminalKeys(stream, onInterrupt) };
}

test('Ctrl-C is heard while no key is wanted', async () => {
  const { stream, onInterrupt } = terminal();
  stream.write('\x03');
  await vi.waitFor(() => expect(onInterrupt).toHaveBeenCalled());
});

test('arrows and Ctrl-D count wherever they come in a burst of keys', async () => {
  const { stream, next } = terminal();
  stream.write('é\x1b[B\x1bOA\r\x04x');
  expect([await next(), await next()]).toEqual([[0x65, 0x0a, 0x0b, 0x0d], undefined]);
});

test('a reader that has given up takes no key from the next', async () => {
  const { stream, next } = terminal();
  void next();
  const keys = next();
  stream.write('a');
  expect(await keys).toEqual([0x61]);
});
