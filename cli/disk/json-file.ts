// A JSON file that people edit, so that each mistake in it is shown at its line and column.
import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { renderDiagnostic } from '../../compiler/diagnostics/render.js';
import { decodeText } from '../../compiler/source/decode.js';
import { SourceFile } from '../../compiler/source/file.js';
import { ReportedError, UserError } from '../support/errors.js';
import { readInput } from '../support/files.js';

/** The way to a value: names in objects, and indexes in lists. */
export type Keys = readonly (string | number)[];

const MAX_BYTES = 8 << 20;

const SYNTAX_FAULTS: Record<string, string> = {
  InvalidSymbol: 'text must be in straight double quotes',
  PropertyNameExpected: 'a key is missing, or the comma before this is one too many',
  ValueExpected: 'a value is missing, or the comma before this is one too many',
  ColonExpected: "a ':' is missing before this",
  CommaExpected: "a ',' is missing before this",
  CloseBraceExpected: "a '}' is missing",
  CloseBracketExpected: "a ']' is missing",
  EndOfFileExpected: 'there is more after the end',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'the string has no closing quote',
  InvalidEscapeCharacter: "write '/' or '\\\\' for a backslash",
};

/** `images["A.po"].files[2].type` */
function keyPath(keys: Keys): string {
  const step = (key: Keys[number]): string =>
    /^[$a-z]\w*$/i.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return keys.map(step).join('').replace(/^\./, '');
}

export class JsonFile {
  readonly value: unknown;
  private readonly source: SourceFile;
  private readonly root: Node;

  constructor(readonly name: string) {
    const text = decodeText(readInput(name, MAX_BYTES))?.text;
    if (text === undefined) throw new UserError('this is not a text file', name);
    if (text.trim() === '') throw new UserError('not valid JSON: the file is empty', name);
    this.source = new SourceFile(name, text);
    try {
      this.root = this.parse();
      this.requireDistinctKeys(this.root);
    } catch (error) {
      throw error instanceof RangeError
        ? new UserError('its lists and objects nest too deeply', name)
        : error;
    }
    this.value = JSON.parse(text);
  }

  /** A finished message about a value or its key. For a key that is missing, it points at what should hold it. */
  describe(keys: Keys, text: string, part: 'value' | 'key' = 'value'): string {
    let node: Node | undefined;
    for (let depth = keys.length; !node; depth--) node = findNodeAtLocation(this.root, keys.slice(0, depth));
    if (part === 'key') node = node.parent?.children?.[0] ?? node;
    return this.render(node, keys.length > 0 ? `${keyPath(keys)}: ${text}` : text);
  }

  mistake(keys: Keys, text: string, part?: 'value' | 'key'): ReportedError {
    return new ReportedError(this.describe(keys, text, part));
  }

  private parse(): Node {
    const errors: ParseError[] = [];
    const root = parseTree(this.source.text, errors, { disallowComments: true });
    if (root && errors.length === 0) return root;
    const cause = SYNTAX_FAULTS[printParseErrorCode(errors[0].error)] ?? 'this cannot stand here';
    throw new ReportedError(this.render(errors[0], `not valid JSON: ${cause}`));
  }

  /** JSON.parse would drop all but the last without a word. */
  private requireDistinctKeys({ type, children = [] }: Node): void {
    const seen = new Set<unknown>();
    for (const child of children) {
      const key = type === 'object' ? child.children?.[0] : undefined;
      if (key && seen.has(key.value))
        throw new ReportedError(this.render(key, `the key '${key.value}' is given twice`));
      seen.add(key?.value);
      this.requireDistinctKeys(child);
    }
  }

  private render({ offset, length }: { offset: number; length: number }, text: string): string {
    const span = { file: this.source, start: offset, end: offset + length };
    return renderDiagnostic({ severity: 'error', text, span });
  }
}
