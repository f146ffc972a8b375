import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runProgram } from '../support/apple.js';
import { faults } from './disks.js';

const FOLDER = 'test/conformance/mli';

describe('the MLI conformance programs', () => {
  const cases = fs.readdirSync(FOLDER).map((name) => ({ name, device: 'block' as const }));
  it.each([...cases, { name: 'growth', device: 'disk2' as const }])(
    '$name on a $device',
    async ({ name, device }) => {
      const { output, apple } = await runProgram(`${FOLDER}/${name}/${name}.pla`, {
        device,
        cpu: '6502',
        memory: 64,
      });
      expect(output).toBe(fs.readFileSync(`${FOLDER}/${name}/expected.txt`, 'utf8'));
      expect(faults(apple.disk.bytes)).toEqual([]);
    },
  );
});
