import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT, runCommand } from '../support/commands.js';
import { expectSameBytes, project, textOf } from './helpers.js';

test('the release has its images and checksums, and K2.po is what mkdisk builds in either folder', () => {
  const { folder, at, read, open } = project();
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/release.ts', folder], { cwd: PROJECT });
  const images = fs.readdirSync(folder).filter((name) => name !== 'SHA256SUMS');
  const sums = images.map((name) => `${createHash('sha256').update(read(name)).digest('hex')}  ${name}`);
  expect(textOf(read('SHA256SUMS')).trimEnd().split('\n').sort()).toEqual(sums.sort());
  expect(open('K2.2mg').totalBlocks).toBe(1600);
  expect(open('SYSTEM.2mg').stat('SYS/CONIO').type).toBe(0xfe);

  const volume = open('K2.po');
  expect(volume.name).toBe('K2');
  expect(['K2', 'ABOUTK2', 'K2.PLA'].map((name) => volume.stat(name).type)).toEqual([0xfe, 4, 4]);
  for (const cwd of [PROJECT, path.join(PROJECT, 'k2-src')]) {
    expect(runCommand('mkdisk', [at('again.po')], { cwd })).toMatchObject({ status: 0, stderr: '' });
    expectSameBytes(read('again.po'), volume.blocks);
  }
});
