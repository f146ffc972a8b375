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
  const file = [end - LINK_ORIGIN, ...header, init ? starts.get(init)! : 0].flatMap(word);
  file.push(...module.dependencies.flatMap(dciBytes), 0);

  const relocations = sections
    .filter(({ kind }) => kind === 'function')
    .flatMap((section) => [RLD.function, ...word(starts.get(section)!), 0]);
  for (const section of sections) {
    const base = file.length;
    for (const byte of section.bytes) file.push(byte);
    for (const { at, part, to } of section.fixups) {
      const [low, high] = word(valueOf(to));
      file[base + at] = part === 'high' ? high : low;
      if (part === 'word') file[base + at + 1] = high;
      const place = starts.get(section)! + at - LINK_ORIGIN;
      if ('section' in to) relocations.push(RLD[part], place & 0xff, place >> 8, part === 'high' ? low : 0);
      else relocations.push(RLD.import, place & 0xff, place >> 8, to.importIndex);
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
  return Uint8Array.from(file.concat(relocations, 0, symbols, 0));
}
