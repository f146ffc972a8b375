import fs from 'node:fs';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { print, warn } from '../support/command.js';
import type { KeySource } from './key-source.js';
import type { Ending, ProgramRun } from './program-run.js';

/** About a twentieth of a second on the host: output appears, and signals are heard, between slices. */
const SLICE_CYCLES = 8_000_000;

/** Long enough for input that is already there to arrive, so that such runs repeat exactly. */
const INPUT_GRACE_MS = 200;

/** Where a program's output and our reports go to one place, keeps them in order and on lines of their own. */
export class ProgramConsole {
  private isMidLine = false;

  constructor(private readonly run: ProgramRun) {}

  flush(): void {
    const output = this.run.takeOutput();
    if (!output) return;
    print(output);
    this.isMidLine = !output.endsWith('\n');
  }

  report(text: string): void {
    this.endLine();
    warn(text);
  }

  endLine(): void {
    this.flush();
    if (this.isMidLine && streamsAreJoined()) warn('\n');
    this.isMidLine = false;
  }
}

function streamsAreJoined(): boolean {
  const [output, errors] = [1, 2].map((descriptor) => fs.fstatSync(descriptor));
  return output.dev === errors.dev && output.ino === errors.ino;
}

/** Runs a program with its output on standard output. It ends early, without error, if `signal` is aborted. */
export async function runWithStreams(
  run: ProgramRun,
  streams: ProgramConsole,
  source: KeySource,
  signal?: AbortSignal,
): Promise<Ending> {
  const aborted = new Promise((resolve) => signal?.addEventListener('abort', resolve));
  let reading: Promise<void> | undefined;
  let exhausted = false;
  const read = async (): Promise<void> => {
    const keys = await source();
    if (keys) run.machine.keyboard.type(keys);
    else exhausted = true;
    reading = undefined;
  };

  while (!signal?.aborted) {
    const state = run.advance(SLICE_CYCLES);
    streams.flush();
    if (run.ending) return run.ending;

    if (state === 'blocked' && exhausted) run.endOfInput();
    else if (state === 'blocked') await Promise.race([(reading ??= read()), aborted]);
    else if (state === 'polling' && !exhausted && !reading) {
      await Promise.race([(reading = read()), sleep(INPUT_GRACE_MS, undefined, { ref: false })]);
    } else await nextTurn();
  }
  return {};
}
