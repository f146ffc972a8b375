import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { readTalk } from '../../cli/k2/talk.js';
import { describePlace } from '../../compiler/diagnostics/render.js';
import { PROJECT, scratchFolder } from '../support/commands.js';
import { present, slide } from './talks.js';

const talkOf = (content: string | Uint8Array) => readTalk(path.join(scratchFolder({ t: content }), 't'));

const findings = (content: string) =>
  talkOf(content).findings.map(({ span, severity, text, suggestion }) => {
    const place = describePlace(span).replace(/.*t:/, '');
    return `${place} ${severity}: ${text}${suggestion ? ` -> ${suggestion}` : ''}`;
  });

const rows = (count: number) => Array(count).fill('x');
const T = slide('T');

test.each([
  [`#TITEL: left\n${T}`, "1:1 error: unknown command '#TITEL:' -> #TITLE:"],
  [`#build point\n${T}`, "1:1 error: unknown command '#build' -> #BUILD:"],
  [`${T}#1 in sales`, "4:1 error: unknown command '#1'"],
  [`#SLIDE: white/purpel\n${T}`, "1:15 error: unknown colour 'purpel' -> purple"],
  [`#TITLE: left, yelow\n${T}`, "1:15 error: unknown colour 'yelow' -> yellow"],
  [`#TITLE: red/black\n${T}`, "1:9 error: unknown colour 'red' -> magenta"],
  [`#TITLE: middle, line\n${T}`, "1:9 error: unknown alignment 'middle'"],
  [`#BULLET: dimond, pink\n${T}`, "1:10 error: unknown bullet 'dimond' -> diamond"],
  [`#TITLE: line, left\n${T}`, "1:15 error: 'left' is out of place"],
  [`${T} a *{gren}b*`, "4:6 error: unknown colour 'gren' -> green"],
  [`${T}*{green b*`, "4:1 error: the colour's name has no closing '}'"],
  [
    `${T}*{green}a *{pink}b`,
    "4:11 warning: this '*' ends the colour before it, so '{pink}' shows as text -> **{pink}",
  ],
  [`${T}${'x'.repeat(41)}`, '4:41 error: the line is too wide: 41 columns in an area of 40'],
  [
    `#CONTENT: line\n${T}é…${'x'.repeat(37)}`,
    '5:39 error: the line is too wide: 39 columns in an area of 38',
  ],
  [
    `#TITLE: line\n${slide('x'.repeat(39))}`,
    '3:39 error: the title is too wide: 39 columns in an area of 38',
  ],
  [slide('T', ...rows(22)), '24:1 error: the content is too tall: 22 rows in an area of 20'],
  [`#-\nT${'\n'.repeat(22)}#-`, '23:1 error: the title area is too tall: 22 rows, and the limit is 21'],
  [
    slide('T', 'a _b_', 'xyz'),
    '4:3 error: the underline has no free row below it: the next line is in the way',
  ],
  [
    `#CONTENT: line\n${slide('T', ...rows(19), '_a_')}`,
    '24:1 error: the underline has no free row below it: this is the last row',
  ],
  [`${T}#-\nTitle`, "4:1 error: unclosed title: it needs a second '#-' line"],
  [`#-\nOne\n+ a\n${T}${T}`, "1:1 error: unclosed title: it needs a second '#-' line"],
  [`${T}a *{black}b c*`, '4:3 error: the text is invisible: it has the colour of its background, black'],
  [
    `#CONTENT: gray1/grey1\n${T} a\nb`,
    '5:2 error: the text is invisible: it has the colour of its background, grey1',
  ],
  [`#TITLE: /white\n${T}`, '3:1 error: the title is invisible: it has the colour of its background, white'],
  [
    `#BULLET: cross, black\n${T}+ a`,
    '5:1 error: the bullet is invisible: it has the colour of its background, black',
  ],
  [`${T}# note\n lost\nlost too`, '5:2 warning: this text is on no slide'],
  [`#SLIDE: white/Dark Blue\n${T}`, "1:15 error: unknown colour 'Dark Blue' -> dark_blue"],
  [`${T}+ C++`, "4:4 warning: this '+' shows as a bullet -> \\+"],
  [`${T}  #---`, "4:3 warning: this '#-' is text, as it does not start its line"],
  [`${T}#-\n#-\n${rows(24).join('\n')}`, "29:1 warning: the arrow in the screen's corner covers this"],
  [`${T}a 日`, "4:3 warning: the Apple has nothing like '日' (U+65E5); it shows as '?'"],
  [`${T}😀`, "4:1 warning: the Apple has nothing like '😀' (U+1F600); it shows as '?'"],
])('%j: %s', (talk, finding) => {
  expect(findings(talk)).toEqual([finding]);
});

test.each([
  `#title:CENTER line Gray1 / black\n#CONTENT: yellow\n#SLIDE: /pink\n#\n# 日 note\n${T}`,
  `${T}*{green}${'x'.repeat(37)}*...->+      `,
  slide('T', 'abc _d_', 'xyz', '_a_', '   ', '2 * 3'),
  slide('T', ...rows(19), '_a_', '', ''),
  `#-\n#-\n${rows(24).join('\n')}`,
  `#CONTENT: black/black\n${T} *{white}a* *{white}b`,
])('nothing is wrong with %j', (talk) => {
  expect(findings(talk)).toEqual([]);
});

test('nothing is wrong with the talks that we ship', () => {
  const files = globSync(['k2-src/aboutk2', 'examples/themes/*.txt', 'test/k2/recordings/*.txt'], {
    cwd: PROJECT,
  });
  expect(files.length).toBeGreaterThan(4);
  for (const file of files)
    expect(findings(fs.readFileSync(path.join(PROJECT, file), 'utf8')), file).toEqual([]);
});

test.each([
  ['# Markdown\n- a point\n', 'there are no slides'],
  ['  #-\n  Indented\n  #-\n', "t:1:3: note: this '#-' is text"],
  ['{\\rtf1\\ansi\n#-\\\nT\\\n#-}', 'this is rich text'],
  ['#-\n#-\n'.repeat(1000), 't:1999:1: error: there are 1000 slides, and the limit is 999'],
  ['PK\x03\x04\0\0\x08\0\0\0!\0', 'this is not a text file'],
  ['\n'.repeat(200_000), 'the limit is 100000'],
  [' '.repeat(3 << 20), 'the limit is 2097152'],
])('a file that cannot be presented is refused (%#)', (content, message) => {
  expect(() => talkOf(content)).toThrow(message);
});

describe('characters', () => {
  const TALK = slide('Café', '• “it’s”\t– naïve…');
  const APPLE = `#-\rCafe\r#-\r+ "it's" - naive...\r`;

  test.each([
    ['UTF-8', Buffer.from(TALK)],
    ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${TALK.replaceAll('\n', '\r\n')}`)],
    ['accents apart from their letters', Buffer.from(TALK.normalize('NFD'))],
    ['UTF-16', Buffer.from(`\ufeff${TALK}`, 'utf16le')],
    ['Windows-1252', Buffer.from(slide('Caf\xe9', '\x95 \x93it\x92s\x94\t\x96 na\xefve\x85'), 'latin1')],
    ['high-bit Apple text', Buffer.from(APPLE).map((byte) => byte | 0x80)],
  ])('%s', (_, bytes) => {
    expect(talkOf(bytes)).toMatchObject({ appleText: APPLE, findings: [] });
  });

  test("a word processor's bullets, arrows and breaks", () => {
    const pasted = `\f${slide('A • B', '\uf0b7\ta · b', '  ·\t2×3\v▪ c ⇒ d')}`;
    const appleText = '#-\rA * B\r#-\r+ a - b\r  + 2x3\r+ c -> d\r';
    expect(talkOf(pasted)).toMatchObject({ appleText, findings: [] });
  });

  test('a replacement does not become markup', () => {
    expect(talkOf(slide('±', '＃ ±1 →')).appleText).toBe('#-\r+-\r#-\r\\# \\+-1 ->\r');
  });
});

test('the checker and K2 agree on what any line shows', async () => {
  const pieces = [...'ab .-<>+_*\\{}', '...', '*{green}', '*{GRAY1}', '*{gren}', '*{pink'];
  const line = fc
    .array(fc.constantFrom(...pieces), { maxLength: 60, size: 'max' })
    .map((parts) => parts.join(''));
  const talk = talkOf(
    fc
      .sample(line, { seed: 2, numRuns: 200 })
      .map((text) => slide('T', text))
      .join(''),
  );
  const symbols: Record<string, string> = { '...': '…', '->': '→', '<-': '←' };
  const apple = await present(talk.appleText);
  for (const { content } of talk.slides) {
    const cells = content[0].cells.slice(0, 40);
    const shown = cells.map(({ text, isBullet }) => (isBullet ? '◆' : (symbols[text] ?? text)));
    const below = cells.map(({ underline }) => (underline === undefined ? ' ' : '▔'));
    expect(apple.lines.slice(3, 5), content[0].text).toEqual(
      [shown, below].map((row) => row.join('').trimEnd()),
    );
    apple.type(' ');
  }
});
