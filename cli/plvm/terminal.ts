import { emitKeypressEvents, type Key } from 'node:readline';
import ansis from 'ansis';
import { OPEN_APPLE } from '../../vm/machine/keyboard.js';
import { KEYS } from '../../vm/machine/keys.js';
import type { Machine } from '../../vm/machine/machine.js';
import { Pacer } from '../../vm/machine/pacer.js';
import { TEXT_ROWS, type DisplayOptions } from '../../vm/machine/video/text.js';
import { terminalLines } from './terminal-screen.js';

const FRAME_MS = 1000 / 30;

const ENTER_SCREEN = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[2J';
const LEAVE_SCREEN = '\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l';
const CLEAR_TO_END = '\x1b[K';
const moveToRow = (row: number): string => `\x1b[${row + 1}H`;

const QUIT = '\x1d';
const RESET = '\x1c';
const INTERRUPT = '\x03';
const HELP = 'Ctrl-] or Ctrl-C twice: quit   Ctrl-\\: Reset';

/** Two Ctrl-Cs this close together quit; one alone belongs to the Apple. */
const DOUBLE_PRESS_MS = 1000;

const NAMED_KEYS: Record<string, number | undefined> = {
  left: KEYS.left,
  right: KEYS.right,
  up: KEYS.up,
  down: KEYS.down,
  delete: KEYS.delete,
  escape: KEYS.escape,
};

export function isTerminal(): boolean {
  return Boolean(process.stdin.isTTY && process.stdout.isTTY);
}

/** Shows a running machine in the terminal, and gives it the keyboard. */
export class TerminalPresenter {
  /** Shown under the screen, if the terminal has a row to spare. */
  status = HELP;
  /** The Apple's code for each key that is not a character, by Node's name for it. */
  readonly namedKeys = { ...NAMED_KEYS };

  private pacer!: Pacer;
  private shown: string[] = [];
  private interruptedAt = -Infinity;
  /** Ends `run`, with an error if one is given. */
  finish: (error?: unknown) => void = () => {};

  constructor(
    private machine: Machine,
    private readonly options: DisplayOptions = {},
  ) {
    this.show(machine);
  }

  /** Goes on with another machine. */
  show(machine: Machine): void {
    this.machine = machine;
    this.pacer = new Pacer(machine, () => performance.now());
  }

  /** Takes over the terminal until the user quits, and then puts it back as it was. */
  run(): Promise<void> {
    const { stdin, stdout } = process;
    const onKey = (_: string, key: Key): void => this.press(key);
    const redraw = (): void => void (this.shown = []);
    const quit = (): void => this.finish();
    const timer = setInterval(() => this.tick(), FRAME_MS);

    emitKeypressEvents(stdin, { escapeCodeTimeout: 50 } as never);
    stdin.setRawMode(true).on('keypress', onKey).on('end', quit).resume();
    stdout.on('resize', redraw).write(ENTER_SCREEN);
    process.on('SIGTERM', quit).on('SIGINT', quit);

    return new Promise((resolve, reject) => {
      this.finish = (error) => {
        clearInterval(timer);
        process.off('SIGTERM', quit).off('SIGINT', quit);
        stdout.off('resize', redraw).write(LEAVE_SCREEN);
        stdin.setRawMode(false).off('keypress', onKey).off('end', quit).pause();
        if (error) reject(error);
        else resolve();
      };
    });
  }

  private tick(): void {
    try {
      this.pacer.advance(FRAME_MS);
      this.draw();
    } catch (error) {
      this.finish(error);
    }
  }

  private draw(): void {
    const { rows } = process.stdout;
    const lines = [...terminalLines(this.machine, ansis, this.options), ansis.dim(this.status)];
    const changes = lines
      .slice(0, rows || TEXT_ROWS)
      // Clearing first spares the last column, which a terminal's clear would take from a full line.
      .map((line, row) => (line === this.shown[row] ? '' : moveToRow(row) + CLEAR_TO_END + line))
      .join('');
    this.shown = lines;
    if (changes) process.stdout.write(changes);
  }

  private press({ sequence = '', name = '', meta }: Key): void {
    const { machine } = this;
    if (sequence === QUIT) return this.finish();
    if (sequence === RESET) return machine.reset();
    if (sequence === INTERRUPT) {
      if (performance.now() - this.interruptedAt < DOUBLE_PRESS_MS) return this.finish();
      this.interruptedAt = performance.now();
      machine.keyboard.discardQueued();
      return machine.keyboard.press(INTERRUPT.charCodeAt(0));
    }
    const character = meta ? sequence.slice(1) : sequence;
    const code = this.namedKeys[name] ?? (character.length === 1 ? character.charCodeAt(0) : undefined);
    if (code === undefined || code > 0x7f) return;
    machine.keyboard.type([meta && name !== 'escape' ? code | OPEN_APPLE : code]);
  }
}
