import fs from 'fs-extra';
import { globSync } from 'tinyglobby';
import { writeSystemFile } from '../output.js';

/** The built-in headers, under the paths by which the reference's programs include them. */
export function build(): void {
  for (const name of globSync('*', { cwd: 'vm/inc' })) {
    const folder = name === 'plvmzp.inc' ? 'vmsrc' : 'inc';
    writeSystemFile(`include/${folder}/${name}`, fs.readFileSync(`vm/inc/${name}`));
  }
}
