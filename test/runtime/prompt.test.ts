import { describe, expect, it } from 'vitest';
import { label, PROMPT, rawFile, startSession } from './session.js';

const TEXT = 0x04;
const SYSTEM = 0xff;
const ECHO = { echo: 'puts(cmdsys:cmdline)' };
const QUIT = [0x20, 0x00, 0xbf, 0x65];

/** Prints the start-up path that it was given, then quits. */
const SYSTEM_PROGRAM = Uint8Array.from([
  ...[0x4c, 0x16, 0x20, 0xee, 0xee, 16, 1, 0x2d, ...Array<number>(14).fill(0)],
  ...[0xa0, 0x00, 0xb9, 0x07, 0x20, 0x20, 0xed, 0xfd, 0xc8, 0xcc, 0x06, 0x20, 0xd0, 0xf4],
  ...[...QUIT, 0x2a, 0x20, 4, 0, 0, 0, 0, 0, 0],
]);

describe('start-up', () => {
  it.each([64, 128] as const)('leaves at least $A4BF bytes free with %iK', async (memory) => {
    const { started } = await startSession({}, { memory, cpu: '6502', volume: 'FIFTEEN.LETTERS' });
    const [, start, free] = /HEAP START:\$(\w{4})\nMEM FREE:\$(\w{4})\n/.exec(started.output)!;
    expect(parseInt(free, 16)).toBeGreaterThanOrEqual(0xa4bf);
    expect(parseInt(start, 16) + parseInt(free, 16)).toBe(0xbf00);
  });

  it.each([
    ['no line end', Buffer.from('+echo Hi')],
    ['CR', Buffer.from('+echo Hi\r+other')],
    ['LF', Buffer.from('+echo Hi\n')],
    ['high bits', Buffer.from('+echo Hi\r').map((code) => code | 0x80)],
  ])('runs an AUTORUN with %s', async (_, content) => {
    const { started } = await startSession(ECHO, { files: [rawFile('AUTORUN', content, TEXT)] });
    expect(started.output).toContain(`\n+echo Hi${PROMPT}`);
  });
});

describe('the prompt', () => {
  it('takes commands in either case, with blanks, and refuses others', async () => {
    const { command } = await startSession(ECHO, { files: [rawFile('JOB', '+echo job\r', TEXT)] });
    expect(command('  + ECHO  a')).toBe('  + ECHO  a');
    expect(command('')).toBe('');
    expect(command('x')).toBe('?');
    expect(command('v')).toBe('/PLASMA\n');
    expect(command('.job')).toBe('+echo job\n+echo job');
    expect(command('.none')).toBe('ERR:$46\n');
    expect(command(`+echo ${'x'.repeat(121)}`)).toHaveLength(127);
    expect(command(`+echo ${'x'.repeat(122)}`)).toBe('ERR:$86\n');
  });

  it('lists folders and moves between them', async () => {
    const names = Array.from({ length: 30 }, (_, at) => `F${at}`);
    const files = names.map((name) => rawFile(`A/B/${name}`, 'x', TEXT));
    const session = await startSession(ECHO, { files });
    const cells = (line: string) =>
      session
        .command(line)
        .match(/.{20}/g)!
        .map((cell) => cell.trimEnd());
    expect(cells('c').sort()).toEqual(['A/', 'ECHO+', 'PLASMA.SYSTEM-', 'PRODOS-']);
    expect(cells('C a/b').sort()).toEqual(names.sort());
    expect(session.command('c echo')).toBe('ERR:$4A\n');
    expect(session.command('p nowhere')).toBe('ERR:$46\n');
    const prompts = ['p a/b', '/', '/', '/'].map((line) => session.type(`${line}\r`).output.split('\n')[1]);
    expect(prompts).toEqual(['/PLASMA/A/B/:', '/PLASMA/A/:', PROMPT, PROMPT]);
  });

  it('starts a SYS program with its argument, and comes back from QUIT without AUTORUN', async () => {
    const session = await startSession(
      { ...ECHO, chain: 'cmdsys:sysexec("tool chained")#0' },
      { files: [rawFile('TOOL', SYSTEM_PROGRAM, SYSTEM)], run: '+echo first' },
    );
    const printed = (line: string) => session.command(line).replace(/[^ -~]/g, '');
    expect(printed('-tool  my.file')).toBe('my.file');
    expect(printed('-tool an.argument.that.is.too.long')).toBe('-');
    expect(printed('+chain')).toBe('chained');
    expect(session.command('-none')).toBe('ERR:$46\n');
    expect(session.command('+echo')).toBe('+echo');
  });

  it('closes the files that a module left open', async () => {
    const { command } = await startSession({ main: '^$BF94 = 3; puti(cmdsys:sysopen("MAIN"))' });
    expect([command('+main'), command('+main')]).toEqual(['1', '1']);
  });

  it('keeps the arguments when a clock driver uses page 2', async () => {
    const session = await startSession({
      lib: 'memset($0200, $AAAA, $80)',
      main: `import lib\nend\n${ECHO.echo}`,
    });
    expect(session.command('+main one two')).toBe('+main one two');
  });
});

describe.each([false, true])('a module that goes wrong (auxiliary: %s)', (auxiliary) => {
  it('comes back to the prompt after BRK, even with the zero page spoilt', async () => {
    const crash = 'asm crash\n lda #0\n ldx #$5F\n- sta $A0,x\n dex\n bpl -\n sta $37\n brk\nend\ncrash';
    const session = await startSession({ ...ECHO, crash }, { auxiliary });
    const heap = session.word('heapTop');
    expect(session.command('+crash')).toMatch(/^\nBRK at \$1A[0-9A-F]{2}\n$/);
    expect([session.word('heapTop'), session.command('+echo')]).toEqual([heap, '+echo']);
  });

  it('comes back to the prompt after Reset', async () => {
    const session = await startSession(
      { ...ECHO, spin: 'cmdsys:sysopen("SPIN")\nwhile 1; loop' },
      { auxiliary },
    );
    const heap = session.word('heapTop');
    session.machine.keyboard.type([...Buffer.from('+spin\r')]);
    session.runFor(1_000_000);
    expect(session.machine.memory.main[label('heapTop')]).not.toBe(heap & 0xff);
    session.machine.reset();
    expect(session.waitForKey().screen).toContain(PROMPT);
    expect([session.word('heapTop'), session.command('+echo')]).toEqual([heap, '+echo']);
  });
});
