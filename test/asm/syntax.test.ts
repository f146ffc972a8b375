import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { PROJECT } from '../support/commands.js';
import { CASES, toLines } from './cases.js';
import { assembleText } from './support.js';

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  test.each(cases)('%s', (source, hex) => {
    expect(assembleText(toLines(source))).toMatchObject({ errors: [], hex });
  });
});

describe('files', () => {
  const files = {
    'equates.inc': 'ZP = 6\n',
    'guarded.inc': '!ifdef GUARD !eof\nGUARD = 1\n!macro twice .b { !byte .b, .b }\n',
    data: Uint8Array.of(1, 2, 3, 4),
    table: Uint8Array.from({ length: 256 }, (_, code) => code | 0x80),
  };

  test.each([
    ['!source "equates.inc" | !src <equates.inc> | lda ZP', 'a506'],
    ['!src "guarded.inc" | !src "guarded.inc" | +twice later | later = 7', '0707'],
    ['!binary "data" | !bin "data", 2 | !bin "data",, 3 | !bin "data", 3, 2', '01020304010204030400'],
    [`!convtab "table" { !text "A", 1 : lda #'B' } | !text "A"`, 'c101a9c241'],
  ])('%s', (source, hex) => {
    expect(assembleText(toLines(source), { files })).toMatchObject({ errors: [], hex });
  });
});

test('!assert may look ahead, and writes nothing', () => {
  expect(assembleText('start nop\n!assert end - start = 2, "size"\n rts\nend')).toMatchObject({
    errors: [],
    hex: 'ea60',
  });
});

test('gives the global symbols, and the outermost source line of each byte', () => {
  const { symbols, lines, origin } = assembleText(
    '!macro m { nop : nop }\n.local\nstart +m\n!pseudopc 8 { !word DEBUG }',
    { defines: { DEBUG: 3 } },
  );
  expect(origin).toBe(0x1000);
  expect(Object.fromEntries(symbols)).toEqual({ DEBUG: 3, start: 0x1000 });
  expect(
    lines.map(({ address, pc, size, span }) => [address, pc, size, span.file.positionAt(span.start).line]),
  ).toEqual([
    [0x1000, 0x1000, 1, 3],
    [0x1001, 0x1001, 1, 3],
    [0x1002, 8, 2, 4],
  ]);
});

test("the manual's example assembles", () => {
  const manual = fs.readFileSync(path.join(PROJECT, 'docs/asm65.md'), 'utf8');
  const [, example] = /```asm\n(.*?)```/s.exec(manual)!;
  expect(assembleText(example, { origin: undefined })).toMatchObject({
    errors: [],
    warnings: [],
    origin: 0x2000,
    hex: 'a200bd0e20f00620edfde8d0f560c8c98d00',
  });
});
