import type { Connection } from 'vscode-languageserver';
import { describeError } from '../support/command.js';
import { diagnose } from './diagnostics.js';
import { Files } from './files.js';
import { Project } from './project.js';
import { pathOf, type Workspace } from './workspace.js';

/** Long enough for a run of keys to be checked once, and for completion to be answered first. */
const PAUSE_MS = 100;

/** Sends diagnostics when the typing pauses, and withdraws those that no longer hold. */
export class Publisher {
  private timer: NodeJS.Timeout | undefined;
  /** The files of which the editor may be showing diagnostics. */
  private shown: string[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  schedule(): void {
    this.cancel();
    this.timer = setTimeout(() => {
      this.publish().catch((error) => this.connection.console.error(describeError('plasmac', error)));
    }, PAUSE_MS);
  }

  cancel(): void {
    clearTimeout(this.timer);
  }

  private async publish(): Promise<void> {
    const reports = diagnose(new Project(new Files(this.workspace)));
    const uris = new Set([...this.shown, ...reports.keys()]);
    this.shown = [...reports.keys()];
    await Promise.all(
      [...uris].map((uri) => {
        const version = this.workspace.openFiles.get(pathOf(uri))?.version;
        return this.connection.sendDiagnostics({ uri, version, diagnostics: reports.get(uri) ?? [] });
      }),
    );
  }
}
