import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { reportError } from './command.js';

export interface WatchOptions {
  /** What the task writes, so that writing it into a watched folder starts no new round. */
  outputs?: readonly string[];
}

/** An editor's save is often several writes. */
const SETTLE_MS = 60;

/**
 * Runs `task`, and again whenever a file or folder that it passed to `onRead` changes, until the process ends.
 * A failure is reported, and does not end the watch.
 */
export async function watchAndRerun(
  commandName: string,
  task: (onRead: (file: string) => void) => Promise<void>,
  options: WatchOptions = {},
): Promise<never> {
  const inputs = new Set<string>();
  for (;;) {
    const started = Date.now();
    const folders: string[] = [];
    try {
      await task((file) => inputs.add(file));
    } catch (error) {
      reportError(commandName, error);
      // The cure may be a file that the task never reached, or one that does not exist yet.
      folders.push('.', ...[...inputs].map((file) => path.dirname(file)));
    }
    await waitForChange([...inputs, ...folders], started, options);
  }
}

/** Resolves once a file, or anything directly in a folder, has changed after `since` (a `Date.now()`). */
export async function waitForChange(
  paths: readonly string[],
  since: number,
  { outputs = [] }: WatchOptions = {},
): Promise<void> {
  const { watch } = await import('chokidar');
  const wanted = new Set(paths.map((file) => path.resolve(file)));
  const written = new Set(outputs.map((file) => path.resolve(file)));
  const matters = (file: string): boolean =>
    wanted.has(file) ||
    (wanted.has(path.dirname(file)) && !written.has(file) && !path.basename(file).startsWith('.'));
  const watcher = watch([...wanted], { ignoreInitial: true, depth: 0 });
  try {
    await new Promise<void>((resolve, reject) => {
      watcher.on('error', reject);
      watcher.on('all', (_event, file) => matters(path.resolve(file)) && resolve());
      watcher.on('ready', () => [...wanted].some((file) => wasSavedSince(file, since)) && resolve());
    });
    await sleep(SETTLE_MS);
  } finally {
    await watcher.close();
  }
}

/** Catches a save made while the task ran. The change time is used because a file's own date may lie in the future. */
function wasSavedSince(file: string, since: number): boolean {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats !== undefined && stats.isFile() && stats.ctimeMs > since && stats.ctimeMs <= Date.now() + 1;
}
