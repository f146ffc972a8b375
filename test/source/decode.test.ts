import { expect, test } from 'vitest';
import { decodeText } from '../../compiler/source/decode.js';

const CLEAN = 'puts("hi")\n// note\ndone\n';

test.each([
  ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(CLEAN.replaceAll('\n', '\r'))],
  ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16BE without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['high-bit Apple text', Buffer.from(CLEAN.replaceAll('\n', '\r')).map((byte) => byte | 0x80)],
  ['zero padding', Buffer.from(`${CLEAN}\0\0\0`)],
])('%s reads as clean text does', (_, bytes) => {
  expect(decodeText(bytes)?.text).toBe(CLEAN);
});

test('Windows-1252 keeps its curly quotes', () => {
  expect(decodeText(Buffer.from('say \x93caf\xe9\x94', 'latin1'))?.text).toBe('say “café”');
});

test('a binary is not text', () => {
  expect(decodeText(Uint8Array.of(0x40, 0, 2, 0x65, 0, 0, 0x20, 0x10))).toBeUndefined();
});
