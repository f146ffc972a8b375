import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderDiagnostic } from '../../compiler/diagnostics/render.js';
import { CASES, toLines } from './cases.js';
import { assembleText } from './support.js';

const sources = Object.values(CASES).flatMap((cases) => cases.map(([source]) => toLines(source)));
const numRuns = Number(process.env.ASM_RUNS ?? 3000);

function givesBytesOrLocatedMessages(source: string) {
  for (const diagnostic of assembleText(source, { files: { a: source } }).log.diagnostics) {
    const { file, start, end } = diagnostic.span;
    expect(start >= 0 && start <= end && end <= file.text.length).toBe(true);
    expect(renderDiagnostic(diagnostic)).not.toMatch(/^.*(undefined|NaN|\[object)/);
  }
}

test('a jumble of the words of real sources never crashes it', () => {
  const tokens = [...new Set(sources.join('').match(/!?\w+|"[^"\n]*"|[^]/g))].filter(
    (token) => !/^!(do|while)$/.test(token),
  );
  const token = fc.oneof(
    fc.constantFrom(...tokens, '!src "a"'),
    fc.constantFrom(' ', '\n', ','),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const jumble = fc.array(token, { maxLength: 40, size: 'max' }).map((parts) => parts.join(''));
  fc.assert(fc.property(jumble, givesBytesOrLocatedMessages), { seed: 1, numRuns });
});

test('a real source with a piece cut out or put in never crashes it', () => {
  const source = fc.constantFrom(...sources.filter((each) => !/!do|!while/.test(each)));
  const spliced = fc
    .tuple(source, source, fc.nat(60), fc.nat(4), fc.nat(60), fc.nat(8))
    .map(([host, donor, at, cut, from, length]) => {
      return host.slice(0, at) + donor.slice(from, from + length) + host.slice(at + cut);
    });
  fc.assert(fc.property(spliced, givesBytesOrLocatedMessages), { seed: 2, numRuns });
});

const chain = Array.from({ length: 600 }, (_, at) => `s${at} = s${at + 1}`).join('\n');

test.each([
  ['an endless loop', '!while 1 {}', /limit of \d+ steps/],
  ['an endless loop that has an error', '!do { lda ( }', /limit of \d+ steps/],
  ['an endless loop that writes', '!do { * = 0, overlay : !fill 65535 }', /limit of \d+ steps/],
  [
    'a macro that doubles',
    '!macro m .n { !if .n { +m .n-1 : +m .n-1 } }\n+m 60',
    /limit of \d+ steps|at most \d+ symbols/,
  ],
  ['endless recursion', '!macro m { +m : +m }\n+m', /nested at most 400 deep/],
  ['deep blocks', `${'!if 1 {'.repeat(5000)}${'}'.repeat(5000)}`, /nested at most 400 deep/],
  ['an include cycle', '!source "a"', /'a' includes itself/],
  ['deep parentheses', `!byte ${'('.repeat(100_000)}`, /at most 500 operators deep/],
  ['a long sum', `!byte ${'0+'.repeat(100_000)}0`, /at most 500 operators deep/],
  ['many signs', `!byte ${'-- '.repeat(100_000)}0`, /at most 500 operators deep/],
  ['a string that doubles', '!set s = "a"\n!for i, 1, 99 { !set s = s + s }', /at most 65536 characters/],
  ['a list that doubles', '!set l = [1]\n!for i, 1, 99 { !set l = [l, l] }', /at most 65536 items/],
  ['a huge fill', '!fill 1 << 40', /runs past \$FFFF/],
  ['a long chain of forward references', `${chain}\ns600 = 1`, /after 500 passes/],
  ['a flood of errors', ' bad 1\n'.repeat(100_000), /too many errors/],
])('refuses %s', (_, source, error) => {
  expect(assembleText(source, { files: { a: '!source "a"\n!source "a"' } }).errors.at(-1)).toMatch(error);
});

test('the deepest expression fits inside the deepest recursion', () => {
  const source = `!macro m .n { !if .n { +m .n - 1 } else { !byte ${'len(['.repeat(245)}1${'])'.repeat(245)} } }\n+m 198`;
  expect(assembleText(source)).toMatchObject({ errors: [], hex: '01' });
});

test('a source ten times the largest real one is within the limits', () => {
  const source = Array.from(
    { length: 60_000 },
    (_, at) => `label${at} !byte <label${at + 1} ; comment\n`,
  ).join('');
  const { errors, bytes } = assembleText(`${source}label60000`, { origin: 0 });
  expect([errors, bytes.length, bytes[299]]).toEqual([[], 60_000, 300 & 0xff]);
});
