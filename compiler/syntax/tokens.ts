import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import type { SourceFile, Span } from '../source/file.js';
import type { InfixOperator, Prefix, Statement } from './ast.js';

export interface Token extends IToken {
  file: SourceFile;
  /** On a `def` that follows a `//@native` line. */
  native?: boolean;
  /** On `asm` text: its lines, with those of the files that it includes. */
  pieces?: Span[];
  /** On a header that has been parsed before. */
  statements?: Statement[];
}

export function spanOf({ file, startOffset, image }: Token): Span {
  return { file, start: startOffset, end: startOffset + image.length };
}

const category = (name: string, label: string): TokenType => createToken({ name, label, pattern: Lexer.NA });

export const Infix = category('Infix', 'an operator');
export const PrefixMark = category('PrefixMark', 'a value');
export const Member = category('Member', 'a field operator');
export const StepMark = category('StepMark', "'++' or '--'");
export const Literal = category('Literal', 'a number');
export const TypeName = category('TypeName', "'byte' or 'word'");
export const Direction = category('Direction', "'to' or 'downto'");

/** Stands for a character that starts no token, so that its statement does not parse. */
export const Unreadable = category('Unreadable', 'an unexpected character');

/** Stands for all the statements of a header that has been parsed before. */
export const Parsed = category('Parsed', 'an included file');

/** Higher levels bind tighter. */
export const INFIX = new Map<TokenType, { operator: InfixOperator; level: number }>();
export const PREFIX = new Map<TokenType, Prefix>();
/** By upper-case spelling. The lexer finds an identifier, then looks here. */
export const KEYWORDS = new Map<string, TokenType>();
/** Spellings from other languages, each read as the PLASMA operator that was meant. */
export const MISSPELLINGS = new Map<TokenType, string>();

interface Roles {
  infix?: [InfixOperator, number];
  prefix?: Prefix;
  category?: TokenType;
}

function define(name: string, text: string, pattern: string | RegExp, roles: Roles): TokenType {
  const categories = [roles.infix && Infix, roles.prefix && PrefixMark, roles.category].filter((is) => !!is);
  const type = createToken({ name, label: `'${text}'`, pattern, categories, line_breaks: false });
  if (roles.infix) INFIX.set(type, { operator: roles.infix[0], level: roles.infix[1] });
  if (roles.prefix) PREFIX.set(type, roles.prefix);
  return type;
}

function keyword(name: string, roles: Roles = {}, aliases: string[] = []): TokenType {
  const type = define(name, name.toLowerCase(), Lexer.NA, roles);
  for (const spelling of [name, ...aliases]) KEYWORDS.set(spelling.toUpperCase(), type);
  return type;
}

const symbols: TokenType[] = [];

function symbol(name: string, text: string, roles: Roles = {}): TokenType {
  symbols.push(define(name, text, text, roles));
  return symbols[symbols.length - 1];
}

export const If = keyword('If');
export const Elsif = keyword('Elsif');
export const Else = keyword('Else');
export const Fin = keyword('Fin');
export const While = keyword('While');
export const Loop = keyword('Loop');
export const Repeat = keyword('Repeat');
export const Until = keyword('Until');
export const For = keyword('For');
export const To = keyword('To', { category: Direction });
keyword('Downto', { category: Direction });
export const Step = keyword('Step');
export const Next = keyword('Next');
export const When = keyword('When');
export const Is = keyword('Is');
export const Otherwise = keyword('Otherwise');
export const Wend = keyword('Wend');
export const Break = keyword('Break');
export const Continue = keyword('Continue');
export const Return = keyword('Return');
export const Def = keyword('Def');
export const End = keyword('End');
export const Import = keyword('Import');
export const Export = keyword('Export');
export const Include = keyword('Include');
export const Predef = keyword('Predef');
export const Const = keyword('Const');
export const Struc = keyword('Struc');
export const Sysflags = keyword('Sysflags');
export const Drop = keyword('Drop');
export const Byte = keyword('Byte', { category: TypeName }, ['char', 'res']);
keyword('Word', { category: TypeName }, ['var']);
keyword('Not', { prefix: 'not' });

export const LOGICAL_LEVEL = 1;
keyword('And', { infix: ['andThen', LOGICAL_LEVEL] });
keyword('Or', { infix: ['orElse', LOGICAL_LEVEL] });
MISSPELLINGS.set(symbol('DoubleAmpersand', '&&', { infix: ['andThen', LOGICAL_LEVEL] }), 'and');
MISSPELLINGS.set(symbol('DoubleBar', '||', { infix: ['orElse', LOGICAL_LEVEL] }), 'or');
MISSPELLINGS.set(symbol('BangEquals', '!=', { infix: ['ne', 2] }), '<>');
export const DoubleEquals = symbol('DoubleEquals', '==', { infix: ['eq', 2] });
symbol('Unequal', '<>', { infix: ['ne', 2] });
symbol('Less', '<', { infix: ['lt', 3] });
symbol('LessOrEqual', '<=', { infix: ['le', 3] });
symbol('Greater', '>', { infix: ['gt', 3] });
symbol('GreaterOrEqual', '>=', { infix: ['ge', 3] });
symbol('Bar', '|', { infix: ['or', 4] });
symbol('Caret', '^', { infix: ['xor', 5], prefix: 'byte' });
export const Ampersand = symbol('Ampersand', '&', { infix: ['and', 6] });
symbol('ShiftLeft', '<<', { infix: ['shl', 7] });
symbol('ShiftRight', '>>', { infix: ['shr', 7] });
symbol('Plus', '+', { infix: ['add', 8], prefix: 'plus' });
symbol('Minus', '-', { infix: ['sub', 8], prefix: 'neg' });
symbol('Star', '*', { infix: ['mul', 9], prefix: 'word' });
symbol('Slash', '/', { infix: ['div', 9] });
symbol('Percent', '%', { infix: ['mod', 9] });
symbol('Tilde', '~', { prefix: 'comp' });
symbol('Bang', '!', { prefix: 'not' });
symbol('At', '@', { prefix: 'address' });
export const PlusPlus = symbol('PlusPlus', '++', { category: StepMark });
symbol('MinusMinus', '--', { category: StepMark });
export const Dot = symbol('Dot', '.', { category: Member });
const Colon = symbol('Colon', ':', { category: Member });
export const ThinArrow = symbol('ThinArrow', '->', { category: Member });
export const FatArrow = symbol('FatArrow', '=>', { category: Member });
export const Equals = symbol('Equals', '=');
export const Question = symbol('Question', '??');
export const DoubleColon = symbol('DoubleColon', '::');
export const Hash = symbol('Hash', '#');
export const Comma = symbol('Comma', ',');
export const OpenRound = symbol('OpenRound', '(');
export const CloseRound = symbol('CloseRound', ')');
export const OpenSquare = symbol('OpenSquare', '[');
export const CloseSquare = symbol('CloseSquare', ']');

export const POSTFIX_STARTS = new Set([OpenRound, OpenSquare, Dot, Colon, ThinArrow, FatArrow]);

function pattern(name: string, label: string, source: RegExp, more: object = {}): TokenType {
  return createToken({ name, label, pattern: source, line_breaks: false, ...more });
}

const Blank = pattern('Blank', 'a blank', /[ \t\f]+|\\[^\n]*\n?/, { group: Lexer.SKIPPED });
const Comment = pattern('Comment', 'a comment', /\/\/[^\n]*/, { group: Lexer.SKIPPED });
export const NativeMark = pattern('NativeMark', "'//@native'", /\/\/[ \t]*@native\b[^\n]*/i);
/** Takes the blanks and comments that follow too, which saves the lexer a third of its steps. */
const LINE_END = /;|\n(?:[ \t\n]+|\/\/(?![ \t]*@native\b)[^\n]*){0,64}/i;
export const Newline = pattern('Newline', 'the end of the line', LINE_END);
export const Identifier = pattern('Identifier', 'a name', /[A-Za-z_]\w*/);
export const CHexNumber = pattern('CHexNumber', 'a number', /0[xX][\dA-Fa-f]+\b/, { categories: Literal });
export const Numeral = pattern('Numeral', 'a number', /\d+|\$[\dA-Fa-f]*/, { categories: Literal });
export const Character = pattern('Character', 'a character', /'(?:\\\$\w\w|\\[^\n]|[^\n])'/, {
  categories: Literal,
});
/** Also matches an unclosed string, so that the error can say so. */
export const Text = pattern('Text', 'a string', /"[^"\\\n]*(?:\\[^\n]?[^"\\\n]*)*"?/);
export const CompoundAssign = pattern('CompoundAssign', "'+='", /(?:[-+*/%&|^]|<<|>>)=/);
export const Done = pattern('Done', "'done'", /done\b[^]*/i);
export const Asm = pattern('Asm', "'asm'", /asm\b/i, { push_mode: 'asmHeader' });

/** `end`, or the next function if that is missing. Before an instruction, `def` would be a label. */
const ASM_END = /^[ \t]*end\b|^(?:export[ \t]+)?(?:def|asm)[ \t]+(?![a-z]{3}\b(?!\())[a-z_]/gim;

/** From the end of an `asm` header up to the line that starts with `end`. */
export const AsmText = createToken({
  name: 'AsmText',
  label: 'the end of the line',
  line_breaks: true,
  start_chars_hint: ['\n', ';'],
  pop_mode: true,
  pattern: (text, offset) => {
    ASM_END.lastIndex = offset + 1;
    return [text.slice(offset, ASM_END.exec(text)?.index)];
  },
});

const longestFirst = symbols.toSorted((a, b) => b.LABEL!.length - a.LABEL!.length);
const literals = [CHexNumber, Numeral, Character];

export const LEXER_MODES = {
  main: [
    Blank,
    NativeMark,
    Comment,
    Newline,
    Asm,
    Done,
    Identifier,
    ...literals,
    Text,
    CompoundAssign,
  ].concat(longestFirst),
  asmHeader: [Blank, Comment, Identifier, ...literals, OpenRound, CloseRound, Comma, Hash, AsmText],
};

export const VOCABULARY = [
  ...new Set([...LEXER_MODES.main, AsmText, ...KEYWORDS.values()]),
  ...[Infix, PrefixMark, Member, StepMark, Literal, TypeName, Direction, Unreadable, Parsed],
];
