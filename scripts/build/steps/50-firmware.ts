import { assembleFile } from '../../../cli/support/assemble.js';
import { SLOTS } from '../../../vm/machine/firmware.js';
import { writeSystemFile } from '../output.js';

function assemble(name: string, defines: Record<string, number>): Uint8Array {
  return assembleFile(`vm/firmware/${name}.s`, { defines }).bytes;
}

/** The emulator's ROMs, in the order that vm/machine/firmware.ts expects. */
export function build(): void {
  const roms = [
    ...[0, 1].map((ENHANCED) => assemble('system', { ENHANCED })),
    ...SLOTS.map((SLOT) => assemble('disk2-card', { SLOT })),
    ...SLOTS.map((SLOT) => assemble('block-card', { SLOT })),
  ];
  writeSystemFile('firmware.rom', Buffer.concat(roms));
}
