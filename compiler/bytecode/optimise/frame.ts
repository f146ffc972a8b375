// Leaves arguments on the stack when the code wants them there first, and does without a frame where it can.
import { instruction, type Instruction, type Routine } from '../routine.js';
import { accessOf, exposesFrame } from './access.js';

export function shrinkFrame(routine: Routine): void {
  if (routine.frameSize === 0 || routine.hasArrays || exposesFrame(routine)) return;
  const { blocks, symbol } = routine;
  const [entry] = blocks;
  if (blocks.some(({ exit }) => exit.to.includes(entry))) return;
  const accesses = blocks.flatMap(({ code }) => code.filter(isInFrame));
  const kept = countKeptArguments(entry.code, accesses, symbol.parameterCount);
  const rest = accesses.slice(kept);
  const extent = rest.reduce((end, step) => Math.max(end, step.value + accessOf(step)!.width), 0);
  if (extent > routine.frameSize) return;

  entry.code.splice(0, kept);
  routine.framedArguments -= kept;
  if (rest.length === 0) {
    entry.code.unshift(
      ...Array.from({ length: routine.framedArguments }, () => instruction('DROP', symbol.span)),
    );
    routine.frameSize = routine.framedArguments = 0;
    return;
  }
  routine.frameSize = Math.max(extent, symbol.parameterCount * 2) - kept * 2;
  if (kept === 0) return;
  for (const block of blocks) {
    block.code = block.code.map((step) =>
      isInFrame(step) ? instruction(step.op, step.span, step.value - kept * 2) : step,
    );
  }
}

const isInFrame = (step: Instruction): boolean => accessOf(step)?.area === 'frame';

/** The leading parameters that the code starts by loading, in order, and never touches again. */
function countKeptArguments(start: Instruction[], accesses: Instruction[], parameterCount: number): number {
  let count = 0;
  while (count < parameterCount && start[count]?.op === 'LLW' && start[count].value === count * 2) count++;
  while (count > 0 && accesses.some((step, at) => at >= count && step.value < count * 2)) count--;
  return count;
}
