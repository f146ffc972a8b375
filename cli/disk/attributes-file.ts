// A host name carries a file's type. What else an extracted file had goes in one hidden file in its folder.
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../compiler/source/decode.js';
import type { NewEntry } from '../../prodos/volume/add.js';
import type { Entry } from '../../prodos/volume/entry.js';
import { DEFAULT_ACCESS } from '../../prodos/volume/layout.js';
import { UserError } from '../support/errors.js';
import { readInput } from '../support/files.js';

export const ATTRIBUTES_FILE = '.prodos.json';

interface SavedAttributes {
  access?: number;
  created?: string;
  modified?: string;
  keepCase?: boolean;
  /** In hex. */
  finderInfo?: string;
}

/** By host name. */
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
  const text = decodeText(readInput(file))?.text ?? '';
  try {
    return { ...(JSON.parse(text) as AttributesFile) };
  } catch (error) {
    throw new UserError(`not valid JSON: ${(error as Error).message}`, file);
  }
}

export function savedAttributes(file: AttributesFile, hostName: string): Partial<NewEntry> {
  const { access, created, modified, keepCase, finderInfo } = file[hostName] ?? {};
  const dateOf = (text: string | undefined): Date | undefined => (text ? new Date(text) : undefined);
  return {
    access,
    created: dateOf(created),
    modified: dateOf(modified),
    keepCase,
    finderInfo: finderInfo ? Buffer.from(String(finderInfo), 'hex') : undefined,
  };
}
