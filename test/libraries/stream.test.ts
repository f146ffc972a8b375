import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runWith } from './program.js';

const run = (main: string, files = {}) =>
  runWith(
    'paths stream',
    'word f, found\nbyte text[256], block[1000]',
    `f = heapalloc(t_stream)\n${main}`,
    files,
  );

test('writes, appends and reads lines', async () => {
  const { output, volume } = await run(`
    show(fopen(f, "notes", STREAM_WRITE)); fputln(f, "one"); fputs(f, "tw"); fputc(f, 'o'); show(fclose(f))
    fopen(f, "./NOTES", STREAM_APPEND); fputln(f, "!"); fputs(f, "three"); fclose(f)
    fopen(f, "notes", STREAM_READ)
    repeat
      found = fgets(f, @text, 4); say(@text); show(found)
    until not found
    show(feof(f)); show(fclose(f))`);
  expect(output).toBe('0 0 <one> 1 <two!> 1 <thre> 2 <e> 3 <> 0 -1 0');
  expect(Buffer.from(volume.readFile('NOTES')).toString()).toBe('one\rtwo!\rthree');
  expect(volume.stat('NOTES').type).toBe(4);
});

test.each(['\r', '\n', '\r\n'])('text with %j line ends and bit 7 reads alike', async (end) => {
  // The first line puts its line end across the edge of the stream's buffer.
  const text = Buffer.from(['x'.repeat(255), '', 'last', ''].join(end)).map((byte) => byte | 0x80);
  const { output } = await run(
    `fopen(f, "in", STREAM_READ)
    while fgets(f, @text, 255); show(text); loop
    rewind(f); found = 0
    while not feof(f); found = found + (fgetc(f) == 13 ?? 1000 :: 1); loop
    show(found); show(fgetc(f))`,
    { IN: text },
  );
  expect(output).toBe('255 0 4 3259 -1');
});

test('errors are reported, and stay', async () => {
  const { output } = await run(
    `show(fopen(f, "nosuch", STREAM_READ) == ERR_NO_FILE); show(fgetc(f)); show(ferror(f) == ERR_NO_FILE)
    show(fopen(f, "sub", STREAM_WRITE) == ERR_IS_DIRECTORY); show(fopen(f, "a*", STREAM_WRITE) == ERR_BAD_PATH)
    fopen(f, "sub/f", STREAM_READ); show(fseek(f, 9, 0) <> 0); show(fgetc(f))
    show(fputc(f, 'x') == ERR_ACCESS); show(fclose(f) == ERR_ACCESS); show(fopen(NULL, "x", 0) == ERR_NO_MEMORY)`,
    { 'SUB/F': 'A' },
  );
  expect(output).toBe('-1 -1 -1 -1 -1 -1 65 -1 -1 -1');
});

test('fflush puts a file on the disk while it is open', async () => {
  const { output } =
    await run(`fopen(f, "out", STREAM_WRITE); fwrite(f, @block, 600); fputs(f, "abc"); show(fflush(f))
    pathInfo("out", @text); show(text:info_blocks)`);
  expect(output).toBe('0 3');
});

test('fload and fsave move whole files, and leave the heap as it was', async () => {
  const { output, volume } = await run(
    `found = heapmark()
    text, block:998 = fload("in", @block, 900); show(text); show(block:998)
    show(fsave("out", @block, 700)); text, block:998 = fload("in", @block, 10); show(text == ERR_TOO_LARGE)
    show(heapmark() - found)`,
    { IN: Uint8Array.from({ length: 700 }, (_, at) => at) },
  );
  expect(output).toBe('0 700 0 -1 0');
  expect(volume.readFile('OUT')).toEqual(volume.readFile('IN'));
  expect(volume.stat('OUT').type).toBe(6);
});

test('any mix of reads and seeks, or of writes and seeks, agrees with a model', async () => {
  const size = 70_000;
  const content = Uint8Array.from({ length: size }, (_, at) => (at * 7 + (at >> 8)) & 0xff);
  const step = fc.tuple(
    fc.constantFrom('seek', 'block', 'byte'),
    fc.nat(size),
    fc.oneof(fc.nat(20), fc.nat(700)),
  );
  const steps = fc.sample(step, { seed: 4, numRuns: 60 });
  const tell = 'found, text = ftell(f); show(found); show(text)';
  const seek = (to: number) => `fseek(f, ${to & 0xffff}, ${to >> 16})`;
  const [reads, writes, expected] = [[], [], []];
  const written = [...content];
  let [readAt, writeAt] = [0, size];
  for (const [kind, place, count] of steps) {
    if (kind === 'seek') {
      reads.push(seek((readAt = place)));
      writes.push(seek((writeAt = place)));
    } else {
      const length = kind === 'byte' ? 1 : count;
      const got = content.subarray(readAt, (readAt = Math.min(size, readAt + length)));
      reads.push(
        kind === 'byte'
          ? 'show(fgetc(f))'
          : `found = fread(f, @block, ${count}); show(found and block[found - 1])`,
      );
      expected.push(got.at(-1) ?? (kind === 'byte' ? -1 : 0));
      writes.push(
        kind === 'byte'
          ? `fputc(f, ${place & 0xff})`
          : `memset(@block, ${(place & 0xff) * 257}, 1000); fwrite(f, @block, ${count})`,
      );
      for (let at = 0; at < length; at++) written[writeAt++] = place & 0xff;
    }
    reads.push(tell);
    expected.push((readAt << 16) >> 16, readAt >> 16);
  }
  const { output, volume } = await run(
    [
      'fopen(f, "in", STREAM_READ | STREAM_BINARY)',
      ...reads,
      'fclose(f)',
      'fopen(f, "in", STREAM_APPEND)',
      ...writes,
      'fclose(f)',
    ].join('\n'),
    { IN: content },
  );
  expect(output).toBe(expected.join(' '));
  expect(Buffer.from(volume.readFile('IN')).equals(Buffer.from(written))).toBe(true);
});
