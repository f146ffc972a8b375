// AppleSingle (RFC 1740): one host file that holds a ProDOS file's forks and attributes. cc65 writes its programs so.
import { readAscii, writeAscii } from './blocks.js';
import { DiskError } from './errors.js';
import type { Contents } from './volume/contents.js';
import type { Attributes } from './volume/entry.js';

export interface AppleSingle extends Contents, Partial<Attributes> {
  name?: string;
}

const MAGIC = 0x0005_1600;
const VERSION = 0x0002_0000;
const COUNT_AT = 24;
const HEADER_SIZE = 26;
const DESCRIPTOR_SIZE = 12;
const ID = { data: 1, resource: 2, name: 3, oldFileInfo: 7, dates: 8, finderInfo: 9, prodosInfo: 11 };
const PRODOS_INFO_SIZE = 8;
const DATE_EPOCH = Date.UTC(2000, 0, 1);
const NO_DATE = -0x8000_0000;

export function isAppleSingle(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_SIZE && viewOf(bytes).getUint32(0) === MAGIC;
}

/** Every entry is optional, and unknown ones are skipped. */
export function readAppleSingle(bytes: Uint8Array): AppleSingle {
  const entries = readEntries(bytes);
  const file: AppleSingle = { data: entries.get(ID.data) ?? new Uint8Array() };
  const name = entries.get(ID.name);
  if (name?.length) file.name = readAscii(name, 0, 255);
  // ProDOS 8 cannot open a forked file, so an empty resource fork is not worth one.
  if (entries.get(ID.resource)?.length) {
    file.resource = entries.get(ID.resource);
    file.finderInfo = entries.get(ID.finderInfo);
  }
  // Version 1 put the same fields after two dates, and named its home system in the header.
  const oldInfo = readAscii(bytes, 8, 6) === 'ProDOS' ? entries.get(ID.oldFileInfo)?.subarray(8) : undefined;
  const info = entries.get(ID.prodosInfo) ?? oldInfo;
  if (info && info.length >= PRODOS_INFO_SIZE) {
    Object.assign(file, { access: info[1], type: info[3], aux: viewOf(info).getUint16(6) });
  }
  const dates = entries.get(ID.dates);
  if (dates && dates.length >= 8) {
    const [created, modified] = [0, 4].map((at) => viewOf(dates).getInt32(at));
    if (created !== NO_DATE) file.created = new Date(DATE_EPOCH + created * 1000);
    if (modified !== NO_DATE) file.modified = new Date(DATE_EPOCH + modified * 1000);
  }
  return file;
}

export function writeAppleSingle(file: Contents & Attributes & { name: string }): Uint8Array {
  const name = new Uint8Array(file.name.length);
  writeAscii(name, 0, file.name);
  const dates = new Uint8Array(16);
  [file.created, file.modified, undefined, undefined].forEach((date, index) => {
    viewOf(dates).setInt32(index * 4, date ? (date.getTime() - DATE_EPOCH) / 1000 : NO_DATE);
  });
  const info = Uint8Array.of(0, file.access, 0, file.type, 0, 0, file.aux >> 8, file.aux);
  const entries: [number, Uint8Array][] = [
    [ID.name, name],
    [ID.dates, dates],
    [ID.prodosInfo, info],
  ];
  if (file.finderInfo) entries.push([ID.finderInfo, file.finderInfo]);
  if (file.resource) entries.push([ID.resource, file.resource]);
  entries.push([ID.data, file.data]);

  let offset = HEADER_SIZE + entries.length * DESCRIPTOR_SIZE;
  const bytes = new Uint8Array(entries.reduce((size, [, body]) => size + body.length, offset));
  const view = viewOf(bytes);
  view.setUint32(0, MAGIC);
  view.setUint32(4, VERSION);
  view.setUint16(COUNT_AT, entries.length);
  entries.forEach(([id, body], index) => {
    const at = HEADER_SIZE + index * DESCRIPTOR_SIZE;
    [id, offset, body.length].forEach((value, field) => view.setUint32(at + field * 4, value));
    bytes.set(body, offset);
    offset += body.length;
  });
  return bytes;
}

function readEntries(bytes: Uint8Array): Map<number, Uint8Array> {
  const view = viewOf(bytes);
  const cutOff = new DiskError('bad-value', 'this AppleSingle file is cut off');
  const end = HEADER_SIZE + view.getUint16(COUNT_AT) * DESCRIPTOR_SIZE;
  if (end > bytes.length) throw cutOff;
  const entries = new Map<number, Uint8Array>();
  for (let at = HEADER_SIZE; at < end; at += DESCRIPTOR_SIZE) {
    const [id, offset, length] = [0, 4, 8].map((field) => view.getUint32(at + field));
    if (length > 0 && offset + length > bytes.length) throw cutOff;
    entries.set(id, bytes.subarray(offset, offset + length));
  }
  return entries;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
