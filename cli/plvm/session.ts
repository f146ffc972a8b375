// The three ways to run a prepared machine: as a program with streams, as a script, or in the terminal.
import { speedscopeFile } from '../../vm/debug/speedscope.js';
import { Driver, MachineError } from '../../vm/machine/driver.js';
import type { BootDisk } from '../disk/boot-disk.js';
import { writeImageFile } from '../disk/image-file.js';
import { print } from '../support/command.js';
import { ReportedError } from '../support/errors.js';
import { writeOutput } from '../support/files.js';
import { Debugger } from './debugger.js';
import type { KeySource } from './key-source.js';
import type { Flags } from './options.js';
import type { Prepared } from './prepare.js';
import { ProgramConsole, runWithStreams } from './program-io.js';
import { ProgramRun } from './program-run.js';
import { ScreenDebugger } from './screen-debugger.js';

/** Runs without a person at the screen. What was asked for is saved even if the run fails. */
export async function runUnattended(
  prepared: Prepared,
  flags: Flags,
  keys: KeySource,
  signal?: AbortSignal,
): Promise<void> {
  const { program } = prepared;
  const error = await (program && !flags.screen
    ? runProgram(prepared, program, flags, keys, signal)
    : runScript(prepared, flags, keys));
  if (signal?.aborted) return;
  await saveResults(prepared, flags);
  if (error !== undefined) throw new ReportedError(error);
}

export async function saveResults({ machine, disk, image }: Prepared, flags: Flags): Promise<void> {
  if (flags.save !== undefined) await writeImageFile(flags.save, { ...image, blocks: disk.bytes });
  if (flags.screenshot !== undefined) {
    const { screenshot } = await import('./screenshot.js');
    writeOutput(flags.screenshot, screenshot(machine, flags));
  }
}

/** Gives the error in its final form, if there was one. */
async function runProgram(
  { machine, file }: Prepared,
  program: BootDisk,
  flags: Flags,
  keys: KeySource,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const run = new ProgramRun(machine, flags.maxCycles);
  const streams = new ProgramConsole(run);
  // A trace may be endless, so it ends with its reader, as the output does.
  if (flags.trace) process.stderr.once('error', () => process.exit());
  const debug = new Debugger(run, program, {
    ...flags,
    profile: flags.profile || flags.speedscope !== undefined,
    onLine: flags.trace ? (text) => streams.report(text) : undefined,
  });
  const ending = await runWithStreams(run, streams, keys, signal);
  if (signal?.aborted) return undefined;

  const { stackReport, readLine } = debug;
  const profile = debug.finishProfile();
  if (profile && flags.profile) streams.report(`${profile.describe(readLine)}\n`);
  if (profile && flags.speedscope !== undefined) writeOutput(flags.speedscope, speedscopeFile(profile, file));
  if (stackReport) streams.report(`${stackReport.describe()}\n`);
  // A program that has drawn its picture and waits is just what a screenshot is for.
  const isFine = ending.error === undefined || (ending.starved && flags.screenshot !== undefined);
  if (isFine) return undefined;
  streams.endLine();
  return debug.describe(ending, file);
}

async function runScript(prepared: Prepared, flags: Flags, keys: KeySource): Promise<string | undefined> {
  const driver = new Driver(prepared.machine, flags.maxCycles);
  const debug = new ScreenDebugger(prepared, flags, (report) => {
    throw new ReportedError(report);
  });
  let screen: string | undefined;
  try {
    driver.waitForKey();
    for (let batch = await keys(); batch; batch = await keys()) driver.type(batch);
    return undefined;
  } catch (error) {
    if (error instanceof ReportedError) return error.message;
    if (!(error instanceof MachineError)) throw error;
    // Finding the program runs it a little further.
    ({ screen } = error.step);
    return debug.describe(error.reason);
  } finally {
    if (flags.keys || flags.screenshot === undefined) print(`${screen ?? driver.screen}\n`);
  }
}
