// What lasts from one message to the next: the editor's folders and buffers, and what is known of the disk.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeText, normaliseLineEnds } from '../../compiler/source/decode.js';
import { sourcesUnder } from './folders.js';

export interface OpenFile {
  uri: string;
  version: number;
  text: string;
}

/** No larger file can be compiled, even in UTF-16. */
const LARGEST_FILE = 16 << 20;

export class Workspace {
  /** By path. */
  readonly openFiles = new Map<string, OpenFile>();
  private roots: string[] = [];
  private listing: string[] | undefined;
  private readonly saved = new Map<string, { stamp: string; text: string | undefined }>();

  constructor(readonly includeFolders: readonly string[]) {}

  get folders(): readonly string[] {
    return this.roots;
  }

  changeFolders(added: string[], removed: string[] = []): void {
    const gone = removed.map(pathOf);
    this.roots = [...this.roots.filter((root) => !gone.includes(root)), ...added.map(pathOf)];
    this.listAgain();
  }

  /** The sources in the editor's folders. */
  get sources(): string[] {
    return (this.listing ??= this.roots.flatMap(sourcesUnder));
  }

  /** Files may have come or gone. */
  listAgain(): void {
    this.listing = undefined;
  }

  edit(uri: string, version: number, text: string): void {
    // An editor that sends a byte-order mark counts it as a column, so a blank stands in for it.
    this.openFiles.set(pathOf(uri), { uri, version, text: normaliseLineEnds(text.replace(/^\uFEFF/, ' ')) });
  }

  close(uri: string): void {
    this.openFiles.delete(pathOf(uri));
  }

  /** Nothing if the file is missing, unreadable or not text. */
  savedText(file: string): string | undefined {
    try {
      const status = fs.statSync(file);
      if (!status.isFile() || status.size > LARGEST_FILE) return undefined;
      const stamp = `${status.ctimeMs} ${status.mtimeMs} ${status.size}`;
      if (this.saved.get(file)?.stamp !== stamp)
        this.saved.set(file, { stamp, text: decodeText(fs.readFileSync(file))?.text });
      return this.saved.get(file)!.text;
    } catch {
      return undefined;
    }
  }
}

/** A buffer that is no file, such as `untitled:1`, is given a name in the current folder. */
export function pathOf(uri: string): string {
  try {
    return path.resolve(fileURLToPath(uri));
  } catch {
    return path.resolve(encodeURIComponent(uri));
  }
}
