import { describe, expect, it } from 'vitest';
import { outputOf, startSession, type SessionOptions } from './session.js';

const uses = (library: string, body: string) => `include "inc/${library}.plh"\n${body}`;

/** Runs a module that uses conio, and stops it at its end so that the screen can be read. */
async function draw(body: string, options: SessionOptions = {}) {
  const session = await startSession({ main: uses('conio', `${body}\nconio:getkey()`) }, options);
  session.type('+main\r');
  return session;
}

describe('args', () => {
  it('gives an empty string for ever after the last word', async () => {
    const body = `word arg, i\narg = argFirst\nfor i = 1 to 5; puts(arg); putc('|'); arg = argNext(arg); next`;
    const { command } = await startSession({ main: uses('args', body) });
    expect(command('  +main a   bc ')).toBe('+main|a|bc|||');
    expect(command('+main')).toBe('+main|||||');
  });
});

describe('longjmp', () => {
  it.each([false, true])('returns from except again (auxiliary: %s)', async (auxiliary) => {
    const body = `byte state[t_except]
      def dive(n)\nif n == 0; throw(@state, 42); fin\nreturn 1 + dive(n - 1)\nend
      def attempt(base)\nword got\ngot = except(@state)\nif got; return base + got; fin\nreturn dive(9)\nend
      puti(1000 + attempt(100)); puti(attempt(0))`;
    expect(await outputOf(uses('longjmp', body), { auxiliary })).toBe('114242');
  });
});

describe('fileio', () => {
  it('opens one file at a time, and four after iobufalloc', async () => {
    const body = `byte name = "F0"\nword i, mark
      def openAll#0
        word n
        for n = 1 to 5; name.2 = '0' + n; fileio:create(@name, 4, 0); puti(fileio:open(@name)); next
        putb(fileio:close(0)); putc(' ')
      end
      openAll; mark = heapmark; puti(fileio:iobufalloc(9) == mark); putc(' '); openAll
      fileio:iobufalloc(0); heaprelease(mark); openAll`;
    expect(await outputOf(uses('fileio', body))).toBe('1000000 -1 1234000 1000000 ');
  });

  it('reaches volumes, prefixes and blocks', async () => {
    const body = `byte buffer[512]
      puts(fileio:getpfx(@buffer)); fileio:setpfx("SYS"); puts(fileio:getpfx(@buffer))
      fileio:online(^$BF30, @buffer); buffer = buffer & 15; puts(@buffer)
      buffer = 99; putb(fileio:writeblock(^$BF30, @buffer, 900)); buffer = 0
      putb(fileio:readblock(^$BF30, @buffer, 900)); puti(buffer); putln`;
    expect(await outputOf(uses('fileio', body))).toBe('/PLASMA//PLASMA/SYS/PLASMA000099\n');
  });
});

describe('conio', () => {
  it.each([40, 80])('writes, clears and scrolls in a window of %i columns', async (columns) => {
    const { lines } = await draw(`byte y
      conio:textmode(${columns})
      for y = 0 to 4; conio:gotoxy(0, y); conio:putchars(9, 'a' + y); next
      conio:viewport(3, 1, 4, 3); conio:textctrl(ctrlscroll, UP)
      conio:gotoxy(1, 2); putc('X'); conio:clear(cleol)
      conio:viewport(0, 0, 2, 5); conio:textctrl(ctrlscroll, 2 * DOWN)`);
    const rows = lines.slice(0, 6).map((line) => line.trimEnd());
    expect(rows).toEqual(['aaaaaaaaa', 'bbbccccbb', 'aacddddcc', 'bbddX  dd', 'cceeeeeee', '']);
  });

  it('has only 40 columns on a 64K machine, where it can show lower case as inverse', async () => {
    const body = 'puti(conio:textmode(80)); conio:textctrl(ctrlcase, ON); conio:putchars(2, "Aa" + 1)';
    expect((await draw(body, { memory: 64 })).pages.main[0]).toMatch(/^b4b0c101a0/);
  });

  it('plots every lo-res dot in its own nibble', async () => {
    const { pages, machine } = await draw(`byte x, y
      conio:grmode(0)
      for y = 0 to 47; for x = 0 to 39; conio:grcolor(x + y * 3); conio:grplot(x, y); next; next`);
    const colour = (x: number, y: number) => ((x + y * 3) & 15).toString(16);
    const row = (y: number) => Array.from({ length: 40 }, (_, x) => colour(x, 2 * y + 1) + colour(x, 2 * y));
    expect(pages.main).toEqual(Array.from({ length: 24 }, (_, y) => row(y).join('')));
    expect(machine.switches).toMatchObject({ text: false, mixed: false, hires: false });
  });

  it('reads keys without echo', async () => {
    const body =
      'putb(conio:keypressed()); while not conio:keypressed(); loop; putb(conio:keypressed()); putb(conio:getkey())';
    const session = await startSession({ main: uses('conio', body) }, { memory: 64 });
    expect(session.type('+main\r').output).toMatch(/00$/);
    expect(session.type('a').output).toMatch(/^E161\//);
  });

  it('gives random numbers that are not negative, and whose low bits vary', async () => {
    const body = `word i, n, all, repeats, last
      for i = 1 to 400; n = conio:rnd(); all = all | n; repeats = repeats - ((n ^ last) & 1 == 0); last = n; next
      puth(all); puti(repeats > 150 and repeats < 250)`;
    expect(await outputOf(uses('conio', body), { memory: 64 })).toBe('7FFF-1');
  });
});
