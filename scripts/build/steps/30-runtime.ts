import { assembleFile } from '../../../cli/support/assemble.js';
import { UserError } from '../../../cli/support/errors.js';
import { BYTECODES, bytecodeAt } from '../../../common/bytecodes.js';
import { writeSystemFile } from '../output.js';

const SOURCE = 'vm/runtime/plasma-system.s';

type Runtime = ReturnType<typeof assembleFile>;

/** Each dispatch table's place in the file, and the prefixes that its handlers' labels may have. */
const DISPATCH_TABLES = { residentImage: ['op'], auxiliaryImage: ['aux', 'op'] };

/** What runtime.json calls an address, and its label. docs/runtime.md says what each means. */
const WATCHED = {
  events: {
    prompt: 'prompt',
    commandStart: 'commandStart',
    commandEnd: 'commandEnd',
    missingSymbol: 'missingSymbol',
    missingSymbolEnd: 'missingSymbolEnd',
    modulePlaced: 'modulePlaced',
    break: 'onBreak',
    dispatch: 'fetch',
  },
  variables: {
    status: 'status',
    syserr: 'syserr',
    moduleName: 'pathBuffer',
    dataDisplacement: 'dataDisplacement',
    codeDisplacement: 'codeDisplacement',
    codeIsAuxiliary: 'codeIsAuxiliary',
    instructionBase: 'IP',
    heapTop: 'heapTop',
    framePointer: 'IFP',
    poolPointer: 'PP',
  },
  calls: { mainReturn: 'mainReturn', auxiliaryReturn: 'auxiliaryReturn' },
};

export function build(): void {
  const runtime = assembleFile(SOURCE);
  for (const [table, prefixes] of Object.entries(DISPATCH_TABLES)) checkDispatch(runtime, table, prefixes);
  checkOpcodeNames(runtime);
  writeSystemFile('root/PLASMA.SYSTEM#FF2000', runtime.bytes);

  const addresses = mapValues(WATCHED, (group: Record<string, string>) =>
    mapValues(group, (label) => valueOf(runtime, label)),
  );
  const description = { ...addresses, commandLineLimit: valueOf(runtime, 'COMMAND_LIMIT') };
  writeSystemFile('runtime.json', `${JSON.stringify(description, undefined, 2)}\n`);
}

function checkDispatch(runtime: Runtime, table: string, prefixes: string[]): void {
  const start = valueOf(runtime, table) - runtime.origin;
  const words = new DataView(runtime.bytes.buffer, runtime.bytes.byteOffset + start);
  for (let opcode = 0; opcode < 256; opcode += 2) {
    const name = bytecodeAt(opcode)?.name;
    if (!name) continue;
    const label = prefixes.map((prefix) => prefix + name).find((each) => runtime.symbols.has(each));
    if (!label || words.getUint16(opcode, true) !== valueOf(runtime, label)) {
      throw new UserError(
        `the table in ${table} does not send opcode ${opcode} to ${name}'s handler`,
        SOURCE,
      );
    }
  }
}

function checkOpcodeNames({ symbols }: Runtime): void {
  for (const { name, opcode } of Object.values(BYTECODES)) {
    const value = symbols.get(`${name}_OPCODE`) ?? opcode;
    if (value !== opcode) throw new UserError(`${name}_OPCODE should be ${opcode}, not ${value}`, SOURCE);
  }
}

function valueOf({ symbols }: Runtime, label: string): number {
  const value = symbols.get(label);
  if (value === undefined) throw new UserError(`there is no label ${label}`, SOURCE);
  return value;
}

function mapValues<From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}
