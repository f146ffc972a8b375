// An editor's end of a connection to the built `plasmac --lsp`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Diagnostic, DocumentSymbol, Hover, Location } from 'vscode-languageserver-protocol';
import { createProtocolConnection } from 'vscode-languageserver-protocol/node.js';
import { PROJECT } from '../support/commands.js';

const CAPABILITIES = {
  workspace: { workspaceFolders: true },
  textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
};

/** Marks the cursor in a quoted piece of a file. */
const CURSOR = '‸';

export class Editor {
  readonly server;
  readonly connection;
  /** The latest of each file, by its path from the folder. */
  diagnostics: Record<string, Diagnostic[]> = {};
  folder = '';
  private readonly buffers = new Map<string, string>();
  private version = 0;
  private onPublish: (version?: number) => void = () => {};

  constructor(args: string[] = [], cwd?: string) {
    const command = [path.join(PROJECT, 'bin/plasmac.cjs'), '--lsp', ...args];
    this.server = spawn(process.execPath, command, { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
    this.connection = createProtocolConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) => {
      this.diagnostics[this.nameOf(uri)] = diagnostics;
      this.onPublish(version);
    });
    this.connection.listen();
  }

  async initialize(capabilities: object = CAPABILITIES) {
    await this.connection.sendRequest('initialize', { rootUri: null, capabilities });
    await this.connection.sendNotification('initialized', {});
  }

  /** Closes every file, and makes another folder the workspace. */
  async moveTo(folder: string) {
    for (const name of this.buffers.keys()) await this.close(name);
    const named = (each: string) => (each ? [{ uri: pathToFileURL(each).href, name: '' }] : []);
    const event = { added: named(folder), removed: named(this.folder) };
    await this.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
    await this.catchUp();
    this.folder = folder;
    this.diagnostics = {};
  }

  /** Returns the server's exit status. */
  async quit() {
    await this.connection.sendRequest('shutdown');
    const exited = once(this.server, 'exit');
    await this.connection.sendNotification('exit');
    return (await exited)[0];
  }

  uriOf(name: string) {
    return name.startsWith('untitled:') ? name : pathToFileURL(path.resolve(this.folder, name)).href;
  }

  /** Opens a file, or replaces the text of one that is open. */
  async type(name: string, text = this.textOf(name)) {
    const textDocument = { uri: this.uriOf(name), version: ++this.version };
    const isOpen = this.buffers.has(name);
    this.buffers.set(name, text);
    await (isOpen
      ? this.connection.sendNotification('textDocument/didChange', {
          textDocument,
          contentChanges: [{ text }],
        })
      : this.connection.sendNotification('textDocument/didOpen', {
          textDocument: { ...textDocument, languageId: 'plasma', text },
        }));
  }

  async close(name: string) {
    this.buffers.delete(name);
    await this.connection.sendNotification('textDocument/didClose', {
      textDocument: { uri: this.uriOf(name) },
    });
  }

  /** As `type`, and then gives all diagnostics as `file:line:column message`. */
  async check(name: string, text?: string) {
    const awaited = this.version + 1;
    const published = new Promise<void>((resolve) => {
      this.onPublish = (version) => version === awaited && resolve();
    });
    await this.type(name, text);
    await published;
    await this.catchUp();
    return Object.entries(this.diagnostics).flatMap(([file, all]) =>
      all.map(({ range, message }) => `${this.describe({ uri: this.uriOf(file), range })} ${message}`),
    );
  }

  /** `place` is a piece of the file with the cursor marked in it. */
  ask<Answer>(method: string, name: string, place: string, more: object = {}): Promise<Answer> {
    const [text, piece] = [this.textOf(name), place.replace(CURSOR, '')];
    if (!text.includes(piece)) throw new Error(`${name} has no ${piece}`);
    const lines = text.slice(0, text.indexOf(piece) + place.indexOf(CURSOR)).split(/\r\n?|\n/);
    const position = { line: lines.length - 1, character: lines.at(-1)!.length };
    const textDocument = { uri: this.uriOf(name) };
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument, position, ...more });
  }

  async definition(name: string, place: string) {
    const location = await this.ask<Location>('definition', name, place);
    return location && this.describe(location);
  }

  async references(name: string, place: string, includeDeclaration = true) {
    const locations = await this.ask<Location[]>('references', name, place, {
      context: { includeDeclaration },
    });
    return locations.map((location) => this.describe(location)).sort();
  }

  /** The lines inside the fence. */
  async hover(name: string, place: string) {
    return (await this.ask<Hover>('hover', name, place))?.contents.value.split('\n').slice(1, -1).join('\n');
  }

  /** Types a text that has the cursor marked in it, and gives the labels in the order in which they would show. */
  async complete(name: string, marked: string, triggerCharacter?: string) {
    await this.type(name, marked.replace(CURSOR, ''));
    const context = { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter };
    const items = await this.ask<{ label: string; sortText?: string }[]>('completion', name, marked, {
      context,
    });
    return items
      .sort((a, b) => (a.sortText ?? a.label).localeCompare(b.sortText ?? b.label))
      .map(({ label }) => label);
  }

  outline(name: string): Promise<DocumentSymbol[]> {
    return this.connection.sendRequest('textDocument/documentSymbol', {
      textDocument: { uri: this.uriOf(name) },
    });
  }

  /** An answer comes after all that the server has sent so far. */
  private catchUp() {
    return this.outline('untitled:none');
  }

  private nameOf(uri: string) {
    return uri.startsWith('file:') ? path.relative(this.folder, fileURLToPath(uri)) : uri;
  }

  private textOf(name: string) {
    return this.buffers.get(name) ?? fs.readFileSync(path.resolve(this.folder, name), 'utf8');
  }

  /** Lines and columns count from 1. */
  private describe({ uri, range: { start } }: Location) {
    return `${this.nameOf(uri)}:${start.line + 1}:${start.character + 1}`;
  }
}
