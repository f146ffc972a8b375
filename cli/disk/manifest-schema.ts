// The shape of mkdisk.json. mkdisk.schema.json is generated from this.
import * as v from 'valibot';
import { CONVERSIONS } from './disk-file.js';
import { CPUS } from './sources.js';

function key<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.OptionalSchema<v.GenericSchema<v.InferOutput<Schema>>, undefined> {
  return v.optional(v.pipe(schema, v.description(description)) as v.GenericSchema<v.InferOutput<Schema>>);
}

const numberOrText = v.union([v.string(), v.number()]);
const texts = v.array(v.string());

export const FILE_KEYS = {
  from: v.pipe(v.string(), v.description('A file, folder or glob, relative to the manifest.')),
  to: key(
    v.string(),
    'The path on the disk. For a glob, or if it ends in "/", the directory to put files in.',
  ),
  exclude: key(texts, 'Globs for files to leave out of a glob.'),
  type: key(numberOrText, 'The file type: a mnemonic such as "BIN", a number, or "$06".'),
  aux: key(numberOrText, 'The aux type or load address: a number, or "$2000".'),
  lock: key(v.boolean(), 'Lock the file.'),
  convert: key(
    v.picklist(CONVERSIONS),
    '"auto" builds .pla and .s files and converts text; "text" and "high-text" always convert; "none" keeps the bytes.',
  ),
};

export const IMAGE_KEYS = {
  volume: key(v.string(), "The volume's name. The default is the image's name."),
  size: key(numberOrText, '"140k", "800k", "32m", any size between, or a number of blocks.'),
  run: key(v.string(), 'The command to run at start-up, such as "+k2 aboutk2".'),
  files: key(v.array(v.union([v.string(), v.strictObject(FILE_KEYS)])), 'What goes on the disk.'),
  with: key(texts, 'Optional sets of files to add, such as "shell".'),
  prodos: key(v.string(), 'A kernel to use in place of the built-in one, or an image that holds one.'),
  system: key(v.boolean(), 'False makes a data disk, with no kernel or runtime.'),
  runtime: key(v.boolean(), 'False leaves out PLASMA, so that the disk starts your own .SYSTEM file.'),
  imports: key(v.boolean(), 'False brings no imported modules along.'),
  include: key(texts, 'More folders to search for includes and imports.'),
  optimize: key(v.boolean(), 'False compiles without the optimiser.'),
  native: key(v.boolean(), 'Compile to 6502 code instead of bytecode.'),
  cpu: key(v.picklist(CPUS), 'The processor for native code.'),
  keepCase: key(v.boolean(), 'Record lower-case letters in names, as GS/OS does.'),
  fixNames: key(v.boolean(), 'Adapt host names that ProDOS does not allow.'),
};

const imageSchema = v.strictObject(IMAGE_KEYS);

export const MANIFEST_KEYS = {
  $schema: key(v.string(), 'Where editors find this schema.'),
  ...IMAGE_KEYS,
  images: key(
    v.record(v.string(), imageSchema),
    'The images to write, by file name. Their settings override those above, and their lists add to them.',
  ),
};

export const manifestSchema = v.pipe(
  v.strictObject(MANIFEST_KEYS),
  v.title('mkdisk.json'),
  v.description('The disk images that mkdisk builds.'),
);

export type Manifest = v.InferOutput<typeof manifestSchema>;
export type ImageSettings = v.InferOutput<typeof imageSchema>;
export type FileSettings = Exclude<NonNullable<ImageSettings['files']>[number], string>;
