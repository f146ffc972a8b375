// The three ways to run a prepared machine: as a program with streams, as a script, or in the terminal.
import { Driver, MachineError } from '../../vm/machine/driver.js';
import { writeImageFile } from '../disk/image-file.js';
import { print } from '../support/command.js';
import { UserError } from '../support/errors.js';
import { writeOutput } from '../support/files.js';
import type { KeySource } from './key-source.js';
import type { Flags } from './options.js';
import type { Prepared } from './prepare.js';
import { runWithStreams } from './program-io.js';
import { ProgramRun } from './program-run.js';
import { explainTooLarge } from './too-large.js';

/** Runs without a person at the screen. What was asked for is saved even if the run fails. */
export async function runUnattended(
  prepared: Prepared,
  flags: Flags,
  keys: KeySource,
  signal?: AbortSignal,
): Promise<void> {
  const run = prepared.program && !flags.screen ? runProgram : runScript;
  const error = await run(prepared, flags, keys, signal);
  if (signal?.aborted) return;
  await saveResults(prepared, flags);
  if (error !== undefined) throw new UserError(error, prepared.file);
}

export async function saveResults({ machine, disk, image }: Prepared, flags: Flags): Promise<void> {
  if (flags.save !== undefined) await writeImageFile(flags.save, { ...image, blocks: disk.bytes });
  if (flags.screenshot !== undefined) {
    const { screenshot } = await import('./screenshot.js');
    writeOutput(flags.screenshot, screenshot(machine, flags));
  }
}

async function runProgram(
  { machine, program }: Prepared,
  flags: Flags,
  keys: KeySource,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const ending = await runWithStreams(new ProgramRun(machine, flags.maxCycles), keys, signal);
  // A program that has drawn its picture and waits is just what a screenshot is for.
  return ending.starved && flags.screenshot !== undefined
    ? undefined
    : explainTooLarge(ending, program?.modules);
}

async function runScript({ machine }: Prepared, flags: Flags, keys: KeySource): Promise<string | undefined> {
  const driver = new Driver(machine, flags.maxCycles);
  try {
    driver.waitForKey();
    for (let batch = await keys(); batch; batch = await keys()) driver.type(batch);
    return undefined;
  } catch (error) {
    if (!(error instanceof MachineError)) throw error;
    return error.reason;
  } finally {
    if (flags.keys || flags.screenshot === undefined) print(`${driver.screen}\n`);
  }
}
