import { describePlace } from '../../compiler/diagnostics/render.js';
import { KEYS } from '../../vm/machine/keys.js';
import type { DisplayOptions } from '../../vm/machine/video/text.js';
import { isTerminal, TerminalPresenter } from '../plvm/terminal.js';
import { print, warn } from '../support/command.js';
import { waitForChange } from '../support/watch.js';
import { Projector } from './projector.js';
import { readTalk, type Talk } from './talk.js';

const HELP = 'Space: next   ?: help   Q: quit';
const QUIT_POLL_MS = 50;
const LINE_FEED = 0x0a;
/** A presenter's clicker sends the page keys. */
const TALK_KEYS = {
  pagedown: ' '.charCodeAt(0),
  pageup: KEYS.left,
  home: 'F'.charCodeAt(0),
  end: 'L'.charCodeAt(0),
};

/** Where the slides appear. */
interface Stage {
  projector: Projector;
  /** Resolves when the talk is over. */
  run(): Promise<void>;
  show(projector: Projector): void;
  setStatus(text: string): void;
}

/** Presents a talk until it is quit, and then ends the process. Each save of the file shows the same slide anew. */
export async function showTalk(file: string, options: DisplayOptions): Promise<never> {
  const readAt = Date.now();
  const talk = readTalk(file);
  const projector = await Projector.start(talk);
  const stage = isTerminal() ? terminalStage(projector, options) : pipeStage(projector);
  stage.setStatus(describeFindings(talk));
  follow(file, readAt, stage).catch((error) =>
    stage.setStatus(`cannot follow the file: ${firstLine(error)}`),
  );
  await stage.run();
  await new Promise((resolve) => process.stdout.write('', resolve));
  process.exit();
}

async function follow(file: string, readAt: number, stage: Stage): Promise<never> {
  for (;;) {
    await waitForChange([file], readAt);
    readAt = Date.now();
    try {
      const talk = readTalk(file);
      const projector = await Projector.start(talk);
      projector.showWhole(stage.projector.slide);
      stage.show(projector);
      stage.setStatus(describeFindings(talk));
    } catch (error) {
      // The last good version stays up, as the next save may mend this.
      stage.setStatus(firstLine(error));
    }
  }
}

function firstLine(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0];
}

function describeFindings({ findings }: Talk): string {
  if (findings.length === 0) return '';
  const more = findings.length > 1 ? ` (and ${findings.length - 1} more)` : '';
  return `${describePlace(findings[0].span)}: ${findings[0].text}${more}`;
}

const withoutControls = (text: string): string => text.replace(/\p{Cc}/gu, '?');

function terminalStage(projector: Projector, options: DisplayOptions): Stage {
  const presenter = new TerminalPresenter(projector.machine, options);
  Object.assign(presenter.namedKeys, TALK_KEYS);
  return {
    projector,
    async run() {
      const timer = setInterval(() => this.projector.hasQuit && presenter.finish(), QUIT_POLL_MS);
      await presenter.run().finally(() => clearInterval(timer));
      // A terminal of 24 rows had no room for it.
      if (presenter.status !== HELP) warn(`${presenter.status}\n`);
    },
    show(next) {
      this.projector = next;
      presenter.show(next.machine);
    },
    setStatus: (text) => (presenter.status = withoutControls(text) || HELP),
  };
}

/** Without a terminal, the keys come from standard input and each new screen is printed as text. */
function pipeStage(projector: Projector): Stage {
  let printed: string | undefined;
  const printScreen = ({ driver }: Projector): void => {
    const screen = driver.lines.join('\n');
    if (screen !== printed) print(`${screen}\n`);
    printed = screen;
  };
  return {
    projector,
    async run() {
      printScreen(this.projector);
      for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
        for (const byte of chunk) {
          this.projector.driver.type(byte === LINE_FEED ? [KEYS.return] : [byte & 0x7f]);
          if (this.projector.hasQuit) return;
          printScreen(this.projector);
        }
      }
    },
    show(next) {
      this.projector = next;
      printScreen(next);
    },
    setStatus: (text) => text && warn(`${withoutControls(text)}\n`),
  };
}
