import { countOf } from '../../common/wording.js';
import type { Span } from '../source/file.js';

const LONGEST_QUOTE = 40;

export function plural(count: number, noun: string): string {
  return countOf(count, noun).replace(/^0/, 'no');
}

export function sourceText({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

export function quote(span: Span): string {
  const text = sourceText(span).replace(/\s*\\?\n\s*/g, ' ');
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text}'`;
}
