import { describe, expect, it } from 'vitest';
import { dciBytes } from '../../compiler/module/format.js';
import { compile, outputOf, rawFile, startSession } from './session.js';

const imports = (name: string, ...lines: string[]) => `import ${name}\n${lines.join('\n')}\nend\n`;
const repeat = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n');

const printing = (kilobytes: number) => repeat(kilobytes * 10, (at) => `puts("${String(at).padEnd(95)}")`);

/** A module whose one function has about this many kilobytes of bytecode, and adds that number to its argument. */
const bulky = (name: string, kilobytes: number) =>
  `export def add${name}(n)\nif n < 0\n${printing(kilobytes)}\nfin\nreturn n + ${kilobytes}\nend\n`;

describe('a module that cannot be loaded', () => {
  it('is named, with the reason, and leaves nothing behind', async () => {
    const names = (from: number) => repeat(100, (at) => `export byte a_rather_long_name_${from + at}`);
    const session = await startSession(
      {
        good: 'puts("ok")',
        orphan: `${imports('good')}${imports('absent')}`,
        unlinked: `${imports('good', 'predef lost, gone')}lost; lost; gone`,
        egg: imports('hen'),
        hen: imports('egg'),
        huge: 'export byte space[43000]',
        many: names(0),
        more: `${imports('many')}${names(100)}`,
        fails: 'return -3',
        round: 'return -256',
      },
      { imports: false, files: [rawFile('NOTES', 'text', 0x04)] },
    );
    const state = () => ['heapTop', 'newestSymbols', 'symbolRoom', 'mainBytecodeRoom'].map(session.word);
    const before = state();
    const expected = {
      '+nothing': '?NOTHING: not found\nERR:$46\n',
      '+/no/such': '?/NO/SUCH: not found\nERR:$46\n',
      '+orphan': 'ok?ABSENT: not found\nERR:$46\n',
      '+notes': '?NOTES: not a module\nERR:$4A\n',
      '+unlinked': 'ok?LOST\n?GONE\n?UNLINKED: missing symbol\nERR:$81\n',
      '+huge': '?HUGE: too large\nERR:$82\n',
      '+more': '?MORE: symbol table full\nERR:$83\n',
      '+egg': '?EGG: import cycle\nERR:$84\n',
      '+fails': 'ERR:$03\n',
      '+round': 'ERR:$FF\n',
      '+good': 'ok',
    };
    for (const [line, output] of Object.entries(expected)) {
      expect([line, session.command(line), state()]).toEqual([line, output, before]);
    }
  });

  it('is refused wherever its file is cut off', async () => {
    const bytes = compile('export word v = 5\nexport def f(n)\nreturn n + v\nend\nputi(f(1))');
    const files = Array.from(bytes, (_, size) => rawFile(`CUT/M${size}`, bytes.subarray(0, size)));
    const session = await startSession({}, { files: [...files, rawFile('WHOLE', bytes)], imports: false });
    for (const { to } of files) expect(session.command(`+${to}`)).toBe(`?${to}: damaged\nERR:$85\n`);
    expect(session.command('+whole')).toBe('6');
  });

  it('is refused if a fixup lies outside it', async () => {
    const bytes = Uint8Array.from([1, 0, 0x60, 0x81, 0x00, 0x70, 0, 0, 0]);
    const session = await startSession({}, { files: [rawFile('WILD', bytes)], imports: false });
    expect(session.command('+wild')).toBe('?WILD: damaged\nERR:$85\n');
  });
});

describe('linking', () => {
  it('applies every kind of fixup to a plain REL file', async () => {
    const code = [0xfe, 0x10, 0xfe, 0x10, 3, 0, 7, 0x55];
    const fixups = [0x81, 0, 0, 0, 0x01, 2, 0, 0, 0x41, 3, 0, 0xfe, 0x91, 4, 0, 9, 0x11, 6, 0, 9, 0];
    const symbols = [...dciBytes('MACHID'), 0x10, 9, 0, ...dciBytes('UNUSED'), 0x10, 4, 0];
    const exported = [...dciBytes('LAST'), 0x08, 7, 0x10, 0];
    const file = rawFile(
      'PLAIN',
      Uint8Array.from([code.length, 0, ...code, ...fixups, ...symbols, ...exported]),
    );
    const body = `${imports('plain', 'byte last')}
      puth(plain:0 - @plain); puth(plain:2 - @plain); puth(plain:4); putb(plain.6); putb(last)`;
    expect(await outputOf(body, { files: [file], imports: false })).toBe('00FE00FEBF9B9F55');
  });

  it('finds each of many functions, and lets the oldest name win', async () => {
    const session = await startSession({
      older: `export word shared = 1\n${repeat(200, (at) => `export def f${at}\nreturn ${at}\nend`)}`,
      newer: 'export word shared = 2\nexport def putln#0\nputc(63)\nend',
      main: `${imports(
        'older',
        repeat(200, (at) => `predef f${at}`),
      )}${imports('newer', 'word shared')}
        word total\n${repeat(200, (at) => `total = total + (f${at} == ${at})`)}\nputi(total); puti(shared); putln`,
    });
    expect(session.command('+main')).toBe('-2001\n');
  });

  it('keeps modules and the heap out of a reserved screen', async () => {
    const body =
      'sysflags reshgr1\nexport byte big[3000]\nputb(@big >> 8); heapalloc(0); puti(isuge(heapmark, $4000))';
    expect(await outputOf(body)).toBe('40-1');
    expect(await outputOf('sysflags reshgr1 | reshgr2\nputh(heapalloc(3000))')).toBe('6000');
    expect(
      await outputOf('sysflags reshgr2\nputi(isult(heapalloc(3000), $2000)); puth(heapalloc(8000))'),
    ).toBe('-16000');
  });
});

describe('what stays in memory', () => {
  const PADDING = `if cmdsys:sysver == 0; puts("${'x'.repeat(200)}"); fin`;

  it('follows the result of the init code', async () => {
    const session = await startSession({
      keep: `export word kept = 7\n${PADDING}\nreturn modkeep`,
      whole: `export word keep2 = 7\n${PADDING}\nreturn modkeep | modinitkeep`,
      flags: 'sysflags resxhgr1\nreturn modflagkeep',
      brief: 'sysflags resxhgr2\nputs("")',
      user: `${imports('keep', 'word kept')}puti(kept)`,
    });
    const growth = (line: string) =>
      -session.word('heapTop') + (session.command(line), session.word('heapTop'));
    expect(growth('+keep')).toBeLessThan(60);
    expect(growth('+whole')).toBeGreaterThan(200);
    expect([growth('+flags'), growth('+brief'), session.word('systemFlags') & 0xc0]).toEqual([0, 0, 0x40]);
    expect(session.command('+user')).toBe('7');
  });

  it('includes what a library took from the heap', async () => {
    const session = await startSession({
      lib: 'export word text\ntext = strcpy(heapalloc(10), "mine")\nreturn modkeep',
      main: `${imports('lib', 'word text')}memset(heapalloc(500), 0, 500); puts(text)`,
    });
    expect(session.command('+main')).toBe('mine');
  });

  it('loses the symbols of a module that heaprelease has freed', async () => {
    const session = await startSession({
      child: 'export word marker\nreturn modkeep',
      main: `byte name = 'C' | 128, 'H' | 128, 'I' | 128, 'L' | 128, 'D'\nword mark, i
        for i = 1 to 200
          mark = heapmark; cmdsys:modexec("CHILD")
          if i == 200; puti(cmdsys:lookupsym(@name) <> 0); fin
          heaprelease(mark); memset(mark, -1, 100)
        next
        puti(cmdsys:lookupsym(@name))`,
    });
    expect(session.command('+main')).toBe('-10');
  });

  it('does not depend on the two bytes after TMP, which INT32 uses', async () => {
    expect(await outputOf('*$E9 = -1; puts("ok")')).toBe('ok');
  });

  it('includes code at the bottom of the stack page, where DGRLIB puts some', async () => {
    const session = await startSession({
      lib: 'memset($0100, $6060, 64)',
      main: `${imports('lib')}word i, sum\nfor i = $0100 to $013F; sum = sum + ^i; next\nputi(sum)`,
    });
    expect(session.command('+main')).toBe(`${64 * 0x60}`);
  });

  it.each([false, true])('is nothing after modexec or modexit (auxiliary: %s)', async (auxiliary) => {
    const modules = {
      plain: `${imports('main', 'word count')}count++; heapalloc(100); puts("")`,
      quits: `include "inc/modexit.plh"\ndef deep(n)\nputs(""); if n == 0; modexit(-9); fin\nreturn 1 + deep(n - 1)\nend\ndeep(8)`,
      main: `export word count\nword room, i, total\ndef run(name)\nreturn 5 + cmdsys:modexec(name)\nend
        for i = 0 to 50
          total = total + run("plain") + run("quits")
          if i == 0; room = heapavail; fin
        next
        puti(count); putc(' '); puti(total); putc(' '); puti(room - heapavail); cmdsys.syserr = 0`,
    };
    expect((await startSession(modules, { auxiliary })).command('+main')).toBe('51 51 0');
  });
});

describe('on a 128K machine', () => {
  const LARGE = {
    one: bulky('one', 4),
    two: bulky('two', 16),
    six: bulky('six', 16),
    main: `${['one', 'two', 'six'].map((name) => imports(name, `predef add${name}(n)`)).join('')}
      export byte data[20000]\nputi(addone(addtwo(addsix(0)))); putc(' '); puti(heapalloc(12000) <> 0)`,
  };

  it('bytecode that does not fit goes to auxiliary memory, again and again', async () => {
    const session = await startSession(LARGE);
    expect([session.command('+main'), session.command('+main')]).toEqual(['36 -1', '36 -1']);
    const small = await startSession(LARGE, { memory: 64 });
    expect(small.command('+main')).toBe('?MAIN: too large\nERR:$82\n');
  });

  it('a large program that takes heapavail as signed sees it positive', async () => {
    const body = `${LARGE.two}puti(heapavail > 0)`;
    expect(await outputOf(`export byte data[5000]\n${body}`)).toBe('-1');
  });

  it('reserved auxiliary screens are left alone', async () => {
    const session = await startSession({
      two: LARGE.two,
      main: `${imports('two', 'predef addtwo(n)')}sysflags resxhgr1\nputi(addtwo(0))`,
    });
    const screen = session.machine.memory.aux.subarray(0x2000, 0x4000).fill(0xa5);
    expect(session.command('+main')).toBe('16');
    expect(screen.every((byte) => byte === 0xa5)).toBe(true);
  });

  it('strings that would overwrite the heap end the command', async () => {
    const output = await outputOf(`heapalloc(heapavail - 150)\n${printing(1)}`, { auxiliary: true });
    expect(output).toBe(`${'0'.padEnd(95)}ERR:$82\n`);
  });

  it('a string from auxiliary bytecode outlasts calls made in main memory', async () => {
    const session = await startSession({
      two: `${LARGE.two}export def title\nreturn "pooled"\nend`,
      main: `${imports('two', 'predef title')}
        def show(text)#0\nbyte pad[100]\nmemset(@pad, 0, 100); puts(text)\nend
        def run#0\nword i\nfor i = 1 to 2; show(title); next\nend\nrun`,
    });
    expect(session.command('+main')).toBe('pooledpooled');
  });
});
