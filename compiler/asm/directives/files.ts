import { decodeText } from '../../source/decode.js';
import { SourceFile } from '../../source/file.js';
import type { FoundFile, Span } from '../../source/file.js';
import type { Action, Assembler } from '../assembler.js';
import { Block } from '../block.js';
import { parseExpression } from '../expression.js';
import { STEPS } from '../limits.js';
import { readQuoted } from '../literals.js';
import { OUTPUT_FORMATS } from '../options.js';
import { FatalFault, Fault } from '../problems.js';
import type { Scanner } from '../scanner.js';
import type { Directives } from './index.js';
import { evaluateCount } from './layout.js';

export const FILE_DIRECTIVES: Directives = {
  'source src': parseSource,
  'binary bin': parseBinary,
  to: parseTo,
  'symbollist sl': (scanner) => {
    const { path } = parseFileName(scanner);
    return ({ requests }) => (requests.symbolList ??= path);
  },
  'endoffile eof': () => (asm) => (asm.leavingFile = true),
};

interface FileName {
  path: string;
  span: Span;
  /** Reads the file, the first time it is called. */
  load(asm: Assembler): FoundFile;
}

const LIBRARY_NAME = /<[^>\n]*>/y;

export function parseFileName(scanner: Scanner): FileName {
  const start = scanner.at;
  const path = scanner.peek() === '"' ? readQuoted(scanner) : scanner.match(LIBRARY_NAME)?.slice(1, -1);
  if (path === undefined) throw scanner.unexpected('a file name in double quotes');
  const span = scanner.spanFrom(start);
  if (path === '' || path.includes('\0')) throw new Fault(span, 'this is not a file name');
  let found: FoundFile | undefined;
  const load = (asm: Assembler): FoundFile => {
    if (found) return found;
    found = asm.options.findFile?.(path, span.file.name);
    // Without the file, every name that it defines would be reported too.
    if (!found) throw new FatalFault(span, `cannot find '${path}'`);
    asm.steps += STEPS.file + Math.min(found.bytes.length * STEPS.byte, 1 << 20);
    return found;
  };
  return { path, span, load };
}

function parseSource(scanner: Scanner): Action {
  const { path, span, load } = parseFileName(scanner);
  let block: Block | undefined;
  return (asm) => {
    if (!block) {
      const { name, bytes } = load(asm);
      const decoded = decodeText(bytes);
      if (!decoded)
        throw new FatalFault(span, `'${path}' is not a text file; '!binary' inserts a file's bytes`);
      if (timesOpen(name, span) > MAX_SELF_INCLUSION)
        throw new FatalFault(firstCycle(span), `'${path}' includes itself without end`);
      block = new Block(wholeFile(new SourceFile(name, decoded.text, span, decoded.encoding)));
    }
    asm.runFile(block);
  };
}

export function wholeFile(file: SourceFile): Span {
  return { file, start: 0, end: file.text.length };
}

/** A file may include itself, as long as a guard ends it; this is ACME's usual limit. */
const MAX_SELF_INCLUSION = 64;

function includeChain(innermost: Span): Span[] {
  const chain = [];
  for (let at: Span | undefined = innermost; at; at = at.file.includedAt) chain.push(at);
  return chain;
}

function timesOpen(name: string, span: Span): number {
  return includeChain(span).filter(({ file }) => file.name === name).length;
}

/** The first time that this `!source` ran, so that the message shows one turn of the cycle. */
function firstCycle(span: Span): Span {
  return includeChain(span).findLast(
    ({ file, start }) => file.name === span.file.name && start === span.start,
  )!;
}

function parseBinary(scanner: Scanner): Action {
  const { load } = parseFileName(scanner);
  const [size, skip] = [0, 1].map(() =>
    scanner.accept(',') && scanner.peek() !== ',' && !scanner.atStatementEnd()
      ? parseExpression(scanner)
      : undefined,
  );
  return (asm) => {
    const bytes = load(asm).bytes.subarray(skip ? evaluateCount(asm, skip) : 0);
    const count = size ? evaluateCount(asm, size) : bytes.length;
    const start = asm.reserve(count);
    for (let at = 0; at < count; at++) asm.memory.bytes[start + at] = (bytes[at] ?? 0) ^ asm.memory.xor;
  };
}

function parseTo(scanner: Scanner): Action {
  const { path, span } = parseFileName(scanner);
  const hasFormat = scanner.accept(',');
  const format = hasFormat ? OUTPUT_FORMATS.find((name) => scanner.acceptKeyword(name)) : undefined;
  if (hasFormat && !format) throw scanner.unexpected(`a format (${OUTPUT_FORMATS.join(', ')})`);
  return ({ pass, problems, requests }) => {
    if (pass === 1 && requests.output)
      problems.warning(span, 'the output file is already chosen, so this is ignored');
    requests.output ??= { path, format };
  };
}
