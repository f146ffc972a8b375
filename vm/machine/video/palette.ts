export type Rgb = readonly [red: number, green: number, blue: number];

export const BLACK = 0;
export const WHITE = 15;

/** The sixteen lo-res colours, which every other mode uses too. */
export const PALETTE: readonly Rgb[] = [
  [0, 0, 0], // black
  [200, 16, 72], // magenta
  [32, 32, 168], // dark blue
  [208, 56, 232], // purple
  [0, 120, 56], // dark green
  [104, 104, 104], // grey 1
  [32, 136, 248], // medium blue
  [168, 176, 255], // light blue
  [120, 84, 8], // brown
  [248, 112, 16], // orange
  [168, 168, 168], // grey 2
  [255, 152, 184], // pink
  [32, 208, 32], // green
  [240, 232, 48], // yellow
  [104, 248, 184], // aquamarine
  [255, 255, 255], // white
];
