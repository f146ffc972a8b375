import { expect, test } from 'vitest';
import { assembleBlocks } from '../../compiler/asm/assemble.js';
import { Log } from '../../compiler/diagnostics/diagnostic.js';
import { describePlace } from '../../compiler/diagnostics/render.js';
import { SourceFile } from '../../compiler/source/file.js';
import { finderFor, toHex } from './support.js';

function assembleModule(...bodies: string[]) {
  const file = new SourceFile('module.pla', bodies.map((body) => `asm f\n${body}\nend\n`).join(''));
  const spans = [...file.text.matchAll(/(?<=^asm f\n).*?(?=^end)/gms)].map(({ 0: body, index }) => ({
    file,
    start: index,
    end: index + body.length,
  }));
  const log = new Log();
  const result = assembleBlocks(spans, { origin: 0x1020, log, findFile: finderFor({ zp: 'ESTKL = $C0' }) });
  return {
    ...result,
    hex: toHex(result.bytes),
    errors: log.diagnostics.map(({ span, text }) => `${describePlace(span)}: ${text}`),
  };
}

test('blocks lie side by side, and share symbols, anonymous labels and the processor', () => {
  const result = assembleModule(
    '!source "zp"\n!cpu 65c02',
    '- lda ESTKL,x // a comment\n bra +',
    '!source "zp"',
    '+ jmp -',
  );
  expect(result).toMatchObject({ errors: [], hex: 'b5c080004c2010', offsets: [0, 0, 4, 4] });
  expect(result.lines.map(({ address, span }) => [address, describePlace(span)])).toEqual([
    [0x1020, 'module.pla:6:3'],
    [0x1022, 'module.pla:7:2'],
    [0x1024, 'module.pla:13:3'],
  ]);
});

test('no blocks, or only equates, give no bytes', () => {
  expect(assembleModule()).toMatchObject({ errors: [], hex: '', offsets: [] });
  expect(assembleModule('A = 1')).toMatchObject({ errors: [], hex: '', offsets: [0] });
});

test('errors are at their lines of the PLASMA source', () => {
  expect(assembleModule(' lda #300', ' jmp away').errors).toEqual([
    'module.pla:2:6: 300 ($12C) does not fit in 8 bits',
    "module.pla:5:6: 'away' is not defined",
  ]);
});

test('a block may skip forward, but not write before the first', () => {
  expect(assembleModule('* = * + 2\n rts', ' nop')).toMatchObject({ hex: '000060ea', offsets: [0, 3] });
  expect(assembleModule('* = $300\n rts').errors).toEqual([
    "module.pla:3:2: this lies at $0300, before the module's assembly code",
  ]);
});
