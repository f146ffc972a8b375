import { globSync } from 'tinyglobby';
import { ATTRIBUTES_FILE } from '../../../cli/disk/attributes-file.js';
import { compileFile } from '../../../cli/support/compile.js';
import { writeSystemFile } from '../output.js';

/** The modules of the shell itself, and their sources in vm/utils/sh/. */
const PARTS = {
  SH: 'launcher',
  'SH.MAIN': 'main',
  'SH.MORE': 'more',
  'SH.DIRS': 'dirs',
  'SH.SAVE': 'save',
  'SH.HOOK': 'hook',
  'SH.TERM': 'terminal',
};

/** A directory's first block holds twelve files, which ProDOS finds sooner than the rest. */
const EVERYDAY = ['CAT', 'CP', 'EGREP', 'FGREP', 'GREP', 'HEAD', 'LS', 'MAN', 'MKDIR', 'MORE', 'MV', 'RM'];

/** What `mkdisk --with shell` adds to a disk. */
export function build(): void {
  // The loader takes 13 ms to look up each import that a module lists. CMDKIT lists the rest.
  const libraries = compileFile('vm/lib/cmdkit.pla').dependencies;
  function add(folder: string, file: string, resident: string[], name?: string): void {
    const module = compileFile(file, { resident });
    writeSystemFile(`with/shell/${folder}/${name ?? module.name}#FE1000`, module.bytes);
  }

  for (const file of globSync('vm/utils/*.pla')) add('BIN', file, libraries);
  for (const [name, source] of Object.entries(PARTS))
    add('SYS', `vm/utils/sh/${source}.pla`, libraries, name);
  // The stages that grep and compress load one after another.
  for (const file of globSync('vm/utils/*/cmd*.pla')) add('SYS', file, [...libraries, 'CMDKIT', 'CMDGREP']);
  const order = Object.fromEntries(EVERYDAY.map((name) => [`${name}#FE1000`, {}]));
  writeSystemFile(`with/shell/BIN/${ATTRIBUTES_FILE}`, JSON.stringify(order));
}
