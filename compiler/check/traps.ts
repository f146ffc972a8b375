// Warnings for code that is valid, but seldom does what its writer meant.
import { knownValue, signed } from '../ir/expressions.js';
import type { Expression, Place } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import { nameKey } from '../source/name-key.js';
import type * as ast from '../syntax/ast.js';
import type { FunctionDefinition, Scope } from './scope.js';
import { quote, sourceText } from './wording.js';

/** How many of the first arguments of each of cmdsys's functions are addresses. */
const ADDRESS_ARGUMENTS = new Map(Object.entries({ PUTS: 1, STRCPY: 2, STRCAT: 2, MEMCPY: 2, MEMSET: 1 }));
const ORDERINGS = new Set<ast.InfixOperator>(['lt', 'le', 'gt', 'ge']);
const isEquality = (operator: ast.InfixOperator): boolean => operator === 'eq' || operator === 'ne';

export function warnOfArguments(callee: FunctionDefinition, args: ast.Expression[], scope: Scope): void {
  if (callee.importedFrom !== 'CMDSYS') return;
  const key = nameKey(callee.name);
  if (key === 'PUTC' && args[0]?.kind === 'string') warnOfStringAsByte(args[0], scope);
  for (const argument of args.slice(0, ADDRESS_ARGUMENTS.get(key) ?? 0)) {
    const variable = argument.kind === 'name' ? scope.find(argument.name.key) : undefined;
    if ((variable?.kind !== 'global' && variable?.kind !== 'local') || variable.width !== 1) continue;
    const text = `'${callee.name}' wants an address, but ${quote(argument.span)} gives the byte that is stored there`;
    scope.log.warning(argument.span, text, { suggestion: `@${sourceText(argument.span)}` });
  }
}

export function warnOfStringAsByte({ bytes, span }: { bytes: Uint8Array; span: Span }, scope: Scope): void {
  const details =
    bytes.length === 1
      ? { suggestion: `'${sourceText(span).slice(1, -1)}'` }
      : { notes: [{ text: "to copy its characters, use 'strcpy'" }] };
  scope.log.warning(span, 'a string stands for its address, which does not fit in a byte', details);
}

export function warnOfComparison(
  { operator, left, right, span }: ast.ExpressionOf<'infix'>,
  scope: Scope,
): void {
  if (!ORDERINGS.has(operator) && !isEquality(operator)) return;
  if (left.kind === 'string' || right.kind === 'string') {
    const notes = [{ text: 'a character takes single quotes' }];
    scope.log.warning(span, "this compares a string's address, not its characters", { notes });
  } else if (left.kind === 'infix' && ORDERINGS.has(left.operator) && ORDERINGS.has(operator)) {
    const notes = [{ text: "join two comparisons with 'and'" }];
    scope.log.warning(span, `this compares the -1 or 0 that ${quote(left.span)} gives`, { notes });
  } else if (left.kind === 'value' && left.prefixes[0] === 'not') {
    const suggestion = `not (${sourceText(span).replace(/^(not|!)\s*/i, '')})`;
    scope.log.warning(span, `'not' applies before the comparison, to the left side alone`, { suggestion });
  }
}

/** `1.5`, `x => 1` and the `1:` of `if x == 1:` all read memory. */
export function warnOfMember({ primary, postfixes, span }: ast.ExpressionOf<'value'>, scope: Scope): void {
  const last = postfixes.at(-1);
  if (last?.kind !== 'member') return;
  if (primary.kind === 'number' && postfixes.length === 1) {
    const written = sourceText(span);
    if (/^-?\d+\.\d+$/.test(written))
      scope.log.warning(span, `PLASMA has no fractions: '${written}' reads a byte of memory`);
    else if (/^-?\d+:$/.test(written))
      scope.log.warning(span, `'${written}' reads a word of memory`, { suggestion: written.slice(0, -1) });
  } else if (last.offset?.kind === 'number' && /^ => $/.test(around(last.span))) {
    const arrow = { ...last.span, end: last.span.start + 2 };
    scope.log.warning(arrow, "'=>' follows a pointer, and does not compare", { suggestion: '>=' });
  }
}

const around = ({ file, start }: Span): string => file.text.slice(start - 1, start + 3);

export function warnOfRange(
  { variable: name, direction, limit: written, step: writtenStep, from: writtenFrom }: ast.Range,
  {
    variable,
    from,
    limit,
    step,
  }: { variable: Place; from: Expression; limit: Expression; step?: Expression },
  { log }: Scope,
): void {
  const [first, last, stride] = [from, limit, step].map((each) => {
    const known = each && knownValue(each);
    return known === undefined ? undefined : signed(known);
  });
  const other = direction === 'up' ? 'downto' : 'to';
  if (last !== undefined && isEndless(last, direction, variable)) {
    const type = variable.width === 1 ? 'byte' : 'word';
    log.warning(written.span, `this loop never ends: the ${type} '${name.text}' cannot pass ${last}`);
  } else if (stride !== undefined && stride < 0) {
    const notes = [{ text: `write '${other}', with a step of ${-stride}` }];
    log.warning(writtenStep!.span, 'a negative step moves away from the limit', { notes });
  } else if (writtenFrom.kind === 'number' && written.kind === 'number') {
    if (direction === 'up' ? first! <= last! : first! >= last!) return;
    const notes =
      Math.min(first!, last!) < 0 ? 'the counter is signed' : `to count that way, write '${other}'`;
    log.warning(written.span, `this loop never runs: ${first} is already past ${last}`, {
      notes: [{ text: notes }],
    });
  }
}

/** The counter is a word, but a byte variable cuts it to a byte at the top of each pass. */
function isEndless(limit: number, direction: 'up' | 'down', { width }: Place): boolean {
  if (width === 1) return direction === 'up' ? limit > 0xff : limit < 0;
  return limit === (direction === 'up' ? 0x7fff : -0x8000);
}

/** For a number as written; an expression may well rely on being cut. */
export function warnIfOverByte(written: ast.Expression, scope: Scope): void {
  if (written.kind !== 'number' || written.value <= 0xff || written.value > 0xffff) return;
  const text = `${sourceText(written.span)} does not fit in a byte, and is cut to ${written.value & 0xff}`;
  scope.log.warning(written.span, text);
}
