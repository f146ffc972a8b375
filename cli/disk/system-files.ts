// The parts of a disk that come from our own build.
import { suggestName } from '../../compiler/diagnostics/suggest.js';
import { isAppleSingle, readAppleSingle } from '../../prodos/apple-single.js';
import { FLOPPY_SIZE } from '../../prodos/image/sector-order.js';
import { openImage } from '../../prodos/open.js';
import { FILE_TYPES } from '../../prodos/volume/file-types.js';
import type { Volume } from '../../prodos/volume/volume.js';
import { UserError } from '../support/errors.js';
import { readInput } from '../support/files.js';
import { listSystemFolder, systemPath } from '../support/system.js';
import type { DiskFile } from './disk-file.js';
import { blaming } from './image-file.js';

export const KERNEL = 'PRODOS';
/** The boot block loads the kernel at $2000, below the I/O page. */
const MAX_KERNEL_SIZE = 0xc000 - 0x2000;
export const AUTORUN = 'AUTORUN';
/** The runtime reads no more of AUTORUN than this. */
const MAX_COMMAND_LENGTH = 127;

/** Ours, or the one in `prodos`: a kernel file, or an image to take it from. */
export async function kernelFile(prodos: string | Uint8Array | undefined): Promise<DiskFile> {
  if (prodos === undefined) return { from: systemPath('boot', `${KERNEL}#FF0000`) };
  const place = typeof prodos === 'string' ? prodos : undefined;
  const bytes = typeof prodos === 'string' ? readInput(prodos) : prodos;
  const content = await blaming(place, () => {
    if (bytes.length >= FLOPPY_SIZE) return openImage(bytes, place).volume.readFile(KERNEL);
    return isAppleSingle(bytes) ? readAppleSingle(bytes).data : bytes;
  });
  if (content.length === 0 || content.length > MAX_KERNEL_SIZE) {
    throw new UserError(
      `this is no kernel: it has ${content.length} bytes, where 1 to ${MAX_KERNEL_SIZE} fit`,
      place,
    );
  }
  return { to: KERNEL, content, type: FILE_TYPES.SYS, aux: 0, convert: 'none' };
}

/** The kernel starts the first `.SYSTEM` file, so that comes first. */
export function runtimeFiles(): DiskFile[] {
  const isStarter = (name: string): number => Number(name.includes('.SYSTEM#'));
  return listSystemFolder('root')
    .sort((one, other) => isStarter(other) - isStarter(one))
    .map((name) => ({ from: systemPath('root', name) }));
}

/** The name of the program that a volume's kernel would start. */
export function startingProgram(volume: Volume): string | undefined {
  const names = volume
    .list()
    .filter((entry) => entry.type === FILE_TYPES.SYS)
    .map((entry) => entry.name.toUpperCase());
  return names.includes(KERNEL) ? names.find((name) => name.endsWith('.SYSTEM')) : undefined;
}

export function autorunFile(command: string): DiskFile {
  if (/[^ -~]/.test(command)) throw new UserError('the start-up command must be one line of ASCII');
  if (command.length > MAX_COMMAND_LENGTH) {
    throw new UserError(
      `the start-up command has ${command.length} characters; the limit is ${MAX_COMMAND_LENGTH}`,
    );
  }
  return { to: AUTORUN, content: command, convert: 'text' };
}

/** An optional set of files, such as the shell and its commands. */
export function extraFiles(name: string): DiskFile {
  const known = listSystemFolder('with');
  if (known.includes(name.toLowerCase())) return { from: systemPath('with', name.toLowerCase()), to: '.' };
  const near = suggestName(name, known);
  const hint = near ? `did you mean '${near}'?` : `there are: ${known.join(', ') || 'none'}`;
  throw new UserError(`there is no set of files named '${name}' to add; ${hint}`);
}
