import { readFirmware } from '../../cli/plvm/boot.js';
import { Debugger, type DebugOptions } from '../../cli/plvm/debugger.js';
import { buildProgramDisk, type ProgramDiskOptions } from '../../cli/plvm/program-disk.js';
import { ProgramRun } from '../../cli/plvm/program-run.js';
import { Disk } from '../../vm/machine/disk/disk.js';
import { DEFAULT_STEP_CYCLES, Driver } from '../../vm/machine/driver.js';
import { textKeys } from '../../vm/machine/keys.js';
import { Machine, type DriveOptions, type MachineOptions } from '../../vm/machine/machine.js';
import { textPage } from '../../vm/machine/video/text.js';

export { Disk };

export interface AppleOptions extends Omit<MachineOptions, 'firmware'>, DriveOptions {
  /** The limit for each step; a step that passes it throws, with the screen in the message. */
  maxCycles?: number;
}

/** A IIe for tests: `type`, `waitForKey`, `runFor` and `screen` come from `Driver`. */
export class Apple extends Driver {
  /** The disk it starts from. It has `bytes`, `writeLog`, `writeProtected` and `damage(block)`. */
  readonly disk: Disk;
  /** Assign to `drive.disk` to swap or eject. `machine.insert` fills other drives. */
  readonly drive;

  /** Switched on, but not yet run. */
  constructor(image: Uint8Array | Disk, options: AppleOptions = {}) {
    super(new Machine({ ...options, firmware: readFirmware() }), options.maxCycles);
    this.disk = image instanceof Disk ? image : new Disk(image);
    this.disk.writeLog ??= [];
    this.drive = this.machine.insert(this.disk, options);
  }

  /** The text page of each bank, as 24 rows in hex. */
  get pages() {
    const rows = (bank: Uint8Array) => textPage(bank).map((row) => Buffer.from(row).toString('hex'));
    return { main: rows(this.machine.memory.main), aux: rows(this.machine.memory.aux) };
  }

  /** Memory as the processor sees it now. */
  read(address: number, length: number) {
    return Uint8Array.from({ length }, (_, at) => this.machine.memory.peek(address + at));
  }

  write(address: number, bytes: Iterable<number>) {
    for (const byte of bytes) this.machine.memory.poke(address++, byte);
  }

  /** Calls a 6502 routine with the given registers, runs until it returns, and gives the registers then. */
  call(address: number, registers: { a?: number; x?: number; y?: number; p?: number } = {}) {
    const { machine } = this;
    const { cpu } = machine;
    const { pc, s } = cpu;
    const back = (pc - 1) & 0xffff;
    for (const byte of [back >> 8, back & 0xff]) {
      machine.memory.poke(0x100 + cpu.s, byte);
      cpu.s = (cpu.s - 1) & 0xff;
    }
    Object.assign(cpu, registers, { pc: address });
    machine.keyboard.forgetWait();
    const untrap = machine.trap(pc, () => cpu.s === s && machine.stop());
    try {
      const step = this.waitForKey();
      return { ...step, a: cpu.a, x: cpu.x, y: cpu.y, p: cpu.p, carry: (cpu.p & 1) === 1 };
    } finally {
      untrap();
    }
  }
}

/** Starts from a ProDOS-order image and runs until a key is wanted. `started` is that first step. */
export function boot(image: Uint8Array | Disk, options: AppleOptions = {}) {
  const apple = new Apple(image, options);
  return Object.assign(apple, { started: apple.waitForKey() });
}

export interface ProgramOptions extends AppleOptions, ProgramDiskOptions {
  /** Text that the program reads as keys. */
  input?: string;
  /** Attaches the debugger, as `plvm` does. `report` is then the error with its call trace. */
  debug?: DebugOptions;
}

/**
 * Runs a program as `plvm` does, from the block device unless `device` says otherwise. Give a path, or source text
 * as `{ source }`. Imports come from beside the path or from `files`, such as `{ from: 'lib.pla', content }`.
 */
export async function runProgram(
  program: string | { source: string; name?: string },
  options: ProgramOptions = {},
) {
  const { device = 'block', size = device === 'disk2' ? '140k' : undefined, input = '' } = options;
  const file =
    typeof program === 'string'
      ? { from: program }
      : { from: `${program.name ?? 'main'}.pla`, content: program.source };
  const built = await buildProgramDisk(file, { ...options, size });
  const apple = new Apple(built.image, { ...options, device });
  const run = new ProgramRun(apple.machine, options.maxCycles ?? DEFAULT_STEP_CYCLES);
  apple.machine.keyboard.type(textKeys(input));
  const debug = options.debug && new Debugger(run, built, options.debug);
  const ending = run.finish();
  const { error, code = 0 } = ending;
  const report = error === undefined ? undefined : debug?.describe(ending, file.from);
  const status = error === undefined ? 0 : 1;
  return {
    status,
    output: run.takeOutput(),
    error,
    code,
    cycles: run.cycles,
    apple,
    modules: built.modules,
    debug,
    report,
  };
}
