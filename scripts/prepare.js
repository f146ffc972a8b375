// npm runs this to pack the package, and to install it from a git URL or a folder. It must need nothing but Node.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** The settings of the npm that called us reach this one too, so `install -g` and `pack --dry-run` are undone. */
function npm(...args) {
  const local = ['--prefix', '.', '--global=false', '--location=project', '--dry-run=false'];
  execFileSync(process.execPath, [process.env.npm_execpath, ...args, ...local], { stdio: ['ignore', 2, 2] });
}

/**
 * For `install -g GIT_URL`, npm prepares its temporary clone with an inner install that is wrongly global too. That
 * puts a link to the clone where the package belongs; npm then unpacks through the link, and deletes the clone.
 */
function removeLinkToTemporaryClone() {
  const { npm_config_global, npm_config_global_prefix, npm_package_name, _PACOTE_NO_PREPARE_ } = process.env;
  const clone = fs.realpathSync('.');
  const isOuterInstall = npm_config_global === 'true' && !_PACOTE_NO_PREPARE_;
  if (!isOuterInstall || !/^git-clone/.test(path.basename(clone))) return;
  const lib = process.platform === 'win32' ? '' : 'lib';
  const home = path.join(npm_config_global_prefix, lib, 'node_modules', npm_package_name);
  if (!fs.existsSync(home) || fs.realpathSync(home) !== clone) return;
  fs.unlinkSync(home);
  fs.mkdirSync(home);
}

try {
  if (!fs.existsSync('node_modules/tsx'))
    npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
  npm('run', '--silent', 'build');
  npm('run', '--silent', 'build:types');
  removeLinkToTemporaryClone();
} catch (error) {
  console.error(`prepare: error: ${error.message}`);
  process.exitCode = 1;
}
