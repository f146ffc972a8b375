import { FILE_TYPES } from '../../prodos/volume/file-types.js';
import { buildBootDisk } from '../disk/boot-disk.js';
import { systemPath } from '../support/system.js';
import type { Talk } from './talk.js';

/** A disk that boots into the talk. Its names are fixed, so the host file may be called anything. */
export async function buildTalkDisk({ appleText, file }: Talk, size = 'auto'): Promise<Uint8Array> {
  const { image } = await buildBootDisk({
    files: [
      { from: systemPath('k2', 'K2#FE1000') },
      { content: appleText, to: 'TALK', type: FILE_TYPES.TXT, convert: 'none' },
    ],
    run: '+k2 talk',
    volume: 'K2',
    size,
    imageName: file,
  });
  return image;
}
