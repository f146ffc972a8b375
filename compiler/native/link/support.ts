// Links the routines for multiplication, division, shifts and frames into a module that needs them.
import { BYTECODES } from '../../../common/bytecodes.js';
import { assemble, type Assembly } from '../../asm/assemble.js';
import { Log } from '../../diagnostics/diagnostic.js';
import { SourceFile } from '../../source/file.js';
import { A, X, Y } from '../machine/code.js';
import { DIVIDE } from '../routines/divide.js';
import { FRAMES } from '../routines/frames.js';
import { MULTIPLY, MULTIPLY_BY_SQUARES } from '../routines/multiply.js';
import { SHIFT_LEFT, SHIFT_RIGHT } from '../routines/shift.js';
import type { Linkage } from '../select/steps.js';
import { DST, ESP, ESTKL, IFP, IPY, newLabel, PP, SCRATCH, SRC, TMP, type Label } from '../target.js';
import { emptyChunk, type Chunk } from './chunk.js';

const WORDS = [SRC, SRC + 1, DST, DST + 1];
const SHIFT = { inputs: [SRC, SRC + 1, DST], outputs: [SRC, A], registers: [Y] };
const PRODUCT = { inputs: WORDS, outputs: [TMP, A], registers: [X, Y] };
const QUOTIENT = { text: DIVIDE, inputs: WORDS, outputs: [SRC, SRC + 1, TMP, TMP + 1], registers: [X, Y] };
const FRAME = { text: FRAMES, inputs: [], outputs: [], registers: [Y] };

/** By their labels in the source. */
const ROUTINES = {
  multiply: { ...PRODUCT, text: MULTIPLY },
  multiplyWords: { ...PRODUCT, text: MULTIPLY_BY_SQUARES },
  multiplyBytes: { ...PRODUCT, text: MULTIPLY_BY_SQUARES, inputs: [SRC, DST] },
  divide: QUOTIENT,
  divideUnsigned: QUOTIENT,
  shiftLeft: { ...SHIFT, text: SHIFT_LEFT },
  shiftRight: { ...SHIFT, text: SHIFT_RIGHT },
  enter: FRAME,
  leave: FRAME,
};

export type SupportName = keyof typeof ROUTINES;

const DEFINES = {
  ...{ SRC, DST, TMP, IPY, IFP, PP, ESP, ESTKL, INTERP: 0x03d0 },
  ...{ ENTER: BYTECODES.ENTER.opcode, LAB: BYTECODES.LAB.opcode, LEAVE: BYTECODES.LEAVE.opcode },
};

const ORIGIN = 0x1000;
const assemblies = new Map<string, Assembly[]>();

export class Support {
  private readonly used = new Map<string, { chunk: Chunk; entries: Map<string, Label> }>();

  get chunks(): Chunk[] {
    return [...this.used.values()].map(({ chunk }) => chunk);
  }

  linkage(name: SupportName): Linkage {
    const { text, inputs, outputs, registers } = ROUTINES[name];
    const linked = this.used.get(text) ?? { chunk: relocatable(text), entries: new Map<string, Label>() };
    const label = linked.entries.get(name) ?? newLabel();
    linked.chunk.labels.set(label, (assembleTwice(text)[0].symbols.get(name) ?? 0) - ORIGIN);
    linked.entries.set(name, label);
    this.used.set(text, linked);
    return {
      label,
      inputs,
      outputs,
      clobbers: [...SCRATCH, ...registers],
      usesStack: false,
      needsFramePointer: false,
    };
  }
}

/** A page apart, so that the bytes that differ are the high bytes of the routine's own addresses. */
function assembleTwice(text: string): Assembly[] {
  const known = assemblies.get(text);
  if (known) return known;
  const log = new Log();
  const source = new SourceFile('native support routines', text);
  const both = [ORIGIN, ORIGIN + 0x100].map((origin) => assemble(source, { origin, log, defines: DEFINES }));
  if (log.errorCount > 0) throw new Error(`${source.name}: ${log.diagnostics[0].text}`);
  assemblies.set(text, both);
  return both;
}

function relocatable(text: string): Chunk {
  const [{ bytes }, moved] = assembleTwice(text);
  const chunk = { ...emptyChunk(), bytes: [...bytes] };
  const start = newLabel();
  chunk.labels.set(start, 0);
  bytes.forEach((high, at) => {
    if (high === moved.bytes[at]) return;
    chunk.references.push({
      at: at - 1,
      part: 'word',
      target: start,
      offset: ((high << 8) | bytes[at - 1]) - ORIGIN,
    });
    chunk.bytes.fill(0, at - 1, at + 1);
  });
  return chunk;
}
