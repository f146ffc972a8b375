import { on } from 'node:events';
import type { Readable } from 'node:stream';
import { decodeText, type TextEncoding } from '../../compiler/source/decode.js';
import { KEYS, textKeys } from '../../vm/machine/keys.js';
import { toAppleText } from '../disk/text.js';

/** Gives the next batch of keys, or nothing when there are no more. */
export type KeySource = () => Promise<number[] | undefined>;

const INTERRUPT = '\x03';
const END_OF_INPUT = '\x04';

const ARROW_SEQUENCE = new RegExp(`${String.fromCharCode(KEYS.escape)}[[O]([A-D])`);
const TERMINAL_ARROWS: Record<string, number> = { A: KEYS.up, B: KEYS.down, C: KEYS.right, D: KEYS.left };

let openInput: NodeJS.ReadStream | undefined;

export function fixedKeys(keys: number[]): KeySource {
  const batches = [keys];
  return () => Promise.resolve(batches.pop());
}

/** Standard input, untouched until a key is first wanted. */
export function standardInputKeys(): KeySource {
  let source: KeySource | undefined;
  const open = (): KeySource => {
    const stdin = (openInput = process.stdin);
    if (!stdin.isTTY) return streamKeys(stdin);
    // The Apple echoes what it reads, and wants each key at once.
    stdin.setRawMode(true);
    return terminalKeys(stdin, () => process.kill(process.pid, 'SIGINT'));
  };
  return () => (source ??= open())();
}

function streamKeys(stream: Readable): KeySource {
  const chunks: AsyncIterator<Uint8Array> = stream[Symbol.asyncIterator]();
  const decoder = new KeyDecoder();
  return async () => {
    const { done, value } = await chunks.next();
    return done ? undefined : decoder.decode(value);
  };
}

/** A raw terminal sends no signals, so Ctrl-C is listened for even while no key is wanted. */
export function terminalKeys(terminal: Readable, onInterrupt: () => void): KeySource {
  terminal.setEncoding('utf8').on('data', (text: string) => text.includes(INTERRUPT) && onInterrupt());
  const chunks = on(terminal, 'data', { close: ['end'] });
  let endIsNext = false;
  const read: KeySource = async () => {
    const chunk = endIsNext ? undefined : await chunks.next();
    endIsNext = false;
    if (!chunk || chunk.done) return undefined;
    const [typed, ...afterEnd] = (chunk.value[0] as string).split(END_OF_INPUT);
    endIsNext = afterEnd.length > 0;
    return typedKeys(typed);
  };
  // With --watch, a run that was broken off while it waited must not take the next run's key.
  let pending: ReturnType<KeySource> | undefined;
  return () => (pending ??= read().finally(() => (pending = undefined)));
}

async function typedKeys(text: string): Promise<number[]> {
  const keys: number[][] = [];
  for (const [index, part] of text.split(ARROW_SEQUENCE).entries()) {
    keys.push(index % 2 === 1 ? [TERMINAL_ARROWS[part]] : await nearestKeys(part));
  }
  return keys.flat();
}

/** Lets the process end although standard input is still open. */
export function closeStandardInput(): void {
  if (openInput?.isTTY) openInput.setRawMode(false);
  openInput?.destroy();
}

/** Makes sources that each give the same keys, from the start. */
export function replayable(source: KeySource): () => KeySource {
  const batches: ReturnType<KeySource>[] = [];
  return () => {
    let next = 0;
    return () => (batches[next++] ??= source());
  };
}

/** Turns text, in whatever encoding its first chunk shows, into the nearest Apple keys. */
class KeyDecoder {
  private encoding?: TextEncoding;
  private decoder?: InstanceType<typeof TextDecoder>;
  private afterReturn = false;

  async decode(chunk: Uint8Array): Promise<number[]> {
    this.encoding ??= decodeText(chunk)?.encoding ?? 'utf-8';
    const highBit = this.encoding === 'apple';
    this.decoder ??= new TextDecoder(highBit ? 'utf-8' : this.encoding);
    let text = this.decoder.decode(highBit ? chunk.map((byte) => byte & 0x7f) : chunk, { stream: true });
    const endsInReturn = text.endsWith('\r');
    if (this.afterReturn && text.startsWith('\n')) text = text.slice(1);
    this.afterReturn = endsInReturn;
    return nearestKeys(text);
  }
}

export async function nearestKeys(text: string): Promise<number[]> {
  let plain = text;
  for (const foreign of new Set(text.match(/\P{ASCII}/gu))) {
    plain = plain.replaceAll(foreign, new TextDecoder().decode((await toAppleText(foreign, false)).bytes));
  }
  return textKeys(plain);
}
