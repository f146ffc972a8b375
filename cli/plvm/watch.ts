import { reportError, warn } from '../support/command.js';
import { watchAndRerun } from '../support/watch.js';
import type { KeySource } from './key-source.js';
import type { Flags } from './options.js';
import type { Prepared } from './prepare.js';
import { runUnattended } from './session.js';

export type Prepare = (onRead?: (file: string) => void) => Promise<Prepared>;

export function outputsOf({ save, screenshot, speedscope }: Flags): string[] {
  return [save, screenshot, speedscope].filter((file) => file !== undefined);
}

/** Runs again at each change, breaking off a run that has not ended. */
export function watchUnattended(prepare: Prepare, flags: Flags, newKeys: () => KeySource): Promise<never> {
  let current = new AbortController();
  const start = async (onRead: (file: string) => void): Promise<void> => {
    current.abort();
    const { signal } = (current = new AbortController());
    void runUnattended(await prepare(onRead), flags, newKeys(), signal)
      .catch((error: unknown) => reportError('plvm', error))
      .then(() => signal.aborted || warn('plvm: waiting for a change\n'));
  };
  return watchAndRerun('plvm', start, { outputs: outputsOf(flags) });
}
