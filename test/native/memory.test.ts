import { describe, expect, it } from 'vitest';
import { instructionsByOpcode } from '../../common/instructions.js';
import { LINK_ORIGIN } from '../../compiler/module/format.js';
import { startSession } from '../runtime/session.js';
import { compileBody, expectSameAsBytecode, lines, outputOf } from './support.js';

describe('locals', () => {
  it('are reached by an index from the one before', async () => {
    const source = `def f(n)
  byte head[2], x, y
  word i
  x = 5; y = 6
  for i = 0 to n; head[i] = i + 10; next
  return x * 100 + y
end
puti(f(1)); putc(' '); puti(f(3))`;
    expect(await outputOf(source)).toBe('506 1213');
  });

  it('are reached by a pointer to a later one', async () => {
    const source = `def poke(p)#0; *(p - 2) = 9; end
def f(a, b); poke(@b); return a; end
puti(f(1, 2))`;
    expect(await outputOf(source)).toBe('9');
  });

  it('overlap as words and bytes', () =>
    expectSameAsBytecode(`def f(v)
  byte a, b, c
  word w
  a:0 = v; b:0 = a:0 + $0101; w = v; w.1 = a; w.0 = c
  return w + b
end
puth(f($1234)); puth(f(-1))`));

  it('of functions that share static storage survive calls between them', () =>
    expectSameAsBytecode(`def inner(n); byte buffer[8]; memset(@buffer, -1, 8); return buffer[n]; end
def other(n); byte buffer[8]; memset(@buffer, $0101, 8); return buffer[n] + inner(n) + buffer[0]; end
def outer(f); byte buffer[8]; memset(@buffer, $0707, 8); return f(1) + inner(2) + buffer[3]; end
puti(outer(@other))`));

  it('lie above the heap when their address is compared with it', async () => {
    expect(await outputOf('def f; byte top; return isugt(@top, heapmark); end\nputi(f)')).toBe('-1');
  });
});

describe('globals', () => {
  it('are changed through pointers and by indexing past their neighbours', () =>
    expectSameAsBytecode(`byte table[2]
word g
export def f(p, i)
  word before
  g = 1; before = g; *p = 2; before = before * 10 + g; table[i] = 3
  return before * 10 + g
end
puti(f(@g, 2)); puti(f(@table, 0))`));

  it('keep their places past 32K of data', () =>
    expectSameAsBytecode(`byte low[32766]
word across, beyond[4], i
def f(far)#0
  beyond[1] = 5; low[far] = 7; across = across + beyond[1]; low[-32766] = 1; beyond[-1]++
  for i = 0 to 3; beyond[i] = beyond[i] + low[32766 + i] + beyond[1]; puti(beyond[i]); putc(' '); next
end
f(32770); f(32767)`));

  it('are copied whole when source and destination overlap by a byte', () =>
    expectSameAsBytecode(`byte b = 1, 2, 3, 4, 5, 6
export def f(p, q, i)#0; *p = *q; p=>1 = p=>0 + 1; b:1 = b:0; (@b + i):2 = (@b + i):1 ^ 1; end
f(@b + 1, @b, 1); puth(b:0); puth(b:2); puth(b:4)`));

  it.each(['not flag', 'not (flag[slot] & 1)'])(
    'are read again while an interrupt handler is awaited by %s',
    async (condition) => {
      const source = `byte flag, which
def wait(slot)#0; flag = 0; while ${condition}; loop; end
puth(@flag); getc; wait(which); puts("woken")`;
      const session = await startSession({ main: source }, { native: true });
      const flag = parseInt(session.command('+main').slice(0, 4), 16);
      session.machine.keyboard.press(32);
      session.runFor(20_000);
      session.write(flag, [1]);
      expect(session.waitForKey().output).toContain('woken');
    },
  );
});

describe('hardware', () => {
  const VIA_POINTER = `byte table[4]
export def viaPointer(io, n)#0
  word unused
  ^io; unused = ^(io + 1) * 0; table[0] = *(io + 2) & 255; table[1] = io->5 + io->4
  *(io + 6) = *(io + 8) + 1; io->10++; io=>12 = io=>12 << 1
  if *io == $1234; table[2] = 1; fin
  while ^(io + 3) < 40; loop
  io->[n] = 1; io->[n] = 1; table[^io & 3] = ^io
end`;
  const VIA_NUMBER = `const CARD = $C0A0
export def viaNumber(n)#0
  byte i
  for i = 1 to 3; ^CARD; *(CARD + 2) = *(CARD + 2) >> 1; CARD[n]++; next
  drop = CARD:[n] >> 8
end`;

  /** Each access to a card in slot 2 whose registers count the accesses. */
  async function accesses(modules: Record<string, string>, native: boolean) {
    const session = await startSession(modules, { native, optimize: native });
    const log: string[] = [];
    session.machine.io.cards[2] = {
      rom: new Uint8Array(256),
      read: (register) => log.push(`read ${register}`),
      write: (register, value) => void log.push(`write ${register} ${value}`),
    };
    session.command('+main');
    return log;
  }

  it.each<[string, Record<string, string>]>([
    ['a number', { main: `${VIA_NUMBER}\nviaNumber(3)` }],
    ['a pointer', { main: `word base = $C0A0\n${VIA_POINTER}\nviaPointer(base, 9)` }],
    [
      "another module's pointer",
      { main: 'import driver; predef viaPointer(io, n)#0; end\nviaPointer($C0A0, 9)', driver: VIA_POINTER },
    ],
  ])('is accessed through %s once for each access written, in order', async (_, modules) => {
    const expected = await accesses(modules, false);
    expect(expected.length).toBeGreaterThan(20);
    expect(await accesses(modules, true)).toEqual(expected);
  });

  it('is not stored to by an indexed mode, which reads first', () => {
    const { bytes, debug } = compileBody(
      'export def poke(io, n)#0; io->1 = 0; $C080[n] = 0; end\npoke($C0A0, 1)',
    );
    const { start, end } = debug.functions.find(({ name }) => name === 'poke')!;
    const stores: string[] = [];
    for (let address = start; address < end;) {
      const { mnemonic, mode, size } = instructionsByOpcode('6502')[bytes[address - LINK_ORIGIN + 2]]!;
      if (mnemonic === 'sta' && !mode.startsWith('zp')) stores.push(mode);
      address += size;
    }
    expect(stores).toEqual(['izx', 'izx']);
  });
});

describe('zero page', () => {
  it('keeps what an asm block or a numeric address left there', async () => {
    const source = `asm keep(v)#0
  LDA $C0,X
  STA $62
  INX
  RTS
end
asm kept#1
  DEX
  LDA $62
  STA $C0,X
  LDA #0
  STA $A0,X
  RTS
end
export def busy(a, b, c); while a; a, b, c = a - 1, c * 3, b + a; loop; return b; end
keep(77); *$64 = 1234; busy(5, 6, 7); puti(kept); putc(' '); puti(*$64)`;
    expect(await outputOf(source)).toBe('77 1234');
  });

  it('is left alone outside the bytes that the manual lists', async () => {
    const source = `word at, wrong
export def f(n); return n < 2 ?? n :: f(n - 1) * 3 / 2 + (f(n - 2) << n); end
for at = $0A to $5F; if at < $20 or at > $4F; ^at = at; fin; next
f(9)
for at = $0A to $5F; if (at < $20 or at > $4F) and ^at <> at; wrong++; fin; next
puti(wrong)`;
    expect(await outputOf(source)).toBe('0');
  });

  it('overflows into static storage, pointers too', () =>
    expectSameAsBytecode(`byte data[200]
export def f(base)
  word ${lines(40, (at) => `p${at}`, ', ')}, i, sum
  ${lines(40, (at) => `p${at} = base + ${at} * (base->${at} + 3)`)}
  sum = 0
  for i = 1 to 3
    ${lines(40, (at) => `^p${at} = ^p${at} + i; sum = sum + p${at}=>1; p${at}++`)}
  next
  return sum
end
puti(f(@data))`));

  it('is refused when the module leaves too little of it', () => {
    const stores = lines(144, (at) => `  STA ${10 + at}`);
    expect(() => compileBody(`asm all\n${stores}\nend\nexport def f; end`)).toThrow(
      /needs 30 bytes of zero page/,
    );
  });
});
