import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

/** A folder holding the given files, removed when the test ends. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'plasma-test-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Runs one of the built commands as a user would. */
export function runCommand(
  command: string,
  args: string[],
  { cwd = PROJECT, input = '' as string | Uint8Array, env = {} } = {},
) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [path.join(PROJECT, 'bin', `${command}.cjs`), ...args],
    { cwd, input, env: { ...process.env, ...env }, maxBuffer: 1 << 26, timeout: 100_000 },
  );
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}
