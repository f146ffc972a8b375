import path from 'node:path';
import * as esbuild from 'esbuild';
import fs from 'fs-extra';
import { globSync } from 'tinyglobby';
import packageInfo from '../../../package.json' with { type: 'json' };
import { writeCodeCaches } from '../code-cache.js';
import { deferredModules } from '../deferred.js';
import { writeLicenses } from '../licenses.js';

const SHARED: esbuild.BuildOptions = {
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
  target: 'node20',
  metafile: true,
  logLevel: 'warning',
};

/** Large and seldom needed, so each is a file of its own that a command reads only when it imports it. */
const SEPARATE_PACKAGES = ['any-ascii', 'chokidar'];

export async function build(): Promise<void> {
  const commands = globSync('cli/*/main.ts').map((file) => path.basename(path.dirname(file)));
  // V8 tells a stale cache only by the length of its source.
  for (const file of globSync('dist/*.v8')) fs.removeSync(file);
  fs.removeSync('dist/lib');
  const results = await Promise.all([
    bundleCommands(commands),
    bundleServer(),
    bundleSeparatePackages(),
    bundleLibrary(),
  ]);
  writeLicenses(
    'dist/LICENSES.txt',
    results.flatMap((result) => result.metafile ?? []),
  );
  writeCodeCaches();
}

const separatePackages: esbuild.Plugin = {
  name: 'separate-packages',
  setup: (build) =>
    build.onResolve({ filter: new RegExp(`^(${SEPARATE_PACKAGES.join('|')})$`) }, ({ path: name }) => ({
      path: `../dist/packages/${name}.cjs`,
      external: true,
    })),
};

/** CommonJS, because Node starts that sooner than a module. */
const PROGRAM: esbuild.BuildOptions = {
  ...SHARED,
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'SOURCE_URL' },
};

const PRELUDE = `'use strict';const SOURCE_URL = require('node:url').pathToFileURL(__dirname + '/../cli/support/').href;`;

/** Each is one function, which bin/launch.cjs calls. */
function bundleCommands(commands: string[]): Promise<esbuild.BuildResult> {
  // The language server would lengthen every start of plasmac.
  const separateServer: esbuild.Plugin = {
    name: 'separate-server',
    setup: (build) =>
      build.onResolve({ filter: /\/lsp\/server\.js$/ }, () => ({ path: '../dist/lsp.cjs', external: true })),
  };
  return esbuild.build({
    ...PROGRAM,
    entryPoints: commands.map((command) => ({ in: `cli/${command}/main.ts`, out: command })),
    plugins: [separatePackages, separateServer, deferredModules],
    banner: { js: `(function (require, __dirname) {${PRELUDE}` },
    footer: { js: '})' },
  });
}

function bundleServer(): Promise<esbuild.BuildResult> {
  return esbuild.build({
    ...PROGRAM,
    entryPoints: [{ in: 'cli/lsp/server.ts', out: 'lsp' }],
    plugins: [separatePackages],
    banner: { js: PRELUDE },
  });
}

/** Node's interop takes all of a CommonJS file's exports for its default, so a default export must be just that. */
function bundleSeparatePackages(): Promise<esbuild.BuildResult> {
  return esbuild.build({
    ...SHARED,
    entryPoints: SEPARATE_PACKAGES.map((name) => ({ in: name, out: name })),
    outdir: 'dist/packages',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    footer: { js: 'module.exports = Object.assign(module.exports.default, module.exports);' },
  });
}

/** Modules that share their chunks, so that a class is the same from every entry. */
function bundleLibrary(): Promise<esbuild.BuildResult> {
  // Helpers that the library shares with the commands import commander, but it calls none that need it.
  const withoutCommander: esbuild.Plugin = {
    name: 'without-commander',
    setup: (build) =>
      build.onResolve({ filter: /^commander$/ }, () => ({
        path: 'commander',
        external: true,
        sideEffects: false,
      })),
  };
  return esbuild.build({
    ...SHARED,
    entryPoints: libraryEntries(),
    outdir: 'dist/lib',
    format: 'esm',
    splitting: true,
    plugins: [withoutCommander],
  });
}

/** As package.json's exports list them: the path of each one's types gives its source. */
function libraryEntries(): { in: string; out: string }[] {
  return Object.values(packageInfo.exports)
    .filter((target) => typeof target !== 'string')
    .map((target) => ({
      in: target.types.replace(/^\.\/dist\/types\/(.*)\.d\.ts$/, '$1.ts'),
      out: path.basename(target.default, '.js'),
    }));
}
