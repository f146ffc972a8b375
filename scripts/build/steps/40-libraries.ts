import { globSync } from 'tinyglobby';
import { compileFile } from '../../../cli/support/compile.js';
import { writeSystemFile } from '../output.js';

export function build(): void {
  for (const source of globSync('vm/lib/*.pla').sort()) {
    const { name, bytes } = compileFile(source);
    writeSystemFile(`lib/${name}#FE1000`, bytes);
  }
}
