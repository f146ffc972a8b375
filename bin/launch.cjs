// Starts a bundled command from V8's compiled form of it, which spares parsing on every run.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

const DIST = path.join(__dirname, '..', 'dist');

function cacheFile(command) {
  return path.join(DIST, `${command}.v8`);
}

/** V8 ignores a cache that another version of it made, and compiles as usual. */
function launch(command) {
  const filename = path.join(DIST, `${command}.cjs`);
  if (!fs.existsSync(filename)) {
    console.error(
      `${command}: error: the package is not built; run 'npm run build' in ${path.dirname(DIST)}`,
    );
    process.exit(1);
  }
  const cachedData = fs.existsSync(cacheFile(command)) ? fs.readFileSync(cacheFile(command)) : undefined;
  const script = new vm.Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData });
  script.runInThisContext()(require, DIST);
  return script;
}

// The build runs `launch.cjs COMMAND ARGS...` to save what that run has compiled.
if (require.main === module) {
  const [command] = process.argv.splice(2, 1);
  const script = launch(command);
  process.on('exit', () => fs.writeFileSync(cacheFile(command), script.createCachedData()));
}

module.exports = { launch };
