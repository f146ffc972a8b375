import { spawnSync } from 'node:child_process';
import path from 'node:path';
import fs from 'fs-extra';
import { expect, test } from 'vitest';
import { PROJECT, scratchFolder } from '../support/commands.js';

const TSC = path.join(PROJECT, 'node_modules/typescript/bin/tsc');
const PROGRAM = 'include "inc/cmdsys.plh"\ninclude "inc/args.plh"\nargFirst\nputs("installed\\n")\ndone\n';
const SCRIPT = `
import { buildBootDisk, editImageFile, writeImageFile, DiskError, type Entry } from 'plasma-toolchain';
import { DiskError as SameError, Volume } from 'plasma-toolchain/prodos';

const disk = await buildBootDisk({ files: ['p.pla', { to: 'NOTES', content: 'café' }] });
await writeImageFile('L.2mg', disk.image);
await editImageFile('L.2mg', (volume) => volume.remove('NOTES'));
const entry: Entry = new Volume(disk.image).stat('P');
console.log(entry.type, DiskError === SameError);
// @ts-expect-error The options are typed.
void (() => buildBootDisk({ run: 3 }));
`;

function run(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Packs a copy without `prepare`, which would rebuild dist/ under the other tests. */
function pack() {
  const copy = scratchFolder();
  const manifest = { ...fs.readJsonSync(path.join(PROJECT, 'package.json')), scripts: {} };
  fs.writeJsonSync(path.join(copy, 'package.json'), manifest);
  for (const name of manifest.files.filter((name: string) => !name.startsWith('!'))) {
    fs.copySync(path.join(PROJECT, name), path.join(copy, name));
  }
  run(PROJECT, process.execPath, TSC, '-p', 'tsconfig.types.json', '--outDir', path.join(copy, 'dist/types'));
  const tarball = path.join(copy, run(copy, 'npm', 'pack', '--silent').trim());
  return { tarball, entries: Object.keys(manifest.exports).filter((entry) => !entry.endsWith('.json')) };
}

test(
  'the packed package installs elsewhere, where its commands and its typed library work',
  { timeout: 300_000 },
  () => {
    const { tarball, entries } = pack();
    const imports = entries
      .map((entry) => `import '${path.posix.join('plasma-toolchain', entry)}';\n`)
      .join('');
    const home = scratchFolder({
      'package.json': '{ "type": "module" }',
      'p.pla': PROGRAM,
      'use.ts': imports + SCRIPT,
    });
    run(home, 'npm', 'install', '--offline', '--no-audit', '--no-fund', tarball);
    const command = (name: string, ...args: string[]) =>
      run(home, path.join(home, 'node_modules/.bin', name), ...args);

    command('plasmac', 'p.pla');
    command('mkdisk', 'P.po');
    expect(command('mkdisk', 'ls', '-R', 'P.po')).toMatch(/^SYS\/ARGS +REL/m);
    expect(command('plvm', 'p.pla')).toBe('installed\n');
    expect(fs.existsSync(path.join(home, 'node_modules/plasma-toolchain/mkdisk.schema.json'))).toBe(true);

    const options = '--strict --module nodenext --target es2022 --skipDefaultLibCheck'.split(' ');
    run(home, process.execPath, TSC, ...options, 'use.ts');
    expect(run(home, process.execPath, 'use.js')).toBe('254 true\n');
  },
);
