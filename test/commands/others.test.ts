import fs from 'fs-extra';
import { beforeAll, describe, expect, it } from 'vitest';
import { systemPath } from '../../cli/support/system.js';
import { readModule } from '../../compiler/module/read.js';
import { packManual } from '../../scripts/build/manual.js';
import { CYCLES_PER_SECOND } from '../../vm/machine/clock.js';
import { hostWith, prose, start, type Shell } from './support.js';

const text = prose(3000);
const files = {
  text,
  same: text,
  changed: `${text.slice(0, 2047)}##${text.slice(2049)}`,
  start: text.slice(0, 1024),
  shifted: `12345678${text}`,
};
const host = hostWith(files);
const COMMANDS = fs.readdirSync('vm/utils').flatMap((name) => /^(.*)\.pla$/.exec(name)?.[1] ?? []);
const library = fs.readFileSync(systemPath('lib/ARGV#FE1000'));

let shell: Shell;
beforeAll(async () => {
  shell = await start(files, {
    prepare: (volume) => volume.writeFile('CUT', library.subarray(0, 300), { type: 0xfe }),
  });
});

describe('cmp', () => {
  it.each([
    'text same',
    'text text',
    'text changed',
    '-s text changed',
    'text shifted 0 010',
    '- changed < text',
  ])('cmp %s, as the host tool', (words) => {
    const line = `cmp ${words}; echo $?`;
    expect(shell.run(line)).toBe(host(line).toString());
  });

  it('lists differences', () => {
    const columns = (listing: string) => listing.trim().split(/\s+/);
    expect(columns(shell.run('cmp -l text changed'))).toEqual(
      columns(host('cmp -l text changed').toString()),
    );
  });

  it('tells a short file from a missing one', () => {
    expect(shell.run('cmp text start; echo $?')).toBe('cmp: EOF on start\n1\n');
    expect(shell.run('cmp text nothing; echo $?')).toBe('cmp: nothing: no such file ($46)\n2\n');
  });
});

describe('time', () => {
  it('prints the date', () => {
    const date = (24 << 9) | (2 << 5) | 29;
    shell.apple.write(0xbf90, [date & 0xff, date >> 8, 7, 13]);
    const format = '%a %A %b %B %d %H %I %m %M %p %S %w %y %Y %%';
    expect(shell.run(`date "${format}"`)).toBe(host(`date -d '2024-02-29 13:07' '+${format}'`).toString());
    expect(shell.run('date')).toBe('Thursday, February 29 2024 13:07:00\n');
    expect(shell.run('cal')).toBe(shell.run('cal 2 2024'));
  });

  it('says when there is no date', () => {
    shell.apple.write(0xbf90, [0, 0, 0, 0]);
    expect(shell.run('date')).toBe('date: no clock, and the date is not set\n');
  });

  it('sleeps', () => {
    const seconds = (time: string) => shell.apple.type(`sleep ${time}\r`).cycles / CYCLES_PER_SECOND;
    const none = seconds('0');
    expect(seconds('.25') - none).toBeCloseTo(0.25, 1);
    expect(seconds('2.5') - none).toBeCloseTo(2.5, 1);
    shell.interrupt('sleep 100000');
    expect(shell.status()).toBe(3);
  });
});

it('lists a module', () => {
  const module = readModule(library);
  const listing = shell.output('lseg sys/argv').replaceAll(/\s+/g, ' ');
  expect(listing).toContain(
    `sys/argv: ${library.length} bytes, ${module.functions.length + (module.init ? 1 : 0)} functions`,
  );
  expect(listing).toContain(`needs ${module.dependencies.join(' ')} header`);
  expect(listing).toContain(
    `bytecode $${(module.bytecodeStart - 0xffe).toString(16).toUpperCase().padStart(4, '0')}`,
  );
  expect(listing).toContain(
    `imports ${module.imports.join(' ')} exports ${module.exports.map(({ name }) => name).join(' ')}`,
  );
  expect(shell.run('lseg text cut')).toBe('lseg: text: not a module\nlseg: cut: module is damaged\n');
});

describe('man', () => {
  it('shows a page as it was written, but for where its rows break', () => {
    const words = (page: string) => page.split(/\s+/);
    const page = shell.output('man 1 EGREP');
    expect(words(page)).toEqual(words(fs.readFileSync('vm/utils/man/grep.txt', 'utf8')));
    expect(Math.max(...page.split('\n').map((row) => row.length))).toBeLessThan(80);
  });

  it('has a page that names each command and built-in', () => {
    const names = [...COMMANDS, ...shell.run('commands').trim().toLowerCase().split(/\s+/)];
    for (const name of names.filter((each) => /^[a-z]/.test(each))) {
      expect(shell.output(`man ${name}`).toLowerCase(), name).toContain(name);
    }
    expect(shell.run('man nothing')).toBe('man: nothing: no manual page\n');
  });

  it('refuses a link that is wrong', () => {
    const pages = new Map([['a', 'text']]);
    expect(() => packManual(pages, 'b c')).toThrow("no page 'b'");
    expect(() => packManual(pages, '# comment\na a')).toThrow("two pages for 'a'");
  });
});

it.each([
  ...COMMANDS.map((name) => `${name} -@`),
  ...[
    'cp text',
    'cal 13 2000',
    'cal 0',
    'sleep x',
    'sleep .',
    'head -n x',
    'fold -w 0',
    'chmod +x text',
    'grep',
  ],
  ...[
    'chtyp text',
    'chtyp -t 256 text',
    'chtyp -l cc -t txt text',
    'compress -b 17 text',
    'conv -detab text',
  ],
])('answers %s with the usage line', (line) => {
  expect(shell.run(`${line}; echo $?`)).toMatch(new RegExp(`(^|\n)usage: ${line.split(' ')[0]} .*\n2\n$`));
});

it.each([
  ['PLASMA prompt', { run: '' }, '+bin/'],
  ['128K machine', { memory: 128 }, ''],
  ['6502', { cpu: '6502' }, ''],
] as const)('works on the %s', async (_, options, prefix) => {
  const other = await start(files, options);
  const run = (line: string) => other.run(prefix + line);
  run('cp te?t copy');
  run('compress copy');
  run('uncompress copy');
  run('conv -crlf copy');
  expect(run('sum copy')).toBe(host('cp text copy; sum copy').toString());
  expect(run('egrep -c "(Apple|disk).*e" copy')).toBe(host('grep -Ec "(Apple|disk).*e" text').toString());
  expect(run('ls -1 s*t')).toBe('START\n');
});
