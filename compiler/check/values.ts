// A primary with its prefixes and postfixes: the part of the language that forms addresses.
import type { Note } from '../diagnostics/diagnostic.js';
import { binary, constant, displace, load, totalValueCount, unary, valueCount } from '../ir/expressions.js';
import type { Expression, Place, UnaryOperator, Width } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import type * as ast from '../syntax/ast.js';
import { evaluateWord, warnIfWide } from './constants.js';
import { checkExpression, checkList, checkSingle, needValue, type Context } from './expressions.js';
import type { FunctionDefinition, Scope } from './scope.js';
import { checkResultCount } from './signatures.js';
import { warnOfArguments, warnOfMember } from './traps.js';
import { plural, quote, sourceText } from './wording.js';

/** What has been read of a value so far. */
interface Path {
  base: Expression;
  /** Accesses between `base` and the value: none for a number, one for a place. Only the last is of `width`. */
  loads: number;
  width: Width;
  /** If it is still just a function's name. */
  callee?: FunctionDefinition;
  span: Span;
}

type Member = Extract<ast.Postfix, { kind: 'member' }>;
type Call = Extract<ast.Postfix, { kind: 'call' }>;

const number = (base: Expression, span: Span = base.span): Path => ({ base, loads: 0, width: 1, span });
const place = (base: Expression, width: Width, span: Span): Path => ({ base, loads: 1, width, span });
const isArithmetic = (prefix: ast.Prefix): prefix is UnaryOperator =>
  prefix === 'neg' || prefix === 'comp' || prefix === 'not';

export function checkValue(value: ast.Expression, context: Context): Expression {
  const path = checkPath(value, context, 'read');
  let result = follow(path, path.loads);
  if (value.kind !== 'value' || value.primary.kind === 'string' || value.prefixes.length === 0) return result;
  const operators = value.prefixes.filter(isArithmetic);
  if (new Set(operators).size > 1) {
    context.scope.log.warning(
      value.span,
      "'-', '~' and 'not' apply leftmost first; use parentheses to be clear",
    );
  }
  for (const operator of operators) result = unary(operator, needValue(result, context.scope), value.span);
  return result;
}

/** The place that a target names, and its present value. Nothing after an error. */
export function checkTarget(
  target: ast.Expression,
  context: Context,
): { place: Place; value: Expression } | undefined {
  const { scope } = context;
  const faults = scope.faultCount;
  const path = checkPath(target, context, 'write');
  if (scope.faultCount > faults) return undefined;
  const prefixes = target.kind === 'value' ? target.prefixes : [];
  const isNegated = prefixes.some(isArithmetic);
  if (path.loads === 0 || isNegated || prefixes.find((prefix) => prefix !== 'plus') === 'address') {
    const definition = target.kind === 'name' ? scope.find(target.name.key) : undefined;
    const notes = definition && [{ text: 'it is declared here', span: definition.span }];
    const reason = definition ? `it is a ${definition.kind}` : 'it is a value, not a place in memory';
    scope.log.error(target.span, `cannot assign to ${quote(target.span)}: ${reason}`, { notes });
    return undefined;
  }
  const address = follow(path, path.loads - 1);
  if (valueCount(address) !== 1) {
    scope.log.error(
      target.span,
      `the address of ${quote(target.span)} comes from a call with several results`,
    );
  }
  const readWidth = prefixes.includes('word') && !prefixes.includes('byte') ? 2 : path.width;
  return { place: { width: path.width, address }, value: load(readWidth, address, target.span) };
}

/** Performs the first `count` of a path's accesses. */
function follow({ base, loads, width, span }: Path, count: number): Expression {
  let result = base;
  for (let done = 1; done <= count; done++) result = load(done === loads ? width : 2, result, span);
  return result;
}

function checkPath(value: ast.Expression, context: Context, access: 'read' | 'write'): Path {
  if (value.kind !== 'value') return callIfFunction(checkPrimary(value, context), context, access);
  const { scope } = context;
  const faults = scope.faultCount;
  let path = checkPrimary(value.primary, context);
  if (value.primary.kind === 'string') {
    if (value.prefixes.length > 0) scope.log.warning(value.span, 'a prefix has no effect on a string');
    return path;
  }
  warnOfMember(value, scope);
  value.postfixes.forEach((postfix, index) => {
    const span = { file: postfix.span.file, start: value.primary.span.start, end: postfix.span.end };
    // After a fault, what follows is only searched for faults of its own.
    if (scope.faultCount > faults) path = number(constant(0, span));
    if (postfix.kind === 'call') path = checkCall(path, postfix, span, context);
    else if (postfix.kind === 'member') path = checkMember(path, postfix, span, context);
    else path = checkIndex(path, postfix.indices, span, context);
    warnOfOldIndexing(value.postfixes, index, scope);
  });
  return scope.faultCount > faults ? path : applyPrefixes(path, value, context, access);
}

function checkPrimary(primary: ast.Expression, context: Context): Path {
  const { scope } = context;
  const { span } = primary;
  switch (primary.kind) {
    case 'number':
      warnIfWide(primary.value, span, scope);
      return number(constant(primary.value, span));
    case 'string':
      return number({ kind: 'string', bytes: primary.bytes, span });
    case 'name':
      return checkName(primary.name, scope);
    case 'group':
      return number(checkExpression(primary.inner, context), span);
    case 'lambda':
      return number(context.checkLambda(primary));
    case 'invalid':
      scope.noteFault();
      return number(constant(0, span));
    default:
      return number(checkExpression(primary, context));
  }
}

function checkName(name: ast.Name, scope: Scope): Path {
  const { span } = name;
  const definition = scope.use(name);
  if (!definition) return number(constant(0, span));
  if (definition.kind === 'constant') {
    warnIfWide(definition.value, span, scope);
    return number(constant(definition.value, span));
  }
  if (definition.kind === 'local') {
    return place({ kind: 'frame', local: definition.local, offset: 0, span }, definition.width, span);
  }
  const address: Expression = { kind: 'address', symbol: definition.symbol, offset: 0, span };
  return definition.kind === 'global'
    ? place(address, definition.width, span)
    : { base: address, loads: 0, width: 1, span, callee: definition };
}

/** Each `^` and `*` adds an access and `@` takes one away, in whatever order they stand. */
function applyPrefixes(
  path: Path,
  value: ast.ExpressionOf<'value'>,
  context: Context,
  access: 'read' | 'write',
): Path {
  const { prefixes, span } = value;
  if (prefixes.length === 0) return callIfFunction(path, context, access);
  const count = (wanted: ast.Prefix): number => prefixes.filter((prefix) => prefix === wanted).length;
  const [ats, carets, stars] = [count('address'), count('byte'), count('word')];
  if (ats + carets + stars === 0) return callIfFunction(path, context, access);
  if (path.callee && ats === 1 && carets + stars === 0) return number(path.base, span);
  const { base, loads, width } = callIfFunction(path, context, 'read');
  const { scope } = context;
  const total = loads + carets + stars - ats;
  if (total < 0 || ats > 1) {
    scope.log.error(span, `${quote(path.span)} has no address to take: it is a value, not a place in memory`);
    return path;
  }
  if (
    carets > 0 &&
    prefixes.slice(prefixes.indexOf('byte') + 1).some((is) => is === 'byte' || is === 'word')
  ) {
    scope.log.error(span, "'^' cannot be followed by '^' or '*'; put the pointer in parentheses");
  }
  const storesByte = access === 'write' && loads > 0 && width === 1;
  return { base: needValue(base, scope), loads: total, width: carets > 0 || storesByte ? 1 : 2, span };
}

function callIfFunction(path: Path, context: Context, access: 'read' | 'write'): Path {
  if (!path.callee || access === 'write') return path;
  return checkCall(path, { kind: 'call', args: [], span: path.span }, path.span, context);
}

function checkCall(path: Path, call: Call, span: Span, context: Context): Path {
  const { scope } = context;
  const faults = scope.faultCount;
  const args = checkList(call.args, context);
  const { callee } = path;
  if (!callee) {
    const resultCount = checkResultCount(call.resultCount, scope);
    return number({ kind: 'call', args, target: pointerOf(path, context), resultCount, span });
  }
  const { name, signature } = callee;
  const given = totalValueCount(args);
  warnOfArguments(callee, call.args, scope);
  if (call.resultCount) {
    scope.log.error(
      call.resultCount.span,
      `'#' is for indirect calls; '${name}' declares its own result count`,
    );
  }
  if (!signature) {
    scope.noteFault();
  } else if (given !== signature.parameters.length && scope.faultCount === faults) {
    const notes: Note[] = [{ text: `'${name}' is declared here`, span: callee.span }];
    if (call.span === path.span)
      notes.push({ text: `arguments go in parentheses, and '@${name}' is its address` });
    const text = `'${name}' takes ${plural(signature.parameters.length, 'argument')}, but is given ${given || 'none'}`;
    const empty = args.find((argument) => valueCount(argument) === 0);
    if (empty) needValue(empty, scope);
    else scope.log.error(span, text, { notes });
  }
  return number({ kind: 'call', args, target: path.base, resultCount: signature?.resultCount ?? 1, span });
}

/** The path's value, where it is about to be followed or called. */
function pointerOf(path: Path, context: Context): Expression {
  const { base, loads, width, span } = callIfFunction(path, context, 'read');
  if (loads > 0 && width === 1) {
    const notes = [
      { text: "an array's own elements are reached with '[i]', and its fields with '.' or ':'" },
    ];
    context.scope.log.error(span, `${quote(span)} is a byte, and cannot hold a pointer`, { notes });
  }
  return follow({ base: needValue(base, context.scope), loads, width, span }, loads);
}

function checkMember(path: Path, member: Member, span: Span, context: Context): Path {
  const offset =
    member.offset && !isStray(member.offset, context) ? evaluateWord(member.offset, context.scope) : 0;
  if (member.throughPointer)
    return place(displace(pointerOf(path, context), offset, span), member.width, span);
  const base = displace(needValue(path.base, context.scope), offset, span);
  return { base, loads: Math.max(path.loads, 1), width: member.width, span };
}

/** Only a constant is an offset. Any other name there is a stray token, which may end a statement. */
function isStray(offset: ast.Expression, { scope, strayTokenEnd }: Context): boolean {
  if (offset.kind !== 'name' || offset.span.end !== strayTokenEnd) return false;
  if ((scope.find(offset.name.key)?.kind ?? 'constant') === 'constant') return false;
  scope.use(offset.name);
  const { text } = offset.name;
  scope.log.warning(offset.span, `stray '${text}' is ignored: an offset must be a constant`, {
    suggestion: `[${text}]`,
  });
  return true;
}

function checkIndex(path: Path, indices: ast.Expression[], span: Span, context: Context): Path {
  let base = needValue(path.base, context.scope);
  indices.forEach((written, at) => {
    const index = checkSingle(written, context);
    const isLast = at === indices.length - 1;
    const isScaled = !isLast || (path.loads > 0 && path.width === 2);
    if (index.kind === 'constant') base = displace(base, index.value * (isScaled ? 2 : 1), span);
    else base = binary('add', base, isScaled ? binary('shl', index, constant(1, span), span) : index, span);
    if (!isLast) base = load(2, base, span);
  });
  if (path.callee) return { base, loads: 2, width: 1, span };
  return path.loads === 0 ? place(base, 1, span) : { ...path, base, span };
}

function warnOfOldIndexing(postfixes: ast.Postfix[], at: number, scope: Scope): void {
  if (at < 2) return;
  const [member, row, column] = [postfixes[at - 2], postfixes[at - 1], postfixes[at]];
  if (member.kind !== 'member' || member.offset || row.kind !== 'index' || column.kind !== 'index') return;
  const span = { ...row.span, end: column.span.end };
  const suggestion = `${sourceText(row.span).slice(0, -1)}, ${sourceText(column.span).slice(1)}`;
  scope.log.warning(span, `${quote(span)} adds both indices to the address, and follows no row pointer`, {
    suggestion,
  });
}
