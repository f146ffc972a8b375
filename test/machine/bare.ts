import { assemble } from '../../compiler/asm/assemble.js';
import { Log } from '../../compiler/diagnostics/diagnostic.js';
import { SourceFile } from '../../compiler/source/file.js';
import { boot, type AppleOptions } from '../support/apple.js';

export function assembled(source: string, origin: number) {
  const log = new Log();
  const { bytes } = assemble([new SourceFile('test.s', ` !cpu 65c02\n ${source}`)], {
    origin,
    log,
    findFile: () => undefined,
  });
  if (log.errorCount > 0) throw new Error(log.diagnostics.map(({ text }) => text).join('\n'));
  return bytes;
}

/** A floppy whose boot sector only waits for a key. Each other byte depends on where it is. */
export function bareImage(blocks = 280) {
  const image = new Uint8Array(blocks * 512).map((_, at) => at * 7 + (at >> 8) * 13 + (at >> 16));
  image.set([1, ...assembled('lda $c000 : jmp $801', 0x801)]);
  return image;
}

const IMAGE = bareImage();

/** A machine with nothing but the firmware. `run` calls a piece of source, and returns for it. */
export function bareApple(options: AppleOptions = {}) {
  const apple = boot(IMAGE, { device: 'block', ...options });
  const run = (source: string, registers = {}, origin = 0x1000) => {
    apple.write(origin, assembled(`${source}\n rts`, origin));
    return apple.call(origin, registers);
  };
  const print = (text: string) =>
    [...text].forEach((character) => apple.call(0xfded, { a: character.charCodeAt(0) | 0x80 }));
  return Object.assign(apple, { run, print });
}
