import fs from 'node:fs';
import path from 'node:path';
import { buildBootDisk } from '../../cli/disk/boot-disk.js';
import { systemPath } from '../../cli/support/system.js';
import { boot, type AppleOptions } from '../support/apple.js';
import { PROJECT } from '../support/commands.js';

export const recording = (name: string) =>
  fs.readFileSync(path.join(PROJECT, 'test/k2/recordings', name), 'latin1');

export const slide = (title: string, ...lines: string[]) => ['#-', title, '#-', ...lines, ''].join('\n');

export const numberedSlides = (count: number, lines: (number: number) => string[] = () => []) =>
  Array.from({ length: count }, (_, at) => slide(`Slide ${at + 1}`, ...lines(at + 1))).join('');

/** K2 and the deck, byte for byte, on a disk that boots to the prompt. */
export async function diskWith(deck: string | Uint8Array) {
  const content = typeof deck === 'string' ? Buffer.from(deck, 'latin1') : deck;
  const files = [
    { from: systemPath('k2', 'K2#FE1000') },
    { content, to: 'DECK', type: 4, convert: 'none' as const },
  ];
  return (await buildBootDisk({ files, size: 'auto' })).image;
}

export async function present(deck: string | Uint8Array, options: AppleOptions = {}) {
  const apple = boot(await diskWith(deck), { device: 'block', ...options });
  apple.type('+k2 deck\r');
  return apple;
}

export type Presentation = Awaited<ReturnType<typeof present>>;

/** The foreground colour of each cell of a row, as a hex digit. */
export const foregrounds = (apple: Presentation, row: number) => apple.pages.aux[row].replace(/(.)./g, '$1');
