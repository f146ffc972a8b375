// What a run says, as text or as one JSON document.
import { toMessage } from '../../compiler/diagnostics/message.js';
import { renderDiagnostic } from '../../compiler/diagnostics/render.js';
import { formatMap } from '../../compiler/listing/map.js';
import { print, reportError, warn } from '../support/command.js';
import { CompileError, type CompiledFile } from '../support/compile.js';
import { UserError } from '../support/errors.js';
import type { Flags } from './flags.js';

interface Reporter {
  built(module: CompiledFile, output: string): void;
  failed(error: unknown): void;
  finish(): void;
}

export class TextReporter implements Reporter {
  constructor(private readonly flags: Flags) {}

  built(module: CompiledFile, output: string): void {
    const { warnings, deps, map } = this.flags;
    if (warnings && module.diagnostics.length > 0) warn(module.diagnostics.map(renderDiagnostic).join(''));
    if (deps) print(makeRule(output, module.sources));
    if (map) print(formatMap(module.debug, module.bytes.length));
  }

  failed(error: unknown): void {
    reportError('plasmac', error);
  }

  finish(): void {}
}

/** Each included file also gets an empty rule, so that make carries on when one is deleted. */
function makeRule(output: string, sources: string[]): string {
  const [target, ...needed] = [output, ...sources].map((name) =>
    name.replace(/[ #:%*?[\]]/g, '\\$&').replaceAll('$', '$$$$'),
  );
  return [`${target}: ${needed.join(' ')}`, ...needed.slice(1).map((name) => `${name}:`), ''].join('\n');
}

export class JsonReporter implements Reporter {
  private readonly diagnostics: object[] = [];
  private readonly modules: object[] = [];

  constructor(private readonly flags: Flags) {}

  built(module: CompiledFile, output: string): void {
    const { name, bytes, dependencies, sources } = module;
    if (this.flags.warnings)
      for (const warning of module.diagnostics) this.diagnostics.push(toMessage(warning));
    const functions = (this.flags.map ? module.debug.functions : undefined)?.map(
      ({ name, kind, start, end, frameSize, stackNeed }) => ({
        name,
        kind,
        address: start,
        size: end - start,
        frameSize,
        stackNeed,
      }),
    );
    this.modules.push({ name, output, size: bytes.length, dependencies, sources, functions });
  }

  failed(error: unknown): void {
    if (error instanceof CompileError)
      for (const each of error.diagnostics) this.diagnostics.push(toMessage(each));
    else if (error instanceof UserError)
      this.diagnostics.push({ severity: 'error', message: error.message, file: error.place });
    else reportError('plasmac', error);
  }

  finish(): void {
    print(`${JSON.stringify({ diagnostics: this.diagnostics, modules: this.modules }, undefined, 2)}\n`);
  }
}
