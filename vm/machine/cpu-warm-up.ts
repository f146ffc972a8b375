import { Cpu, type Bus } from './cpu.js';

const NOP = 0xea;
const CALLS_TO_BECOME_HOT = 400;

let warm = false;

/**
 * Runs every opcode on a scratch bus, once for each process. V8 compiles only the paths that it has seen taken, and
 * throws the code away at each new one: without this, a boot spends longer recompiling the run loop than running it.
 * V8 then compiles the loop on another thread, so a caller with other work to do gains by calling this first.
 */
export function warmUpCpu(): void {
  if (warm) return;
  warm = true;
  const ioPage = 0xc0;
  const offsets = new Int32Array(256);
  const bytes = new Uint8Array(0x10000);
  // With two buses, V8 also sees that the I/O functions vary, and keeps them out of the loop's code.
  const buses: Bus[] = [
    { bytes, readOffsets: offsets, writeOffsets: offsets, ioPage, readIo: () => 0, writeIo: () => {} },
    { bytes, readOffsets: offsets, writeOffsets: offsets, ioPage, readIo: () => 1, writeIo: () => {} },
  ];
  const cpus = [new Cpu('65c02', buses[0]), new Cpu('6502', buses[1])];
  for (const [pass, cpu] of [cpus[1], cpus[0], cpus[0], cpus[1]].entries()) {
    cpu.onBreak = cpu.onUndefined = cpu.onStackSwitch = () => {};
    const odd = pass % 2 === 1;
    for (let opcode = 0; opcode < 256; opcode++) {
      cpu.pc = odd ? 0x2fe : 0x200;
      cpu.p = odd ? 0xff : 0;
      cpu.x = cpu.y = 0;
      bytes[cpu.pc] = opcode;
      bytes[cpu.pc + 1] = 0;
      bytes[cpu.pc + 2] = odd ? ioPage : 0;
      cpu.execute(odd ? 8 : 1);
    }
  }
  bytes.fill(NOP);
  for (let call = 0; call < CALLS_TO_BECOME_HOT; call++) cpus[0].execute(8);
}
