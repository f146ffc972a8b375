// Modules that are slow to load and that most runs never call. In a command's bundle, each is loaded by its first call.
import path from 'node:path';
import type { Plugin } from 'esbuild';

const NATIVE_BACK_END = path.resolve('compiler/native/index.ts');

/** The functions that the commands take from each. An import of any other name fails the build. */
const DEFERRED: Record<string, string[]> = {
  'node:child_process': ['spawn'],
  'node:readline': ['emitKeypressEvents'],
  'node:stream/consumers': ['buffer'],
  'node:timers/promises': ['setImmediate', 'setTimeout'],
  'node:tty': ['isatty'],
  [NATIVE_BACK_END]: ['compileNative'],
};

const NAMESPACE = 'deferred';

function standIn(module: string): string {
  const real = `require(${JSON.stringify(module)})`;
  return DEFERRED[module]
    .map((name) => `export const ${name} = (...args) => ${real}.${name}(...args);`)
    .join('\n');
}

export const deferredModules: Plugin = {
  name: NAMESPACE,
  setup(build) {
    build.onResolve({ filter: /^node:|\/native\/index\.js$/ }, ({ path: name, namespace, resolveDir }) => {
      const module = name.startsWith('.') ? path.resolve(resolveDir, name.replace(/\.js$/, '.ts')) : name;
      if (namespace === NAMESPACE || !(module in DEFERRED)) return undefined;
      // A relative path keeps the builder's folders out of the bundle.
      return {
        path: path.isAbsolute(module) ? path.relative('.', module) : module,
        namespace: NAMESPACE,
        pluginData: module,
      };
    });
    build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ pluginData }) => ({
      contents: standIn(pluginData as string),
      resolveDir: '.',
    }));
  },
};
