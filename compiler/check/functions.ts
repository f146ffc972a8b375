// Declares functions, and checks their bodies.
import { constant, totalValueCount } from '../ir/expressions.js';
import type { AsmBlock, Expression, FunctionSymbol, IrFunction, Statement } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import type * as ast from '../syntax/ast.js';
import { checkList } from './expressions.js';
import type { FunctionDefinition, Scope } from './scope.js';
import { checkParameters, checkSignature } from './signatures.js';
import { checkBody, checkReturn, type BodyContext } from './statements.js';
import { checkStruc, Frame } from './storage.js';
import { plural } from './wording.js';

type Signature = FunctionDefinition['signature'];
type Defined = FunctionDefinition & { symbol: FunctionSymbol };

export class Functions {
  readonly compiled: IrFunction[] = [];
  readonly asmBlocks: AsmBlock[] = [];

  constructor(
    private readonly scope: Scope,
    /** Reports a declaration that stands among statements, and declares its names all the same. */
    private readonly checkMisplaced: (declaration: ast.Statement) => void,
  ) {}

  predefine(header: ast.Header, importedFrom?: string): void {
    const definition = describe(header.name, 'predef', checkSignature(header, this.scope));
    const { name, span } = definition;
    const symbol = importedFrom ? { kind: 'import' as const, name, span } : definition.symbol;
    this.scope.declare(header.name, { ...definition, symbol, importedFrom });
  }

  addAsm(block: ast.StatementOf<'asm'>): void {
    this.asmBlocks.push({ symbol: this.define(block).symbol, text: block.text });
  }

  addDef(def: ast.StatementOf<'def'>): void {
    const { scope } = this;
    const owner = this.define(def);
    const frame = new Frame(scope, owner);
    const context = this.contextOf(owner.symbol, owner, def.native);
    context.checkMisplaced = (declaration) => {
      if (declaration.kind !== 'variables') return this.checkMisplaced(declaration);
      scope.log.error(declaration.span, "a function's variables must be declared before its first statement");
      frame.add(declaration);
    };
    const body = scope.inFrame(() => {
      frame.addParameters(def.header.parameters);
      let declarations = 0;
      for (const line of def.body) {
        if (line.kind === 'variables') frame.add(line);
        else if (line.kind === 'struc') checkStruc(line, scope);
        else if (line.kind === 'invalid' || line.kind === 'const') this.checkMisplaced(line);
        else break;
        declarations++;
      }
      return withReturn(checkBody(def.body.slice(declarations), context), def.end, context);
    });
    this.compiled.push({
      symbol: owner.symbol,
      locals: frame.locals,
      frameSize: frame.size,
      body,
      native: def.native,
    });
  }

  /** The main code's context. It returns one value, and has no frame. */
  mainContext(span: Span): BodyContext {
    return this.contextOf({
      kind: 'function',
      name: '(main)',
      span,
      parameterCount: 0,
      resultCount: 1,
      exported: false,
    });
  }

  private contextOf(symbol: FunctionSymbol, owner?: FunctionDefinition, native = false): BodyContext {
    let lambdas = 0;
    const context: BodyContext = {
      scope: this.scope,
      symbol,
      inLoop: false,
      inWhen: false,
      checkMisplaced: this.checkMisplaced,
      checkLambda: (lambda) => {
        if (owner) return this.addLambda(lambda, `${owner.name}.lambda${++lambdas}`, { ...context }, native);
        this.scope.log.error(lambda.span, "a lambda is allowed only inside a 'def'");
        return constant(0, lambda.span);
      },
    };
    return context;
  }

  private addLambda(
    lambda: ast.ExpressionOf<'lambda'>,
    name: string,
    context: BodyContext,
    native: boolean,
  ): Expression {
    const { scope } = this;
    const { span } = lambda;
    const signature = { parameters: checkParameters(lambda.parameters, scope), resultCount: 1 };
    const owner = { ...describe({ text: name, key: name, span }, 'lambda', signature), extent: span };
    const { symbol } = owner;
    const frame = new Frame(scope, owner);
    const values = scope.inFrame(() => {
      frame.addParameters(lambda.parameters);
      return checkList(lambda.results, context);
    });
    symbol.resultCount = signature.resultCount = totalValueCount(values);
    const body: Statement[] = [{ kind: 'return', values, span }];
    this.compiled.push({ symbol, locals: frame.locals, frameSize: frame.size, body, native });
    return { kind: 'address', symbol, offset: 0, span };
  }

  /** Completes a `predef`, or takes the name from an imported one, or declares a new function. */
  private define({ kind, header, exported, extent }: ast.StatementOf<'def' | 'asm'>): Defined {
    const { scope } = this;
    const { name } = header;
    const defined = { ...describe(name, kind, checkSignature(header, scope)), extent };
    defined.symbol.exported = exported;
    for (const key of header.mayDeclare ?? []) scope.doubtful.add(key);
    if (!exported && scope.find(name.key)?.kind === 'constant') {
      scope.log.warning(
        name.span,
        `nothing can call '${name.text}': wherever it is used, the name means the constant`,
      );
      defined.used = true;
    }
    const earlier = scope.findGlobal(name.key);
    if (earlier?.kind !== 'function' || earlier.role !== 'predef') {
      scope.declare(name, defined);
      return defined;
    }
    this.compareSignatures(earlier, defined);
    if (earlier.symbol.kind === 'import') {
      scope.replace(name, defined);
      return defined;
    }
    scope.references.push({ span: name.span, definition: earlier });
    return Object.assign(earlier, defined, {
      used: earlier.used,
      symbol: Object.assign(earlier.symbol, defined.symbol),
    });
  }

  private compareSignatures(promised: FunctionDefinition, defined: FunctionDefinition): void {
    if (!promised.signature || !defined.signature) return;
    const [before, now] = [promised.signature, defined.signature].map(
      ({ parameters, resultCount }) =>
        `${plural(parameters.length, 'parameter')} and ${plural(resultCount, 'result')}`,
    );
    if (before === now) return;
    this.scope.log.error(defined.span, `'${defined.name}' has ${now}, but its 'predef' has ${before}`, {
      notes: [{ text: "the 'predef' is here", span: promised.span }],
    });
  }
}

/** Falling off the end returns zeros. */
export function withReturn(body: Statement[], end: Span, context: BodyContext): Statement[] {
  return body.at(-1)?.kind === 'return' ? body : [...body, checkReturn([], end, context)];
}

function describe(
  { text: name, span }: ast.Name,
  role: FunctionDefinition['role'],
  signature: Signature,
): Defined {
  const [parameterCount, resultCount] = [signature?.parameters.length ?? 0, signature?.resultCount ?? -1];
  const symbol: FunctionSymbol = {
    kind: 'function',
    name,
    span,
    parameterCount,
    resultCount,
    exported: false,
  };
  return { kind: 'function', name, span, used: false, role, signature, symbol };
}
