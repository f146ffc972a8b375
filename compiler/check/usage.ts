// Checks that can be made only when the whole module has been read.
import type { IrModule } from '../ir/ir.js';
import type { Definition, Scope } from './scope.js';

export function reportUndefined(scope: Scope): void {
  const reported = new Set<Definition>();
  for (const { span, definition } of scope.references) {
    const isUndefined =
      definition.kind === 'function' && definition.role === 'predef' && !definition.importedFrom;
    if (!isUndefined || span === definition.span || reported.has(definition)) continue;
    reported.add(definition);
    const notes = [{ text: "its 'predef' is here", span: definition.span }];
    scope.log.error(span, `'${definition.name}' is used, but never defined`, { notes });
  }
}

/** Headers declare more than any one module needs, and a leading underscore says that a name is spare. */
export function warnOfUnused(scope: Scope, module: IrModule): void {
  const pointers = new Set(module.dataPointers.map(({ offset }) => offset));
  for (const definition of scope.definitions) {
    const { name, span, used } = definition;
    if (used || span.file.includedAt || name.startsWith('_')) continue;
    const what = describeUnused(definition, pointers);
    const notes = /^main$/i.test(name)
      ? [{ text: 'a program starts at the statements after its last function' }]
      : [];
    if (what) scope.log.warning(span, `the ${what} '${name}' is never used`, { notes });
  }
}

function describeUnused(definition: Definition, pointers: Set<number>): string | undefined {
  switch (definition.kind) {
    case 'local':
      return definition.role === 'variable' && definition.local.size > 0 ? 'local variable' : undefined;
    case 'function': {
      const { role, symbol } = definition;
      return role === 'def' && symbol.kind === 'function' && !symbol.exported ? 'function' : undefined;
    }
    case 'global': {
      // Other modules reach a table of addresses through the module's name.
      const { symbol } = definition;
      const isPrivate = symbol.kind === 'data' && !symbol.exported && !pointers.has(symbol.offset);
      return isPrivate && symbol.size > 0 ? 'variable' : undefined;
    }
    default:
      return undefined;
  }
}
