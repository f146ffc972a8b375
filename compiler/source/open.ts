import type { Log } from '../diagnostics/diagnostic.js';
import { decodeText, normaliseLineEnds } from './decode.js';
import { SourceFile } from './file.js';

/** Takes text, or bytes however they were saved. Logs an error for a file that is not text. */
export function openSource(name: string, content: string | Uint8Array, log: Log): SourceFile | undefined {
  if (typeof content === 'string')
    return new SourceFile(name, normaliseLineEnds(content.replace(/^\uFEFF/, '')));
  const decoded = decodeText(content);
  if (decoded) return new SourceFile(name, decoded.text, undefined, decoded.encoding);
  log.error({ file: new SourceFile(name, ''), start: 0, end: 0 }, 'this is a binary file, not source text');
  return undefined;
}
