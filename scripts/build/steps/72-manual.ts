import path from 'node:path';
import fs from 'fs-extra';
import { globSync } from 'tinyglobby';
import { packManual } from '../manual.js';
import { writeSystemFile } from '../output.js';

/** The pages that `man` shows. */
export function build(): void {
  const files = globSync('vm/utils/man/*.txt').sort();
  const pages = new Map(files.map((file) => [path.basename(file, '.txt'), fs.readFileSync(file, 'utf8')]));
  const links = fs.readFileSync('vm/utils/man/links', 'utf8');
  writeSystemFile('with/shell/SYS/MANUAL#060000', packManual(pages, links));
}
