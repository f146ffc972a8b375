import { InvalidArgumentError } from 'commander';
import type { Cpu } from '../../common/instructions.js';
import { CPU_NAMES, describeUnsupportedCpu } from '../../compiler/asm/options.js';
import { UsageError, UserError } from '../support/errors.js';

const NUMBER_FORMS: [pattern: RegExp, radix: number][] = [
  [/^(?:\$|0x)([\da-f]+)$/i, 16],
  [/^(?:%|0b)([01]+)$/, 2],
  [/^&([0-7]+)$/, 8],
  [/^(\d+)$/, 10],
];

function parseNumber(text: string): number {
  const unsigned = text.replace(/^-/, '');
  for (const [pattern, radix] of NUMBER_FORMS) {
    const value = parseInt(pattern.exec(unsigned)?.[1] ?? '', radix);
    if (Number.isSafeInteger(value)) return text === unsigned ? value : 0 - value;
  }
  throw new InvalidArgumentError('Expected a number such as 4096, 0x1000 or \\$1000.');
}

export function numberBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (value < least || value > most)
      throw new InvalidArgumentError(`Expected a number from ${least} to ${most}.`);
    return value;
  };
}

export function addDefine(text: string, defines: Record<string, number> = {}): Record<string, number> {
  const [, name, value] = /^([a-z_]\w*)=(.*)$/i.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Expected NAME=VALUE.');
  return { ...defines, [name]: parseNumber(value) };
}

export function parseCpu(text: string): Cpu {
  const name = text.toLowerCase();
  const cpu = CPU_NAMES.get(name);
  if (cpu) return cpu;
  throw new (name === '65816' ? UserError : UsageError)(describeUnsupportedCpu(name));
}
