import { expect, test } from 'vitest';
import { Log } from '../../compiler/diagnostics/diagnostic.js';
import { SourceFile } from '../../compiler/source/file.js';
import type { Expression } from '../../compiler/syntax/ast.js';
import { createLexer } from '../../compiler/syntax/lexer.js';
import { parse, Parser } from '../../compiler/syntax/parser.js';

function show(expression: Expression): string {
  switch (expression.kind) {
    case 'infix':
      return `(${show(expression.left)} ${expression.operator} ${show(expression.right)})`;
    case 'ternary':
      return `(${[expression.condition, expression.whenTrue, expression.whenFalse].map(show).join(' ? ')})`;
    case 'lambda':
      return `{${expression.results.map(show).join(', ')}}`;
    case 'value':
      return [
        ...expression.prefixes,
        show(expression.primary),
        ...expression.postfixes.map(({ kind }) => kind),
      ].join('.');
    case 'group':
      return show(expression.inner);
    case 'number':
      return `${expression.value}`;
    case 'string':
      return `[${expression.bytes}]`;
    default:
      return expression.kind === 'name' ? expression.name.key : '?';
  }
}

test('the grammar and the lexer pass the checks that are skipped at start-up', () => {
  expect(() => new Parser(true)).not.toThrow();
  expect(createLexer(true).lexerDefinitionErrors).toEqual([]);
});

test.each([
  ['a - b - c * d', '((A sub B) sub (C mul D))'],
  ['a & 1 == 0', '((A and 1) eq 0)'],
  ['a | b ^ c & d << e + f', '(A or (B xor (C and (D shl (E add F)))))'],
  ['a < b == c >= d', '((A lt B) eq (C ge D))'],
  ['a and b or c', '(A andThen (B orElse C))'],
  ['not a == b', '(not.A eq B)'],
  ['a ?? b :: c ?? d :: e', '(A ? B ? (C ? D ? E))'],
  ['a - -1', '(A sub neg.1)'],
  ['^p[1] * *q', '(byte.P.index mul word.Q)'],
  ['p=>next_->[1, 2](x)#2', 'P.member.member.index.call'],
  ['p.-1', '(P.member sub 1)'],
  ['&(a) (a, 1)', '{A, 1}'],
  ['&(a) (a) * 2', '({A} mul 2)'],
  ['&(a) a * 2', '{(A mul 2)}'],
  ['$ + 010 + $fF', '((0 add 10) add 255)'],
  [String.raw`''' + '"' + '\n' + '\R' + '\$8D'`, '((((39 add 34) add 13) add 10) add 141)'],
  [String.raw`"a\"\\\0\$41//;"`, '[97,34,92,0,65,47,47,59]'],
  ['a + \\ ignored "\n b', '(A add B)'],
  ['a2345678901234567890123456789012_ignored', 'A2345678901234567890123456789012'],
  ['donee + asmx + Iffy', '((DONEE add ASMX) add IFFY)'],
])('%s', (text, expected) => {
  const log = new Log();
  const [statement] = parse(new SourceFile('t.pla', `x = ${text}\ndone`), () => undefined, log).body;
  expect(log.diagnostics).toEqual([]);
  expect(statement.kind === 'assign' && show(statement.values[0])).toBe(expected);
});
