import { expect, test } from 'vitest';
import { CYCLES_PER_SECOND } from '../../vm/machine/clock.js';
import { OPEN_APPLE, SOLID_APPLE } from '../../vm/machine/keyboard.js';
import { parseKeys } from '../../vm/machine/keys.js';
import { Pacer } from '../../vm/machine/pacer.js';
import { assembled, bareApple } from './bare.js';

function running(source: string, options = {}) {
  const apple = bareApple(options);
  apple.write(0x1000, assembled(source, 0x1000));
  apple.machine.cpu.pc = 0x1000;
  apple.machine.keyboard.forgetWait();
  return apple;
}

test('escapes name the keys that print nothing', () => {
  expect(parseKeys(String.raw`a\r\e\t\d\<\>\^\v\\\x03`)).toEqual([97, 13, 27, 9, 127, 8, 21, 11, 10, 92, 3]);
  expect(parseKeys('\r\n\n\r')).toEqual([13, 13, 13]);
  expect(parseKeys(String.raw`\oa\s\rb`)).toEqual([OPEN_APPLE | 97, SOLID_APPLE | 13, 98]);
});

test.each([
  ['\\q', 'not a key'],
  ['\\', 'not a key'],
  ['\\x80', 'not a key'],
  ['é', 'no key'],
  ['\\o', 'another key'],
])('%s is refused', (keys, message) => expect(() => parseKeys(keys)).toThrow(message));

test('a step runs from its last key to the first poll of the next wait', () => {
  const apple = running('\n- lda $c000 : bpl - : sta $c010 : jsr $fded : lda #100 : jsr $fca8 : jmp -');
  const [one, two] = [apple.type('a'), apple.type('bc')];
  expect([one.output, two.output]).toEqual(['a', 'bc']);
  expect(two.cycles).toBe(one.cycles);
  expect(one.cycles).toSatisfy((cycles) => cycles > 26_363 && cycles < 26_700);
});

test('polls far apart are not a wait, and the limit says where the machine was', () => {
  const apple = running('\n- lda $c000 : lda #40 : jsr $fca8 : jmp -');
  expect(() => apple.waitForKey(1e6)).toThrow(/still running at \$[0-9A-F]{4} after 1000000 cycles/);
});

test('an Apple key is held with its key', () => {
  const apple = running('\n- lda $c000 : bpl - : sta $c010 : ldx $c061 : ldy $c062 : jmp -');
  apple.type('\\sx');
  expect(apple.machine.cpu).toMatchObject({ x: 0, y: 0x80 });
});

test('a 6502 stops at an opcode that it lacks', () => {
  expect(() => running('nop : phx', { cpu: '6502' }).waitForKey()).toThrow('illegal opcode $DA at $1001');
});

test('a trap fires once for each visit, even when it stops the machine', () => {
  const { machine } = running('\n- inx : jmp -');
  const seen: number[] = [];
  machine.cpu.x = 0;
  const untrap = machine.trap(0x1001, () => (seen.push(machine.cpu.x), machine.stop()));
  expect([machine.run(100), machine.run(100)]).toEqual([true, true]);
  untrap();
  expect([machine.run(100), seen]).toEqual([false, [1, 2]]);
});

test('a watcher sees every instruction', () => {
  const { machine } = running('\n- inx : jmp -');
  const seen: number[] = [];
  machine.watcher = () => seen.push(machine.cpu.pc);
  machine.run(10);
  expect(seen).toEqual([0x1000, 0x1001, 0x1000, 0x1001]);
});

test('a pacer keeps true time, and does not catch up a long pause', () => {
  const { machine } = bareApple();
  let now = 0;
  const pacer = new Pacer(machine, () => now);
  const secondsAfter = (ms: number) => {
    const start = machine.cycles;
    now += ms;
    pacer.advance(10);
    return (machine.cycles - start) / CYCLES_PER_SECOND;
  };
  expect(secondsAfter(100)).toBeCloseTo(0.1, 3);
  expect(secondsAfter(60_000)).toBeCloseTo(0.25, 3);
});
