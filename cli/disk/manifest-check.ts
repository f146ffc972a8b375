// Says in users' terms what is wrong with the shape of a mkdisk.json.
import * as v from 'valibot';
import { suggestName } from '../../compiler/diagnostics/suggest.js';
import { ReportedError } from '../support/errors.js';
import type { JsonFile, Keys } from './json-file.js';
import { FILE_KEYS, IMAGE_KEYS, MANIFEST_KEYS, manifestSchema, type Manifest } from './manifest-schema.js';

type Issue = v.GenericIssue;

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

export function checkManifest(file: JsonFile): Manifest {
  requireObjects(file);
  const result = v.safeParse(manifestSchema, file.value);
  if (result.success) return result.output;
  const mistakes = result.issues.slice(0, MISTAKES_SHOWN).flatMap((issue) => describeIssue(file, issue, []));
  throw new ReportedError(mistakes.slice(0, MISTAKES_SHOWN).join(''));
}

/** The schema would take a list for an object with numbers as keys. */
function requireObjects(file: JsonFile): void {
  const { value } = file;
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw file.mistake([], 'the manifest must be an object, such as { "files": [] }');
  if (Array.isArray((value as Manifest).images))
    throw file.mistake(
      ['images'],
      'must be an object, not a list; its keys are file names: { "GAME.po": {} }',
    );
}

function describeIssue(file: JsonFile, issue: Issue, above: Keys): string[] {
  const keys = [...above, ...(issue.path ?? []).map((step) => step.key as Keys[number])];
  // Of a union's choices, the one whose own keys are at fault is the one that was meant.
  const inner = issue.issues?.filter((choice) => choice.path) ?? [];
  if (inner.length > 0) return inner.flatMap((choice) => describeIssue(file, choice, keys));
  if (issue.expected === 'never') return [file.describe(keys, `unknown key; ${hintForKey(keys)}`, 'key')];
  if (issue.input === undefined) return [file.describe(keys, 'this key is required')];

  const choices = (issue.expected ?? '').replace(/[()]/g, '').split(' | ');
  const near =
    issue.type === 'picklist'
      ? suggestName(issue.received.replace(/^"?(.*?)"?$/, '"$1"'), choices)
      : undefined;
  const expected = choices.map((choice) => KINDS[choice] ?? choice).join(' or ');
  const found = KINDS[issue.received] ?? issue.received;
  return [file.describe(keys, `must be ${expected}, not ${found}${near ? `; did you mean ${near}?` : ''}`)];
}

function hintForKey(keys: Keys): string {
  const name = String(keys.at(-1));
  const known = Object.keys(
    keys.length === 1 ? MANIFEST_KEYS : keys.at(-3) === 'files' ? FILE_KEYS : IMAGE_KEYS,
  );
  const near = known.find((key) => key === SYNONYMS[name.toLowerCase()]) ?? suggestName(name, known);
  return near ? `did you mean '${near}'?` : `the keys here are ${known.join(', ')}`;
}
