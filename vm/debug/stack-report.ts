// The high-water marks of the three stacks and the heap.
import { EVALUATION_STACK_WORDS } from '../../common/bytecodes.js';
import { instructionsByOpcode } from '../../common/instructions.js';
import { describeFrame, describeNumber } from './describe.js';
import type { Runtime } from './runtime.js';
import type { Stepper } from './stepper.js';
import type { Frame } from './symbols.js';

const STACK_BYTES = 0x100;

interface Mark {
  value: number;
  frame?: Frame;
}

export class StackReport {
  private readonly runtime: Runtime;
  private readonly instructions = instructionsByOpcode('65c02');
  private readonly heapStart: number;
  private readonly framesStart: number;
  private heapInUse = 0;
  private readonly evaluation: Mark = { value: 0 };
  private readonly hardware: Mark = { value: 0 };
  private readonly frames: Mark = { value: 0 };
  private readonly heap: Mark = { value: 0 };
  /** The frames and the heap together. */
  private readonly memory: Mark = { value: 0 };

  constructor(private readonly stepper: Stepper) {
    this.runtime = stepper.tracker.runtime;
    this.heapStart = this.runtime.heapTop;
    this.framesStart = this.runtime.framePointer;
    stepper.listen({ instruction: () => this.measure(), moved: () => this.measureHeap() });
    stepper.tracker.listen({ fetched: () => this.measureMemory() });
  }

  describe(): string {
    const row = (name: string, { value, frame }: Mark, unit: string): string => {
      const amount = `${describeNumber(value).padStart(7)} ${unit}`;
      return `  ${name.padEnd(17)}${amount.padEnd(24)}${frame ? `in ${describeFrame(frame)}` : ''}`.trimEnd();
    };
    const free = { ...this.memory, value: this.framesStart - this.heapStart - this.memory.value };
    return [
      'High-water marks:',
      row('evaluation stack', this.evaluation, `of ${EVALUATION_STACK_WORDS} words`),
      row('6502 stack', this.hardware, `of ${STACK_BYTES} bytes`),
      row('frame stack', this.frames, 'bytes'),
      row('heap', this.heap, 'bytes'),
      row('least free', free, 'bytes'),
    ].join('\n');
  }

  private measure(): void {
    const { machine, labels } = this.runtime;
    const { cpu, memory } = machine;
    if (!this.runtime.seesMain(0)) return;
    this.raise(this.hardware, STACK_BYTES - 1 - cpu.s);
    // X and the frame pointer are to be trusted only when they are used.
    const instruction = this.instructions[memory.peek(cpu.pc)];
    const operand = memory.peek((cpu.pc + 1) & 0xffff);
    if (instruction?.mode === 'izy' && operand === labels.IFP) this.measureMemory();
    if (instruction?.mode !== 'zpx' || !instruction.mnemonic.startsWith('st')) return;
    const isOnStack = Math.abs(operand - labels.ESTKL) < EVALUATION_STACK_WORDS / 2;
    const slot = ((operand + cpu.x) & 0xff) - labels.ESTKL;
    if (isOnStack && slot >= 0) this.raise(this.evaluation, EVALUATION_STACK_WORDS - slot);
  }

  private measureHeap(): void {
    const heap = this.runtime.heapTop - this.heapStart;
    if (heap !== this.heapInUse) this.measureMemory();
  }

  private measureMemory(): void {
    const { heapTop, lowestFrameByte } = this.runtime;
    const heap = (this.heapInUse = heapTop - this.heapStart);
    this.raise(this.heap, heap);
    // A fiber's frames are a part of the heap.
    if (lowestFrameByte <= heapTop) return;
    const frames = this.framesStart - lowestFrameByte;
    this.raise(this.frames, frames);
    this.raise(this.memory, heap + frames);
  }

  private raise(mark: Mark, value: number): void {
    const { site, lines } = this.stepper;
    if (value > mark.value) Object.assign(mark, { value, frame: site && { routine: site.routine, lines } });
  }
}
