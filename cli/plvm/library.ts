/** The emulator, for people's own tests and scripts. */
import { DEFAULT_STEP_CYCLES, Driver, MachineError, type Step } from '../../vm/machine/driver.js';
import { Disk } from '../../vm/machine/disk/disk.js';
import { isImageName } from '../disk/image-file.js';
import { UserError } from '../support/errors.js';
import { machineWith, type Hardware } from './boot.js';
import { Debugger } from './debugger.js';
import { nearestKeys } from './key-source.js';
import { diskFrom, readDiskImage, readRom } from './media.js';
import { buildProgramDisk } from './program-disk.js';
import { ProgramRun } from './program-run.js';
import { screenshot } from './screenshot.js';

export { MachineError, type Step };

export interface AppleOptions {
  /** The default is the enhanced IIe's 65C02. */
  cpu?: '6502' | '65c02';
  /** Kilobytes of RAM; the default is 128. */
  memory?: 64 | 128;
  /** The path of Apple's system ROM, to use in place of ours. */
  rom?: string;
  /** The limit for a program, or for each key typed on a booted disk. The default is two emulated minutes. */
  maxCycles?: number;
}

/** A running Apple IIe. Time passes only within its methods. */
export interface Apple {
  /** The text screen, without trailing blanks and blank rows. */
  readonly screen: string;
  /** Types as `plvm --keys` does, and runs until another key is wanted. Throws `MachineError` at the limit. */
  type(keys: string): Step;
  /** Runs for a number of cycles, whether or not a key is wanted. */
  runFor(cycles: number): Step;
  /** The byte that the processor would read at an address, without touching any soft switch. */
  peek(address: number): number;
  /** The screen as a PNG file. */
  screenshot(options?: { mono?: boolean }): Uint8Array;
  /** The disk as it is now, in ProDOS order. */
  disk(): Uint8Array;
}

export interface ProgramOptions extends AppleOptions {
  args?: readonly string[];
  /** Text that the program reads as keys, as it would standard input. */
  input?: string;
  /** Files and folders to put on the program's disk. */
  add?: readonly string[];
  includeFolders?: readonly string[];
  native?: boolean;
  optimize?: boolean;
  /** False to run on past a fault, as `plvm --no-checks` does. */
  checks?: boolean;
}

export interface ProgramResult {
  /** What `plvm` would exit with. */
  status: 0 | 1;
  /** What the program printed, with LF line ends. */
  output: string;
  /** Why the status is 1, as `plvm` prints it, with the call trace. */
  error?: string;
  /** The cycles taken to load and run the program. */
  cycles: number;
  /** The disk as the program left it, in ProDOS order. */
  disk: Uint8Array;
}

/** Boots an image, given by path or as bytes, and runs until a key is wanted. The image is never changed. */
export function bootDisk(image: string | Uint8Array, options: AppleOptions = {}): Apple {
  const disk = diskFrom(withFileNamed(() => readDiskImage(image)));
  const machine = machineWith(disk, hardware(options));
  const driver = new Driver(machine, options.maxCycles);
  driver.waitForKey();
  return {
    get screen() {
      return driver.screen;
    },
    type: (keys) => driver.type(keys),
    runFor: (cycles) => driver.runFor(cycles),
    peek: (address) => machine.memory.peek(address & 0xffff),
    screenshot: (display) => screenshot(machine, display),
    disk: () => disk.bytes.slice(),
  };
}

/** Runs a .pla source or a module to its end. Rejects, with the compiler's messages, if it cannot be built. */
export async function runProgram(file: string, options: ProgramOptions = {}): Promise<ProgramResult> {
  const {
    args,
    input = '',
    add: files,
    includeFolders,
    native,
    optimize,
    cpu,
    maxCycles = DEFAULT_STEP_CYCLES,
  } = options;
  if (isImageName(file)) throw new Error(`${file}: this is a disk image, which bootDisk runs`);
  const program = await buildProgramDisk(
    { from: file },
    { args, files, includeFolders, native, optimize, cpu },
  ).catch(nameFile);
  const disk = new Disk(program.image);
  const run = new ProgramRun(machineWith(disk, hardware(options)), maxCycles);
  run.machine.keyboard.type(await nearestKeys(input));
  const debug = new Debugger(run, program, { checks: options.checks });
  const ending = run.finish();
  const error = ending.error === undefined ? undefined : debug.describe(ending, file);
  return {
    status: error === undefined ? 0 : 1,
    output: run.takeOutput(),
    error,
    cycles: run.cycles,
    disk: disk.bytes,
  };
}

function hardware({ cpu, memory, rom }: AppleOptions): Hardware {
  return { cpu, memory, rom: rom === undefined ? undefined : withFileNamed(() => readRom(rom)) };
}

function withFileNamed<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    return nameFile(error);
  }
}

/** A test runner shows only an error's message. */
function nameFile(error: unknown): never {
  if (!(error instanceof UserError) || error.place === undefined) throw error;
  throw new Error(`${error.place}: ${error.message}`, { cause: error });
}
