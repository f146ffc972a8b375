import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { boot } from '../support/apple.js';
import { runCommand, scratchFolder } from '../support/commands.js';
import { present, recording, type Presentation } from './talks.js';

interface Pages {
  main: string[];
  aux: string[];
}

const { screens } = JSON.parse(recording('styles.json')) as { screens: (Pages & { key: string })[] };
const STYLES = recording('styles.txt');

/** What each cell looks like: a blank shows one colour only, and a capital has two codes. */
function looks({ main, aux }: Pages) {
  return main.map((row, y) => {
    const colours = Buffer.from(aux[y], 'hex');
    const cells = [...Buffer.from(row, 'hex')].map((code, x) => {
      if (code === 0xa0 || code === 0x20)
        return `${code}:${code === 0xa0 ? colours[x] & 15 : colours[x] >> 4}`;
      return `${code >= 0x80 && code < 0xa0 ? code + 0x40 : code}:${colours[x]}`;
    });
    return cells.join(' ');
  });
}

function expectRecordedScreens(apple: Presentation) {
  screens.forEach((screen, step) => {
    if (step > 0) apple.type(screen.key);
    expect(looks(apple.pages), `screen ${step}\n${apple.screen}`).toEqual(looks(screen));
  });
}

test("K2.po boots from its first sector, shows the original's screens, and then its own tour", () => {
  const folder = scratchFolder({ 'styles.txt': STYLES });
  const image = path.join(folder, 'K2.po');
  expect(runCommand('mkdisk', [image]).status).toBe(0);
  expect(runCommand('mkdisk', ['add', image, 'styles.txt'], { cwd: folder }).status).toBe(0);

  const apple = boot(fs.readFileSync(image));
  apple.type('+k2 styles.txt\r');
  expectRecordedScreens(apple);
  expect(apple.type('q').screen).toMatch(/^\/K2\/:/);
  expect(apple.type('+k2 aboutk2\r').screen).toContain('Slides for the Apple IIe and IIc');
});

const withEnds = (end: string) => Buffer.from(STYLES.replaceAll('\n', end), 'latin1');

test.each([
  ['CR', withEnds('\r')],
  ['LF', withEnds('\n')],
  ['CRLF', withEnds('\r\n')],
  ['high-bit CR', withEnds('\r').map((byte) => byte | 0x80)],
  ['high-bit CRLF', withEnds('\r\n').map((byte) => byte | 0x80)],
  ['no last line end', Buffer.from(STYLES.trimEnd())],
  ['a byte-order mark', Buffer.from(`\ufeff${STYLES}`)],
  ['zeros as padding', Buffer.from(STYLES + '\0'.repeat(300))],
  ['American spelling', Buffer.from(STYLES.replaceAll('centre', 'Center').replaceAll('grey', 'GRAY'))],
])('a deck with %s shows the same screens', async (_, deck) => {
  expectRecordedScreens(await present(deck));
});
