import type { Disk } from '../../vm/machine/disk/disk.js';
import { Machine, type DriveOptions, type MachineOptions } from '../../vm/machine/machine.js';
import { readSystemFile } from '../support/system.js';

export type Hardware = Omit<MachineOptions, 'firmware'>;

let firmware: Uint8Array | undefined;

export function readFirmware(): Uint8Array {
  return (firmware ??= readSystemFile('firmware.rom'));
}

/** A machine with our firmware, about to start from a disk. */
export function machineWith(disk: Disk, options: Hardware & DriveOptions = {}): Machine {
  const machine = new Machine({ ...options, firmware: readFirmware() });
  machine.insert(disk, options);
  return machine;
}
