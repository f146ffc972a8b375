// Saves V8's compiled form of each command. It holds the functions that everyday runs call: loading the rest would
// cost every run more than compiling them costs the few that need them.
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import fs from 'fs-extra';

const LAUNCHER = path.resolve('bin/launch.cjs');
const K2_SOURCE = path.resolve('k2-src/k2.pla');
const TALK = path.resolve('k2-src/aboutk2');
const HELLO = path.resolve('examples/hello.pla');

/** Each is a command and its arguments, and runs in an empty folder. */
const EVERYDAY_RUNS = [
  ['plasmac', K2_SOURCE],
  ['mkdisk', 'K2.po', K2_SOURCE, TALK],
  ['plvm', HELLO],
  ['k2', 'disk', TALK],
  ['asm65', '-o', 'code', 'code.s'],
];

const ASSEMBLY =
  '* = $300\nstart ldx #0\n- lda text,x\n beq +\n jsr $fded\n inx\n bne -\n+ rts\ntext !text "Hi", 0\n';

export function writeCodeCaches(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'plasma-build-'));
  try {
    fs.writeFileSync(path.join(folder, 'code.s'), ASSEMBLY);
    for (const [command, ...args] of EVERYDAY_RUNS) {
      execFileSync(process.execPath, [LAUNCHER, command, ...args], { cwd: folder, input: '' });
    }
  } finally {
    fs.removeSync(folder);
  }
}
