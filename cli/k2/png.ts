import fs from 'node:fs';
import path from 'node:path';
import type { DisplayOptions } from '../../vm/machine/video/text.js';
import { screenshot } from '../plvm/screenshot.js';
import { print } from '../support/command.js';
import { writeOutput } from '../support/files.js';
import { Projector } from './projector.js';
import type { Talk } from './talk.js';

/** Writes NAME-01.png and so on, each with all its points showing, and prints their paths. */
export async function writePictures(talk: Talk, folder: string, options: DisplayOptions): Promise<void> {
  const projector = await Projector.start(talk);
  const digits = Math.max(2, String(talk.slides.length).length);
  fs.mkdirSync(folder, { recursive: true });
  for (const slide of talk.slides.keys()) {
    const name = `${path.parse(talk.file).name}-${String(slide + 1).padStart(digits, '0')}.png`;
    projector.showWhole(slide);
    writeOutput(path.join(folder, name), screenshot(projector.machine, options));
    print(`${path.join(folder, name)}\n`);
  }
}
