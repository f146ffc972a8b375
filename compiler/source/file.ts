import type { TextEncoding } from './decode.js';

/** A stretch of one file's text, by offset; `end` is exclusive. */
export interface Span {
  file: SourceFile;
  start: number;
  end: number;
}

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** One reading of a file: a header included twice is two of these, each with its own `includedAt`. */
export class SourceFile {
  private lineStarts: number[] | undefined;

  constructor(
    /** The path as shown to the user. */
    readonly name: string,
    /** Line ends are LF. */
    readonly text: string,
    readonly includedAt?: Span,
    readonly encoding: TextEncoding = 'utf-8',
  ) {}

  positionAt(offset: number): Position {
    const starts = this.starts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  lineText(line: number): string {
    const starts = this.starts();
    return this.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
        this.lineStarts.push(at + 1);
      }
    }
    return this.lineStarts;
  }
}

export interface FoundFile {
  /** The same for every way of naming the file, so that cycles show. */
  name: string;
  bytes: Uint8Array;
}

/** Finds what `include`, `!source` or `!binary` asks for. `from` is the name of the asking file. */
export type FindFile = (path: string, from: string) => FoundFile | undefined;
