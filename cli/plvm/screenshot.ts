import { encode } from 'fast-png';
import { FRAME_HEIGHT, FRAME_WIDTH, renderFrame } from '../../vm/machine/video/frame.js';
import { PALETTE } from '../../vm/machine/video/palette.js';
import type { DisplayOptions, VideoSource } from '../../vm/machine/video/text.js';

/** The screen as a PNG file of 560 by 384: each scan line is doubled, to give the monitor's shape. */
export function screenshot(source: VideoSource, options: DisplayOptions = {}): Uint8Array {
  const frame = renderFrame(source, options);
  const height = FRAME_HEIGHT * 2;
  const data = new Uint8Array(FRAME_WIDTH * height);
  for (let y = 0; y < height; y++) {
    const start = (y >> 1) * FRAME_WIDTH;
    data.set(frame.subarray(start, start + FRAME_WIDTH), y * FRAME_WIDTH);
  }
  const palette = PALETTE.map((rgb) => [...rgb]);
  return encode({ width: FRAME_WIDTH, height, data, depth: 8, channels: 1, palette });
}
