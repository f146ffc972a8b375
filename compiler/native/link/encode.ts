// Turns a function's blocks into bytes, with the shortest jumps that reach.
import { instructionsByMnemonic, MODE_SIZES, type Mode } from '../../../common/instructions.js';
import type { Span } from '../../source/file.js';
import {
  A,
  at,
  BRANCHES,
  FIRST_VIRTUAL,
  X,
  type Instruction,
  type MachineBlock,
  type Memory,
  type Operand,
} from '../machine/code.js';
import type { Label, NativeCpu } from '../target.js';
import { emptyChunk, type Chunk } from './chunk.js';

interface Jump {
  to: MachineBlock;
  /** The branch to use while it is in reach. */
  op?: string;
  isCertain: boolean;
  isFar: boolean;
  /** The offset just after it. */
  end: number;
}

const BRANCH_SIZE = MODE_SIZES.rel;
const JUMP_SIZE = MODE_SIZES.abs;

/** `statics` is where the cells outside zero page begin. */
export function encodeFunction(blocks: MachineBlock[], entry: Label, statics: Memory, cpu: NativeCpu): Chunk {
  const locate = (operand?: Operand): Operand | undefined =>
    operand?.kind === 'cell' && operand.cell > A
      ? at(statics.target, statics.offset + operand.cell - FIRST_VIRTUAL)
      : operand;
  const parts = blocks.map((block, index) => ({
    block,
    code: block.code.map((original) => ({ ...original, operand: locate(original.operand) })),
    jumps: jumpsOf(block, blocks[index + 1], cpu),
  }));
  const starts = relax(parts);

  const chunk = emptyChunk();
  chunk.labels.set(entry, 0);
  for (const { block, code, jumps } of parts) {
    chunk.labels.set(block.label, chunk.bytes.length);
    for (const { op, operand, span } of code) write(chunk, op, modeOf(op, operand), operand, span, cpu);
    for (const { to, op = 'jmp', isCertain, isFar, end } of jumps) {
      const branch = (name: string, distance: number): void =>
        write(chunk, name, 'rel', at(undefined, distance), block.span, cpu);
      if (!isFar) branch(op, (starts.get(to) ?? 0) - end);
      else if (!isCertain) branch(BRANCHES[op].opposite, JUMP_SIZE);
      if (isFar) write(chunk, 'jmp', 'abs', at(to.label), block.span, cpu);
    }
  }
  for (const { table } of blocks) {
    for (const part of table ? (['low', 'high'] as const) : []) {
      chunk.labels.set(table?.[part] as Label, chunk.bytes.length);
      for (const { label } of table?.cases ?? []) {
        chunk.references.push({ at: chunk.bytes.push(0) - 1, part, target: label, offset: 0 });
      }
    }
  }
  return chunk;
}

function jumpsOf(
  { branch, next, always }: MachineBlock,
  following: MachineBlock | undefined,
  cpu: NativeCpu,
): Jump[] {
  const jump = (to: MachineBlock, op: string | undefined, isCertain: boolean): Jump => ({
    to,
    op,
    isCertain,
    isFar: !op,
    end: 0,
  });
  if (!next) return [];
  if (!branch) return next === following ? [] : [jump(next, cpu === '65c02' ? 'bra' : always, true)];
  const { opposite } = BRANCHES[branch.op];
  if (next === following) return [jump(branch.to, branch.op, false)];
  if (branch.to === following) return [jump(next, opposite, false)];
  // The more likely way goes first.
  return next.weight > branch.to.weight
    ? [jump(next, opposite, false), jump(branch.to, branch.op, true)]
    : [jump(branch.to, branch.op, false), jump(next, opposite, true)];
}

/** Lengthens branches until all reach, and gives each block's offset. */
function relax(
  parts: { block: MachineBlock; code: Instruction[]; jumps: Jump[] }[],
): Map<MachineBlock, number> {
  const starts = new Map<MachineBlock, number>();
  const sizes = parts.map(({ code }) =>
    code.reduce((sum, { op, operand }) => sum + MODE_SIZES[modeOf(op, operand)], 0),
  );
  for (;;) {
    let offset = 0;
    parts.forEach(({ block, jumps }, index) => {
      starts.set(block, offset);
      offset += sizes[index];
      for (const jump of jumps) {
        offset += (jump.isFar ? JUMP_SIZE : 0) + (jump.isFar && jump.isCertain ? 0 : BRANCH_SIZE);
        jump.end = offset;
      }
    });
    const tooFar = parts.flatMap(({ jumps }) =>
      jumps.filter(({ to, isFar, end }) => !isFar && Math.abs((starts.get(to) ?? 0) - end + 0.5) > 128),
    );
    if (tooFar.length === 0) return starts;
    for (const jump of tooFar) jump.isFar = true;
    // Of two jumps in a row the second is certain, and so the better one to be a JMP.
    for (const { jumps } of parts) {
      if (jumps.length < 2 || !jumps[0].isFar || jumps[1].isFar) continue;
      for (const jump of jumps.reverse()) jump.isCertain = !jump.isCertain;
    }
  }
}

function modeOf(op: string, operand: Operand | undefined): Mode {
  if (!operand) return instructionsByMnemonic('65c02').get(op)?.acc ? 'acc' : 'imp';
  if (operand.kind === 'cell') return op === 'jmp' ? 'ind' : 'zp';
  if (operand.kind !== 'memory') return 'imm';
  const { pointer, register, target, offset, stack } = operand;
  if (pointer) return !register ? 'izp' : register === X ? 'izx' : 'izy';
  if (register) return stack ? 'zpx' : register === X ? 'abx' : 'aby';
  return !target && offset >> 8 === 0 && op !== 'jsr' ? 'zp' : 'abs';
}

function write(
  chunk: Chunk,
  op: string,
  mode: Mode,
  operand: Operand | undefined,
  span: Span,
  cpu: NativeCpu,
): void {
  const { bytes, lines, references } = chunk;
  const form = instructionsByMnemonic(cpu).get(op)?.[mode];
  if (!form) throw new Error(`the ${cpu} has no ${op} in mode ${mode}`);
  if (lines.at(-1)?.span !== span) lines.push({ offset: bytes.length, span });
  bytes.push(form.opcode);
  if (!operand) return;
  let value = 0;
  if (operand.kind === 'immediate' || operand.kind === 'cell') {
    value = operand.kind === 'cell' ? operand.cell : operand.value;
  } else if (operand.target) {
    const part = operand.kind === 'part' ? operand.part : 'word';
    references.push({ at: bytes.length, part, target: operand.target, offset: operand.offset });
  } else if (operand.kind === 'memory') {
    value = operand.pointer?.[0] ?? operand.offset;
  }
  bytes.push(...[value & 0xff, (value >> 8) & 0xff].slice(0, form.size - 1));
}
