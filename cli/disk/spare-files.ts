// The shell with all of its commands is larger than a floppy, so a disk that is short of room does without some.
import { systemPath } from '../support/system.js';
import type { LoadedFile } from './disk-file.js';
import { diskKey } from './imports.js';

/** Free blocks for the shell's pipes and the user's work. */
export const WORKING_BLOCKS = 16;

/** The least missed come first: commands, then the files in SYS/ that only they need. */
const SPARES = [
  { commands: ['compress', 'uncompress', 'zcat'], needs: ['CMDPACK', 'CMDUNPACK', 'CMDZFILE'] },
  { commands: ['lseg', 'cal'], needs: [] },
  { commands: ['center', 'fold', 'split'], needs: [] },
  { commands: ['binprint', 'sum', 'conv'], needs: [] },
  { commands: ['man'], needs: ['MANUAL'] },
  { commands: ['du', 'cmp', 'chtyp'], needs: [] },
  { commands: ['egrep', 'fgrep'], needs: [] },
  { commands: ['grep'], needs: ['CMDREGEX', 'CMDGREP', 'CMDBACK'] },
];

/** The files without the next few commands that can be spared, if there are any. */
export function withoutSpares(files: LoadedFile[]): { files: LoadedFile[]; leftOut: string[] } | undefined {
  const ownFolder = systemPath();
  for (const { commands, needs } of SPARES) {
    const keys = [
      ...commands.map((name) => `BIN/${name.toUpperCase()}`),
      ...needs.map((name) => `SYS/${name}`),
    ];
    const kept = files.filter((file) => !(file.from?.startsWith(ownFolder) && keys.includes(diskKey(file))));
    if (kept.length < files.length) return { files: kept, leftOut: commands };
  }
  return undefined;
}
