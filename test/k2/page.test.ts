import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { runCommand, scratchFolder } from '../support/commands.js';
import { diskWith, slide } from './talks.js';

const HOSTILE = `</title></script><img src=x> "&amp;"`;
const TALK = [
  slide(HOSTILE, ' + *{green}Café* _au_', '', ' + two', '   lines \\+ more…', '', '<b>bold?</b>'),
  slide('Second'),
  slide('Third', 'in -> out'),
].join('');

function makeTalkPage() {
  const cwd = scratchFolder({ 'a&b.txt': TALK });
  expect(runCommand('k2', ['html', 'a&b.txt'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  return path.join(cwd, 'a&b.html');
}

test("the page has the talk's text, as text", () => {
  const page = fs.readFileSync(makeTalkPage(), 'utf8');
  expect(page).toContain('<ul>\n<li>Café au</li>\n<li>two\nlines + more…</li>\n</ul>\n<p>&lt;b&gt;bold?');
  expect(page).not.toContain('<img');
});

const executablePath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)),
  )
  .find((file) => fs.existsSync(file));

describe.skipIf(!executablePath)('in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath })));
  afterAll(() => browser.close());

  async function open(file: string) {
    const page = await browser.newPage({ offline: true, hasTouch: true });
    onTestFinished(() => page.close());
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => problems.push(message.text()));
    page.on('request', (request) => /^(file|blob):/.test(request.url()) || problems.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    const see = (text: string) =>
      expect.poll(() => page.textContent('#spoken'), { timeout: 60_000 }).toContain(text);
    return { page, problems, see };
  }

  test('a talk runs offline, with keys, touch, full screen and its disk', async () => {
    const file = makeTalkPage();
    const { page, problems, see } = await open(file);
    await see('Cafe au');
    expect(await page.title()).toBe(HOSTILE);
    expect(await page.locator('h2').allTextContents()).toEqual([HOSTILE, 'Second', 'Third']);

    await page.keyboard.press('End');
    await see('Third');
    expect(await page.textContent('#spoken')).toBe('Third\nin → out');
    await page.tap('#stage', { position: { x: 20, y: 100 } });
    await see('Second');
    await page.mouse.move(600, 200);
    await page.mouse.down();
    await page.mouse.move(700, 200);
    await page.mouse.up();
    await see('Cafe au');
    await page.click('#full-screen');
    await expect.poll(() => page.evaluate(() => document.fullscreenElement?.id)).toBe('stage');
    await page.keyboard.press('Space');
    await see('Second');
    await page.evaluate(() => document.exitFullscreen());

    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    expect(download.suggestedFilename()).toBe('a&b.po');
    const disk = runCommand('k2', ['disk', 'a&b.txt', '-o', '-'], { cwd: path.dirname(file) }).bytes;
    expect(fs.readFileSync(await download.path()).equals(disk)).toBe(true);
    expect(problems).toEqual([]);
  });

  test('plvm --html makes a page for any disk', async () => {
    const cwd = scratchFolder({ 'any.po': await diskWith(slide('Typed')) });
    expect(runCommand('plvm', ['any.po', '--html', 'any.html'], { cwd })).toMatchObject({
      status: 0,
      stdout: '',
    });
    const { page, problems, see } = await open(path.join(cwd, 'any.html'));
    await see('/PLASMA/:');
    await page.keyboard.type('+k2 ');
    await page.fill('#typing', 'deck');
    await page.keyboard.press('Enter');
    await see('Typed');
    expect(problems).toEqual([]);
  });
});
