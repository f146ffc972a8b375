import type { Command } from 'commander';
import { IMAGE_EXTENSIONS, isImageName, readImageFile, writeImageFile } from '../disk/image-file.js';
import { UsageError } from '../support/errors.js';
import { imageCommand } from './options.js';

export function addConvertCommand(program: Command): void {
  imageCommand(program, 'convert', 'write an image in another format', [
    'GAME.po GAME.dsk',
    'GAME.po GAME.woz',
  ])
    .argument('<output>', `its extension gives the format: ${IMAGE_EXTENSIONS}`)
    .action((image: string, output: string) => {
      if (!isImageName(output)) throw new UsageError(`'${output}' must end in ${IMAGE_EXTENSIONS}`);
      return readImageFile(image, (_volume, disk) => writeImageFile(output, disk));
    });
}
