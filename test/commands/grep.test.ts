import { beforeAll, describe, expect, it } from 'vitest';
import { hostWith, prose, start, type Shell } from './support.js';

const files = {
  words: `${prose(900)}\nabab\naaa\na.c\nabc\na*c\n^a$\n[x]\na{2}\na|b\n-dash\nTab\tbed\nnoon\nfoo_bar foo\nx\nno end`,
  other: 'the other\nfile\n',
  list: 'Apple\ndisk\na.c\n',
  long: `short\n${'abc '.repeat(700)}needle${' def'.repeat(200)}\n${'z'.repeat(1020)}\nneedle\n`,
  empty: new Uint8Array(),
};
const host = hostWith(files);

let shell: Shell;
beforeAll(async () => {
  shell = await start(files);
});

const PATTERNS = {
  grep: String.raw`the ^a e$ ^$ a.c a\.c a*c *c ^* \^a\$ a^ $a []x] [^a-z\ ] [a-] [[:digit:]][[:space:]] \<a\> o\> \bfo\w*\b
    a\{3\} a\{2,\}$ ^.\{1,3\}$ a{2} a|b ab\|no \(ab\)\{2\} \(ab\)\1 ^\(.\)\(.\)\2\1$ \(a*\)*\1b a\+b ab\?c \(^a\|x$\) t.*a.*e`,
  egrep: String.raw`Apple|disk|6502 (ab)+$ ^(a|b)*$ a{3} o{2}n? a\|b (the|a)\ (of|in|is) (a*)*c (|x)$ ^[A-Z][a-z]+ \(yes\) a{,1}b (o)\1`,
  fgrep: String.raw`a.c a*c ^a$ [x] (yes)`,
};

describe('as the host tool', () => {
  const patternLines = Object.entries(PATTERNS).flatMap(([command, patterns]) =>
    patterns.split(/(?<!\\)\s+/).map((pattern) => `${command} -n '${pattern.replaceAll('\\ ', ' ')}' words`),
  );
  it.each([
    ...patternLines,
    'grep -i aPPle words',
    'grep -i "^[^a-m]" words',
    'grep -ic "[x-z]" words',
    'grep -v e words',
    'grep -w foo words',
    'grep -cw a words',
    'fgrep -x abc words',
    'grep -c the words other empty',
    'grep -l the words other list',
    'grep other words other',
    'grep -h other words other',
    'grep -e -dash words',
    'grep -e noon -eabab words',
    'fgrep -f list words',
    'egrep -if list < words',
    'grep -c -f empty words',
    'grep -c "" words',
    'grep -n needle long',
    'grep -nv "def$" long',
    'grep -c "z$" long',
    'cat words | grep -i PLASMA',
    'cat words | egrep -i "apple|plasma|there|which|[0-9]+"',
  ])('%s', (line) => {
    const hostLine = line.replace('egrep', 'grep -E').replace('fgrep', 'grep -F');
    const expected = line.includes('-f empty') ? '0\n' : host(hostLine).toString();
    expect(shell.output(line)).toBe(expected);
  });
});

it('gives block numbers', () => {
  expect(shell.output('grep -b ^needle long')).toBe('9:needle\n');
});

it.each([
  ['grep -s the words', '', 0],
  ['grep absent words', '', 1],
  ['grep other nothing other', 'grep: nothing: no such file ($46)\nother:the other\n', 2],
  ['grep "[a" words', 'grep: unmatched [\n', 2],
  ['egrep "(a" words', 'egrep: unmatched (\n', 2],
  [String.raw`grep 'a\)' words`, 'grep: unmatched )\n', 2],
  [String.raw`grep '\1' words`, 'grep: a back-reference has no group\n', 2],
  ['egrep "a{3,2}" words', 'egrep: bad count in { }\n', 2],
  ['egrep "(a{200}){200}" words', 'egrep: the pattern is too large\n', 2],
  ['grep "[z-a]" words', 'grep: a range runs backwards\n', 2],
])('%s', (line, shown, status) => {
  expect(shell.run(line)).toBe(shown);
  expect(shell.status()).toBe(status);
});

it('fits in a pipe within a script, on either machine', async () => {
  for (const memory of [64, 128] as const) {
    const other = await start(
      { ...files, find: "cat words | grep '\\(ab\\)\\1' > found\ncat found\n" },
      { memory },
    );
    expect(other.run('find')).toBe('abab\n');
  }
});

it('takes no longer over a pattern that would trap a backtracker', async () => {
  const trapped = await start({ as: `${'a'.repeat(200)}\n` }, { maxCycles: 20_000_000 });
  expect(trapped.run('egrep -c "(a|aa)*(a*)*b" as')).toBe('0\n');
});
