import { beforeAll, describe, expect, test } from 'vitest';
import { startShell } from './session.js';

const SHOW_ARGUMENTS = `include "inc/cmdsys.plh"
include "inc/argv.plh"
word index
for index = 1 to argParse() - 1
    putc('<'); puts(argv=>[index]); putc('>')
next
putln
done`;

const FILES = {
  'args.pla': SHOW_ARGUMENTS,
  'W/B.TXT': 'b\n',
  'W/A.TXT': 'a\n',
  'W/C.DOC': 'c\n',
  'W/ONE/X': 'x\n',
  'W/TWO/X': 'x\n',
  'W/TWO/Y': 'y\n',
};

// With auxiliary memory, the shell's bytecode runs from there, where string constants are short-lived.
describe.each([64, 128] as const)('with %iK', (memory) => {
  let shell;
  beforeAll(async () => {
    shell = await startShell(FILES, { memory });
    shell.run('set two="a  b" empty="" star="w/*.doc"');
  });

  test.each([
    [`a 'b c' "d e" f"g h"i ''`, '<a><b c><d e><fg hi><>'],
    [String.raw`a\ b \; \$x "\"" '\"' \n`, String.raw`<a b><;><$x><"><\"><\n>`],
    ['$two "$two" x${TWO}y', '<a><b><a  b><xa><by>'],
    [`'$two' $empty "$empty" $nosuch $ a$`, '<$two><><$><a$>'],
    ['a # b', '<a>'],
    ['a#b "#"', '<a#b><#>'],
    ['~ ~/x a~ $pwd', '</DISK></DISK/x><a~></DISK>'],
    ['w/*.txt', '<w/A.TXT><w/B.TXT>'],
    ['w/?.[c-e]* w/[!a].txt', '<w/C.DOC><w/B.TXT>'],
    ['w/*/x', '<w/ONE/x><w/TWO/x>'],
    ['w/*/*', '<w/ONE/X><w/TWO/X><w/TWO/Y>'],
    ['w/two/../a* /d*', '<w/two/../A.TXT></DISK>'],
    ['"w/*" w/\\* w/z* $star "$star"', '<w/*><w/*><w/z*><w/C.DOC><w/*.doc>'],
  ])('%s', (words, expected) => {
    expect(shell.run(`args ${words}`)).toBe(`${expected}\n`);
  });

  test.each([
    ['echo "open', 'a quote is not closed'],
    ['echo ${x', '${ needs a name and }'],
    ['echo >', '< and > take one file each'],
    ['echo a |', '|: a command must follow'],
    ['| echo a', '|: a command must come before'],
    ['echo a &', 'this shell has no &, && or 2>'],
    ['echo a 2> b', 'this shell has no &, && or 2>'],
    ['echo `pwd`', "`: only FOR takes a command's output"],
  ])('%s is refused', (line, message) => {
    expect(shell.run(`${line}; echo next`.replace('"open;', '"open'))).toBe(`sh: ${message}\n`);
    expect(shell.status()).toBe(2);
  });

  test('a value cannot grow past 255 characters', () => {
    shell.run(`set long=${'x'.repeat(200)}`);
    expect(shell.run('set long=$long$long')).toBe('sh: text is over 255 characters\n');
    expect(shell.run('echo $long')).toBe(`${'x'.repeat(200)}\n`);
  });

  test('a command that uses argv takes more words than a line holds', () => {
    const word = 'y'.repeat(150);
    shell.run(`set long=${word}`);
    expect(shell.run('args $long $long $long')).toBe(`${`<${word}>`.repeat(3)}\n`);
  });
});
