import { assembleFile } from '../../../cli/support/assemble.js';
import { writeSystemFile } from '../output.js';

/** The boot blocks and the kernel that they load. */
export function build(): void {
  writeSystemFile('boot/BOOT', assembleFile('prodos/boot/boot.s').bytes);
  writeSystemFile('boot/PRODOS#FF0000', assembleFile('prodos/kernel/kernel.s').bytes);
}
