// Reads mkdisk.json, and says in users' terms what is wrong with it.
import * as v from 'valibot';
import { suggestName } from '../../compiler/diagnostics/suggest.js';
import { decodeText } from '../../compiler/source/decode.js';
import { SourceFile } from '../../compiler/source/file.js';
import { ReportedError, UserError } from '../support/errors.js';
import { readInput } from '../support/files.js';
import { FILE_KEYS, IMAGE_KEYS, MANIFEST_KEYS, manifestSchema, type Manifest } from './manifest-schema.js';

type Issue = v.GenericIssue;
type Key = string | number;

const MAX_MANIFEST_BYTES = 8 << 20;
const MISTAKES_SHOWN = 20;

/** What other tools, and first guesses, call our keys. */
// prettier-ignore
const SYNONYMS: Record<string, string> = {
  name: 'volume', label: 'volume', startup: 'run', autorun: 'run', kernel: 'prodos', output: 'images', image: 'images',
  source: 'from', src: 'from', file: 'from', glob: 'from', path: 'to', target: 'to', dest: 'to', auxtype: 'aux',
  address: 'aux', filetype: 'type', locked: 'lock', text: 'convert',
};

const KINDS: Record<string, string> = {
  string: 'a string',
  number: 'a number',
  boolean: 'true or false',
  Array: 'a list',
  Object: 'an object',
};

export function parseManifest(file: string): Manifest {
  const json = parseJson(file);
  requireObjects(file, json);
  const result = v.safeParse(manifestSchema, json);
  if (result.success) return result.output;
  const mistakes = result.issues.flatMap((issue) => describeIssue(issue, [])).slice(0, MISTAKES_SHOWN);
  throw new ReportedError(mistakes.map((mistake) => `${file}: error: ${mistake}\n`).join(''));
}

/** `images["A.po"].files[2].type` */
export function keyPath(keys: readonly Key[]): string {
  const step = (key: Key): string => (/^[$a-z]\w*$/i.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`);
  return keys.map(step).join('').replace(/^\./, '') || 'the manifest';
}

function parseJson(file: string): unknown {
  const text = decodeText(readInput(file, MAX_MANIFEST_BYTES))?.text;
  if (text === undefined) throw new UserError('this is not a text file', file);
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/ in JSON at .*|, (\.\.\.)?".*/s, '');
    const { line, column } = new SourceFile(file, text).positionAt(firstBadOffset(text));
    throw new UserError(`not valid JSON: ${cause}`, `${file}:${line}:${column}`);
  }
}

/** The schema would take a list for an object with numbers as keys. */
function requireObjects(file: string, json: unknown): void {
  if (Array.isArray(json))
    throw new UserError('the manifest must be an object, such as { "files": [] }', file);
  if (Array.isArray((json as Manifest | null)?.images)) {
    throw new UserError(
      'images: must be an object, not a list; its keys are file names: { "GAME.po": {} }',
      file,
    );
  }
}

/** JSON.parse gives no position for some faults, so this finds the longest start of the text that is only unfinished. */
function firstBadOffset(text: string): number {
  const isUnfinished = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const { message } = error as Error;
      return message.startsWith('Unexpected end') || Number(/at position (\d+)/.exec(message)?.[1]) >= length;
    }
  };
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (isUnfinished(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

function describeIssue(issue: Issue, above: Key[]): string[] {
  const keys = [...above, ...(issue.path ?? []).map((step) => step.key as Key)];
  // Of a union's choices, the one whose own keys are at fault is the one that was meant.
  const inner = issue.issues?.filter((choice) => choice.path) ?? [];
  if (inner.length > 0) return inner.flatMap((choice) => describeIssue(choice, keys));
  if (issue.expected === 'never') return [`${keyPath(keys)}: unknown key; ${hintForKey(keys)}`];
  if (issue.input === undefined) return [`${keyPath(keys)}: this key is required`];

  const choices = (issue.expected ?? '').replace(/[()]/g, '').split(' | ');
  const near =
    issue.type === 'picklist'
      ? suggestName(issue.received.replace(/^"?(.*?)"?$/, '"$1"'), choices)
      : undefined;
  const expected = choices.map((choice) => KINDS[choice] ?? choice).join(' or ');
  const found = KINDS[issue.received] ?? issue.received;
  return [`${keyPath(keys)}: must be ${expected}, not ${found}${near ? `; did you mean ${near}?` : ''}`];
}

function hintForKey(keys: Key[]): string {
  const name = String(keys.at(-1));
  const known = Object.keys(
    keys.length === 1 ? MANIFEST_KEYS : keys.at(-3) === 'files' ? FILE_KEYS : IMAGE_KEYS,
  );
  const near = known.find((key) => key === SYNONYMS[name.toLowerCase()]) ?? suggestName(name, known);
  return near ? `did you mean '${near}'?` : `the keys here are ${known.join(', ')}`;
}
