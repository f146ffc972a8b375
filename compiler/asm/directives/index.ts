import { suggestName } from '../../diagnostics/suggest.js';
import type { Action, Assembler } from '../assembler.js';
import { Fault } from '../problems.js';
import type { Scanner } from '../scanner.js';
import { DATA_DIRECTIVES } from './data.js';
import { FILE_DIRECTIVES } from './files.js';
import { FLOW_DIRECTIVES } from './flow.js';
import { LAYOUT_DIRECTIVES } from './layout.js';
import { MESSAGE_DIRECTIVES } from './messages.js';
import { SETTING_DIRECTIVES } from './settings.js';

/** Reads what follows a directive's name, once, and returns what it does in each pass. */
export type DirectiveParser = (scanner: Scanner, asm: Assembler) => Action;

/** Each key holds a directive's name and its aliases, with blanks between. */
export type Directives = Record<string, DirectiveParser>;

const OBSOLETE: ReadonlyMap<string, string> = new Map([
  ['cbm', '!convtab pet'],
  ['subzone', '!zone'],
  ['sz', '!zone'],
  ['realpc', '!pseudopc ADDRESS { ... }'],
]);

let parsers: Map<string, DirectiveParser> | undefined;

export function parseDirective(scanner: Scanner, asm: Assembler): Action {
  const start = scanner.at;
  scanner.expect('!');
  const name = scanner.keyword();
  if (!name) throw scanner.unexpected("a directive's name");
  parsers ??= collectParsers();
  const parse = parsers.get(name.text);
  if (parse) return parse(scanner, asm);
  const nearest = suggestName(name.text, parsers.keys());
  const suggestion = OBSOLETE.get(name.text) ?? (nearest && `!${nearest}`);
  throw new Fault(scanner.spanFrom(start), `unknown directive '!${name.text}'`, { suggestion });
}

/** Built at first use, because directives hold blocks and so import this file in turn. */
function collectParsers(): Map<string, DirectiveParser> {
  const groups = [
    DATA_DIRECTIVES,
    FILE_DIRECTIVES,
    FLOW_DIRECTIVES,
    LAYOUT_DIRECTIVES,
    MESSAGE_DIRECTIVES,
    SETTING_DIRECTIVES,
  ];
  return new Map(
    groups
      .flatMap((group) => Object.entries(group))
      .flatMap(([names, parse]) => names.split(' ').map((name) => [name, parse] as const)),
  );
}
