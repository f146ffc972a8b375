import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { boot } from '../support/apple.js';
import { PROJECT, runCommand, scratchFolder } from '../support/commands.js';
import { numberedSlides, slide } from './talks.js';

const NAME = '1 – my talk.txt';
const TALK = `#BUILD: point\n${slide('One', '+ *{green}first', '+ second')}${slide('Two')}`;

function k2(args: string[], talk = TALK, input = '') {
  const cwd = scratchFolder({ [NAME]: talk });
  const read = (name: string) => fs.readFileSync(path.join(cwd, name));
  return { ...runCommand('k2', [args[0], NAME, ...args.slice(1)], { cwd, input }), read };
}

describe('k2 check', () => {
  test('counts the slides of a good talk', () => {
    expect(k2(['check'])).toMatchObject({ status: 0, stdout: `${NAME}: 2 slides\n`, stderr: '' });
  });

  test('fails with the place of each mistake', () => {
    const { status, stderr } = k2(['check'], `#SLIDE: pnik\n${TALK}`);
    expect(status).toBe(1);
    expect(stderr).toBe(
      `${NAME}:1:9: error: unknown colour 'pnik'\n  #SLIDE: pnik\n          ^~~~\n  did you mean 'pink'?\n`,
    );
  });
});

describe('k2 disk', () => {
  test('boots into the talk, even one with a mistake', () => {
    const { status, stderr, read } = k2(['disk'], slide('Café', 'x'.repeat(50)));
    expect([status, stderr]).toEqual([0, expect.stringContaining(':4:41: warning: the line is too wide')]);
    const image = read('1 – my talk.po');
    expect(image.length).toBe(140 * 1024);
    expect(boot(image).screen).toContain('Cafe');
  });

  test('takes a larger disk when it must', () => {
    const image = k2(
      ['disk', '-o', 'big.po'],
      numberedSlides(250, () => Array(18).fill('x'.repeat(38))),
    ).read('big.po');
    expect(image.length).toBe(800 * 1024);
    expect(boot(image).type('l').screen).toContain('Slide 250');
  });

  test('does not write over the talk', () => {
    const { status, read } = k2(['disk', '-o', `./${NAME}`]);
    expect([status, read(NAME).toString()]).toEqual([2, TALK]);
  });
});

describe('k2 png', () => {
  const coloursIn = (png: Uint8Array) => [...new Set(decode(png).data)].sort((one, other) => one - other);

  test('photographs each slide with all its points', () => {
    const { stdout, read } = k2(['png', '-o', 'out']);
    const names = ['01', '02'].map((number) => path.join('out', `1 – my talk-${number}.png`));
    expect(stdout).toBe(`${names.join('\n')}\n`);
    // Black, the arrow's grey, the bullet's orange, green and white.
    expect(names.map((name) => coloursIn(read(name)))).toEqual([
      [0, 5, 9, 12, 15],
      [0, 5, 15],
    ]);
  });

  test('does not take the name of a picture for a folder', () => {
    expect(k2(['png', '-o', 'slide.png'])).toMatchObject({ status: 2, stdout: '' });
  });

  test('--mono has no colour', () => {
    expect(coloursIn(k2(['png', '--mono']).read('1 – my talk-01.png'))).toEqual([0, 15]);
  });
});

describe('k2 show', () => {
  test('takes keys from a pipe until Q', () => {
    const { status, stdout } = k2(['show'], TALK, ' 2\nqf');
    expect([status, stdout.match(/[a-z]+/gi)]).toEqual([0, ['One', 'One', 'first', 'One', 'first', 'Two']]);
  });

  test('follows the file, stays on its slide, and outlives a bad save', async () => {
    const file = path.join(scratchFolder({ talk: TALK }), 'talk');
    const child = spawn(process.execPath, [path.join(PROJECT, 'bin/k2.cjs'), 'show', file]);
    onTestFinished(() => void child.kill());
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
    const see = (text: string) => vi.waitFor(() => expect(output).toContain(text), { timeout: 60_000 });

    child.stdin.write('l');
    await see('Two');
    fs.writeFileSync(file, 'half written');
    await see('there are no slides');
    fs.writeFileSync(`${file}.new`, TALK.replace('Two', 'Changed'));
    fs.renameSync(`${file}.new`, file);
    await see('Changed');
    child.stdin.write('q');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});
