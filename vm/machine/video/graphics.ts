import { BLACK, WHITE } from './palette.js';
import { ROW_BYTES, showsPage2, textRowAddress, type DisplayOptions, type VideoSource } from './text.js';

/** Dots of the 560-wide line that one byte covers, in a single and in a double mode. */
const WIDE = 14;
const NARROW = 7;

/** The colour of a lone hi-res dot, by its byte's top bit and then its column's parity. */
const HIRES_COLOURS = [
  [3, 12],
  [6, 9],
];

/** The ways in which a Video-7 card can show double hi-res. */
enum RgbMode {
  mono560,
  colour160,
  mixed,
  colour140,
}

/** The colour whose bit pattern, starting at this nibble's phase, is the nibble: auxiliary bytes are a dot early. */
const rotateLeft = (nibble: number): number => ((nibble << 1) | (nibble >> 3)) & 15;

/** Draws one scan line of whichever graphics mode is on. */
export function drawGraphicsLine(
  source: VideoSource,
  y: number,
  { mono }: DisplayOptions,
  line: Uint8Array,
): void {
  const { memory, switches } = source;
  const page2 = showsPage2(switches);
  const double = switches.columns80 && !switches.annunciator3 && memory.hasAux;
  const start = switches.hires ? hiresLineAddress(y, page2) : textRowAddress(y >> 3, page2);
  const main = memory.main.subarray(start, start + ROW_BYTES);
  const bytes = double ? interleave(memory.aux.subarray(start, start + ROW_BYTES), main) : main;

  if (!switches.hires) drawLores(bytes, y & 4, line, mono);
  else if (double) drawDoubleHires(bytes, mono ? RgbMode.mono560 : switches.rgbMode, line);
  else if (mono) drawMonoHires(bytes, line);
  else drawColourHires(bytes, line);
}

function hiresLineAddress(y: number, page2: boolean): number {
  return (page2 ? 0x4000 : 0x2000) + (y & 7) * 0x400 + ((y >> 3) & 7) * 0x80 + (y >> 6) * ROW_BYTES;
}

function interleave(aux: Uint8Array, main: Uint8Array): Uint8Array {
  return new Uint8Array(2 * ROW_BYTES).map((_, at) => (at & 1 ? main : aux)[at >> 1]);
}

function dotAt(bytes: Uint8Array, x: number): number {
  const at = Math.floor(x / 7);
  return at >= 0 && at < bytes.length ? (bytes[at] >> (x % 7)) & 1 : 0;
}

function drawLores(bytes: Uint8Array, shift: number, line: Uint8Array, mono = false): void {
  const width = line.length / bytes.length;
  for (let x = 0; x < line.length; x++) {
    const at = Math.floor(x / width);
    const nibble = (bytes[at] >> shift) & 15;
    const colour = width === NARROW && at % 2 === 0 ? rotateLeft(nibble) : nibble;
    line[x] = mono ? ((colour >> (x & 3)) & 1) * WHITE : colour;
  }
}

/** A byte's top bit delays its dots by half of one. */
function drawMonoHires(bytes: Uint8Array, line: Uint8Array): void {
  for (let x = 0; x < line.length; x++) {
    const delay = bytes[Math.floor(x / WIDE)] >> 7;
    line[x] = dotAt(bytes, (x - delay) >> 1) * WHITE;
  }
}

/** Neighbouring dots make white, and the gap between two dots of one colour is filled with it. */
function drawColourHires(bytes: Uint8Array, line: Uint8Array): void {
  for (let x = 0; x < line.length / 2; x++) {
    const colours = HIRES_COLOURS[bytes[Math.floor(x / 7)] >> 7];
    const neighbours = dotAt(bytes, x - 1) + dotAt(bytes, x + 1);
    const lit = neighbours > 0 ? WHITE : colours[x & 1];
    const unlit = neighbours === 2 ? colours[~x & 1] : BLACK;
    line[2 * x] = line[2 * x + 1] = dotAt(bytes, x) ? lit : unlit;
  }
}

function drawDoubleHires(bytes: Uint8Array, mode: RgbMode, line: Uint8Array): void {
  for (let x = 0; x < line.length; x++) {
    const byte = bytes[Math.floor(x / NARROW)];
    if (mode === RgbMode.colour160) line[x] = x % NARROW < 4 ? byte & 15 : byte >> 4;
    else if (mode === RgbMode.mono560 || (mode === RgbMode.mixed && byte < 0x80))
      line[x] = dotAt(bytes, x) * WHITE;
    else {
      let nibble = 0;
      for (let bit = 0; bit < 4; bit++) nibble |= dotAt(bytes, (x & ~3) + bit) << bit;
      line[x] = rotateLeft(nibble);
    }
  }
}
