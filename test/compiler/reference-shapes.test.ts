// Our runtime has none of these limits, but a module must also run on the reference's interpreter and JIT.
import { expect, test } from 'vitest';
import { bytecodeAt } from '../../common/bytecodes.js';
import { readModule } from '../../compiler/module/read.js';
import { randomProgram } from '../support/random-program/index.js';
import { build, times } from './support.js';

const NO_WAY_ON = ['BRNCH', 'SEL', 'RET', 'LEAVE'];
const REBASES = ['LA', 'LLA', 'SLB', 'SLW', 'SAB', 'SAW', 'BRTRU', 'BRFLS', 'BREQ', 'BRNE'];

/** Reads each function from its bytes alone, and lists what is wrong with it. */
function faultsOf(bytes: Uint8Array) {
  const { segment, functions, init } = readModule(bytes);
  const byte = (address: number) => segment[address - 0x1000];
  const word = (address: number) => ((byte(address) | (byte(address + 1) << 8)) << 16) >> 16;
  const starts = [...functions, ...(init ? [init] : []), 0x1000 + segment.length];
  const faults: string[] = [];
  starts.slice(0, -1).forEach((start, number) => {
    const end = starts[number + 1];
    const [instructions, targets, tables, defaults] = [0, 1, 2, 3].map(() => new Set<number>());
    let indices = new Set([0]);
    let previous = '';
    for (let at = start; at < end;) {
      if (tables.has(at)) {
        if (!NO_WAY_ON.includes(previous)) faults.push('control runs into a table');
        const values = Array.from({ length: byte(at) }, (_, row) => word(at + 1 + row * 4));
        if (
          values.some((value, row) => row > 0 && (value <= values[row - 1] || value - values[0] > 0x7fff))
        ) {
          faults.push('a label cannot be found');
        }
        values.forEach((_, row) => targets.add(at + 3 + row * 4 + word(at + 3 + row * 4)));
        defaults.add((at += 1 + values.length * 4));
        continue;
      }
      const { name, operand, size } = bytecodeAt(byte(at))!;
      instructions.add(at);
      if (name === 'ENTER' && at !== start) faults.push('ENTER is not first');
      if (['DIVMOD', 'NATV', 'JUMP', 'JUMPZ'].includes(name)) faults.push(`the JIT mistranslates ${name}`);
      if (operand === 'branch') (name === 'SEL' ? tables : targets).add(at + 1 + word(at + 1));
      // Any instruction may also be reached by a branch, with an index of 0.
      const advanced = [0, ...indices].map((index) => index + size);
      if (Math.max(...advanced) > 255) faults.push('the fetch index overflows');
      if (NO_WAY_ON.includes(name) || name === 'CALL' || name === 'ICAL') indices = new Set([0]);
      else if (name === 'CS') indices = new Set([byte(at + 1) + 1]);
      else indices = new Set(advanced.map((index) => (REBASES.includes(name) && index >= 128 ? 0 : index)));
      at += size + (name === 'CS' ? byte(at + 1) : 0);
      previous = name;
    }
    if (!NO_WAY_ON.includes(previous)) faults.push('control runs off the end');
    if ([...targets].some((target) => !instructions.has(target))) faults.push('a branch leaves the function');
    const meetsJit = end - start <= 255 && start !== init;
    if (meetsJit && [...defaults].some((address) => !targets.has(address)))
      faults.push('no branch follows a table');
  });
  return faults;
}

test.each([true, false])('random programs, with optimize %s', (optimize) => {
  for (let seed = 100; seed < 112; seed++) {
    expect(faultsOf(build(randomProgram(seed).source, { optimize }).bytes), `seed ${seed}`).toEqual([]);
  }
});

test.each([
  ['stores through a pointer', times(200, (at) => `p=>${at * 2} = ${at * 99}`)],
  ['one long sum', `return ${times(300, (at) => `^(p + ${at})`, ' + ')}`],
  ['strings of every length', times(256, (at) => `*p = "${'x'.repeat(at)}"; p=>2 = p=>4 + p=>6`)],
])('%s stays within the straight-line limit', (_, body) => {
  for (const optimize of [true, false]) {
    expect(faultsOf(build(`export def f(p)\n${body}\nend\ndone`, { optimize }).bytes)).toEqual([]);
  }
});
