// Starts a bundled command from V8's compiled form of it, which spares parsing on every run.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

const DIST = path.join(__dirname, '..', 'dist');

/** V8 ignores a cache that another version of it made, and compiles as usual. */
function compile(command, cachedData) {
  const filename = path.join(DIST, `${command}.cjs`);
  const source = fs.readFileSync(filename, 'utf8');
  return new vm.Script(`(function (require, module, __dirname) {${source}\n})`, { filename, cachedData });
}

function cacheFile(command) {
  return path.join(DIST, `${command}.v8`);
}

function launch(command) {
  if (!fs.existsSync(path.join(DIST, `${command}.cjs`))) {
    console.error(
      `${command}: error: the package is not built; run 'npm run build' in ${path.dirname(DIST)}`,
    );
    process.exit(1);
  }
  const cache = fs.existsSync(cacheFile(command)) ? fs.readFileSync(cacheFile(command)) : undefined;
  compile(command, cache).runInThisContext()(require, {}, DIST);
}

module.exports = { cacheFile, compile, launch };
