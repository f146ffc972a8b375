import path from 'node:path';
import type { DisplayOptions } from '../../../vm/machine/video/text.js';
import type { Line } from '../deck/characters.js';
import { isPoint, layOut } from '../deck/layout.js';
import type { ContentLine, Slide } from '../deck/parse.js';
import { buildTalkDisk } from '../disk.js';
import type { Talk } from '../talk.js';
import { diskPage, escapeHtml } from './page.js';

/** The page that presents a talk, with its text under the screen for screen readers and searches. */
export async function talkPage(talk: Talk, options: DisplayOptions): Promise<string> {
  const { name } = path.parse(talk.file);
  return diskPage({
    ...options,
    title: titleOf(talk.slides[0]) ?? name,
    disk: await buildTalkDisk(talk),
    diskName: name,
    isTalk: true,
    transcript: `<article aria-label="The text of the talk">\n${talk.slides.map(section).join('')}</article>`,
  });
}

/** The text as its writer typed it, accents and all. */
function written(line: Line, start?: number, end?: number): string {
  const span = line.span(start, end);
  return span.file.text.slice(span.start, span.end);
}

function titleOf(slide: Slide): string | undefined {
  const { title } = layOut(slide);
  return title && written(title).trim();
}

function withoutMarkup(line: ContentLine): string {
  const leadingBullet = isPoint(line) ? line.cells.find(({ isBullet }) => isBullet) : undefined;
  const cells = line.cells.filter((cell) => cell !== leadingBullet);
  const texts = cells.map(({ text, index }) => {
    const start = line.text[index] === '\\' ? index + 1 : index;
    return written(line, start, start + text.length);
  });
  return texts.join('').trim();
}

/** A point or a blank line starts a paragraph; the lines that follow it go on with it. */
function paragraphs({ content }: Slide): { isPoint: boolean; lines: string[] }[] {
  const found: ReturnType<typeof paragraphs> = [];
  let isOpen = false;
  for (const line of content) {
    const text = withoutMarkup(line);
    if (text !== '' && (!isOpen || isPoint(line))) found.push({ isPoint: isPoint(line), lines: [] });
    isOpen = text !== '';
    if (isOpen) found[found.length - 1].lines.push(text);
  }
  return found;
}

function section(slide: Slide, index: number): string {
  const body = paragraphs(slide).map(({ isPoint, lines }, at, all) => {
    const text = escapeHtml(lines.join('\n'));
    if (!isPoint) return `<p>${text}</p>\n`;
    return `${all[at - 1]?.isPoint ? '' : '<ul>\n'}<li>${text}</li>\n${all[at + 1]?.isPoint ? '' : '</ul>\n'}`;
  });
  const heading = escapeHtml(titleOf(slide) ?? `Slide ${index + 1}`);
  return `<section>\n<h2>${heading}</h2>\n${body.join('')}</section>\n`;
}
