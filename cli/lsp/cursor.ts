// A place in a file: what is written there, and what names mean there.
import type { Position } from 'vscode-languageserver';
import type { Definition, Reference } from '../../compiler/analyze.js';
import { SourceFile, type Span } from '../../compiler/source/file.js';
import { nameKey } from '../../compiler/source/name-key.js';
import { surroundingsAt, type Surroundings } from './lines.js';
import { distinct, offsetOf, precedes, touches, withIncludes } from './places.js';
import type { Module, Project } from './project.js';

/** The order in which the compiler looks a name up. */
const LOOKUP_ORDER = { constant: 0, local: 1, global: 2, function: 2 };

export class Cursor {
  readonly module: Module;
  /** If possible the module's own reading of the file, which knows where it was included. */
  readonly file: SourceFile;
  readonly offset: number;
  readonly lineStart: number;
  readonly surroundings: Surroundings;
  /** The letters and digits that the cursor touches; perhaps none. */
  readonly word: Span;

  constructor(
    readonly project: Project,
    readonly path: string,
    position: Position,
  ) {
    this.module = project.moduleOf(path);
    const text = project.files.textOf(path) ?? '';
    const readings = [this.module.file, ...this.module.references.map(({ span }) => span.file)];
    const file = readings.find((each) => this.isHere(each)) ?? new SourceFile(path, text);
    this.file = file;
    this.offset = offsetOf(file, position);
    const { line, column } = file.positionAt(this.offset);
    this.lineStart = this.offset - column + 1;
    this.surroundings = this.isInAssembly()
      ? { kind: 'text' }
      : surroundingsAt(file.lineText(line), column - 1);
    this.word = { file, start: this.offset, end: this.offset };
    while (/[\w$]/.test(file.text.charAt(this.word.start - 1))) this.word.start--;
    while (/\w/.test(file.text.charAt(this.word.end))) this.word.end++;
  }

  /** The name under the cursor. */
  get reference(): Reference | undefined {
    // A library skips the variables in its own header, so a header may know more when it is read alone.
    const recorded = this.referenceIn(this.module) ?? this.referenceIn(this.project.read(this.path));
    if (recorded || this.surroundings.kind !== 'code') return recorded;
    // The compiler records nothing on a line that it cannot parse.
    const key = nameKey(this.file.text.slice(this.word.start, this.word.end));
    const definition = this.visibleNames().find(({ name }) => nameKey(name) === key);
    return definition && { span: this.word, definition };
  }

  /** What has been declared by here, and is not hidden. */
  visibleNames(): Definition[] {
    const isPlaced = this.file === this.module.file || !!this.file.includedAt;
    const declared = this.module.references
      .filter(({ span }) => !isPlaced || precedes(span, this.word))
      .map(({ definition }) => definition);
    const owners = declared.flatMap(({ kind, owner }) => (kind === 'local' && owner ? owner : []));
    const innermost = [...new Set(owners)].findLast(({ extent }) => extent && this.isInside(extent));
    const visible = [...new Set(declared)]
      .filter(({ kind, name, owner }) => /^[a-z_]/i.test(name) && (kind !== 'local' || owner === innermost))
      .reverse()
      .sort((a, b) => LOOKUP_ORDER[a.kind] - LOOKUP_ORDER[b.kind]);
    return distinct(visible, ({ name }) => nameKey(name));
  }

  private referenceIn({ references }: Module): Reference | undefined {
    return references.find(({ span }) => touches(span, this.offset) && this.isHere(span.file));
  }

  private isHere({ name }: SourceFile): boolean {
    return this.project.files.areSame(name, this.path);
  }

  /** A function that still lacks its `end` reaches to the next thing written. */
  private isInside({ file, start, end }: Span): boolean {
    const at = withIncludes(this.word).find((span) => span.file === file)?.start;
    if (at === undefined || at < start) return false;
    const isClosed = /\bend$/i.test(file.text.slice(start, end));
    const between = file.text.slice(end, at).replace(/\/\/.*/g, '');
    return at < end || (!isClosed && between.trim() === '');
  }

  private isInAssembly(): boolean {
    return this.module.definitions.some(
      (each) =>
        each.kind === 'function' &&
        each.role === 'asm' &&
        each.extent?.file === this.file &&
        each.span.end < this.lineStart &&
        touches(each.extent, this.offset),
    );
  }
}
