import * as esbuild from 'esbuild';
import { compileFile } from '../../../cli/support/compile.js';
import { systemPath } from '../../../cli/support/system.js';
import { writeSystemFile } from '../output.js';

/** K2 itself, and the script and styles that go into a web page. */
export async function build(): Promise<void> {
  writeSystemFile('k2/K2#FE1000', compileFile('k2-src/k2.pla').bytes);
  await esbuild.build({
    entryPoints: ['cli/k2/page/player.ts', 'cli/k2/page/page.css'],
    outdir: systemPath('k2'),
    bundle: true,
    minify: true,
    target: 'es2022',
    logLevel: 'warning',
  });
}
