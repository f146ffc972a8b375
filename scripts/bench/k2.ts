// K2 on a 5.25" disk: the time to its first slide, and its slowest key.
import fs from 'node:fs';
import { buildBootDisk } from '../../cli/disk/boot-disk.js';
import { COLOURS } from '../../cli/k2/deck/style.js';
import { machineWith } from '../../cli/plvm/boot.js';
import { readSystemFile, systemPath } from '../../cli/support/system.js';
import { Disk } from '../../vm/machine/disk/disk.js';
import { Driver } from '../../vm/machine/driver.js';
import { showsColourText } from '../../vm/machine/video/text.js';

const MLI = 0xbf00;
const BOXED = '#TITLE: centre, line, yellow/dark_blue\n#CONTENT: line, black/white\n';

function fullSlides(count: number, line: string): string {
  return BOXED + `#-\n\n A full slide\n\n#-\n${`${line}\n`.repeat(18)}`.repeat(count);
}

/** Full slides in which each line has `count` colours, of all sixteen in turn. */
function colourfulSlides(count: number): string {
  let used = 0;
  const words = `*{}${'x'.repeat(36 / count - 1)}* `.repeat(count);
  return fullSlides(5, `+ ${words}`).replaceAll('{}', () => `{${COLOURS[used++ % COLOURS.length]}}`);
}

const DECKS: Record<string, () => string> = {
  'styles.txt': () => fs.readFileSync('test/k2/recordings/styles.txt', 'utf8'),
  aboutk2: () => fs.readFileSync('k2-src/aboutk2', 'utf8'),
  'every cell full': () => fullSlides(5, 'x'.repeat(38)),
  'markup on every line': () => fullSlides(5, '+ *{orange}Colour* and _underline_ -> and so on, more...'),
  '2 colours a line': () => colourfulSlides(2),
  '4 colours a line': () => colourfulSlides(4),
  '6 colours a line': () => colourfulSlides(6),
  '120 full slides': () => fullSlides(120, 'x'.repeat(36)),
};

/** Forward point by point, back, to both ends, and through the help. */
function keysFor(deck: string): string[] {
  const steps = deck.split(/^#-/m).length;
  return [...Array<string>(steps).fill(' '), ...Array<string>(steps).fill('\\<'), 'l', 'f', '3\r', '?', ' '];
}

/** Gives the cycle at which K2 first went back to the disk with a slide up, if it has. */
function watchForSlide({ machine }: Driver): () => number | undefined {
  let shownAt: number | undefined;
  machine.trap(MLI, () => {
    if (showsColourText(machine)) shownAt ??= machine.cycles;
  });
  return () => shownAt;
}

export async function run(): Promise<void> {
  const rows = [];
  for (const [name, read] of Object.entries(DECKS)) {
    const deck = read();
    const { image } = await buildBootDisk({
      files: [{ from: systemPath('k2', 'K2#FE1000') }, { content: deck, to: 'DECK', convert: 'text' }],
    });
    const driver = new Driver(machineWith(new Disk(image)));
    const prompt = driver.waitForKey().cycles;
    const shownAt = watchForSlide(driver);
    const start = prompt + driver.type('+k2 deck\r').cycles;
    const firstSlide = shownAt() ?? start;
    const slowest = Math.max(...keysFor(deck).map((key) => driver.type(key).cycles));
    rows.push({ deck: name, bytes: deck.length, 'first slide': firstSlide, start, 'slowest key': slowest });
  }
  console.table(rows);
  console.log(`K2 is ${readSystemFile('k2/K2#FE1000').length} bytes`);
}
