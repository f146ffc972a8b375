// Connects VS Code to `plasmac --lsp`.
const { workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

exports.activate = () => {
  // On Windows npm installs a command as a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  const words = workspace.getConfiguration('plasma').get('server');
  const [command, ...args] = words.map((word) => (shell && /[\s&|<>^()]/.test(word) ? `"${word}"` : word));
  const documentSelector = ['file', 'untitled'].map((scheme) => ({ scheme, language: 'plasma' }));
  client = new LanguageClient(
    'plasma',
    'PLASMA',
    { command, args, options: { shell } },
    { documentSelector },
  );
  return client.start();
};

exports.deactivate = () => client?.stop();
