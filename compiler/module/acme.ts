// Writes a linked module as text for ACME, as the reference's makefiles expect of their compiler.
import { hex } from '../../common/hex.js';
import { nameKey } from '../source/name-key.js';
import { dciBytes, ESD, MODULE_MAGIC, RLD } from './format.js';
import { isBytecode, type Fixup, type LinkedModule, type Section } from './link.js';

const BYTES_PER_LINE = 16;

const LABEL_LETTERS: Record<Section['kind'], string> = {
  data: 'D',
  asm: 'A',
  native: 'N',
  strings: 'S',
  padding: 'P',
  function: 'C',
  init: 'I',
};

/** A REL module, when assembled with `--setpc 4094`. */
export function writeAcmeModule(module: LinkedModule): string {
  const text = new AcmeText(module);
  const { sections } = module;
  const bytecode = sections.filter(isBytecode);
  text.word('_SEGEND-_SEGBEGIN', 'length');
  text.lines.push('_SEGBEGIN');
  text.word(hex(MODULE_MAGIC), 'magic');
  text.word(hex(module.systemFlags), 'system flags');
  text.word(bytecode.length > 0 ? text.labelOf(bytecode[0]) : '_SEGEND', 'bytecode start');
  text.word(`${bytecode.length}`, 'function count');
  text.word('_INIT', 'init code');
  for (const name of module.dependencies) text.bytes(dciBytes(name), `needs ${name}`);
  text.bytes([0]);
  text.sections(false);
  text.lines.push('_SEGEND', '; relocations');
  for (const section of bytecode)
    if (section.kind === 'function') text.entry(RLD.function, text.labelOf(section), '0');
  for (const section of sections) for (const fixup of section.fixups) text.relocation(section, fixup);
  text.bytes([0]);
  text.lines.push('; symbols');
  module.imports.forEach(({ name }, index) => text.symbol(nameKey(name), ESD.import, `${index}`));
  for (const { name, location } of module.exports) text.symbol(name, ESD.export, text.valueOf(location));
  text.bytes([0]);
  return text.finish();
}

/** Code at final addresses, for a wrapper that sets the origin and defines INTERP. */
export function writeAcmeProgram(module: LinkedModule): string {
  const text = new AcmeText(module);
  text.lines.push('\tJMP\t_INIT');
  text.sections(true);
  return text.finish();
}

class AcmeText {
  readonly lines: string[];
  private readonly labels = new Map<Section, string>();

  constructor(private readonly module: LinkedModule) {
    this.lines = [`; ${module.name.replace(/[^ -~]/g, '?')}, compiled by plasmac`];
    module.sections.forEach((section, at) => {
      const numbered = `_${LABEL_LETTERS[section.kind]}${String(at).padStart(3, '0')}`;
      this.labels.set(section, section.kind === 'init' ? '_INIT' : numbered);
    });
  }

  finish(): string {
    if (!this.module.sections.some(({ kind }) => kind === 'init')) this.lines.push('_INIT\t=\t0');
    return `${this.lines.join('\n')}\n`;
  }

  labelOf(section: Section): string {
    return this.labels.get(section)!;
  }

  valueOf(to: Fixup['to']): string {
    if (!('section' in to)) return hex(to.offset & 0xffff);
    const offset = to.offset === 0 ? '' : `${to.offset > 0 ? '+' : ''}${to.offset}`;
    const sum = `${this.labelOf(to.section)}${offset}`;
    return Math.abs(to.offset) > 0xfff ? `(${sum})&$FFFF` : sum;
  }

  word(value: string, comment?: string): void {
    this.lines.push(`\t!WORD\t${value}${comment ? `\t; ${comment}` : ''}`);
  }

  bytes(values: ArrayLike<number>, comment?: string): void {
    const all = Array.from(values, (byte) => hex(byte, 2));
    for (let at = 0; at < all.length; at += BYTES_PER_LINE) {
      const note = comment && at === 0 ? `\t; ${comment}` : '';
      this.lines.push(`\t!BYTE\t${all.slice(at, at + BYTES_PER_LINE).join(',')}${note}`);
    }
  }

  sections(isProgram: boolean): void {
    for (const section of this.module.sections) {
      if (isProgram && section.kind === 'padding') continue;
      this.lines.push(`${this.labelOf(section)}\t; ${section.symbol?.name ?? section.kind}`);
      if (isProgram && isBytecode(section)) this.lines.push('\tJSR\tINTERP');
      const { text } = section;
      if (text) this.lines.push(...text.map(({ file, start, end }) => file.text.slice(start, end).trimEnd()));
      else this.contents(section);
    }
  }

  private contents({ bytes, fixups }: Section): void {
    let done = 0;
    for (const { at, part, to } of fixups.toSorted((a, b) => a.at - b.at)) {
      this.bytes(bytes.subarray(done, at));
      if (part === 'word') this.word(this.valueOf(to));
      else this.lines.push(`\t!BYTE\t${part === 'low' ? '<' : '>'}(${this.valueOf(to)})`);
      done = at + (part === 'word' ? 2 : 1);
    }
    this.bytes(bytes.subarray(done));
  }

  entry(flag: number, word: string, extra: string): void {
    this.lines.push(`\t!BYTE\t${hex(flag, 2)} : !WORD ${word} : !BYTE ${extra}`);
  }

  relocation(section: Section, { at, part, to }: Fixup): void {
    const place = `${this.labelOf(section)}+${at}-_SEGBEGIN`;
    if ('section' in to) this.entry(RLD[part], place, part === 'high' ? `<(${this.valueOf(to)})` : '0');
    else this.entry(RLD.import, place, `${to.importIndex}`);
  }

  symbol(name: string, flag: number, value: string): void {
    this.bytes([...dciBytes(name), flag], name);
    this.word(value);
  }
}
