import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { assemble } from '../../compiler/asm/assemble.js';
import { Log } from '../../compiler/diagnostics/diagnostic.js';
import { SourceFile } from '../../compiler/source/file.js';

export const ORIGIN = 0x1000;

export const toHex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

export const finderFor = (files: Record<string, string | Uint8Array>) => (name: string) =>
  Object.hasOwn(files, name) ? { name, bytes: Buffer.from(files[name]) } : undefined;

/** Assembles at $1000. Each message reads `line:column: text`. */
export function assembleText(text: string, { files = {}, ...options }: Record<string, unknown> = {}) {
  const log = new Log();
  const assembly = assemble(new SourceFile('main.s', text), {
    log,
    origin: ORIGIN,
    findFile: finderFor(files),
    ...options,
  });
  const messages = (wanted: string) =>
    log.diagnostics
      .filter(({ severity }) => severity === wanted)
      .map(({ span, text }) => {
        const { line, column } = span.file.positionAt(span.start);
        return `${line}:${column}: ${text}`;
      });
  return {
    ...assembly,
    hex: toHex(assembly.bytes),
    log,
    errors: messages('error'),
    warnings: messages('warning'),
  };
}

export const HAS_ACME = spawnSync('acme', ['--version']).status === 0;

/** ACME's bytes for a source at $1000, or nothing if it refuses it. */
export function acmeHex(text: string, folder: string) {
  fs.writeFileSync(path.join(folder, 'main.s'), text);
  const args = ['--setpc', String(ORIGIN), '-o', 'acme.out', 'main.s'];
  const { status } = spawnSync('acme', args, { cwd: folder, timeout: 20_000, stdio: 'ignore' });
  return status === 0 ? toHex(fs.readFileSync(path.join(folder, 'acme.out'))) : undefined;
}
