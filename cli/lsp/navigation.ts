// Go to definition, and find references. Both cross from one module to another where the loader would.
import type { Location } from 'vscode-languageserver';
import type { Definition } from '../../compiler/analyze.js';
import type { Span } from '../../compiler/source/file.js';
import { nameKey } from '../../compiler/source/name-key.js';
import type { Cursor } from './cursor.js';
import { distinct } from './places.js';
import type { Module, Project } from './project.js';

const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function findDefinition(cursor: Cursor): Location | undefined {
  const { project, surroundings } = cursor;
  const startOf = (file: string | undefined): Location | undefined =>
    file === undefined ? undefined : { uri: project.files.uriOf(file), range: FILE_START };
  if (surroundings.kind === 'include') {
    const wanted = cursor.file.text.slice(cursor.lineStart).slice(surroundings.start, surroundings.end);
    return startOf(project.files.resolve(wanted, cursor.path));
  }
  const definition = cursor.reference?.definition;
  if (!definition) return undefined;
  const library = namesModule(definition) ? librariesOf(definition, cursor)[0] : undefined;
  return startOf(library) ?? project.files.locate((findExport(definition, cursor) ?? definition).span);
}

/** What an imported name stands for, if its library's source is at hand. */
export function findExport(imported: Definition, cursor: Cursor): Definition | undefined {
  const key = nameKey(imported.name);
  for (const library of librariesOf(imported, cursor)) {
    const { definitions } = cursor.project.read(library);
    const found = definitions.find((each) => isExported(each) && nameKey(each.name) === key);
    if (found) return found;
  }
  return undefined;
}

/** Whether this is the name after `import`. */
export function namesModule({ kind, name, importedFrom }: Definition): boolean {
  return kind === 'global' && importedFrom === nameKey(name);
}

export function isExported(definition: Definition): boolean {
  return 'symbol' in definition && definition.symbol.kind !== 'import' && definition.symbol.exported;
}

function librariesOf({ importedFrom, span }: Definition, { project, path }: Cursor): string[] {
  if (!importedFrom) return [];
  return [...new Set([path, span.file.name].flatMap((near) => project.librariesNamed(importedFrom, near)))];
}

export function findReferences(cursor: Cursor, includeDeclaration: boolean): Location[] {
  const { project } = cursor;
  const target = cursor.reference?.definition;
  if (!target) return [];
  const key = nameKey(target.name);
  const identity = identify(target, cursor.module, project);
  const spans = modulesThatMayUse(target, cursor).flatMap((module) => {
    const references = module.references.filter(
      ({ definition }) =>
        nameKey(definition.name) === key && identify(definition, module, project) === identity,
    );
    // A name is declared where it first appears, and once more by the `def` that completes a `predef`.
    const firsts = new Map(references.toReversed().map(({ definition, span }) => [definition, span]));
    return references
      .filter(
        ({ definition, span }) =>
          includeDeclaration || (span !== definition.span && span !== firsts.get(definition)),
      )
      .map(({ span }) => span);
  });
  return distinct(spans, (span) => placeOf(span, project)).map((span) => project.files.locate(span));
}

/** Equal for definitions that are one thing, though read as parts of different modules. */
function identify(definition: Definition, module: Module, project: Project): string {
  const library = isExported(definition) ? module.name : definition.importedFrom;
  return library ? `${library}:${nameKey(definition.name)}` : placeOf(definition.span, project);
}

function placeOf({ file, start }: Span, { files }: Project): string {
  return `${start} ${files.identify(file.name)}`;
}

function modulesThatMayUse(target: Definition, { project, module, path }: Cursor): Module[] {
  if (target.kind === 'local') return [module];
  const { files } = project;
  const mention = new RegExp(`\\b${nameKey(target.name).replace(/\W/g, '')}`, 'i');
  const roots = [path, ...files.sourcesAround(path)]
    .filter((file) => mention.test(files.textOf(file) ?? ''))
    .flatMap((file) => [file, ...project.outermostIncluders(file)]);
  // A part that is read alone has another module's name, under which its exports match nothing.
  return [...new Set([module, ...roots.map(project.read)])];
}
