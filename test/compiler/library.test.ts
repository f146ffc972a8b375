import { describe, expect, test } from 'vitest';
import { assemble, compile } from '../../cli/plasmac/library.js';
import { analyze } from '../../compiler/analyze.js';
import { readModule } from '../../compiler/module/read.js';
import { SourceFile } from '../../compiler/source/file.js';
import { build, CMDSYS } from './support.js';

test('compile finds the built-in headers, and names the module', () => {
  const result = compile(`${CMDSYS}export word count\nputs("hi")\ndone`, { fileName: 'src/rogue.map.pla' });
  expect(result).toMatchObject({ ok: true, name: 'ROGUE.MAP', dependencies: ['CMDSYS'], diagnostics: [] });
  expect(result.ok && readModule(result.bytes)).toMatchObject({
    imports: ['PUTS'],
    exports: [{ name: 'COUNT' }],
  });
});

test('faulty source is a result, not an exception', () => {
  expect(compile('x = 1\ndone')).toMatchObject({ ok: false, diagnostics: [{ file: 'main.pla', line: 1 }] });
  expect(assemble('\n lda #1,', { origin: 0 })).toMatchObject({ ok: false, diagnostics: [{ line: 2 }] });
  expect(assemble(' lda #N', { origin: 768, defines: { N: 5 } })).toMatchObject({
    bytes: Uint8Array.of(0xa9, 5),
  });
});

describe('however a source and its header were saved, the module is the same', () => {
  const header = '// a header\nconst K = 3\n';
  const source =
    'include "h"\nbyte s = "tab\\t"\nasm a\n  RTS ; done\nend\nreturn K + \\\n  s + a // ok\ndone\n';
  const accented = (text: string) => `// café\n${text}`;
  test.each<[string, (text: string) => Uint8Array]>([
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
    ['no last line end', (text) => Buffer.from(text.trimEnd())],
    ['a byte-order mark', (text) => Buffer.from(`\uFEFF${accented(text)}`)],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${accented(text)}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['Latin-1', (text) => Buffer.from(accented(text), 'latin1')],
    ['high-bit Apple text', (text) => Buffer.from(text.replaceAll('\n', '\r')).map((byte) => byte | 0x80)],
  ])('%s', (_, save) => {
    const clean = compile(source, { files: { h: header } });
    expect(clean.ok).toBe(true);
    expect(compile(save(source), { files: { h: save(header) } })).toEqual(clean);
  });
});

test('analysis ties each use to its definition, across includes and past errors', () => {
  const header = Buffer.from('struc t_point\n  word x, y\nend\npredef move(p, by)#0\n');
  const source = 'include "h"\ndef move(p, by)#0\n  p=>y = (\n  p=>y = by\nend\nmove(0, t_point)';
  const { references, diagnostics } = analyze(new SourceFile('m.pla', source), () => ({
    name: 'h',
    bytes: header,
  }));
  const at = (text: string) =>
    references.find(({ span }) => span.file.name === 'm.pla' && span.start === source.lastIndexOf(text))!
      .definition;
  expect(diagnostics).toHaveLength(1);
  expect(at('y = by')).toMatchObject({
    role: 'field',
    value: 2,
    owner: { name: 't_point' },
    span: { file: { name: 'h' } },
  });
  expect(at('t_point')).toMatchObject({ role: 'struc', value: 4 });
  expect(at('by')).toMatchObject({ role: 'parameter', owner: { name: 'move' } });
  expect(at('move')).toMatchObject({ role: 'def', signature: { parameters: ['p', 'by'], resultCount: 0 } });
  expect(references.filter(({ definition }) => definition === at('move'))).toHaveLength(3);
});

test('debug data gives the line and the stack depth at each instruction', () => {
  const source = 'word w\nasm a#0\n  NOP\n  RTS\nend\ndef f(x)\n  a\n  return x + w\nend\nreturn f(1)\ndone';
  const { functions, variables, dataStart } = build(source, { optimize: false }).debug;
  expect(variables).toEqual([{ name: 'w', address: dataStart, size: 2 }]);
  expect(functions[0]).toMatchObject({
    name: 'a',
    kind: 'asm',
    start: dataStart + 2,
    points: [{ line: 3 }, { line: 4 }],
  });
  expect(functions[1]).toMatchObject({ name: 'f', kind: 'bytecode', frameSize: 2, stackNeed: 2 });
  expect(functions[1].points.map(({ line, depth }) => `${line}:${depth}`)).toEqual([
    '6:1',
    '7:0',
    '8:0',
    '8:1',
    '8:2',
    '8:1',
  ]);
});
