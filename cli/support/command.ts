import fs from 'node:fs';
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { describeSystemError, ReportedError, UsageError, UserError } from './errors.js';

/** Settings made here are inherited by subcommands added afterwards. */
export function createCommand(name: string): Command {
  return new Command(name)
    .version(manifest.version, '--version')
    .showHelpAfterError(`Run '${name} --help' for usage and examples.`)
    .exitOverride();
}

/** Runs a command, turning whatever it throws into a message and an exit status. */
export async function runCommand(command: Command, args: string[] = process.argv.slice(2)): Promise<void> {
  try {
    await command.parseAsync(args, { from: 'user' });
  } catch (error) {
    // Commander has printed its own messages.
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else process.exitCode = reportError(command.name(), error);
  }
}

/** Prints a failure without a stack trace, and returns its exit status. */
export function reportError(commandName: string, error: unknown): number {
  warn(`${describeError(commandName, error).trimEnd()}\n`);
  return error instanceof UsageError ? 2 : 1;
}

export function describeError(commandName: string, error: unknown): string {
  if (error instanceof ReportedError) return error.message;
  if (error instanceof UserError) return `${error.place ?? commandName}: error: ${error.message}`;
  if (error instanceof UsageError) {
    return `${commandName}: error: ${error.message}\nRun '${commandName} --help' for usage and examples.`;
  }
  if (!(error instanceof Error)) return `${commandName}: internal error: ${String(error)}`;
  if ('syscall' in error) {
    return `${(error as NodeJS.ErrnoException).path ?? commandName}: error: ${describeSystemError(error)}`;
  }
  return `${commandName}: internal error: ${process.env.PLASMA_DEBUG ? error.stack : error.message}`;
}

const STANDARD_OUTPUT = 1;

let usesStream = false;

/** Writes to standard output. A reader that has gone away, as `head` does, ends the command quietly. */
export function print(content: string | Uint8Array): void {
  const rest = usesStream ? content : writeDirectly(Buffer.from(content));
  if (rest.length === 0) return;
  if (!usesStream) {
    usesStream = true;
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') process.exit();
      process.exit(reportError('standard output', error));
    });
  }
  process.stdout.write(rest);
}

/** Loading Node's streams is a tenth of a short run. Returns what is left for them: a full pipe, an error, a Windows console. */
function writeDirectly(bytes: Uint8Array): Uint8Array {
  if (process.platform === 'win32') return bytes;
  try {
    return bytes.subarray(fs.writeSync(STANDARD_OUTPUT, bytes));
  } catch {
    return bytes;
  }
}

/** Takes a message in its final form, with a line end. The work goes on even if nobody is left to read it. */
export function warn(message: string): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => {});
  process.stderr.write(message);
}
