import { buildBootDisk, type BootDiskOptions } from '../../cli/disk/boot-disk.js';
import { assembleFile } from '../../cli/support/assemble.js';
import { compileBytes } from '../../cli/support/compile.js';
import { boot, type AppleOptions } from '../support/apple.js';

export const PROMPT = '/PLASMA/:';

let symbols: Map<string, number> | undefined;

/** The address of a label in the runtime's source. */
export function label(name: string) {
  symbols ??= assembleFile('vm/runtime/plasma-system.s').symbols;
  return symbols.get(name)!;
}

/** The source of a module that uses cmdsys. */
export const program = (body: string) => `include "inc/cmdsys.plh"\n${body}\ndone\n`;

export const compile = (body: string) => compileBytes('m.pla', Buffer.from(program(body))).bytes;

export const rawFile = (to: string, content: Uint8Array | string, type = 0xfe) =>
  ({ to, content, type, aux: 0x1000, convert: 'none' }) as const;

export interface SessionOptions extends AppleOptions, BootDiskOptions {
  /** Leaves bytecode no room in main memory, so that all of it runs from auxiliary memory. */
  auxiliary?: boolean;
}

/** Boots to the prompt with these modules, given by name and body, in the root. */
export async function startSession(modules: Record<string, string>, options: SessionOptions = {}) {
  const sources = Object.entries(modules).map(([name, body]) => ({
    from: `${name}.pla`,
    content: program(body),
  }));
  const files = [...sources, ...(options.files ?? [])];
  const { image } = await buildBootDisk({ size: '800k', onWarning() {}, ...options, files });
  const apple = boot(image, { device: 'block', ...options });
  if (options.auxiliary) apple.write(label('mainBytecodeRoom'), [0, 0]);

  /** Types a line, and gives what is printed before the next prompt. */
  const command = (line: string) => {
    const { output } = apple.type(`${line}\r`);
    return output.slice(output.indexOf('\n') + 1).replace(/\/PLASMA\/(\w+\/)*:$/, '');
  };
  const word = (name: string) => apple.machine.memory.peekWord(label(name));
  return Object.assign(apple, { command, word });
}

/** What a module prints. */
export async function outputOf(body: string, options: SessionOptions = {}) {
  return (await startSession({ main: body }, options)).command('+main');
}
