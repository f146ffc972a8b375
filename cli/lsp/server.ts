// The language server. It is a bundle of its own, which `plasmac` reads only for `--lsp`.
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type InitializeResult,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node.js';
import { SourceFile } from '../../compiler/source/file.js';
import manifest from '../../package.json' with { type: 'json' };
import { MANIFEST_NAME } from '../disk/manifest.js';
import { complete, TRIGGER_CHARACTERS } from './completion.js';
import { Cursor } from './cursor.js';
import { Files } from './files.js';
import { hover } from './hover.js';
import { findDefinition, findReferences } from './navigation.js';
import { flatten, outline } from './outline.js';
import { Project } from './project.js';
import { Publisher } from './publisher.js';
import { pathOf, Workspace } from './workspace.js';

const INTRODUCTION: InitializeResult = {
  serverInfo: { name: 'plasmac', version: manifest.version },
  capabilities: {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
    definitionProvider: true,
    documentSymbolProvider: true,
    hoverProvider: true,
    referencesProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  },
};

const WATCHED = ['**/*.{pla,plh,inc,PLA,PLH,INC}', `**/${MANIFEST_NAME}`];

/** Runs until the editor says so or goes away. The library reads `--clientProcessId` for itself. */
export function serve(includeFolders: readonly string[] = []): void {
  const connection = createConnection(process.stdin, process.stdout);
  const workspace = new Workspace(includeFolders.map((folder) => path.resolve(folder)));
  const publisher = new Publisher(connection, workspace);
  let editor: ClientCapabilities = {};
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    editor = capabilities ?? {};
    workspace.changeFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    answerRequests(connection, workspace, editor);
    return INTRODUCTION;
  });
  connection.onInitialized(() => followFolders(connection, workspace, publisher, editor));
  connection.onShutdown(() => publisher.cancel());
  followFiles(connection, workspace, publisher);
  connection.listen();
}

function followFiles(connection: Connection, workspace: Workspace, publisher: Publisher): void {
  const documents = new TextDocuments(TextDocument);
  const lookAgain = (): void => {
    workspace.listAgain();
    publisher.schedule();
  };
  documents.onDidChangeContent(({ document }) => {
    workspace.edit(document.uri, document.version, document.getText());
    publisher.schedule();
  });
  documents.onDidClose(({ document }) => {
    workspace.close(document.uri);
    lookAgain();
  });
  documents.onDidOpen(lookAgain);
  documents.onDidSave(lookAgain);
  connection.onDidChangeWatchedFiles(lookAgain);
  documents.listen(connection);
}

function followFolders(
  connection: Connection,
  workspace: Workspace,
  publisher: Publisher,
  editor: ClientCapabilities,
): void {
  if (editor.workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const urisOf = (folders: typeof added): string[] => folders.map(({ uri }) => uri);
      workspace.changeFolders(urisOf(added), urisOf(removed));
      publisher.schedule();
    });
  }
  if (editor.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    const watchers = WATCHED.map((globPattern) => ({ globPattern }));
    // If the editor declines, a change on the disk shows with the next key.
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
  }
}

function answerRequests(connection: Connection, workspace: Workspace, editor: ClientCapabilities): void {
  const cursorAt = ({ textDocument, position }: TextDocumentPositionParams): Cursor =>
    new Cursor(new Project(new Files(workspace)), pathOf(textDocument.uri), position);
  const [hoverFormat = 'markdown'] = editor.textDocument?.hover?.contentFormat ?? [];

  connection.onCompletion((request) => complete(cursorAt(request), request.context?.triggerCharacter));
  connection.onDefinition((request) => findDefinition(cursorAt(request)));
  connection.onHover((request) => hover(cursorAt(request), hoverFormat));
  connection.onReferences((request) => findReferences(cursorAt(request), request.context.includeDeclaration));
  connection.onDocumentSymbol(({ textDocument: { uri } }) => {
    const file = pathOf(uri);
    const symbols = outline(new SourceFile(file, new Files(workspace).textOf(file) ?? ''));
    return editor.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? symbols
      : flatten(symbols, uri);
  });
}
