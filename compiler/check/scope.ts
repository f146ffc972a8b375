// The names in force at a point of the program, and a record of every use.
import type { Details, Log, Note } from '../diagnostics/diagnostic.js';
import { suggestName } from '../diagnostics/suggest.js';
import type { DataSymbol, FunctionSymbol, ImportSymbol, Local, Width } from '../ir/ir.js';
import type { SourceFile, Span } from '../source/file.js';
import type { Name } from '../syntax/ast.js';

interface Named {
  name: string;
  /** The name where it is declared. A `predef` that has been completed moves to its `def`. */
  span: Span;
  used: boolean;
  /** The whole of a function or struc. */
  extent?: Span;
  /** The function of a parameter or local, or the struc of a field. */
  owner?: Definition;
  /** The module in whose `import` block it stands. */
  importedFrom?: string;
}

export interface ConstantDefinition extends Named {
  kind: 'constant';
  /** A field's value is its offset, and a struc's its size. */
  role: 'const' | 'field' | 'struc';
  value: number;
  field?: { width: Width; size: number };
}

export interface GlobalDefinition extends Named {
  kind: 'global';
  width: Width;
  symbol: DataSymbol | ImportSymbol;
}

export interface LocalDefinition extends Named {
  kind: 'local';
  role: 'parameter' | 'variable';
  width: Width;
  local: Local;
}

export interface FunctionDefinition extends Named {
  kind: 'function';
  role: 'predef' | 'def' | 'asm' | 'lambda';
  symbol: FunctionSymbol | ImportSymbol;
  /** Absent if the header could not be read. */
  signature?: { parameters: string[]; resultCount: number };
}

export type Definition = ConstantDefinition | GlobalDefinition | LocalDefinition | FunctionDefinition;

/** A name in the source, whether it declares or uses. */
export interface Reference {
  span: Span;
  definition: Definition;
}

/** Each search for a near name reads every name, so their number is bounded. */
const MOST_SUGGESTIONS = 100;

const isSecondReading = ({ file, start }: Span, first: Span): boolean =>
  file !== first.file && file.name === first.file.name && start === first.start;

export class Scope {
  readonly definitions: Definition[] = [];
  readonly references: Reference[] = [];
  /** Names from declarations that could not be read. Their uses are not errors of their own. */
  readonly doubtful = new Set<string>();
  /** Reported at the end, when it is known whether they come later. */
  readonly undeclared: { name: Name; details: Details }[] = [];
  private readonly lastMissed = new Map<string, Map<string, Definition> | undefined>();
  private readonly repeatedFiles = new Set<SourceFile>();
  private readonly constants = new Map<string, Definition>();
  private readonly globals = new Map<string, Definition>();
  private frames: Map<string, Definition>[] = [];
  private unreportedFaults = 0;

  constructor(
    readonly log: Log,
    /** False if part of the source is missing. */
    private readonly isComplete: boolean,
  ) {}

  /** Grows with every faulty expression. A check that would only repeat the fault compares it before and after. */
  get faultCount(): number {
    return this.log.errorCount + this.unreportedFaults;
  }

  noteFault(): void {
    this.unreportedFaults++;
  }

  /** Runs `check` with a new, empty set of locals. */
  inFrame<Result>(check: () => Result): Result {
    this.frames.push(new Map());
    const result = check();
    this.frames.pop();
    return result;
  }

  find(key: string): Definition | undefined {
    return this.constants.get(key) ?? this.frames.at(-1)?.get(key) ?? this.globals.get(key);
  }

  findGlobal(key: string): Definition | undefined {
    return this.globals.get(key);
  }

  use(name: Name): Definition | undefined {
    const definition = this.find(name.key);
    if (!definition) {
      if (this.isComplete && !this.doubtful.has(name.key)) this.noteUndeclared(name);
      this.noteFault();
      return undefined;
    }
    definition.used = true;
    this.references.push({ span: name.span, definition });
    return definition;
  }

  declare(name: Name, definition: Definition): void {
    const earlier = this.conflictOf(name.key, definition);
    if (earlier && isSecondReading(name.span, earlier.span)) {
      this.reportSecondInclusion(name.span, earlier.span);
    } else if (earlier) {
      const notes: Note[] = [{ text: `'${earlier.name}' is declared here`, span: earlier.span }];
      if (earlier.importedFrom && definition.kind === 'global' && !definition.importedFrom) {
        const file = `${earlier.importedFrom.toLowerCase()}.pla`;
        notes.push({ text: `only a file named ${file} may define what that module exports` });
      }
      const reason =
        earlier.name === name.text ? '' : ' (names ignore letter case, and all after 32 characters)';
      this.log.error(name.span, `'${name.text}' is already declared${reason}`, { notes });
    } else {
      this.replace(name, definition);
    }
  }

  /** Declares a name, whatever it meant before. */
  replace(name: Name, definition: Definition): void {
    const { kind } = definition;
    const table =
      kind === 'constant' ? this.constants : kind === 'local' ? this.frames.at(-1)! : this.globals;
    table.set(name.key, definition);
    this.definitions.push(definition);
    this.references.push({ span: name.span, definition });
  }

  private conflictOf(key: string, definition: Definition): Definition | undefined {
    if (definition.kind === 'local') return this.constants.get(key) ?? this.frames.at(-1)!.get(key);
    const mayShareWithConstant = definition.kind === 'function' && definition.role !== 'predef';
    return mayShareWithConstant ? this.globals.get(key) : this.find(key);
  }

  /** A function's first use of the name stands for the rest. */
  private noteUndeclared(name: Name): void {
    const { text, key } = name;
    const frame = this.frames.at(-1);
    if (this.lastMissed.has(key) && this.lastMissed.get(key) === frame) return;
    this.lastMissed.set(key, frame);
    const details: Details = {};
    if (this.frames.some((outer) => outer.has(key))) {
      details.notes = [{ text: 'a lambda cannot see the variables of the function around it' }];
    } else if (this.undeclared.length < MOST_SUGGESTIONS) {
      const tables = [frame ?? new Map<string, Definition>(), this.globals, this.constants];
      const names = tables.flatMap((table) => Array.from(table.values(), ({ name }) => name));
      details.suggestion = suggestName(text, names);
    }
    this.undeclared.push({ name, details });
  }

  /** One error stands for all the names of a file that is included twice. */
  private reportSecondInclusion({ file }: Span, first: Span): void {
    if (this.repeatedFiles.has(file)) return;
    this.repeatedFiles.add(file);
    const notes = [{ text: 'it was first included here', span: first.file.includedAt }];
    this.log.error(file.includedAt!, `"${file.name}" is included twice, which declares its names again`, {
      notes,
    });
  }
}
