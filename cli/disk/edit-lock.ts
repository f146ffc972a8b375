// Makes edits of one image take turns, as they must when `make -j` adds a file with each of several commands.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const RETRY_MS = 20;
/** Far longer than an edit takes: the holder is stuck, or its process number has passed to another. */
const STALE_MS = 60_000;

/** The lock is in the temporary folder, so that a killed edit leaves none beside the image. */
export async function whileLocked(image: string, work: () => Promise<void>): Promise<void> {
  const { createHash } = await import('node:crypto');
  const id = createHash('sha1')
    .update(fs.existsSync(image) ? fs.realpathSync(image) : image)
    .digest('hex');
  const lock = path.join(os.tmpdir(), `mkdisk-${id}.lock`);
  const isHeld = await acquire(lock);
  try {
    await work();
  } finally {
    if (isHeld) fs.rmSync(lock, { force: true });
  }
}

/** False if no lock can be had here, which is no reason to refuse an edit. */
async function acquire(lock: string): Promise<boolean> {
  for (;;) {
    try {
      if (isStale(lock)) fs.rmSync(lock, { force: true });
      fs.writeFileSync(lock, `${process.pid}`, { flag: 'wx' });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') return false;
    }
    await sleep(RETRY_MS);
  }
}

function isStale(lock: string): boolean {
  const age = Date.now() - (fs.lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
  const holder = holderOf(lock);
  // The second reading tells a killed holder from one that has just finished and been followed by another.
  return Math.abs(age) > STALE_MS || (holder > 0 && hasEnded(holder) && holderOf(lock) === holder);
}

/** A process number; 0 if the lock is gone, or is still being written. */
function holderOf(lock: string): number {
  try {
    return Number(fs.readFileSync(lock, 'latin1'));
  } catch {
    return 0;
  }
}

function hasEnded(processId: number): boolean {
  try {
    return !process.kill(processId, 0); // signal 0 only asks
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
