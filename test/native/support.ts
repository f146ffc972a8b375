import { expect } from 'vitest';
import { compileBytes, type CompileFileOptions } from '../../cli/support/compile.js';
import { program } from '../runtime/session.js';
import { runProgram, type ProgramOptions } from '../support/apple.js';

/** What a program prints, on an NMOS 6502 unless told otherwise. It has to end without an error. */
export async function outputOf(body: string, options: ProgramOptions = {}) {
  const { output, error } = await runProgram(
    { source: program(body) },
    { cpu: '6502', native: true, ...options },
  );
  expect(error).toBeUndefined();
  return output;
}

/** The plain bytecode build is the oracle. Gives the output. */
export async function expectSameAsBytecode(body: string, options: ProgramOptions = {}) {
  const expected = await outputOf(body, { ...options, native: false, optimize: false });
  expect(expected).not.toBe('');
  expect(await outputOf(body, options)).toBe(expected);
  return expected;
}

export function compileBody(body: string, options: CompileFileOptions = { native: true }) {
  return compileBytes('main.pla', Buffer.from(program(body)), options);
}

/** Whether each `def` became native or bytecode. */
export function kindsOf(body: string, options?: CompileFileOptions) {
  const { functions } = compileBody(body, options).debug;
  return Object.fromEntries(functions.filter(({ isMain }) => !isMain).map(({ name, kind }) => [name, kind]));
}

export const lines = (count: number, line: (at: number) => string, separator = '\n') =>
  Array.from({ length: count }, (_, at) => line(at)).join(separator);
