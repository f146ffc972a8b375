import { buildBootDisk } from '../../cli/disk/boot-disk.js';
import type { DiskFile } from '../../cli/disk/disk-file.js';
import { Volume } from '../../prodos/volume/volume.js';
import { outputCharacter } from '../../vm/machine/driver.js';
import { boot, type AppleOptions } from '../support/apple.js';

/** Path on the disk to content. A string is text, a `.pla` name is compiled, and bytes are kept as they are. */
export type Files = Record<string, string | Uint8Array>;

export interface SessionOptions extends AppleOptions {
  size?: string;
  /** What starts the disk; without one it stops at PLASMA's prompt. */
  run?: string;
  /** Changes the disk before it starts. */
  prepare?: (volume: Volume) => void;
}

const SCREEN_OUTPUT = [0xfdf0, 0xc307];
const PROMPT = /\/[A-Z0-9./]*(% |:)$/;

export function diskFiles(files: Files) {
  return Object.entries(files).map(([path, content]): DiskFile => {
    if (path.endsWith('.pla')) return { from: path, content, to: path.slice(0, -'.pla'.length) };
    return { to: path, content, convert: typeof content === 'string' ? 'text' : 'none' };
  });
}

/** Boots volume /DISK, with the shell and these files, on a 64K machine with a hard disk. */
export async function startShell(files: Files = {}, options: SessionOptions = {}) {
  const { size = '800k', run = '+sh', prepare, ...machine } = options;
  const { image } = await buildBootDisk({
    files: diskFiles(files),
    with: ['shell'],
    volume: 'DISK',
    size,
    run,
  });
  prepare?.(new Volume(image));
  const apple = boot(image, { device: 'block', memory: 64, ...machine });
  const volume = () => new Volume(apple.disk.bytes);

  // Redirected text passes through COUT too, so listen where the screen's own routines start.
  let shown = '';
  for (const entry of SCREEN_OUTPUT)
    apple.machine.trap(entry, () => void (shown += outputCharacter(apple.machine.cpu.a)));

  function finishLine(line: string, finish: () => void) {
    apple.type([...Buffer.from(line)]);
    shown = '';
    finish();
    return shown
      .replace(/^[^\n]*\n/, '')
      .replace(PROMPT, '')
      .replaceAll('\0', '');
  }

  /** Types a line, as it stands, and gives what reaches the screen between it and the next prompt. */
  const enter = (line: string) => finishLine(line, () => apple.type('\r'));

  return {
    apple,
    volume,
    run: enter,
    status: () => Number(enter('echo $?')),
    bytes: (path: string) => Buffer.from(volume().readFile(path)),
    text: (path: string) => Buffer.from(volume().readFile(path)).toString('latin1').replaceAll('\r', '\n'),
    names: (path = '') =>
      volume()
        .list(path)
        .map((entry) => entry.name),

    /** Starts a line, presses Ctrl-C a little later, and gives all that was printed. */
    interrupt: (line: string, afterCycles = 2_000_000) =>
      finishLine(line, () => {
        apple.machine.keyboard.press(0x0d);
        apple.runFor(afterCycles);
        apple.machine.keyboard.press(0x03);
        apple.waitForKey();
      }),
  };
}
