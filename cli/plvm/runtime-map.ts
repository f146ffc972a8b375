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

/** Where the kernel loads and starts a system program. */
export const SYSTEM_ORIGIN = 0x2000;
const SIGNATURE_BYTES = 32;

let map: RuntimeMap | undefined;
let signature: Uint8Array | undefined;

export function runtimeMap(): RuntimeMap {
  return (map ??= JSON.parse(new TextDecoder().decode(readSystemFile('runtime.json'))) as RuntimeMap);
}

/** The first bytes of the runtime's system program, which tell it from the kernel that ran there before it. */
export function runtimeSignature(): Uint8Array {
  const name = (): string | undefined => listSystemFolder('root').find((file) => file.includes('.SYSTEM#'));
  return (signature ??= readSystemFile(`root/${name()}`).subarray(0, SIGNATURE_BYTES));
}
