import path from 'node:path';
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import type { Definition } from '../../compiler/analyze.js';
import { nameKey } from '../../compiler/source/name-key.js';
import { KEYWORDS } from '../../compiler/syntax/tokens.js';
import { isFolder } from '../support/files.js';
import type { Cursor } from './cursor.js';
import { declarationOf, factsOf } from './describe.js';
import { entriesOf, SOURCE_NAME } from './folders.js';
import { namesModule } from './navigation.js';
import { distinct, rangeOf } from './places.js';

export const TRIGGER_CHARACTERS = ['.', ':', '>', '@', '"', '/'];

const FIELD_OPERATOR = /(?:\.|->|=>|(?<!:):)$/;
/** The lexer has a pattern of its own for the last two. */
const KEYWORD_ITEMS = [...KEYWORDS.keys(), 'asm', 'done'].map((keyword): CompletionItem => {
  const label = keyword.toLowerCase();
  return { label, kind: CompletionItemKind.Keyword, sortText: `9${label}` };
});

/** All that may stand at the cursor: the editor narrows it by what has been typed. */
export function complete(cursor: Cursor, trigger: string | undefined): CompletionItem[] {
  const { surroundings, file, word, lineStart } = cursor;
  if (surroundings.kind === 'include') return completePath(cursor, lineStart + surroundings.start);
  const isNumber = /[\d$]/.test(file.text.slice(word.start, word.end).charAt(0));
  if (surroundings.kind === 'text' || isNumber) return [];
  const before = file.text.slice(lineStart, word.start).trimEnd();
  const names = cursor.visibleNames();
  if (FIELD_OPERATOR.test(before)) return completeOffset(names, before.replace(FIELD_OPERATOR, ''));
  if (before.endsWith('@')) return names.map(nearestFirst);
  // Such as the `>` of a comparison.
  if (trigger) return [];
  return [...names.map(nearestFirst), ...KEYWORD_ITEMS];
}

function nearestFirst(definition: Definition): CompletionItem {
  return itemOf(definition, definition.kind === 'local' ? 0 : definition.span.file.includedAt ? 2 : 1);
}

/** Any constant can be an offset. Fields are likeliest, and after a module's name those of its header. */
function completeOffset(names: Definition[], base: string): CompletionItem[] {
  const key = nameKey(base.split(/\W/).at(-1)!);
  const header = names.find((each) => namesModule(each) && each.importedFrom === key)?.span.file;
  return names
    .filter((each) => each.kind === 'constant')
    .map((each) => itemOf(each, each.role !== 'field' ? 2 : each.span.file === header ? 0 : 1));
}

function itemOf(definition: Definition, rank: number): CompletionItem {
  const facts = factsOf(definition);
  return {
    label: definition.name,
    kind: kindOf(definition),
    detail: declarationOf(definition),
    sortText: `${rank}${definition.name.toLowerCase()}`,
    ...(facts && { documentation: facts }),
  };
}

function kindOf(definition: Definition): CompletionItemKind {
  const { Constant, Field, Function, Module, Struct, Variable } = CompletionItemKind;
  if (definition.kind === 'constant')
    return { const: Constant, field: Field, struc: Struct }[definition.role];
  if (definition.kind === 'function') return Function;
  return namesModule(definition) ? Module : Variable;
}

/** The next part of an include's path, from every folder that would be searched. */
function completePath({ project, file, offset, path: from }: Cursor, pathStart: number): CompletionItem[] {
  const typedFolder = file.text.slice(pathStart, offset).replace(/[^/]*$/, '');
  const range = rangeOf({ file, start: pathStart + typedFolder.length, end: offset });
  const items = project.files.searchPath(from).flatMap((root) => {
    const folder = path.resolve(root, typedFolder);
    return entriesOf(folder).flatMap(({ name }): CompletionItem[] => {
      const found = path.join(folder, name);
      const item = { label: name, textEdit: { range, newText: name } };
      if (isFolder(found)) return [{ ...item, kind: CompletionItemKind.Folder }];
      return SOURCE_NAME.test(name) && found !== from ? [{ ...item, kind: CompletionItemKind.File }] : [];
    });
  });
  return distinct(items, ({ label }) => label);
}
