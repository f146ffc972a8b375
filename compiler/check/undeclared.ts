// Says why a name is not declared. That is known only when the whole module has been read.
import type { Details } from '../diagnostics/diagnostic.js';
import type { Scope } from './scope.js';

/** The standard header that declares a name, as an `include` would give it. */
export type FindHeader = (key: string) => string | undefined;

export function reportUndeclared(scope: Scope, findHeader: FindHeader): void {
  const missingHeaders = new Set<string>();
  for (const { name, details } of scope.undeclared) {
    const later = scope.find(name.key);
    const header = later || details.notes ? undefined : findHeader(name.key);
    if (header && missingHeaders.has(header)) continue;
    let reason: Details = details;
    if (later) {
      const fix = later.kind === 'function' ? "move it up, or announce it with 'predef'" : 'move it up';
      reason = { notes: [{ text: `it is declared only later; ${fix}`, span: later.span }] };
    } else if (header) {
      missingHeaders.add(header);
      reason = { notes: [{ text: `a standard header has it: put 'include "${header}"' at the top` }] };
    }
    scope.log.error(name.span, `'${name.text}' is not declared`, reason);
  }
}
