import { SYSTEM_ORIGIN, type RuntimeSymbols } from '../../vm/debug/runtime.js';
import type { Machine } from '../../vm/machine/machine.js';
import { listSystemFolder, readSystemFile } from '../support/system.js';

/** The addresses in the runtime that tell a host what it is doing. The build writes them to runtime.json. */
export interface RuntimeMap {
  /** Places that the processor passes. */
  events: Record<
    'prompt' | 'commandStart' | 'commandEnd' | 'missingSymbol' | 'missingSymbolEnd' | 'break',
    number
  >;
  variables: Record<'status', number>;
  commandLineLimit: number;
}

const SIGNATURE_BYTES = 32;

let map: RuntimeMap | undefined;
let signature: Uint8Array | undefined;

export function runtimeMap(): RuntimeMap {
  return (map ??= readJson('runtime.json') as RuntimeMap);
}

export function runtimeSymbols(): RuntimeSymbols {
  return readJson('runtime-symbols.json') as RuntimeSymbols;
}

function readJson(name: string): unknown {
  return JSON.parse(new TextDecoder().decode(readSystemFile(name)));
}

/** Calls `handler` once, when the boot reaches the runtime. The map's addresses mean nothing before that. */
export function whenRuntimeStarts(machine: Machine, handler: () => void): void {
  const untrap = machine.trap(SYSTEM_ORIGIN, () => {
    if (!runtimeSignature().every((byte, at) => machine.memory.peek(SYSTEM_ORIGIN + at) === byte)) return;
    untrap();
    handler();
  });
}

/** The first bytes of the runtime's system program, which tell it from the kernel that ran there before it. */
function runtimeSignature(): Uint8Array {
  const name = (): string | undefined => listSystemFolder('root').find((file) => file.includes('.SYSTEM#'));
  return (signature ??= readSystemFile(`root/${name()}`).subarray(0, SIGNATURE_BYTES));
}
