import path from 'node:path';
import * as esbuild from 'esbuild';
import { globSync } from 'tinyglobby';

/** Bundles each cli/NAME/main.ts, as CommonJS because Node starts that sooner than a module. */
export async function build(): Promise<void> {
  await esbuild.build({
    entryPoints: globSync('cli/*/main.ts').map((file) => ({
      in: file,
      out: path.basename(path.dirname(file)),
    })),
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    mainFields: ['module', 'main'],
    target: 'node20',
    define: { 'import.meta.url': 'SOURCE_URL' },
    banner: {
      js: `'use strict';const SOURCE_URL = require('node:url').pathToFileURL(__dirname + '/../cli/support/').href;`,
    },
    logLevel: 'warning',
  });
}
