// Writes a linked module as a REL file.
import { nameKey } from '../source/name-key.js';
import { dciBytes, ESD, HEADER_SIZE, LINK_ORIGIN, MODULE_MAGIC, RLD } from './format.js';
import { isBytecode, type Fixup, type LinkedModule, type Section } from './link.js';

/** Link addresses. */
export interface Layout {
  starts: Map<Section, number>;
  dataStart: number;
  bytecodeStart: number;
  end: number;
}

export function dataStartAfter(dependencies: string[]): number {
  return LINK_ORIGIN + HEADER_SIZE + dependencies.join('').length + 1;
}

export function layOut({ sections, dependencies }: LinkedModule): Layout {
  const starts = new Map<Section, number>();
  const dataStart = dataStartAfter(dependencies);
  let end = dataStart;
  for (const section of sections) {
    starts.set(section, end);
    end += section.bytes.length;
  }
  const first = sections.find(isBytecode);
  return { starts, dataStart, bytecodeStart: first ? starts.get(first)! : end, end };
}

const word = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];

export function writeModule(module: LinkedModule, { starts, bytecodeStart, end }: Layout): Uint8Array {
  const { sections } = module;
  const valueOf = (to: Fixup['to']): number => to.offset + ('section' in to ? starts.get(to.section)! : 0);
  const init = sections.find(({ kind }) => kind === 'init');
  const header = [MODULE_MAGIC, module.systemFlags, bytecodeStart, sections.filter(isBytecode).length];
  const head = [end - LINK_ORIGIN, ...header, init ? starts.get(init)! : 0].flatMap(word);
  head.push(...module.dependencies.flatMap(dciBytes), 0);

  const segment = new Uint8Array(end - LINK_ORIGIN + 2);
  segment.set(head);
  const relocations: number[] = [];
  for (const section of sections)
    if (section.kind === 'function') relocations.push(RLD.function, ...word(starts.get(section)!), 0);
  for (const section of sections) {
    const start = starts.get(section)! - LINK_ORIGIN;
    segment.set(section.bytes, start + 2);
    for (const { at, part, to } of section.fixups) {
      const value = valueOf(to);
      const place = start + at;
      segment[place + 2] = part === 'high' ? value >> 8 : value;
      if (part === 'word') segment[place + 3] = value >> 8;
      if ('section' in to) relocations.push(RLD[part], place, place >> 8, part === 'high' ? value : 0);
      else relocations.push(RLD.import, place, place >> 8, to.importIndex);
    }
  }

  const symbols = [
    ...module.imports.flatMap(({ name }, index) => [...dciBytes(nameKey(name)), ESD.import, ...word(index)]),
    ...module.exports.flatMap(({ name, location }) => [
      ...dciBytes(name),
      ESD.export,
      ...word(valueOf(location)),
    ]),
  ];
  const tables = relocations.concat(0, symbols, 0);
  const file = new Uint8Array(segment.length + tables.length);
  file.set(segment);
  file.set(tables, segment.length);
  return file;
}
