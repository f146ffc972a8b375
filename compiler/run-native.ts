// The one call into the 6502 back end.
import type { Log } from './diagnostics/diagnostic.js';
import type { IrModule } from './ir/ir.js';
import type { NativeSection } from './module/native-section.js';

export interface NativeRequest {
  all: boolean;
  cpu: '6502' | '65c02';
  asmBytes: Uint8Array;
  log: Log;
}

/** Nothing if no function is to be native. */
export function runNative(module: IrModule, request: NativeRequest): NativeSection | undefined {
  if (!request.all && !module.functions.some(({ native }) => native)) return undefined;
  return undefined;
}
