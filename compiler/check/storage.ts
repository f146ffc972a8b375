// Lays out globals, frames and strucs. All three pack their items in order, by one rule of size.
import type { DataPointer, DataSymbol, Local, Width } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import type * as ast from '../syntax/ast.js';
import { constantAddress, evaluateConstant, evaluateWord } from './constants.js';
import type { ConstantDefinition, Definition, Scope } from './scope.js';
import { warnIfOverByte } from './traps.js';

export const LARGEST_FRAME = 255;
const LARGEST_DATA = 0xffff;

type Variables = ast.StatementOf<'variables'>;

/** Calls `place` with each item and its declared size in bytes. */
export function forEachItem(
  variables: Variables,
  scope: Scope,
  place: (item: ast.Item, size: number) => void,
): void {
  const unit = variables.width * countOf(variables.count, scope);
  for (const item of variables.items) place(item, unit * countOf(item.count, scope));
}

function countOf(dimension: ast.Dimension, scope: Scope): number {
  if (!dimension) return 1;
  const count = evaluateConstant(dimension, scope);
  if (count >= 0) return count;
  scope.log.error(dimension.span, `a size cannot be negative, and this one is ${count}`);
  return 0;
}

export function refuseInitialiser(
  { initialisers: [first] }: ast.Item,
  what: string,
  scope: Scope,
  fix?: string,
): void {
  if (first)
    scope.log.error(first.span, `${what} cannot have an initial value`, {
      notes: fix ? [{ text: fix }] : [],
    });
}

export class GlobalData {
  readonly symbols: DataSymbol[] = [];
  readonly pointers: DataPointer[] = [];
  private readonly contents: number[] = [];
  private isFull = false;

  constructor(private readonly scope: Scope) {}

  get bytes(): Uint8Array {
    return Uint8Array.from(this.contents);
  }

  add(variables: Variables): void {
    const { scope, contents } = this;
    const { width, exported } = variables;
    forEachItem(variables, scope, ({ name, initialisers, span }, size) => {
      const offset = contents.length;
      const symbol: DataSymbol = {
        kind: 'data',
        name: name?.text ?? '',
        span: name?.span ?? span,
        offset,
        size,
        exported,
      };
      // Declared first, since a table may hold its own address.
      if (name)
        scope.declare(name, { kind: 'global', name: name.text, span: name.span, used: false, width, symbol });
      if (name) this.symbols.push(symbol);
      for (const initialiser of initialisers) this.initialise(initialiser, width);
      symbol.size = Math.max(size, contents.length - offset);
      if (offset + symbol.size > LARGEST_DATA) return this.overflow(symbol);
      while (contents.length < offset + size) contents.push(0);
    });
  }

  private initialise(initialiser: ast.Expression, width: Width): void {
    const { scope, contents } = this;
    if (initialiser.kind === 'string') {
      contents.push(initialiser.bytes.length, ...initialiser.bytes);
      return;
    }
    const symbol = constantAddress(initialiser, scope);
    if (symbol && width === 1) scope.log.error(initialiser.span, "an address needs a 'word', not a 'byte'");
    else if (symbol) this.pointers.push({ offset: contents.length, symbol });
    const value = symbol ? 0 : evaluateWord(initialiser, scope);
    if (width === 1) warnIfOverByte(initialiser, scope);
    contents.push(value & 0xff);
    if (width === 2) contents.push(value >> 8);
  }

  private overflow({ offset, size, span }: DataSymbol): void {
    const text = `the module is too large: this brings its data to ${offset + size} bytes, more than all of memory`;
    if (!this.isFull) this.scope.log.error(span, text);
    this.isFull = true;
  }
}

export class Frame {
  readonly locals: Local[] = [];
  size = 0;

  constructor(
    private readonly scope: Scope,
    private readonly owner: Definition,
  ) {}

  addParameters(parameters: ast.Name[]): void {
    for (const name of parameters) this.place(name, 'parameter', 2, 2, name.span);
  }

  add(variables: Variables): void {
    if (variables.exported) this.scope.log.error(variables.span, 'a local variable cannot be exported');
    forEachItem(variables, this.scope, (item, size) => {
      refuseInitialiser(item, 'a local variable', this.scope, 'assign it after the last declaration');
      this.place(item.name, 'variable', variables.width, size, item.span);
    });
  }

  private place(
    name: ast.Name | undefined,
    role: 'parameter' | 'variable',
    width: Width,
    size: number,
    span: Span,
  ): void {
    const { scope, owner, size: offset } = this;
    this.size += size;
    if (offset <= LARGEST_FRAME && this.size > LARGEST_FRAME) {
      const text = `this brings the frame of '${owner.name}' to ${this.size} bytes; the limit is ${LARGEST_FRAME}`;
      scope.log.error(span, text, { notes: [{ text: 'make it a global, or take it from the heap' }] });
    }
    if (!name || this.repeatsFirstParameter(name, role)) return;
    const local = { name: name.text, span: name.span, offset, size };
    this.locals.push(local);
    scope.declare(name, {
      kind: 'local',
      name: name.text,
      span: name.span,
      used: false,
      role,
      width,
      local,
      owner,
    });
  }

  /** The reference overlooks this one clash, and a published library has it. */
  private repeatsFirstParameter(name: ast.Name, role: 'parameter' | 'variable'): boolean {
    const earlier = this.scope.find(name.key);
    if (role !== 'variable' || earlier?.kind !== 'local' || earlier.role !== 'parameter') return false;
    if (earlier.local.offset > 0) return false;
    this.scope.log.warning(
      name.span,
      `'${name.text}' is already declared as a parameter, which its uses will mean`,
    );
    return true;
  }
}

export function checkStruc({ name, body, extent }: ast.StatementOf<'struc'>, scope: Scope): void {
  const owner: ConstantDefinition | undefined = name && { ...constantNamed(name, 'struc', 0), extent };
  let offset = 0;
  for (const line of body) {
    if (line.kind === 'invalid') line.mayDeclare.forEach((key) => scope.doubtful.add(key));
    else if (line.kind !== 'variables' || line.exported) {
      scope.log.error(line.span, "a 'struc' holds only 'byte' and 'word' fields");
    } else {
      forEachItem(line, scope, (item, size) => {
        refuseInitialiser(item, 'a field', scope);
        const field = { width: line.width, size };
        if (item.name)
          scope.declare(item.name, { ...constantNamed(item.name, 'field', offset), field, owner });
        offset = (offset + size) | 0;
      });
    }
  }
  if (name && owner) scope.declare(name, Object.assign(owner, { value: offset }));
}

export function constantNamed(
  name: ast.Name,
  role: ConstantDefinition['role'],
  value: number,
): ConstantDefinition {
  return { kind: 'constant', name: name.text, span: name.span, used: false, role, value };
}
