// Turns mkdisk.json into the options for each image that it describes.
import fs from 'node:fs';
import path from 'node:path';
import { suggestName } from '../../compiler/diagnostics/suggest.js';
import { DiskError } from '../../prodos/errors.js';
import { requireLegalName, splitPath } from '../../prodos/volume/names.js';
import { UserError } from '../support/errors.js';
import { isFolder } from '../support/files.js';
import { findInAnyCase } from '../support/find-file.js';
import type { BootDiskOptions } from './boot-disk.js';
import type { DiskFile } from './disk-file.js';
import { IMAGE_EXTENSIONS, isImageName } from './image-file.js';
import { JsonFile, type Keys } from './json-file.js';
import { checkManifest } from './manifest-check.js';
import type { FileSettings, ImageSettings } from './manifest-schema.js';
import { autorunFile, extraFiles } from './system-files.js';
import { parseAux, parseSize, parseType, parseVolumeName } from './values.js';

export const MANIFEST_NAME = 'mkdisk.json';

export interface ImagePlan {
  /** The image file's path. */
  output: string;
  options: BootDiskOptions;
}

export interface ManifestOptions {
  /** Only this image. A manifest that lists one image, or none, may be built under any name. */
  image?: string;
  onRead?: (file: string) => void;
}

const GLOB = /[*?[{]/;

export async function readManifest(
  file: string,
  { image, onRead }: ManifestOptions = {},
): Promise<ImagePlan[]> {
  onRead?.(file);
  const json = new JsonFile(file);
  const { images = {}, ...shared } = checkManifest(json);
  const folder = path.dirname(file);
  const fallback = `${splitPath(shared.volume ?? 'DISK').join('')}.po`;
  const names = Object.keys(images).length > 0 ? Object.keys(images) : [fallback];
  const outputs = [...names.map((name) => inFolder(folder, name)), ...(image ? [image] : [])];
  const reader = new SettingsReader(json, outputs, onRead);
  const common = await reader.read(shared, []);

  const plans: ImagePlan[] = [];
  for (const name of image === undefined ? names : [chooseImage(json, names, image)]) {
    if (!isImageName(name))
      throw json.mistake(['images', name], `the name must end in ${IMAGE_EXTENSIONS}`, 'key');
    const own = await reader.read(images[name] ?? {}, ['images', name]);
    const lists = {
      files: [...common.files, ...own.files],
      with: [...common.with, ...own.with],
      includeFolders: [...common.includeFolders, ...own.includeFolders],
    };
    plans.push({
      output: image ?? inFolder(folder, name),
      options: { ...common, ...own, ...lists, skip: outputs },
    });
  }
  return plans;
}

function chooseImage(file: JsonFile, names: string[], image: string): string {
  const baseOf = (name: string): string => path.basename(name).toLowerCase();
  const chosen =
    names.find((name) => path.resolve(path.dirname(file.name), name) === path.resolve(image)) ??
    names.find((name) => names.length === 1 || baseOf(name) === baseOf(image));
  if (chosen) return chosen;
  const near = suggestName(image, names);
  const hint = near ? `did you mean '${near}'?` : `there are ${names.join(', ')}`;
  throw file.mistake(['images'], `there is no '${image}'; ${hint}`, 'key');
}

function inFolder(folder: string, name: string): string {
  return path.isAbsolute(name) ? name : path.join(folder, name);
}

type Settings = BootDiskOptions & Required<Pick<BootDiskOptions, 'files' | 'with' | 'includeFolders'>>;

class SettingsReader {
  private readonly folder: string;
  /** The images themselves, which a glob must not pick up. */
  private readonly outputs: Set<string>;

  constructor(
    private readonly file: JsonFile,
    outputs: string[],
    private readonly onRead?: (file: string) => void,
  ) {
    this.folder = path.dirname(file.name);
    this.outputs = new Set(outputs.map((output) => path.resolve(output)));
  }

  async read({ files = [], include = [], ...rest }: ImageSettings, keys: Keys): Promise<Settings> {
    const { volume, size, prodos, run } = rest;
    if (volume !== undefined) this.at([...keys, 'volume'], () => parseVolumeName(volume));
    if (size !== undefined) this.at([...keys, 'size'], () => parseSize(size));
    if (run !== undefined) this.at([...keys, 'run'], () => autorunFile(run));
    rest.with?.forEach((name, index) => this.at([...keys, 'with', index], () => extraFiles(name)));
    const expanded: DiskFile[][] = [];
    for (const [index, entry] of files.entries()) {
      expanded.push(
        await this.expand(typeof entry === 'string' ? { from: entry } : entry, [...keys, 'files', index]),
      );
    }
    return {
      with: [],
      ...rest,
      ...(prodos === undefined ? {} : { prodos: this.at([...keys, 'prodos'], () => this.locate(prodos)) }),
      files: expanded.flat(),
      includeFolders: include.map((name, index) =>
        this.at([...keys, 'include', index], () => this.locate(name)),
      ),
    };
  }

  private async expand({ exclude, type, aux, ...rest }: FileSettings, keys: Keys): Promise<DiskFile[]> {
    const from = rest.from.replaceAll('\\', '/');
    if (from === '') throw this.file.mistake(keys, "this names no file; '.' is the manifest's folder");
    if (from.startsWith('!'))
      throw this.file.mistake(keys, "to leave files out, give the glob an 'exclude' list");
    const targets = splitPath(rest.to ?? '').filter((name) => name !== '.');
    this.at([...keys, 'to'], () => targets.forEach(requireLegalName));
    const settings = {
      ...rest,
      type: type === undefined ? undefined : this.at([...keys, 'type'], () => parseType(type)),
      aux: aux === undefined ? undefined : this.at([...keys, 'aux'], () => parseAux(aux)),
    };
    if (!GLOB.test(from) || fs.existsSync(inFolder(this.folder, from))) {
      if (exclude)
        throw this.file.mistake([...keys, 'exclude'], `this needs a glob in 'from', such as '${from}/**'`);
      return [{ ...settings, from: this.at(keys, () => this.locate(from)) }];
    }
    const { globSync } = await import('tinyglobby');
    // What lies below the glob's fixed start keeps its folders on the disk.
    const base = inFolder(this.folder, path.dirname(`${from.slice(0, from.search(GLOB))}x`));
    const matches = globSync(from, { cwd: this.folder, ignore: exclude, caseSensitiveMatch: false })
      .map((match) => inFolder(this.folder, match))
      .filter((match) => !this.outputs.has(path.resolve(match)))
      .sort();
    for (const folder of new Set([base, ...matches.map((match) => path.dirname(match))]))
      this.onRead?.(folder);
    if (matches.length === 0) throw this.file.mistake(keys, `'${from}' matches no file`);
    const depth = path.resolve(base).split(path.sep).length;
    return matches.map((match) => {
      const below = path.resolve(match).split(path.sep).slice(depth, -1);
      return { ...settings, from: match, to: `${[rest.to || '.', ...below].join('/')}/` };
    });
  }

  private locate(name: string): string {
    const wanted = inFolder(this.folder, name.replaceAll('\\', '/'));
    const found = findInAnyCase(wanted);
    if (found) return found;
    this.onRead?.(wanted);
    const siblings = isFolder(path.dirname(wanted)) ? fs.readdirSync(path.dirname(wanted)) : [];
    const near = suggestName(path.basename(wanted), siblings);
    throw new UserError(`'${name}' does not exist${near ? `; did you mean '${near}'?` : ''}`);
  }

  /** Reports a refusal under the key that it came from. */
  private at<Value>(keys: Keys, read: () => Value): Value {
    try {
      return read();
    } catch (error) {
      throw error instanceof UserError || error instanceof DiskError
        ? this.file.mistake(keys, error.message)
        : error;
    }
  }
}
