import { globSync } from 'tinyglobby';
import { compileFile } from '../../../cli/support/compile.js';
import { writeSystemFile } from '../output.js';

/** What `mkdisk --with shell` adds to a disk. */
export function build(): void {
  writeSystemFile('with/shell/SYS/SH#FE1000', compileFile('vm/utils/sh/launcher.pla').bytes);
  writeSystemFile('with/shell/SYS/SH.MAIN#FE1000', compileFile('vm/utils/sh/main.pla').bytes);
  writeSystemFile('with/shell/SYS/SH.MORE#FE1000', compileFile('vm/utils/sh/more.pla').bytes);
  writeSystemFile('with/shell/SYS/SH.DIRS#FE1000', compileFile('vm/utils/sh/dirs.pla').bytes);
  // The stages that grep and compress load one after another.
  for (const file of globSync('vm/utils/*/cmd*.pla')) {
    const { name, bytes } = compileFile(file);
    writeSystemFile(`with/shell/SYS/${name}#FE1000`, bytes);
  }
  for (const file of globSync('vm/utils/*.pla')) {
    const { name, bytes } = compileFile(file);
    writeSystemFile(`with/shell/BIN/${name}#FE1000`, bytes);
  }
}
