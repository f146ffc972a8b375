import { describe, expect, test } from 'vitest';
import { boot } from '../support/apple.js';
import { diskWith, numberedSlides, present, slide, type Presentation } from './talks.js';

const MLI = 0xbf00;

const numberShown = (apple: Presentation) => Number(/Slide (\d+)/.exec(apple.lines[1])?.[1]);

describe('keys', () => {
  test.each([
    ['\\<', 1],
    ['  \\>\\<', 3],
    ['l', 12],
    ['L \\>', 12],
    ['lf', 1],
    ['7\r', 7],
    ['011\r', 11],
    ['123456\r', 12],
    [' 0\r', 2],
    [' \r', 2],
    ['19\\d0\r', 10],
    ['5\\e\r', 1],
    ['5 ', 2],
    ['x\\e\\^\\v', 1],
  ])('%j leads to slide %i, with no trace of typing', async (keys, number) => {
    const apple = await present(numberedSlides(12));
    apple.type(keys);
    expect(numberShown(apple)).toBe(number);
    expect(apple.lines[23]).toMatch(/^[← →]+$/);
  });

  test('a number shows as it is typed', async () => {
    const apple = await present(numberedSlides(2));
    apple.type('42');
    expect(apple.lines[23]).toMatch(/^ +42 +→$/);
  });

  test('help says where the talk is, and gives the slide back with the points it had', async () => {
    const apple = await present(`#BUILD: point\n${numberedSlides(12, () => ['+ one', '+ two'])}`);
    apple.type('11\r ');
    const before = apple.pages;
    expect(apple.type('?').screen).toMatch(/Previous slide[^]*Quit[^]*Slide 11 of 12/);
    apple.type(' ');
    expect(apple.pages).toEqual(before);
    expect(apple.type(' ').screen).toContain('two');
  });

  test.each([64, 128] as const)('Q gives a %iK machine back as it was', async (memory) => {
    const apple = boot(await diskWith(slide('Title', 'text')), { device: 'block', memory });
    const display = () => {
      const { store80, columns80, altCharset, page2 } = apple.machine.switches;
      return { store80, columns80, altCharset, page2 };
    };
    const before = display();
    expect(apple.type('+k2 deck\r').screen).toContain('text');
    expect(apple.type('q').screen).toMatch(/^\/PLASMA\/:.?$/);
    expect(display()).toEqual(before);
    expect(apple.machine.switches.annunciator3).toBe(true);
  });
});

describe('large decks', () => {
  const text = (number: number) =>
    Array.from({ length: 18 }, (_, row) => `${number}.${row} `.padEnd(36, 'x'));
  const colour = (number: number) => ['white', 'yellow', 'green'][number % 3];
  const LARGE = numberedSlides(120, (number) => [...text(number), `#CONTENT: ${colour(number + 1)}`]);

  function expectSlide(apple: Presentation, number: number) {
    expect(numberShown(apple)).toBe(number);
    expect(apple.lines.slice(3, 21)).toEqual(text(number));
    if (number > 1) expect(apple.pages.aux[3][0]).toBe('fdc'[number % 3]);
  }

  test.each([
    [64, '\r'],
    [128, '\r\n'],
  ] as const)(
    '120 slides and over 80K go forward, back and anywhere on a %iK machine',
    async (memory, end) => {
      expect(LARGE.length).toBeGreaterThan(80 * 1024);
      const apple = await present(LARGE.replaceAll('\n', end), { memory });
      const visit = (keys: string, number: number) => {
        apple.type(keys);
        expect(numberShown(apple)).toBe(number);
        expect(apple.lines.slice(3, 21)).toEqual(text(number));
      };
      for (let number = 2; number <= 120; number++) visit(' ', number);
      for (let number = 119; number >= 1; number--) visit('\\<', number);
      for (const number of [120, 3, 97, 60, 98]) visit(`${number}\r`, number);
    },
  );

  test('a slide has its style however it is reached', async () => {
    const apple = await present(LARGE);
    for (const number of [119, 2, 100, 57]) {
      apple.type(`${number}\r`);
      expectSlide(apple, number);
    }
  });

  test('the first slide shows while the rest is being read', async () => {
    const apple = boot(await diskWith(LARGE), { device: 'block' });
    const shownAtRead: number[] = [];
    apple.machine.trap(MLI, () => shownAtRead.push(numberShown(apple)));
    apple.type('+k2 deck\r');
    expect(shownAtRead.filter((number) => number === 1).length).toBeGreaterThan(5);
  });

  test('a first slide that waits at a point goes on when a larger index has moved the text', async () => {
    const apple = await present(
      `#BUILD: point\n${numberedSlides(300, (number) => [`+ ${number}`, ...text(number).slice(10)])}`,
    );
    apple.type(' ');
    expect(apple.lines.slice(3, 5)).toEqual(['◆ 1', text(1)[10]]);
    expect(apple.type('?').screen).toContain('Slide 1 of 300');
  });

  test.each([
    ['60\r', '\\>', 1],
    ['90\r', '\\<', -1],
  ])('after %j, each slide that %j brings is in memory already', async (jump, key, step) => {
    const apple = await present(LARGE);
    apple.type(jump + key);
    let shownAtRead: number[] = [];
    apple.machine.trap(MLI, () => shownAtRead.push(numberShown(apple)));
    for (let turns = 2; turns < 30; turns++) {
      shownAtRead = [];
      apple.type(key);
      expect(shownAtRead.filter((number) => number !== parseInt(jump) + turns * step)).toEqual([]);
    }
  });

  test('999 slides all show', async () => {
    const apple = await present(numberedSlides(999));
    for (const number of [51, 161, 257, 999]) {
      apple.type(`${number}\r`);
      expect(numberShown(apple)).toBe(number);
    }
  });

  test('a slide larger than memory hides none of the others', async () => {
    const huge = (number: number) => (number % 2 ? [] : Array(4000).fill(`text of slide ${number}`));
    const apple = await present(numberedSlides(5, huge));
    const screens = [...'    '].map((key) =>
      apple
        .type(key)
        .screen.match(/lide \d/g)!
        .slice(0, 2),
    );
    expect(screens).toEqual([['lide 2', 'lide 2'], ['lide 3'], ['lide 4', 'lide 4'], ['lide 5']]);
  });

  test('a deck that fits needs the disk no more', async () => {
    const apple = await present(LARGE.slice(0, 24_000));
    apple.drive.disk = undefined;
    apple.type('30\r');
    expectSlide(apple, 30);
  });

  test('a disk that is taken away from a larger one ends the talk with a message', async () => {
    const apple = await present(LARGE);
    apple.drive.disk = undefined;
    expect(apple.type('70\r').output).toContain('K2: deck: cannot read the file');
  });
});

test.each([
  ['+k2', '', 'Usage: +K2 FILE'],
  ['+k2 nothing', '', 'K2: nothing: file not found'],
  ['+ k2   /no/such  more', '', 'K2: /no/such: file not found'],
  ['+k2 my_talk', '', 'K2: my_talk: not a ProDOS file name'],
  ['+k2 deck', '', 'K2: deck: no slides found'],
  ['+k2 deck', 'just text\n', 'K2: deck: no slides found'],
  ['+k2 deck', '#-\n#-\n'.repeat(1000), 'K2: deck: more than 999 slides'],
])('%s gets a message (%#)', async (command, deck, message) => {
  const apple = boot(await diskWith(deck), { device: 'block' });
  const { output } = apple.type(`${command}\r`);
  expect(output).toContain(message);
  expect(output).toMatch(/\/PLASMA\/:$/);
});
