import type { Action, Assembler } from '../assembler.js';
import { parseBlockOrStatement, parseOptionalBlock } from '../block.js';
import { CONVERSIONS } from '../conversions.js';
import type { Conversion } from '../conversions.js';
import { evaluateNumber } from '../evaluate.js';
import { parseExpression } from '../expression.js';
import { CPU_NAMES, describeUnsupportedCpu } from '../options.js';
import { FatalFault, Fault } from '../problems.js';
import type { Scanner } from '../scanner.js';
import { parseAssignment } from '../statement.js';
import { parseFileName } from './files.js';
import type { Directives } from './index.js';

export const SETTING_DIRECTIVES: Directives = {
  cpu: parseCpu,
  'zone zn': parseZone,
  'convtab ct': parseConversion,
  xor: parseXor,
  set: (scanner) => parseAssignment(scanner, scanner.expectName(), 'set'),
  'address addr': (scanner) => {
    const block = parseBlockOrStatement(scanner);
    return (asm) => asm.run(block);
  },
  'al rl': (scanner) => {
    throw new FatalFault(
      scanner.here(),
      '16-bit registers belong to the 65816, and the 65816 is not supported',
    );
  },
  // Registers are always short here.
  'as rs': (scanner) => scoped(scanner, () => () => {}),
};

/** A setting holds from here on, or only inside a block if one follows. `change` returns how to undo it. */
function scoped(scanner: Scanner, change: (asm: Assembler) => () => void): Action {
  const block = parseOptionalBlock(scanner);
  return (asm) => {
    const undo = change(asm);
    if (!block) return;
    asm.run(block);
    undo();
  };
}

const LATER_6502 = /[^]*?!cpu[ \t]+(?:nmos|[rw])?65(?:02|c02|10)/iy;

function parseCpu(scanner: Scanner): Action {
  const name = scanner.keyword();
  if (!name) throw scanner.unexpected('a processor');
  const isPassage = name.text === '65816' && (scanner.peek() === '{' || scanner.look(LATER_6502));
  const cpu = isPassage ? '65816' : CPU_NAMES.get(name.text);
  // Whatever follows is for another processor, and would only give a flood of errors.
  if (!cpu) throw new FatalFault(name.span, describeUnsupportedCpu(name.text));
  return scoped(scanner, (asm) => {
    const outer = asm.cpu;
    asm.cpu = cpu;
    return () => (asm.cpu = outer);
  });
}

function parseZone(scanner: Scanner): Action {
  scanner.keyword(); // The title is only for the reader.
  return scoped(scanner, ({ symbols }) => {
    const outer = symbols.zone;
    symbols.openZone();
    return () => (symbols.zone = outer);
  });
}

function parseXor(scanner: Scanner): Action {
  const mask = parseExpression(scanner);
  return scoped(scanner, (asm) => {
    const outer = asm.memory.xor;
    asm.memory.xor ^= asm.fit(evaluateNumber(asm, mask), 1, mask.span);
    return () => (asm.memory.xor = outer);
  });
}

function parseConversion(scanner: Scanner, reader: Assembler): Action {
  const conversion = readConversion(scanner, reader);
  return scoped(scanner, (asm) => {
    const outer = asm.conversion;
    asm.conversion = conversion;
    return () => (asm.conversion = outer);
  });
}

function readConversion(scanner: Scanner, asm: Assembler): Conversion {
  const name = scanner.keyword();
  if (name) {
    const named = CONVERSIONS.get(name.text);
    if (named) return named;
    throw new Fault(
      name.span,
      `unknown conversion table '${name.text}'; the tables are ${[...CONVERSIONS.keys()].join(', ')}`,
    );
  }
  const { span, load } = parseFileName(scanner);
  const { bytes } = load(asm);
  if (bytes.length < 256)
    throw new Fault(span, `a conversion table has 256 bytes, and this file has ${bytes.length}`);
  return bytes;
}
