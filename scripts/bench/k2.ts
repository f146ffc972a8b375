// K2 on a 5.25" disk: the time to its first slide, and its slowest key.
import fs from 'node:fs';
import { buildBootDisk } from '../../cli/disk/boot-disk.js';
import { machineWith } from '../../cli/plvm/boot.js';
import { readSystemFile, systemPath } from '../../cli/support/system.js';
import { Disk } from '../../vm/machine/disk/disk.js';
import { Driver } from '../../vm/machine/driver.js';

const BOXED = '#TITLE: centre, line, yellow/dark_blue\n#CONTENT: line, black/white\n';

function fullSlides(count: number, line: string): string {
  return BOXED + `#-\n\n A full slide\n\n#-\n${`${line}\n`.repeat(18)}`.repeat(count);
}

const DECKS: Record<string, () => string> = {
  'styles.txt': () => fs.readFileSync('test/k2/recordings/styles.txt', 'utf8'),
  aboutk2: () => fs.readFileSync('k2-src/aboutk2', 'utf8'),
  'every cell full': () => fullSlides(5, 'x'.repeat(38)),
  'markup on every line': () => fullSlides(5, '+ *{orange}Colour* and _underline_ -> and so on, more...'),
  '120 full slides': () => fullSlides(120, 'x'.repeat(36)),
};

/** Forward point by point, back, to both ends, and through the help. */
function keysFor(deck: string): string[] {
  const steps = deck.split(/^#-/m).length;
  return [...Array<string>(steps).fill(' '), ...Array<string>(steps).fill('\\<'), 'l', 'f', '3\r', '?', ' '];
}

export async function run(): Promise<void> {
  const rows = [];
  for (const [name, read] of Object.entries(DECKS)) {
    const deck = read();
    const { image } = await buildBootDisk({
      files: [{ from: systemPath('k2', 'K2#FE1000') }, { content: deck, to: 'DECK', convert: 'text' }],
    });
    const driver = new Driver(machineWith(new Disk(image)));
    const start = driver.waitForKey().cycles + driver.type('+k2 deck\r').cycles;
    const slowest = Math.max(...keysFor(deck).map((key) => driver.type(key).cycles));
    rows.push({ deck: name, bytes: deck.length, 'boot and launch': start, 'slowest key': slowest });
  }
  console.table(rows);
  console.log(`K2 is ${readSystemFile('k2/K2#FE1000').length} bytes`);
}
