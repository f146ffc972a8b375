// Describes the modules on a program's disk to the debugger.
import { hex } from '../../common/hex.js';
import { LINK_ORIGIN } from '../../compiler/module/format.js';
import { ModuleFormatError, readModule } from '../../compiler/module/read.js';
import { DiskError } from '../../prodos/errors.js';
import type { FunctionSymbols, ModuleSymbols } from '../../vm/debug/symbols.js';
import type { BootDisk } from '../disk/boot-disk.js';

const LIBRARY_FOLDER = 'SYS';

/** `name` is as the loader was given it: a path, or a name to be found in the current folder or among the libraries. */
export function findSymbols({ modules, volume }: BootDisk, name: string): ModuleSymbols | undefined {
  const relative = name.replace(/^\/[^/]*\//, '');
  for (const path of [relative, `${LIBRARY_FOLDER}/${relative}`]) {
    const built = modules.find((module) => module.path === path);
    if (built) return built.debug;
    try {
      return symbolsInFile(path.split('/').at(-1)!, volume.readFile(path));
    } catch (error) {
      if (!(error instanceof DiskError || error instanceof ModuleFormatError)) throw error;
    }
  }
  // The program has changed its current folder.
  return modules.find(({ path }) => path.endsWith(`/${relative}`))?.debug;
}

/** Without debug data, a module still shows where its bytecode functions start, and names what it exports. */
function symbolsInFile(module: string, bytes: Uint8Array): ModuleSymbols {
  const { dataStart, bytecodeStart, segment, init, exports, functions: defined } = readModule(bytes);
  const end = LINK_ORIGIN + segment.length;
  const names = new Map(exports.map(({ name, address }) => [address, name.toLowerCase()]));
  if (init !== undefined) names.set(init, '(main)');
  const starts = [...new Set([dataStart, bytecodeStart, ...defined, ...names.keys()])]
    .filter((address) => address >= dataStart && address < end)
    .sort((a, b) => a - b);
  const functions = starts.map((start, index): FunctionSymbols => ({
    name: names.get(start) ?? hex(start),
    kind: start < bytecodeStart ? 'asm' : 'bytecode',
    start,
    end: starts[index + 1] ?? end,
    entry: start,
    isMain: start === init,
  }));
  return { module, dataStart, bytecodeStart, end, functions };
}
