// Chevrotain runs each rule once on dummy tokens to learn the grammar. ACTION keeps code out of that run.
import type { IOrAlt, TokenType } from 'chevrotain';
import type { Expression, Name, Postfix, Prefix } from './ast.js';
import { literalValue, stringBytes } from './literals.js';
import { describeToken, ParserBase } from './parser-base.js';
import * as t from './tokens.js';
import { spanOf, type Token } from './tokens.js';

export abstract class ExpressionParser extends ParserBase {
  /** In an assignment or `return`, where the reference skips one token at the end. */
  protected allowsStrayToken = false;

  /** Values and operators are read as a flat list, and grouped by the operators' levels. */
  protected readonly expression = this.RULE('expression', (): Expression => {
    const first = this.peek();
    const operands = [this.readValue(0)];
    if (!this.RECORDING_PHASE && !continuesExpression(this.peek())) return operands[0];
    const pending: TokenType[] = [];
    this.MANY(() => {
      const operator = this.CONSUME(t.Infix) as Token;
      this.ACTION(() => {
        this.checkOperator(operator);
        const { level } = t.INFIX.get(operator.tokenType)!;
        // `and` and `or` share a level, and group to the right.
        group(operands, pending, level === t.LOGICAL_LEVEL ? level + 1 : level);
        pending.push(operator.tokenType);
      });
      operands.push(this.readValue(1));
    });
    group(operands, pending, 0);
    const condition = operands[0];
    if (!this.RECORDING_PHASE && !this.at(t.Question)) return condition;
    const ternary = this.OPTION((): Expression => {
      this.CONSUME(t.Question);
      const whenTrue = this.nested(() => this.SUBRULE1(this.expression));
      this.CONSUME(t.DoubleColon);
      const whenFalse = this.nested(() => this.SUBRULE2(this.expression));
      return { kind: 'ternary', condition, whenTrue, whenFalse, span: this.spanFrom(first) };
    });
    return ternary ?? condition;
  });

  protected readonly value = this.RULE('value', (): Expression => {
    const first = this.peek();
    const prefixes: Prefix[] = [];
    const postfixes: Postfix[] = [];
    if (this.RECORDING_PHASE || t.PREFIX.has(first.tokenType)) {
      this.MANY(() => {
        prefixes.push(t.PREFIX.get(this.CONSUME(t.PrefixMark).tokenType)!);
        this.lengthenChain();
      });
    }
    const primary = this.atSimple() ? this.takeSimple() : this.OR(this.primaries);
    if (this.RECORDING_PHASE || (primary.kind !== 'string' && t.POSTFIX_STARTS.has(this.peek().tokenType))) {
      this.MANY1(() => {
        postfixes.push(this.OR1(this.postfixes));
        this.lengthenChain();
      });
    }
    if (prefixes.length + postfixes.length === 0) return primary;
    return { kind: 'value', prefixes, primary, postfixes, span: this.spanFrom(first) };
  });

  private readonly simples: IOrAlt<Expression>[] = [
    { ALT: () => this.simpleOf(this.CONSUME(t.Identifier) as Token) },
    { ALT: () => this.simpleOf(this.CONSUME(t.Literal) as Token) },
  ];
  protected readonly simple = this.RULE('simple', () => this.OR(this.simples));

  private readonly primaries: IOrAlt<Expression>[] = [
    ...this.simples,
    { ALT: () => this.SUBRULE(this.string) },
    { ALT: () => this.SUBRULE(this.group) },
    { ALT: () => this.SUBRULE(this.lambda) },
  ];

  private readonly string = this.RULE('string', (): Expression => {
    const token = this.CONSUME(t.Text) as Token;
    return { kind: 'string', bytes: this.ACTION(() => stringBytes(token, this.log)), span: spanOf(token) };
  });

  private readonly group = this.RULE('group', (): Expression => {
    const open = this.CONSUME(t.OpenRound) as Token;
    const inner = this.nested(() => this.readExpression(0));
    this.closeBracket(open, t.CloseRound);
    return { kind: 'group', inner, span: this.spanFrom(open) };
  });

  private readonly lambda = this.RULE('lambda', (): Expression => {
    const first = this.CONSUME(t.Ampersand) as Token;
    const parameters = this.SUBRULE(this.parameters);
    const results = this.OR([
      { ALT: () => this.SUBRULE(this.roundList), IGNORE_AMBIGUITIES: true },
      { ALT: () => [this.nested(() => this.SUBRULE(this.expression))] },
    ]);
    return { kind: 'lambda', parameters, results, span: this.spanFrom(first) };
  });

  protected readonly parameters = this.RULE('parameters', (): Name[] => {
    const names: Name[] = [];
    const open = this.CONSUME(t.OpenRound) as Token;
    let ended = false;
    this.MANY({
      GATE: () => !ended,
      DEF: () => {
        names.push(this.toName(this.CONSUME(t.Identifier)));
        ended = !this.OPTION(() => this.CONSUME(t.Comma));
      },
    });
    // A keyword in a name's place is reported as such.
    this.ACTION(() => ended || !/^\w/.test(this.peek().image) || this.CONSUME(t.Identifier));
    this.closeBracket(open, t.CloseRound);
    return names;
  });

  private readonly postfixes: IOrAlt<Postfix>[] = [
    { ALT: () => this.SUBRULE(this.call) },
    { ALT: () => this.SUBRULE(this.index) },
    { ALT: () => this.SUBRULE(this.member) },
  ];

  private readonly call = this.RULE('call', (): Postfix => {
    const first = this.peek();
    const args = this.SUBRULE(this.roundList);
    const mayCount = this.RECORDING_PHASE || this.at(t.Hash);
    const resultCount = mayCount ? this.OPTION(() => this.SUBRULE(this.resultCount)) : undefined;
    return { kind: 'call', args, resultCount, span: this.spanFrom(first) };
  });

  protected readonly resultCount = this.RULE('resultCount', (): Expression => {
    this.CONSUME(t.Hash);
    return this.SUBRULE(this.simple);
  });

  private readonly index = this.RULE('index', (): Postfix => {
    const indices: Expression[] = [];
    const open = this.CONSUME(t.OpenSquare) as Token;
    this.AT_LEAST_ONE_SEP({
      SEP: t.Comma,
      DEF: () => {
        indices.push(this.nested(() => this.readExpression(0)));
        this.lengthenChain();
      },
    });
    this.closeBracket(open, t.CloseSquare);
    return { kind: 'index', indices, span: this.spanFrom(open) };
  });

  private readonly member = this.RULE('member', (): Postfix => {
    const operator = this.CONSUME(t.Member) as Token;
    const offset = this.atSimple() ? this.takeSimple() : this.OPTION(() => this.SUBRULE(this.simple));
    const type = operator.tokenType;
    const width = type === t.Dot || type === t.ThinArrow ? 1 : 2;
    const throughPointer = type === t.ThinArrow || type === t.FatArrow;
    return { kind: 'member', width, throughPointer, offset, span: this.spanFrom(operator) };
  });

  private readonly roundList = this.RULE('roundList', (): Expression[] => {
    const open = this.CONSUME(t.OpenRound) as Token;
    const values = this.OPTION(() => this.nested(() => this.readList()));
    this.closeBracket(open, t.CloseRound);
    return values ?? [];
  });

  /** May end with a comma. */
  protected readonly list = this.RULE('list', (): Expression[] => {
    const { chainLength } = this;
    const values = [this.readExpression(0)];
    if (!this.RECORDING_PHASE && !this.at(t.Comma)) return values;
    let ended = false;
    this.MANY({
      GATE: () => !ended,
      DEF: () => {
        this.CONSUME(t.Comma);
        this.chainLength = chainLength;
        ended = !this.OPTION(() => values.push(this.readExpression(1)));
      },
    });
    return values;
  });

  // Most values are a lone name or number. These three read one without the cost of entering a rule.

  protected readValue(occurrence: number): Expression {
    return this.atLoneValue() ? this.takeSimple() : this.subrule(occurrence, this.value);
  }

  protected readExpression(occurrence: number): Expression {
    const isLone = this.atLoneValue() && !continuesExpression(this.peek(2));
    return isLone ? this.takeSimple() : this.subrule(occurrence, this.expression);
  }

  protected readList(): Expression[] {
    const after = this.peek(2).tokenType;
    const isLone = (after === t.CloseRound || after === t.Newline) && this.atSimple();
    return isLone ? [this.takeSimple()] : this.SUBRULE(this.list);
  }

  private atLoneValue(): boolean {
    return this.atSimple() && !t.POSTFIX_STARTS.has(this.peek(2).tokenType);
  }

  /** Never while Chevrotain learns the grammar. */
  private atSimple(): boolean {
    const type = this.peek().tokenType;
    return type === t.Identifier || type === t.Numeral;
  }

  private takeSimple(): Expression {
    return this.simpleOf(this.skip());
  }

  private simpleOf(token: Token): Expression {
    if (token.tokenType !== t.Identifier && !this.RECORDING_PHASE)
      return { kind: 'number', value: this.numberOf(token), span: spanOf(token) };
    const name = this.toName(token);
    return { kind: 'name', name, span: name.span };
  }

  protected closeBracket(open: Token, closer: TokenType): void {
    if (!this.RECORDING_PHASE && this.atLineEnd()) {
      const notes = [{ text: `the '${open.image}' is here`, span: spanOf(open) }];
      const found = this.peek();
      this.abandon(spanOf(found), `expected ${closer.LABEL}, found ${describeToken(found)}`, { notes });
    }
    this.CONSUME(closer);
  }

  private checkOperator(operator: Token): void {
    this.lengthenChain();
    const suggestion = t.MISSPELLINGS.get(operator.tokenType);
    if (suggestion)
      this.log.error(spanOf(operator), `PLASMA has no '${operator.image}' operator`, { suggestion });
  }

  /** The reference reads `0xFF` as 0 and a stray name, which it skips at the end of some statements. */
  private numberOf(token: Token): number {
    if (token.tokenType !== t.CHexNumber) return literalValue(token, this.log);
    const details = { suggestion: `$${token.image.slice(2)}` };
    const text = `a hex number starts with '$', not '${token.image.slice(0, 2)}'`;
    if (this.allowsStrayToken && this.atLineEnd()) {
      this.log.warning(
        spanOf(token),
        `${text}: this is 0, followed by a stray '${token.image.slice(1)}'`,
        details,
      );
    } else {
      this.report(spanOf(token), text, details);
    }
    return 0;
  }
}

const continuesExpression = ({ tokenType }: Token): boolean =>
  t.INFIX.has(tokenType) || tokenType === t.Question;

/** Applies the pending operators of at least the given level. */
function group(operands: Expression[], pending: TokenType[], lowestLevel: number): void {
  while (pending.length > 0) {
    const { operator, level } = t.INFIX.get(pending[pending.length - 1])!;
    if (level < lowestLevel) return;
    pending.pop();
    const right = operands.pop()!;
    const left = operands.pop()!;
    const span = { file: left.span.file, start: left.span.start, end: right.span.end };
    operands.push({ kind: 'infix', operator, left, right, span });
  }
}
