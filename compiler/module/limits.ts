// Refuses a module that no loader could place.
import type { Log } from '../diagnostics/diagnostic.js';
import type { Span } from '../source/file.js';
import { LINK_ORIGIN, MOST_IMPORTS } from './format.js';
import type { LinkedModule, ModuleParts } from './link.js';
import type { Layout } from './write.js';

/** From $0C00 to ProDOS's global page. Only bytecode can go anywhere else. */
const MAIN_MEMORY = 0xb300;
/** What the reference leaves free on a 64K machine. */
const FREE_ON_64K = 0xa4bf;
const LARGEST_SEGMENT = 0xffff - LINK_ORIGIN;
const FIXUP_SIZE = 4;
const PARTS_NAMED = 5;

export function checkLimits(
  parts: ModuleParts,
  linked: LinkedModule,
  layout: Layout,
  isRelocated: boolean,
  start: Span,
  log: Log,
): void {
  const extra = linked.imports.at(MOST_IMPORTS);
  if (extra) {
    log.error(
      extra.span,
      `the module uses ${linked.imports.length} imported names; the limit is ${MOST_IMPORTS}`,
    );
  }
  const [fixed, whole] = [layout.bytecodeStart - layout.dataStart, layout.end - LINK_ORIGIN];
  // A loader reads the fixups into memory too, and native code has many.
  const fixups =
    parts.native && isRelocated
      ? linked.sections.reduce((sum, section) => sum + section.fixups.length, 0)
      : 0;
  const loaded = whole + fixups * FIXUP_SIZE;
  if (loaded <= FREE_ON_64K) return;
  const largest = largestParts(parts, linked);
  const notes = [
    { text: `the largest parts are ${largest.map(({ name, size }) => `${name} (${size})`).join(', ')}` },
  ];
  const span = largest[0]?.span ?? start;
  if (fixed > MAIN_MEMORY) {
    const what = parts.native ? 'data and native code' : 'data and assembly code';
    const text = `the module is too large: its ${what} take ${fixed} bytes, and do not fit in ${MAIN_MEMORY} of memory`;
    log.error(span, text, { notes });
  } else if (fixups > 0 && loaded > MAIN_MEMORY) {
    const text = `the module is too large: with its native code and fixups it takes ${loaded} bytes to load, which do not fit in ${MAIN_MEMORY} of memory`;
    log.error(span, text, { notes });
  } else if (whole > LARGEST_SEGMENT) {
    log.error(span, `the module is too large: it takes ${whole} bytes; the limit is ${LARGEST_SEGMENT}`, {
      notes,
    });
  } else {
    log.warning(span, `the module takes ${loaded} bytes, and may not fit in a 64K machine's memory`, {
      notes,
    });
  }
}

function largestParts(
  { module, native }: ModuleParts,
  { sections }: LinkedModule,
): { name: string; size: number; span: Span }[] {
  return [
    ...module.dataSymbols,
    ...(native?.functions ?? []).map(({ symbol, start, end }) => ({ ...symbol, size: end - start })),
    ...sections.flatMap(({ symbol, bytes }) => (symbol ? { ...symbol, size: bytes.length } : [])),
  ]
    .sort((a, b) => b.size - a.size)
    .slice(0, PARTS_NAMED);
}
