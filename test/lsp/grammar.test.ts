import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { expect, test } from 'vitest';
import { KEYWORDS } from '../../compiler/syntax/tokens.js';
import { PROJECT } from '../support/commands.js';

const read = (name: string) => fs.readFileSync(path.join(PROJECT, 'editors/vscode', name), 'utf8');

// Loaded as VS Code would, by way of the extension's manifest.
const [{ scopeName, path: file }] = JSON.parse(read('package.json')).contributes.grammars;
await oniguruma.loadWASM(
  fs.readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(read(file), file),
}).loadGrammar(scopeName);

/** The innermost scope at the last place where `piece` starts. */
function scopeOf(piece: string, source: string) {
  const at = source.lastIndexOf(piece);
  const before = source.slice(0, at).split('\n');
  let state = textmate.INITIAL;
  for (const line of before.slice(0, -1)) state = grammar!.tokenizeLine(line, state).ruleStack;
  const { tokens } = grammar!.tokenizeLine(source.split('\n')[before.length - 1], state);
  return tokens
    .find(({ endIndex }) => endIndex > before.at(-1)!.length)!
    .scopes.at(-1)!
    .replace(/\.plasma$/, '');
}

test("every one of the compiler's keywords is one, in any case, but not inside a name", () => {
  for (const keyword of [...KEYWORDS.keys(), 'ASM', 'DONE']) {
    for (const text of [keyword, keyword.toLowerCase()])
      expect(scopeOf(text, text)).toMatch(/^(keyword|storage)/);
    expect(scopeOf(keyword, `x_${keyword}`)).toBe('source');
    expect(scopeOf(keyword, `${keyword}2`)).toBe('source');
  }
});

test.each([
  ['area', 'export DEF area#1', 'entity.name.function'],
  ['puts', 'puts("a")', 'entity.name.function'],
  ['t_box', 'struc t_box', 'entity.name.type'],
  ['C0', 'x = $C030', 'constant.numeric'],
  ['1', 'x1', 'source'],
  ['=>', 'p=>key', 'keyword.operator'],
  ['if', 'x = 1 // if', 'comment.line.double-slash'],
  ['native', '//@native', 'keyword.other.pragma'],
  ['if', 'x = 1 + \\ if', 'comment.line.continuation'],
  ['b', 'x = "a\\" // b"', 'string.quoted.double'],
  ['$8D', 'x = "\\$8D"', 'constant.character.escape'],
  ['q', 'x = "\\q"', 'invalid.illegal.escape'],
  ['fin', 'x = "open\nfin', 'keyword.control'],
  ['fin', `x = '"'; fin`, 'keyword.control'],
  ['fin', `x = '''; y = '\\''; fin`, 'keyword.control'],
  ['LDA', 'asm f(a)#1\n  LDA ESTKL,X', 'keyword.other.mnemonic'],
  ['loop', 'asm f\nloop DEX', 'entity.name.label'],
  ['RTS', "asm f\n  INX ; end, 'tis\n  RTS", 'keyword.other.mnemonic'],
  ['RTS', "asm f\n  LDA #';': RTS", 'keyword.other.mnemonic'],
  ['while', 'asm f\n  RTS\n  END\nwhile 1', 'keyword.control'],
  ['def', 'done\ndef f', 'comment.block.after-done'],
])('%s in %j is %s', (piece, source, scope) => {
  expect(scopeOf(piece, source)).toBe(scope);
});
