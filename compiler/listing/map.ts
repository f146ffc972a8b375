import { hex } from '../../common/hex.js';
import type { DebugInfo } from '../module/debug.js';
import { LINK_ORIGIN } from '../module/format.js';

/** Where the bytes of a module file go. The rows add up to its size. */
export function formatMap({ module, dataStart, end, functions }: DebugInfo, fileSize: number): string {
  const code = functions.reduce((sum, each) => sum + each.end - each.start, 0);
  const rows = [
    ['Address', 'Bytes', 'Frame', 'Stack', 'Kind', 'Name'],
    ['', dataStart - LINK_ORIGIN + 2, '', '', 'header', ''],
    [hex(dataStart), end - dataStart - code, '', '', 'data', ''],
    ...functions.map((each) => [
      hex(each.start),
      each.end - each.start,
      each.frameSize ?? '-',
      each.stackNeed ?? '-',
      each.kind,
      each.name,
    ]),
    ['', fileSize - (end - LINK_ORIGIN + 2), '', '', 'linking', ''],
  ];
  const lines = rows.map(([address, size, frame, stack, kind, name]) => {
    const numbers = [address, size, frame, stack].map((cell) => `${cell}`.padStart(7)).join('');
    return `${numbers}  ${`${kind}`.padEnd(9)} ${name}`.trimEnd();
  });
  return `${module}: ${fileSize} bytes\n${lines.join('\n')}\n`;
}
