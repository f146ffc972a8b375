import type { NewEntry } from '../../prodos/volume/add.js';
import type { BuiltModule, SourceOptions } from './sources.js';

/** What `convert` may be. `auto` builds sources, unwraps AppleSingle and converts what is plainly text. */
export const CONVERSIONS = ['auto', 'text', 'high-text', 'none'] as const;
export type Conversion = (typeof CONVERSIONS)[number];

/** Something to put on a disk. It needs `from`, or `content` and `to`. */
export interface DiskFile {
  /** A host file or folder. Its name gives the name and type on the disk, and says whether it is built. */
  from?: string;
  /** Used in place of the host file, which then need not exist. */
  content?: Uint8Array | string;
  /** The path on the disk or, if it ends in `/`, the directory to put it in. */
  to?: string;
  type?: number;
  aux?: number;
  lock?: boolean;
  convert?: Conversion;
}

export interface LoadOptions extends SourceOptions {
  /** For files that bring no dates of their own. */
  date?: Date;
  /** Record lower-case letters in names, as GS/OS does. */
  keepCase?: boolean;
  /** Turn host names that ProDOS does not allow into ones that it does. */
  fixNames?: boolean;
  /** Host files to pass over in folders, such as the image itself. */
  skip?: readonly string[];
}

export interface LoadedFile extends NewEntry {
  /** The host file, beside which its imports are sought. */
  from?: string;
  /** Set if it was compiled on the way. */
  module?: BuiltModule;
}
