// Whatever it is given, the compiler answers with a module or with located errors.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { fileFinder } from '../../cli/support/find-file.js';
import { compile } from '../../compiler/index.js';
import { disassemble } from '../../compiler/listing/disassemble.js';
import { ModuleFormatError, readModule } from '../../compiler/module/read.js';
import { PROJECT } from '../support/commands.js';
import { build, times } from './support.js';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 6502), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
const SOURCES = globSync('test/conformance/language/*/*.pla', { cwd: PROJECT })
  .sort()
  .map((name) => fs.readFileSync(path.join(PROJECT, name), 'utf8'));
const WORDS =
  `if elsif else fin while loop repeat until for to downto step next when is otherwise wend break continue
  return def asm end done import export include predef const struc sysflags drop and or not byte word a p f main puts
  0 1 255 $FFFF 70000 'x' "s" " ' + - * / % << >> & ^ | ~ == <> < = ++ ?? :: -> => . : @ # , ( ) [ ] ; \\ // != += 0x1
  then endif elseif case mod function whlie /* */ =< { }`
    .split(/\s+/)
    .concat('\n', '\n', '');

function expectAnswer(source: string | Uint8Array) {
  const result = compile(source, { findFile: fileFinder() });
  expect(result.ok).toBe(!result.diagnostics.some(({ severity }) => severity === 'error'));
  for (const { line, column } of result.diagnostics) expect(Math.min(line, column)).toBeGreaterThan(0);
  if (result.ok) readModule(result.bytes);
}

test('any bytes', () => {
  fc.assert(fc.property(fc.uint8Array({ maxLength: 200 }), expectAnswer), RUNS);
});

test('any tokens', () => {
  const words = fc.array(fc.constantFrom(...WORDS), { maxLength: 30 });
  const start = 'word a, p\npredef f(x)#2\n';
  fc.assert(
    fc.property(words, (list) => expectAnswer(start + list.join(' '))),
    RUNS,
  );
});

test('real programs with a few tokens changed', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.constantFrom(...WORDS), fc.nat())), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(fc.constantFrom(...SOURCES), edits, (source, changes) => {
    const tokens = source.match(/\/\/.*|[\w$]+|\n|[^\w\s]+/g)!;
    for (const [at, word] of changes)
      tokens[at % tokens.length] = typeof word === 'string' ? word : tokens[word % tokens.length];
    expectAnswer(
      tokens
        .join(' ')
        .replace('inc / cmdsys . plh', 'inc/cmdsys.plh')
        .replace(/include " (.*) "/g, 'include "$1"'),
    );
  });
  fc.assert(property, RUNS);
});

test('a damaged module is listed or refused', () => {
  const { bytes } = build(SOURCES.find((source) => source.includes('otherwise'))!);
  const property = fc.property(
    fc.nat(bytes.length),
    fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255))),
    (cut, changes) => {
      const damaged = bytes.slice(0, cut % 4 ? undefined : cut);
      for (const [at, value] of changes) damaged[at] = value;
      try {
        expect(disassemble(readModule(damaged))).toContain('relocations');
      } catch (error) {
        expect(error).toBeInstanceOf(ModuleFormatError);
      }
    },
  );
  fc.assert(property, RUNS);
});

test.each([
  ['parentheses', `a = ${'('.repeat(98)}a${')'.repeat(98)}`],
  ['calls', `a = ${'a('.repeat(98)}a${')'.repeat(98)}`],
  ['blocks', `${'while a\n'.repeat(98)}a--\n${'loop\n'.repeat(98)}`],
  ['operators', `a = a${times(999, (at) => ` ${'+-*&|'[at % 5]} a`, '')}`],
  ['conditions', `if a${' and a'.repeat(999)}; a--; fin`],
  ['fields', `a = a${'=>2'.repeat(999)}`],
  ['elsif', `if a\n${times(990, (at) => `elsif a > ${at}; a = ${at}`)}\nfin`],
])('%s compile at the limit of nesting', (_, code) => {
  expect(build(`word a\n${code}\ndone`).bytes.length).toBeGreaterThan(20);
});
