import { Cpu, type Bus } from './cpu.js';

let warm = false;

/**
 * Runs every opcode on a scratch bus, once for each process. V8 compiles only the paths that it has seen taken, and
 * throws the code away at each new one: without this, a boot spends longer recompiling the run loop than running it.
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
    const odd = pass % 2 === 1;
    for (let opcode = 0; opcode < 256; opcode++) {
      Object.assign(cpu, { pc: odd ? 0x2fe : 0x200, x: 0, y: 0, p: odd ? 0xff : 0 });
      bytes.set([opcode, 0, odd ? ioPage : 0], cpu.pc);
      cpu.execute(odd ? 8 : 1);
    }
  }
}
