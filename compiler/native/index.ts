// The 6502 back end: plan the module, optimise each function as a graph, then generate and link its code.
import type { Log } from '../diagnostics/diagnostic.js';
import type { IrFunction, IrModule } from '../ir/ir.js';
import type { NativeSection } from '../module/native-section.js';
import { Generator } from './generate.js';
import { Pool } from './link/pool.js';
import { linkSection } from './link/section.js';
import { Support } from './link/support.js';
import { optimiseModule } from './optimise/optimise.js';
import { planModule } from './plan/plan.js';
import type { Survey } from './plan/survey.js';
import { FEWEST_BYTES } from './plan/zero-page.js';
import type { NativeCpu } from './target.js';

export interface NativeOptions {
  /** Compiles every function, and not only those marked `//@native`. */
  all: boolean;
  cpu: NativeCpu;
  /** The module's assembled `asm` blocks. */
  asmBytes: Uint8Array;
  log: Log;
}

/** Nothing after an error. */
export function compileNative(module: IrModule, options: NativeOptions): NativeSection | undefined {
  const { all, cpu, log } = options;
  const refused = new Set<IrFunction>();
  const keepAsBytecode = (source: IrFunction, reason: string): void => {
    const { name, span } = source.symbol;
    if (source.native) log.warning(span, `'${name}' stays bytecode: ${reason}`);
    refused.add(source);
  };
  // Main code without a loop runs once, and as bytecode its memory is given back.
  const isWanted = (source: IrFunction, { hasLoop }: Survey): boolean =>
    !refused.has(source) && (source === module.main ? all && hasLoop : all || source.native);

  for (;;) {
    const plan = planModule(module, options, isWanted);
    const [first] = plan.groups.flat();
    if (first && plan.zeroPage.length < FEWEST_BYTES) {
      const text = `native code needs ${FEWEST_BYTES} bytes of zero page, and this module's own use leaves ${plan.zeroPage.length}`;
      log.error(first.source.symbol.span, text);
      return undefined;
    }
    const [pool, support] = [new Pool(), new Support()];
    const generator = new Generator({
      plan,
      optimised: optimiseModule(plan, pool),
      pool,
      support,
      cpu,
    });
    generator.run();
    for (const { source } of generator.oversized)
      keepAsBytecode(source, 'its locals leave no room in the frame');
    if (generator.oversized.length > 0) continue;
    for (const { source, resumable } of plan.routines.values()) {
      if (resumable) keepAsBytecode(source, 'it calls a function that may return twice');
    }
    return linkSection(plan, generator.compiled, [...support.chunks, ...pool.chunks]);
  }
}
