// K2's commands, as k2-src/style.pla reads them.
import type { Log } from '../../../compiler/diagnostics/diagnostic.js';
import { suggestName } from '../../../compiler/diagnostics/suggest.js';
import type { Span } from '../../../compiler/source/file.js';
import type { Line } from './characters.js';

/** In the order of their numbers. */
export const COLOURS = [
  ...['black', 'magenta', 'dark_blue', 'purple', 'dark_green', 'grey1', 'medium_blue', 'light_blue'],
  ...['brown', 'orange', 'grey2', 'pink', 'green', 'yellow', 'aquamarine', 'white'],
];

export const BULLETS = 'diamond cross openapple closedapple checkmark ellipsis hyphen arrow'.split(' ');

export const DEFAULT_STYLE = {
  slideColour: 'white',
  slideBackground: 'black',
  titleAlignment: 'centre',
  titleOutline: 'none',
  titleColour: 'white',
  titleBackground: 'black',
  contentOutline: 'none',
  contentColour: 'white',
  contentBackground: 'black',
  bullet: 'diamond',
  bulletColour: 'orange',
  build: 'all',
};

export type Style = typeof DEFAULT_STYLE;

interface Value {
  field: keyof Style;
  kind: string;
  names: string[];
  /** A background is written after a slash. */
  afterSlash?: boolean;
}

const colour = (field: keyof Style): Value => ({ field, kind: 'colour', names: COLOURS });
const background = (field: keyof Style): Value => ({ ...colour(field), afterSlash: true });
const outline = (field: keyof Style): Value => ({ field, kind: 'outline', names: ['line', 'none'] });

const COMMANDS = new Map<string, Value[]>([
  ['SLIDE', [colour('slideColour'), background('slideBackground')]],
  [
    'TITLE',
    [
      { field: 'titleAlignment', kind: 'alignment', names: ['left', 'centre', 'right'] },
      outline('titleOutline'),
      colour('titleColour'),
      background('titleBackground'),
    ],
  ],
  ['CONTENT', [outline('contentOutline'), colour('contentColour'), background('contentBackground')]],
  ['BULLET', [{ field: 'bullet', kind: 'bullet', names: BULLETS }, colour('bulletColour')]],
  ['BUILD', [{ field: 'build', kind: 'build', names: ['all', 'point'] }]],
]);

/** A name in lower case and British spelling. */
export function standardName(word: string): string {
  return word
    .toLowerCase()
    .replace(/^center$/, 'centre')
    .replace(/^gray/, 'grey');
}

/** Near misses that are too far for spelling alone to find. */
const USUAL_MISTAKES = new Map(
  Object.entries({ red: 'magenta', blue: 'medium_blue', cyan: 'aquamarine', violet: 'purple', box: 'line' }),
);

export function reportUnknownName(span: Span, word: string, kind: string, names: string[], log: Log): void {
  const usual = USUAL_MISTAKES.get(standardName(word));
  const suggestion = usual && names.includes(usual) ? usual : suggestName(standardName(word), names);
  const notes = suggestion ? [] : [{ text: `the choices are ${names.join(', ')}` }];
  log.error(span, `unknown ${kind} '${word}'`, { suggestion, notes });
}

export function isCommand(line: Line): boolean {
  return COMMANDS.has(/^#(\w+):/.exec(line.text)?.[1].toUpperCase() ?? '');
}

/** The style after a line that starts with `#`. */
export function applyCommand(style: Style, line: Line, log: Log): Style {
  const [head, name] = /^#([^\s:#]*):?/.exec(line.text)!;
  if (isCommand(line)) return readValues(style, line, head.length, COMMANDS.get(name.toUpperCase())!, log);
  if (name === '') return style; // a comment

  const nearest = suggestName(name, COMMANDS.keys());
  const help = `a comment starts with '# ', and a '#' that is text is written '\\#'`;
  const details = nearest ? { suggestion: `#${nearest}:` } : { notes: [{ text: help }] };
  log.error(line.span(0, head.length), `unknown command '${head}'`, details);
  return style;
}

/** A word, or two where the writer has left the `_` out of a colour's name. */
const VALUE = /(\/ *)?((?:(?:dark|light|medium) +)?[^\s,/]+)/gi;

function readValues(style: Style, line: Line, start: number, values: Value[], log: Log): Style {
  const changed = { ...style };
  let remaining = values;
  for (const match of line.text.slice(start).matchAll(VALUE)) {
    const [whole, slash, word] = match;
    const end = start + match.index + whole.length;
    const span = line.span(end - word.length, end);
    const possible = remaining.filter(({ afterSlash = false }) => afterSlash === (slash !== undefined));
    const value = possible.find(({ names }) => names.includes(standardName(word)));
    if (value) {
      changed[value.field] = standardName(word);
      remaining = remaining.slice(remaining.indexOf(value) + 1);
    } else if (possible.length === 0 || values.some(({ names }) => names.includes(standardName(word)))) {
      log.error(span, `'${word}' is out of place`, {
        notes: [{ text: `the order is ${describeOrder(values)}` }],
      });
      break;
    } else {
      const meant = likeliestValue(possible, word, line.text[end] === '/');
      reportUnknownName(span, word, meant.kind, meant.names, log);
      remaining = remaining.slice(remaining.indexOf(meant) + 1);
    }
  }
  return changed;
}

function likeliestValue(possible: Value[], word: string, beforeSlash: boolean): Value {
  if (beforeSlash) return possible[possible.length - 1];
  return possible.find(({ names }) => suggestName(word, names)) ?? possible[0];
}

function describeOrder(values: Value[]): string {
  return values
    .map(({ kind, afterSlash }) => (afterSlash ? '/background' : `, ${kind}`))
    .join('')
    .slice(2);
}
