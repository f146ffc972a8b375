import { decodeText, type TextEncoding } from '../../compiler/source/decode.js';
import { KEYS, textKeys } from '../../vm/machine/keys.js';
import { toAppleText } from '../disk/text.js';

/** Gives the next batch of keys, or nothing when there are no more. */
export type KeySource = () => Promise<number[] | undefined>;

const INTERRUPT = 0x03;
const END_OF_INPUT = 0x04;

const TERMINAL_ARROWS: Record<string, number> = { A: KEYS.up, B: KEYS.down, C: KEYS.right, D: KEYS.left };

let openInput: NodeJS.ReadStream | undefined;

export function fixedKeys(keys: number[]): KeySource {
  const batches = [keys];
  return () => Promise.resolve(batches.pop());
}

/** Standard input, untouched until a key is first wanted. */
export function standardInputKeys(): KeySource {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  const decoder = new KeyDecoder();
  return async () => {
    const { stdin } = process;
    // The Apple echoes what it reads, and wants each key at once.
    if (!chunks && stdin.isTTY) stdin.setRawMode(true);
    chunks ??= stdin[Symbol.asyncIterator]();
    openInput = stdin;
    const { done, value } = await chunks.next();
    if (done) return undefined;
    if (!stdin.isTTY) return decoder.decode(value);
    if (value.includes(INTERRUPT)) process.kill(process.pid, 'SIGINT');
    if (value[0] === END_OF_INPUT) return undefined;
    const arrow = value[0] === KEYS.escape && TERMINAL_ARROWS[String.fromCharCode(value[2])];
    return arrow ? [arrow] : decoder.decode(value);
  };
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
