// The grammar's statements, and the way in. Its other parts are the classes that this one extends.
import type { IOrAlt } from 'chevrotain';
import type { Log } from '../diagnostics/diagnostic.js';
import type { FindFile, SourceFile } from '../source/file.js';
import type { Arm, Clause, Expression, Program, Range, Statement } from './ast.js';
import { DeclarationParser } from './declaration-parser.js';
import { tokenize, type TokenStream } from './lexer.js';
import { LimitExceeded } from './parser-base.js';
import * as t from './tokens.js';
import { spanOf, type Token } from './tokens.js';

let parser: Parser | undefined;

/** Always gives a program: lines that cannot be read are logged, and stand in it as `invalid`. */
export function parse(file: SourceFile, findFile: FindFile, log: Log): Program {
  return parseTokens(tokenize(file, findFile, log), log);
}

export function parseTokens({ tokens, complete }: TokenStream, log: Log): Program {
  const end = spanOf(tokens[tokens.length - 1]);
  parser ??= new Parser();
  const body = parser.read(tokens, log);
  if (end.start === end.end && log.errorCount === 0) log.warning(end, "the module does not end with 'done'");
  return { body: body ?? [], end, complete: complete && !!body };
}

export class Parser extends DeclarationParser {
  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }

  /** Nothing if the source is beyond a limit. */
  read(tokens: Token[], log: Log): Statement[] | undefined {
    this.begin(tokens, log);
    this.openBlocks = [];
    this.closed = [];
    try {
      return this.module();
    } catch (error) {
      if (error instanceof LimitExceeded) return undefined;
      throw error;
    }
  }

  private readonly module = this.RULE('module', (): Statement[] => {
    const body = this.body();
    this.CONSUME(t.Done);
    return body;
  });

  protected readStatement(): Statement {
    return this.SUBRULE(this.at(t.Identifier) ? this.simpleStatement : this.statement);
  }

  private readonly statements: IOrAlt<Statement>[] = [
    { ALT: () => this.SUBRULE(this.simpleStatement) },
    { ALT: () => this.SUBRULE(this.ifStatement) },
    { ALT: () => this.SUBRULE(this.whileStatement) },
    { ALT: () => this.SUBRULE(this.repeatStatement) },
    { ALT: () => this.SUBRULE(this.forStatement) },
    { ALT: () => this.SUBRULE(this.whenStatement) },
    { ALT: () => this.SUBRULE(this.returnStatement) },
    { ALT: () => ({ kind: 'break', span: spanOf(this.CONSUME(t.Break) as Token) }) },
    { ALT: () => ({ kind: 'continue', span: spanOf(this.CONSUME(t.Continue) as Token) }) },
    { ALT: () => this.SUBRULE(this.constant) },
    { ALT: () => this.SUBRULE(this.variables) },
    { ALT: () => this.SUBRULE(this.struc) },
    { ALT: () => this.SUBRULE(this.predef) },
    { ALT: () => this.SUBRULE(this.definition) },
    { ALT: () => this.SUBRULE(this.assembly) },
    { ALT: () => this.SUBRULE(this.exported) },
    { ALT: () => this.SUBRULE(this.importBlock) },
    { ALT: () => this.SUBRULE(this.sysflags) },
  ];
  private readonly statement = this.RULE('statement', () => this.OR(this.statements));

  /** An assignment, a `++` or `--`, or a value whose results are dropped. */
  private readonly simpleStatement = this.RULE('simpleStatement', (): Statement => {
    const first = this.peek();
    this.allowsStrayToken = true;
    const target = first.tokenType === t.Identifier ? this.readValue(0) : this.OR(this.targets);
    const targets = [target];
    if (this.RECORDING_PHASE || this.at(t.Comma)) {
      this.MANY({
        GATE: () => !this.atLineEnd(2),
        DEF: () => {
          this.CONSUME(t.Comma);
          targets.push(this.SUBRULE(this.laterTarget));
        },
      });
    }
    if (this.RECORDING_PHASE || target === 'drop' || targets.length > 1 || this.at(t.Equals)) {
      this.CONSUME(t.Equals);
      return { kind: 'assign', targets, values: this.readList(), span: this.spanFrom(first) };
    }
    return this.valueStatement(target, first);
  });

  private readonly targets: IOrAlt<Expression | 'drop'>[] = [
    { ALT: () => this.SUBRULE(this.value) },
    { ALT: () => this.CONSUME(t.Drop) && 'drop' },
  ];
  private readonly laterTarget = this.RULE('laterTarget', () => this.OR(this.targets));

  private valueStatement(value: Expression, first: Token): Statement {
    const next = this.peek();
    if (next.tokenType.CATEGORIES?.includes(t.StepMark)) {
      const operator = this.skip().tokenType === t.PlusPlus ? 'add' : 'sub';
      return { kind: 'step', operator, target: value, span: this.spanFrom(first) };
    }
    if (next.tokenType === t.CompoundAssign) {
      const target = value.span.file.text.slice(value.span.start, value.span.end);
      const suggestion = `= ${target} ${next.image.slice(0, -1)}`;
      this.abandon(spanOf(next), `PLASMA has no '${next.image}' operator`, { suggestion });
    }
    if (next.tokenType === t.DoubleEquals) {
      this.abandon(spanOf(next), 'a comparison is not a statement', { suggestion: '=' });
    }
    return { kind: 'evaluate', value, span: this.spanFrom(first) };
  }

  private readonly returnStatement = this.RULE('returnStatement', (): Statement => {
    const first = this.CONSUME(t.Return) as Token;
    this.allowsStrayToken = true;
    const values = this.OPTION(() => this.SUBRULE(this.list));
    return { kind: 'return', values: values ?? [], span: this.spanFrom(first) };
  });

  private readonly ifStatement = this.RULE('ifStatement', (): Statement => {
    const block = this.open(this.CONSUME(t.If) as Token, t.Fin, [t.Elsif, t.Else]);
    const arms = [this.SUBRULE(this.arm)];
    this.MANY(() => {
      this.CONSUME(t.Elsif);
      this.lengthenChain();
      arms.push(this.SUBRULE1(this.arm));
    });
    const otherwise = this.OPTION(() => {
      this.CONSUME(t.Else);
      block.dividers = [];
      if (this.at(t.If)) block.elseIf = this.peek();
      return this.body();
    });
    this.close();
    return { kind: 'if', arms, otherwise: otherwise ?? [], span: arms[0].span };
  });

  /** What follows `if`, `elsif` or `while`. */
  private readonly arm = this.RULE('arm', (): Arm => {
    const keyword = this.peek(0);
    const condition = this.SUBRULE(this.condition);
    const span = this.spanFrom(keyword);
    return { condition, span, body: this.body() };
  });

  private readonly whileStatement = this.RULE('whileStatement', (): Statement => {
    this.open(this.CONSUME(t.While) as Token, t.Loop);
    const { condition, body, span } = this.SUBRULE(this.arm);
    this.close();
    return { kind: 'while', condition, body, span };
  });

  private readonly repeatStatement = this.RULE('repeatStatement', (): Statement => {
    const first = this.CONSUME(t.Repeat) as Token;
    this.open(first, t.Until);
    const body = this.body();
    const span = spanOf(first);
    const until: Expression = this.close() ? this.SUBRULE(this.condition) : { kind: 'invalid', span };
    return { kind: 'repeat', body, until, span };
  });

  private readonly forStatement = this.RULE('forStatement', (): Statement => {
    const first = this.CONSUME(t.For) as Token;
    const range = this.recovering(
      () => this.SUBRULE(this.range),
      "a loop starts like 'for i = 1 to 10 step 2'",
    );
    const span = this.spanFrom(first);
    this.open(first, t.Next);
    const body = this.body();
    this.close();
    return { kind: 'for', range, body, span };
  });

  private readonly range = this.RULE('range', (): Range => {
    const variable = this.toName(this.CONSUME(t.Identifier));
    this.CONSUME(t.Equals);
    const from = this.SUBRULE(this.expression);
    const direction = this.CONSUME(t.Direction).tokenType === t.To ? 'up' : 'down';
    const limit = this.SUBRULE1(this.expression);
    const step = this.OPTION(() => {
      this.CONSUME(t.Step);
      return this.SUBRULE2(this.expression);
    });
    return { variable, from, direction, limit, step };
  });

  private readonly whenStatement = this.RULE('whenStatement', (): Statement => {
    const first = this.CONSUME(t.When) as Token;
    const selector = this.SUBRULE(this.condition);
    const span = this.spanFrom(first);
    const block = this.open(first, t.Wend, [t.Is, t.Otherwise]);
    const [early] = this.body();
    if (early) this.report(early.span, "expected 'is': every statement of a 'when' belongs to a clause");
    const clauses: Clause[] = [];
    this.MANY(() => {
      this.CONSUME(t.Is);
      clauses.push({ label: this.SUBRULE1(this.condition), body: this.body() });
    });
    if (clauses.length === 0 && !early) this.report(span, "a 'when' needs at least one 'is'");
    this.OPTION(() => {
      this.CONSUME(t.Otherwise);
      block.dividers = [];
      clauses.push({ body: this.body() });
    });
    this.close();
    return { kind: 'when', selector, clauses, span };
  });

  /** The expression on a block's opening line. A fault in it does not lose the block. */
  private readonly condition = this.RULE('condition', (): Expression => {
    const first = this.peek();
    const expression = this.recovering(() => {
      const read = this.readExpression(0);
      this.ACTION(() => this.checkAfterCondition());
      return read;
    });
    return expression ?? { kind: 'invalid', span: spanOf(first) };
  });

  /** A statement may follow on the same line, but none starts with these. */
  private checkAfterCondition(): void {
    if (this.at(t.Equals)) {
      this.reportLoneEquals();
      while (!this.atLineEnd()) this.skip();
    } else if (this.at(t.Comma) && this.openBlocks.at(-1)?.closer === t.Wend) {
      this.abandon(
        spanOf(this.peek()),
        "an 'is' takes one value; write another 'is' below it for each other",
      );
    }
  }
}
