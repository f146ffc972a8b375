// From a parsed program to the IR: resolves names, and refuses whatever the grammar alone lets through.
import type { Log } from '../diagnostics/diagnostic.js';
import type { IrModule, Statement } from '../ir/ir.js';
import { MOST_DEPENDENCY_CHARACTERS } from '../module/format.js';
import type { Span } from '../source/file.js';
import { nameKey } from '../source/name-key.js';
import type * as ast from '../syntax/ast.js';
import { evaluateConstant, evaluateWord, warnIfWide } from './constants.js';
import { Functions, withReturn } from './functions.js';
import { Scope } from './scope.js';
import { checkStatement, type BodyContext } from './statements.js';
import { checkStruc, constantNamed, forEachItem, GlobalData, refuseInitialiser } from './storage.js';
import { warnOfDeepExpressions } from './stack-depth.js';
import { reportUndeclared, type FindHeader } from './undeclared.js';
import { reportUndefined, warnOfUnused } from './usage.js';

/** The parts of a module, in the order in which they must come. */
const PARTS = ['data', 'asm', 'def', 'main'] as const;
type Part = (typeof PARTS)[number];

/** The last part in which each declaration may stand, and its name in a message. */
const DECLARATIONS: Partial<Record<ast.Statement['kind'], [Part, string]>> = {
  import: ['data', "an 'import'"],
  variables: ['data', 'a global variable'],
  predef: ['data', "a 'predef'"],
  sysflags: ['data', "'sysflags'"],
  asm: ['asm', "an 'asm' function"],
  def: ['def', "a 'def'"],
  const: ['def', "a 'const'"],
  struc: ['def', "a 'struc'"],
};
const PART_NAMES: Record<Part, string> = {
  data: 'the data',
  asm: 'the first function',
  def: "the first 'def'",
  main: 'the main code',
};

export interface CheckedModule {
  /** Fit to compile only if no error was logged. */
  module: IrModule;
  scope: Scope;
}

export function checkModule(
  program: ast.Program,
  name: string,
  log: Log,
  findHeader: FindHeader = () => undefined,
): CheckedModule {
  const checker = new ModuleChecker(nameKey(name), new Scope(log, program.complete));
  const module = checker.check(program);
  reportUndeclared(checker.scope, findHeader);
  if (program.complete) reportUndefined(checker.scope);
  if (log.errorCount === 0) {
    warnOfUnused(checker.scope, module);
    warnOfDeepExpressions(module, log);
  }
  return { module, scope: checker.scope };
}

class ModuleChecker {
  private readonly data: GlobalData;
  private readonly functions: Functions;
  private readonly dependencies: string[] = [];
  private flags: { value: number; span: Span } | undefined;
  private part: Part = 'data';
  private partStart: Span | undefined;

  constructor(
    private readonly name: string,
    readonly scope: Scope,
  ) {
    this.data = new GlobalData(scope);
    this.functions = new Functions(scope, (declaration) => this.checkMisplaced(declaration));
  }

  check(program: ast.Program): IrModule {
    const mainBody: Statement[] = [];
    let main: BodyContext | undefined;
    for (const line of program.body) {
      if (line.kind === 'invalid' || line.kind in DECLARATIONS) {
        this.checkOrder(line);
        this.declare(line);
        continue;
      }
      main ??= this.functions.mainContext(line.span);
      const faults = this.scope.faultCount;
      const statement = checkStatement(line, main);
      if (statement) mainBody.push(statement);
      // A faulty line may be a misspelt declaration, which should not put the rest out of order.
      if (this.scope.faultCount === faults) this.enter('main', line.span);
    }
    return {
      name: this.name,
      systemFlags: this.flags?.value ?? 0,
      dependencies: this.dependencies,
      data: this.data.bytes,
      dataSymbols: this.data.symbols,
      dataPointers: this.data.pointers,
      asmBlocks: this.functions.asmBlocks,
      functions: this.functions.compiled,
      main: main && {
        symbol: main.symbol,
        locals: [],
        frameSize: 0,
        body: withReturn(mainBody, program.end, main),
        native: false,
      },
    };
  }

  private checkOrder({ kind, span }: ast.Statement): void {
    const [last, what] = DECLARATIONS[kind] ?? ['main'];
    if (PARTS.indexOf(this.part) > PARTS.indexOf(last)) {
      const notes = [{ text: `${PART_NAMES[this.part]} starts here`, span: this.partStart }];
      this.scope.log.error(span, `${what} must come before ${PART_NAMES[this.part]}`, { notes });
    } else if (kind === 'asm' || kind === 'def') {
      this.enter(kind, span);
    }
  }

  private enter(part: Part, span: Span): void {
    if (this.part !== part) [this.part, this.partStart] = [part, span];
  }

  private checkMisplaced(declaration: ast.Statement): void {
    const { kind, span } = declaration;
    const what = DECLARATIONS[kind]?.[1];
    if (kind === 'struc') this.scope.log.error(span, "a 'struc' must come before the first statement");
    else if (what) this.scope.log.error(span, `${what} cannot be inside a function or a block`);
    this.declare(declaration);
  }

  private declare(line: ast.Statement): void {
    const { scope } = this;
    switch (line.kind) {
      case 'const': {
        const value = evaluateConstant(line.value, scope);
        warnIfWide(value, line.value.span, scope);
        return scope.declare(line.name, constantNamed(line.name, 'const', value));
      }
      case 'struc':
        return checkStruc(line, scope);
      case 'variables':
        return this.data.add(line);
      case 'predef':
        return line.headers.forEach((header) => this.functions.predefine(header));
      case 'asm':
        return this.functions.addAsm(line);
      case 'def':
        return this.functions.addDef(line);
      case 'import':
        return this.import(line);
      case 'sysflags':
        return this.setFlags(line);
      case 'invalid':
        return line.mayDeclare.forEach((key) => scope.doubtful.add(key));
    }
  }

  private setFlags({ value, span }: ast.StatementOf<'sysflags'>): void {
    if (this.flags) {
      const notes = [{ text: "the first is here; join the flags with '|'", span: this.flags.span }];
      this.scope.log.error(span, "a module has only one 'sysflags'", { notes });
    }
    this.flags = { value: evaluateWord(value, this.scope), span };
  }

  /** A block that names this very module is a library's own header, and imports nothing. */
  private import({ name, body }: ast.StatementOf<'import'>): void {
    const { scope } = this;
    const from = name.key === this.name ? undefined : name.key;
    if (from && !this.dependencies.includes(from)) this.addDependency(name);
    for (const line of body) {
      if (line.kind === 'predef') {
        for (const header of line.headers) this.functions.predefine(header, from);
      } else if (line.kind === 'variables' && !line.exported) {
        forEachItem(line, scope, (item) => {
          refuseInitialiser(item, 'an imported variable', scope);
          if (from && item.name) this.importVariable(item.name, line.width, from);
        });
      } else if (line.kind === 'const' || line.kind === 'struc' || line.kind === 'invalid') {
        this.declare(line);
      } else {
        scope.log.error(line.span, "an 'import' holds only constants, strucs, variables and predefs");
        return; // its `end` is probably missing, and the rest would only say so again
      }
    }
  }

  private addDependency(name: ast.Name): void {
    const before = this.dependencies.join('').length;
    const length = before + name.key.length;
    if (before <= MOST_DEPENDENCY_CHARACTERS && length > MOST_DEPENDENCY_CHARACTERS) {
      const text = `the module's header is too large: the names of its imports come to ${length} characters`;
      this.scope.log.error(name.span, `${text}; the limit is ${MOST_DEPENDENCY_CHARACTERS}`);
    }
    if (before <= MOST_DEPENDENCY_CHARACTERS) this.dependencies.push(name.key);
    this.importVariable(name, 2, name.key);
  }

  private importVariable(name: ast.Name, width: 1 | 2, importedFrom: string): void {
    const named = { name: name.text, span: name.span };
    const symbol = { kind: 'import' as const, ...named };
    this.scope.declare(name, { kind: 'global', ...named, used: false, width, symbol, importedFrom });
  }
}
