// A host name carries a file's type. What else an extracted file had goes in one hidden file in its folder.
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../compiler/source/decode.js';
import type { NewEntry } from '../../prodos/volume/add.js';
import type { Entry } from '../../prodos/volume/entry.js';
import { DEFAULT_ACCESS } from '../../prodos/volume/layout.js';
import { readInput } from '../support/files.js';
import { JsonFile } from './json-file.js';

export const ATTRIBUTES_FILE = '.prodos.json';
/** What cadius keeps for the same purpose. */
export const CADIUS_FILE = '_FileInformation.txt';

interface SavedAttributes {
  access?: number;
  created?: string;
  modified?: string;
  keepCase?: boolean;
  /** In hex. */
  finderInfo?: string;
}

/** By host name, in the directory's order. */
export type AttributesFile = Record<string, SavedAttributes | undefined>;

/** Nothing if adding the file again would give it the same attributes anyway. */
export function attributesToSave(entry: Entry, finderInfo?: Uint8Array): SavedAttributes | undefined {
  const { name, access, created, modified } = entry;
  const optional = {
    created: created?.toISOString(),
    modified: modified?.toISOString(),
    keepCase: name !== name.toUpperCase() || undefined,
    finderInfo: finderInfo && Buffer.from(finderInfo).toString('hex'),
  };
  return access !== DEFAULT_ACCESS || Object.values(optional).some(Boolean)
    ? { access, ...optional }
    : undefined;
}

export function readAttributesFile(folder: string): AttributesFile {
  const file = path.join(folder, ATTRIBUTES_FILE);
  if (!fs.existsSync(file)) return {};
  const json = new JsonFile(file);
  const saved = { ...(json.value as AttributesFile) };
  for (const [name, attributes] of Object.entries(saved)) {
    for (const key of ['created', 'modified'] as const) {
      const date = attributes?.[key];
      if (date && Number.isNaN(Date.parse(date))) throw json.mistake([name, key], 'this is not a date');
    }
  }
  return saved;
}

/** What is recorded about the files in one host folder. */
export class FolderAttributes {
  private readonly byName = new Map<string, Partial<NewEntry>>();
  private readonly order: string[];

  constructor(folder: string) {
    this.readCadiusFile(path.join(folder, CADIUS_FILE));
    const saved = readAttributesFile(folder);
    this.order = Object.keys(saved);
    for (const name of this.order) this.byName.set(name, attributesOf(saved[name] ?? {}));
  }

  of(file: string): Partial<NewEntry> {
    if (this.byName.size === 0) return {};
    const hostName = path.basename(file);
    return this.byName.get(hostName) ?? this.byName.get(hostName.replace(/#.*/, '')) ?? {};
  }

  /** In their old order, which decides what a disk starts; then any new ones. */
  arrange(hostNames: string[]): string[] {
    const present = new Set(hostNames);
    return [...new Set([...this.order.filter((name) => present.has(name)), ...hostNames.toSorted()])];
  }

  /** Each line is like `NAME=Type(06),AuxType(2000),Access(C3)`. */
  private readCadiusFile(file: string): void {
    const text = fs.existsSync(file) ? decodeText(readInput(file))?.text : undefined;
    for (const [, name, fields] of text?.matchAll(/^(.+?)=(.*)$/gm) ?? []) {
      const [type, aux, access] = ['Type', 'AuxType', 'Access'].map((field) => {
        const digits = new RegExp(`\\b${field}\\(([\\da-f]+)\\)`, 'i').exec(fields)?.[1];
        return digits === undefined ? undefined : parseInt(digits, 16);
      });
      this.byName.set(name, { type, aux, access });
    }
  }
}

function attributesOf({
  access,
  created,
  modified,
  keepCase,
  finderInfo,
}: SavedAttributes): Partial<NewEntry> {
  const dateOf = (text: string | undefined): Date | undefined => (text ? new Date(text) : undefined);
  return {
    access,
    created: dateOf(created),
    modified: dateOf(modified),
    keepCase,
    finderInfo: finderInfo ? Buffer.from(String(finderInfo), 'hex') : undefined,
  };
}
