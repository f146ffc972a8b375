import type { Expression, Header, Item, Statement } from './ast.js';
import { BlockParser } from './block-parser.js';
import * as t from './tokens.js';
import { spanOf, type Token } from './tokens.js';

export abstract class DeclarationParser extends BlockParser {
  protected readonly importBlock = this.RULE('importBlock', (): Statement => {
    const first = this.CONSUME(t.Import) as Token;
    const name = this.toName(this.CONSUME(t.Identifier));
    const span = this.spanFrom(first);
    this.open(first, t.End);
    const body = this.body();
    this.close();
    return { kind: 'import', name, body, span };
  });

  protected readonly constant = this.RULE('constant', (): Statement => {
    const first = this.CONSUME(t.Const) as Token;
    const name = this.toName(this.CONSUME(t.Identifier));
    this.CONSUME(t.Equals);
    return { kind: 'const', name, value: this.readExpression(0), span: this.spanFrom(first) };
  });

  protected readonly struc = this.RULE('struc', (): Statement => {
    const first = this.CONSUME(t.Struc) as Token;
    const name = this.OPTION(() => this.toName(this.CONSUME(t.Identifier)));
    const span = this.spanFrom(first);
    this.open(first, t.End);
    const body = this.body();
    this.close();
    return { kind: 'struc', name, body, span, extent: this.spanFrom(first) };
  });

  protected readonly sysflags = this.RULE('sysflags', (): Statement => {
    const first = this.CONSUME(t.Sysflags) as Token;
    return { kind: 'sysflags', value: this.SUBRULE(this.expression), span: this.spanFrom(first) };
  });

  protected readonly predef = this.RULE('predef', (): Statement => {
    const first = this.CONSUME(t.Predef) as Token;
    const headers = [this.SUBRULE(this.header)];
    this.MANY(() => {
      this.CONSUME(t.Comma);
      headers.push(this.SUBRULE1(this.header));
    });
    return { kind: 'predef', headers, span: this.spanFrom(first) };
  });

  protected readonly exported = this.RULE('exported', (): Statement => {
    this.CONSUME(t.Export);
    const declaration = this.OR([
      { ALT: () => this.SUBRULE(this.variables) },
      { ALT: () => this.SUBRULE(this.definition) },
      { ALT: () => this.SUBRULE(this.assembly) },
    ]);
    return this.ACTION(() => Object.assign(declaration, { exported: true }));
  });

  protected readonly variables = this.RULE('variables', (): Statement => {
    const first = this.CONSUME(t.TypeName) as Token;
    const count = this.OPTION(() => this.SUBRULE(this.dimension));
    const items = [this.SUBRULE(this.item)];
    this.MANY(() => {
      this.CONSUME(t.Comma);
      items.push(this.SUBRULE1(this.item));
    });
    const width = first.tokenType === t.Byte ? 1 : 2;
    return { kind: 'variables', exported: false, width, count, items, span: this.spanFrom(first) };
  });

  /** Every part is optional, and an initialiser takes the rest of the statement. */
  private readonly item = this.RULE('item', (): Item => {
    const first = this.peek();
    const name = this.OPTION(() => this.toName(this.CONSUME(t.Identifier)));
    const count = this.OPTION1({ GATE: () => !!name, DEF: () => this.SUBRULE(this.dimension) });
    this.ACTION(() => this.refuseKeywordAsName(!!name));
    const initialisers = this.OPTION2(() => {
      this.CONSUME(t.Equals);
      return this.SUBRULE(this.list);
    });
    return { name, count, initialisers: initialisers ?? [], span: this.spanFrom(first) };
  });

  private readonly dimension = this.RULE('dimension', (): Expression => {
    const open = this.CONSUME(t.OpenSquare) as Token;
    const count = this.OPTION(() => this.SUBRULE(this.expression));
    this.closeBracket(open, t.CloseSquare);
    return count ?? { kind: 'number', value: 0, span: this.spanFrom(open) };
  });

  protected readonly definition = this.RULE('definition', (): Statement => {
    const first = this.CONSUME(t.Def) as Token;
    const header = this.functionHeader();
    const span = this.spanFrom(first);
    this.open(first, t.End);
    const body = this.body();
    this.close();
    const [end, extent] = [spanOf(this.peek(0)), this.spanFrom(first)];
    return { kind: 'def', exported: false, native: !!first.native, header, body, span, extent, end };
  });

  protected readonly assembly = this.RULE('assembly', (): Statement => {
    const first = this.CONSUME(t.Asm) as Token;
    const header = this.functionHeader();
    const span = this.spanFrom(first);
    const text = (this.CONSUME(t.AsmText) as Token).pieces!;
    this.open(first, t.End);
    this.ACTION(() => this.at(t.Newline) && this.skip());
    this.close();
    return { kind: 'asm', exported: false, header, text, span, extent: this.spanFrom(first) };
  });

  private readonly header = this.RULE('header', (): Header => {
    const name = this.toName(this.CONSUME(t.Identifier));
    const parameters = this.OPTION(() => this.SUBRULE(this.parameters)) ?? [];
    const resultCount = this.OPTION1(() => this.SUBRULE(this.resultCount));
    return { name, parameters, resultCount };
  });

  /** A faulty header still opens its function, so that the body is not taken for main code. */
  private functionHeader(): Header {
    const [keyword, first] = [this.peek(0), this.peek()];
    const header = this.recovering(() => {
      const read = this.SUBRULE(this.header);
      // As after `if`, the body may start on the same line.
      const startsBody = keyword.tokenType === t.Def && /^[a-z_^*]/i.test(this.peek().image);
      this.ACTION(() => startsBody || this.atLineEnd() || this.CONSUME(t.Newline));
      return read;
    });
    return header ?? { name: this.toName(first), parameters: [], mayDeclare: this.namesSince(keyword) };
  }

  private refuseKeywordAsName(isNamed: boolean): void {
    if (!isNamed && t.KEYWORDS.has(this.peek().image.toUpperCase())) this.CONSUME(t.Identifier);
  }
}
