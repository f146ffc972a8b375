// `--disassemble`: lists a module, or the module that a source would make.
import path from 'node:path';
import { moduleNameOf } from '../../compiler/analyze.js';
import { disassemble } from '../../compiler/listing/disassemble.js';
import { MODULE_MAGIC } from '../../compiler/module/format.js';
import { ModuleFormatError, readModule } from '../../compiler/module/read.js';
import { decodeText } from '../../compiler/source/decode.js';
import { compileFile, CompileError, type CompiledFile } from '../support/compile.js';
import { warn } from '../support/command.js';
import { UserError } from '../support/errors.js';
import { readInput, refuseToOverwrite, writeOutput } from '../support/files.js';
import { findInAnyCase } from '../support/find-file.js';
import { compileOptions, type Flags } from './flags.js';

export function list(files: string[], flags: Flags): void {
  const { output = '-' } = flags;
  for (const file of files) {
    refuseToOverwrite(file, output);
    writeOutput(output, `; ${file}\n${listFile(file, flags)}`);
  }
}

function listFile(file: string, flags: Flags): string {
  const bytes = readInput(file);
  const isModule =
    (bytes[2] | (bytes[3] << 8)) === MODULE_MAGIC || /#FE[\dA-F]{4}$/i.test(file) || !decodeText(bytes);
  const compiled = isModule ? findSource(file, bytes, flags) : compileFile(file, compileOptions(flags));
  try {
    const lines = new Map(
      compiled?.sources.map((name) => [name, decodeText(readInput(name))?.text.split('\n')]),
    );
    const textOf = ({ file, line }: { file: string; line: number }): string =>
      lines.get(file)?.[line - 1] ?? '';
    return disassemble(readModule(compiled?.bytes ?? bytes), compiled && { debug: compiled.debug, textOf });
  } catch (error) {
    throw error instanceof ModuleFormatError
      ? new UserError(`this is not a module: ${error.message}`, file)
      : error;
  }
}

/** A source of the module's name, beside it or in the current folder, that compiles to these very bytes. */
function findSource(file: string, bytes: Uint8Array, flags: Flags): CompiledFile | undefined {
  const name = `${moduleNameOf(`${path.basename(file).replace(/#\w{6}$|\.rel$/i, '')}.pla`)}.pla`;
  const source = findInAnyCase(path.join(path.dirname(file), name)) ?? findInAnyCase(name);
  if (!source) return undefined;
  for (const variant of [
    {},
    { optimize: false },
    { native: true },
    { native: true, cpu: '65c02' as const },
  ]) {
    try {
      const compiled = compileFile(source, { ...compileOptions(flags), ...variant });
      if (Buffer.compare(compiled.bytes, bytes) === 0) return compiled;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
    }
  }
  warn(`${file}: warning: ${source} does not compile to this module, so its lines are not shown\n`);
  return undefined;
}
