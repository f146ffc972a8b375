import { describe, expect, test } from 'vitest';
import { BULLETS, COLOURS } from '../../cli/k2/deck/style.js';
import { foregrounds, present, slide } from './talks.js';

const BOXED = '#TITLE: left, line\n#CONTENT: line\n';

/** The rows of unboxed content under a one-row title. */
const contentOf = async (...lines: string[]) => (await present(slide('T', ...lines))).lines.slice(3);

describe('clipping', () => {
  test('a line of any length takes one row', async () => {
    const { lines } = await present(BOXED + slide('T', 'x'.repeat(39), 'y'.repeat(700), 'next'));
    expect(lines.slice(3, 6)).toEqual([
      `▕${'x'.repeat(38)}▏`,
      `▕${'y'.repeat(38)}▏`,
      `▕${'next'.padEnd(38)}▏`,
    ]);
  });

  test('markup takes no room, however long it makes the line', async () => {
    const apple = await present(slide('T', '*{aquamarine}a**{medium_blue}b*'.repeat(21)));
    expect(apple.lines[3]).toBe('ab'.repeat(20));
    expect(foregrounds(apple, 3)).toBe('e6'.repeat(20));
  });

  test('lines beyond the last row are left out, and their points do not wait', async () => {
    const rows = Array.from({ length: 20 }, (_, at) => `row ${at}`);
    const apple = await present(`#BUILD: point\n${slide('One', ...rows, '+ lost', 'lost')}${slide('Two')}`);
    expect(apple.lines.slice(3)).toEqual([...rows, '→'.padStart(40)]);
    expect(apple.type(' ').screen).toContain('Two');
  });

  test('content with no title and no box has all 24 rows', async () => {
    const rows = Array.from({ length: 25 }, (_, at) => `row ${at}`);
    expect((await present(`#-\n#-\n${rows.join('\n')}`)).lines).toEqual(rows.slice(0, 24));
  });

  test('a title stays inside its box', async () => {
    const apple = await present(`${BOXED}${slide('t'.repeat(300))}#-\ntall${'\n'.repeat(300)}#-\nlost`);
    expect(apple.lines[1]).toBe(`▕${'t'.repeat(38)}▏`);
    apple.type(' ');
    expect(apple.lines[11]).toBe('▕tall▏');
    expect(apple.lines.slice(22)).toEqual([` ════${'_'.repeat(34)}`, `←${'▔'.repeat(38)}`]);
  });
});

describe('markup', () => {
  test('an underline after a symbol is under the right letters', async () => {
    expect((await contentOf('-> <- ... _here_ no')).slice(0, 2)).toEqual(['→ ← … here no', '      ▔▔▔▔']);
  });

  test('an underline and a colour end with their line', async () => {
    const apple = await present(slide('T', '_*{green}a + b', '', 'c*', ''));
    expect(apple.lines.slice(3, 7)).toEqual(['a ◆ b', '▔▔▔▔▔', 'c*', '']);
    expect([3, 4, 5].map((row) => foregrounds(apple, row).slice(0, 5))).toEqual(['cc9cc', 'fffff', 'fffff']);
  });

  test.each([
    ['2 * 3 * 4', '2 * 3 * 4'],
    ['*{red}x* *{green *{} *{pinker}', '*{red}x* *{green *{} *{pinker}'],
    ['.. .... --> <-> <-- a+b', '.. …. -→ ←> ←- a◆b'],
    ['\\-> -\\> .\\.. \\a\\\\ end\\', '-> -> ... a\\ end'],
    ['a\tb\x07c', 'a bc'],
    ['@AZ[]^`az{|}~', '@AZ[]^`az{|}~'],
  ])('%j shows as %j', async (line, shown) => {
    expect((await contentOf(line, 'next')).slice(0, 2)).toEqual([shown, 'next']);
  });

  test('a colour and an underline may overlap, and end with a full row', async () => {
    const apple = await present(slide('T', `_a*{pink}b_c*d*{green}*__*{yellow}_${'e'.repeat(50)}`));
    expect(apple.lines.slice(3, 5)).toEqual([`abcd${'e'.repeat(36)}`, `▔▔  ${'▔'.repeat(36)}`]);
    expect(foregrounds(apple, 3)).toBe(`fbbf${'d'.repeat(36)}`);
  });

  test('a title has no markup', async () => {
    expect((await present(slide('A+_b_...*{green}@'))).lines[1].trim()).toBe('A+_b_...*{green}@');
  });
});

describe('commands', () => {
  test('K2 knows every colour that the checker knows', async () => {
    const apple = await present(slide('T', COLOURS.map((name) => `*{${name}}x*`).join('')));
    expect(foregrounds(apple, 3).slice(0, 16)).toBe('0123456789abcdef');
  });

  test('and every bullet', async () => {
    const apple = await present(BULLETS.map((name) => `#BULLET: ${name}\n${slide('T', '+')}`).join(''));
    const codes = BULLETS.map(() => [apple.pages.main[3].slice(0, 2), apple.type(' ')][0]);
    expect(codes).toEqual(['5b', '5d', '41', '40', '44', '49', '53', '55']);
  });

  test.each([
    ['#content:yellow/purple', 'd3'],
    ['#CONTENT: none, yellow', 'd0'],
    ['#CONTENT: /purple', 'f3'],
    ['#CONTENT:  none ,, Yellow / Purple ', 'd3'],
    ['#CONTENT: bogus, yellow/purple', 'f0'],
    ['# CONTENT: yellow/purple', 'f0'],
  ])('%j gives the colours %s', async (command, colours) => {
    expect((await present(`${command}\n${slide('T', 'x')}`)).pages.aux[3].slice(0, 2)).toBe(colours);
  });

  test('text before the first slide, or after a command, is not shown', async () => {
    const apple = await present(`before\n${slide('One', 'shown', '# note', 'after')}${slide('Two')}`);
    expect(apple.screen.match(/\w+/g)).toEqual(['One', 'shown']);
    expect(apple.type(' ').screen.match(/\w+/g)).toEqual(['Two']);
  });
});

test.each(['#-\nLast', '#-\nLast\n', '#-\nLast\n#-', '#-\nT\n#-\nLast'])('%j shows whole', async (deck) => {
  expect((await present(deck)).screen).toMatch(/^ *Last$/m);
});

test('a machine without MouseText gets plain characters', async () => {
  const apple = await present(BOXED + slide('Title', '+ _a_ -> b...') + slide('Two'), { cpu: '6502' });
  expect([...apple.lines.slice(0, 5), apple.lines[23]]).toEqual([
    ' _____',
    '|Title|',
    ` =====${'_'.repeat(33)}`,
    `|${'* a -> b...'.padEnd(38)}|`,
    `|${'  -'.padEnd(38)}|`,
    ` ${'-'.repeat(38)}>`,
  ]);
});
