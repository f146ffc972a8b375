// Lists any module. With its debug data, names and source lines are put in.
import { hex } from '../../common/hex.js';
import { BYTECODES } from '../../common/bytecodes.js';
import type { DebugInfo, SourceLine } from '../module/debug.js';
import { LINK_ORIGIN } from '../module/format.js';
import type { ModuleFile } from '../module/read.js';
import { branchTarget, decodeBytecode, decodeMachineCode } from './decode.js';
import { Operands, type Decoded } from './operands.js';

const DATA_PER_LINE = 8;
const CASE_SIZE = 4;

export interface ListingSource {
  debug: DebugInfo;
  textOf(line: SourceLine): string;
}

export function disassemble(module: ModuleFile, source?: ListingSource): string {
  const listing = new Listing(module, source);
  listing.header();
  listing.staticPart();
  listing.bytecode();
  // Names in a damaged file must not drive the user's terminal.
  return listing.lines.map((line) => `${line.replace(/(?!\t)\p{Cc}/gu, '?').trimEnd()}\n`).join('');
}

class Listing {
  readonly lines: string[] = [];
  private readonly operands: Operands;
  private readonly points = new Map<number, SourceLine>();
  private shown: SourceLine | undefined;

  constructor(
    private readonly module: ModuleFile,
    private readonly source?: ListingSource,
  ) {
    this.operands = new Operands(module, source?.debug);
    for (const { points } of source?.debug.functions ?? []) {
      for (const point of points) this.points.set(point.address, point);
    }
  }

  header(): void {
    const { format, systemFlags, dependencies, imports, exports, relocations } = this.module;
    const facts = {
      format: format === 'plain' ? 'plain REL' : '',
      flags: systemFlags ? hex(systemFlags) : '',
      needs: dependencies.join(' '),
      imports: imports.join(' '),
      exports: exports.map(({ name }) => name).join(' '),
      relocations: `${relocations.length}`,
    };
    for (const [name, value] of Object.entries(facts)) if (value) this.lines.push(`; ${name}: ${value}`);
  }

  /** Data, then 6502 code. Without debug data, the code is taken to start at the lowest address that is called. */
  staticPart(): void {
    const { dataStart, bytecodeStart, format } = this.module;
    const code = this.source?.debug.functions.filter(({ kind }) => kind !== 'bytecode');
    const codeStart = format === 'plain' ? dataStart : (code?.[0]?.start ?? this.lowestCalled());
    const codeEnd = code?.length ? code[code.length - 1].end : bytecodeStart;
    this.walk(dataStart, codeStart, (address, end) => this.data(address, end));
    this.walk(codeStart, codeEnd, (address) => decodeMachineCode(address, this.operands));
    this.walk(codeEnd, bytecodeStart, (address, end) => this.data(address, end));
  }

  bytecode(): void {
    const { operands, module } = this;
    const tables = new Set<number>();
    let casesEnd = 0;
    this.walk(module.bytecodeStart, LINK_ORIGIN + module.segment.length, (address) => {
      if (address < casesEnd) {
        const text = `is      ${operands.describeWord(address)} -> ${hex(branchTarget(address + 2, operands))}`;
        return { size: CASE_SIZE, text };
      }
      if (tables.has(address)) {
        casesEnd = address + 1 + operands.byte(address) * CASE_SIZE;
        return { size: 1, text: `cases   ${operands.byte(address)}` };
      }
      if (operands.byte(address) === BYTECODES.SEL.opcode) tables.add(branchTarget(address + 1, operands));
      return decodeBytecode(address, operands);
    });
  }

  private lowestCalled(): number {
    const { operands, module } = this;
    return module.relocations
      .filter(({ address, importName }) => !importName && address > module.bytecodeStart)
      .filter(({ address }) => operands.byte(address - 1) === BYTECODES.CALL.opcode)
      .map(({ address }) => operands.word(address))
      .reduce(
        (lowest, called) => (called >= module.dataStart ? Math.min(lowest, called) : lowest),
        module.bytecodeStart,
      );
  }

  private data(address: number, end: number): Decoded {
    const { operands } = this;
    if (operands.relocationAt(address)?.part === 'word')
      return { size: 2, text: `word    ${operands.describeWord(address)}` };
    let length = 1;
    const continues = (): boolean => address + length < end && !operands.relocationAt(address + length);
    while (operands.byte(address) === 0 && continues() && operands.byte(address + length) === 0) length++;
    if (length > DATA_PER_LINE) return { size: length, text: `zeros   ${length}` };
    while (length < DATA_PER_LINE && continues()) length++;
    const values = Array.from({ length }, (_, at) => hex(operands.byte(address + at), 2));
    return { size: length, text: `byte    ${values.join(', ')}` };
  }

  /** Decoding starts afresh at each label, so that data among code cannot put it out of step for long. */
  private walk(from: number, to: number, decode: (address: number, end: number) => Decoded): void {
    const { labels } = this.operands;
    const stops = [...labels.keys()]
      .filter((address) => address > from && address < to)
      .sort((a, b) => a - b);
    let address = from;
    for (const end of [...stops, to]) {
      if (address < end && labels.has(address)) this.lines.push('', `${labels.get(address)}:`);
      while (address < end) {
        this.showSource(address);
        const { size, text } = decode(address, end);
        const length = Math.min(size, end - address);
        const bytes = Array.from({ length: Math.min(length, 4) }, (_, at) =>
          hex(this.operands.byte(address + at), 2).slice(1),
        );
        this.lines.push(`  ${hex(address).slice(1)}  ${bytes.join(' ').padEnd(11)}  ${text}`);
        address += length;
      }
    }
  }

  private showSource(address: number): void {
    const point = this.points.get(address);
    if (!point || (point.line === this.shown?.line && point.file === this.shown.file)) return;
    this.shown = point;
    this.lines.push(`; ${point.file}:${point.line}: ${this.source!.textOf(point).trim()}`);
  }
}
