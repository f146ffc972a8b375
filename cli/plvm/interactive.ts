import { describeError, warn } from '../support/command.js';
import { ReportedError } from '../support/errors.js';
import { watchAndRerun } from '../support/watch.js';
import type { Flags } from './options.js';
import type { Prepared } from './prepare.js';
import { ScreenDebugger } from './screen-debugger.js';
import { saveResults } from './session.js';
import { TerminalPresenter } from './terminal.js';
import { outputsOf, type Prepare } from './watch.js';

/** Shows the machine in the terminal until the user quits. */
export async function runInTerminal(first: Prepared, prepare: Prepare, flags: Flags): Promise<void> {
  let prepared = first;
  const presenter = new TerminalPresenter(prepared.machine, flags);
  const help = presenter.status;
  const onFault = (report: string): void => {
    if (!flags.watch) throw new ReportedError(report);
    presenter.status = report.split('\n')[0];
  };
  new ScreenDebugger(prepared, flags, onFault);
  const restart = async (onRead: (file: string) => void): Promise<void> => {
    try {
      prepared = await prepare(onRead);
      new ScreenDebugger(prepared, flags, onFault);
      presenter.show(prepared.machine);
      presenter.status = help;
    } catch (error) {
      presenter.status = describeError('plvm', error).split('\n')[0];
    }
  };
  if (flags.watch)
    watchAndRerun('plvm', restart, { outputs: outputsOf(flags) }).catch((error) => presenter.finish(error));

  await presenter.run().finally(() => saveResults(prepared, flags));
  if (prepared.disk.modified && flags.save === undefined && !prepared.program) {
    warn(`plvm: ${prepared.file} is unchanged; --save keeps what the Apple writes\n`);
  }
  // The watch would otherwise keep the process alive.
  if (flags.watch) process.exit();
}
