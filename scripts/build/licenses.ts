import type { Metafile } from 'esbuild';
import fs from 'fs-extra';

/** The bundles contain other people's packages, whose licences ask to travel with them. */
export function writeLicenses(file: string, bundles: Metafile[]): void {
  const inputs = bundles.flatMap((bundle) => Object.keys(bundle.inputs));
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const notices = [...folders].map((folder) => {
    const { name, version, license } = fs.readJsonSync(`${folder}/package.json`);
    const text = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `==== ${name} ${version} (${license})\n\n${text ? fs.readFileSync(`${folder}/${text}`, 'utf8') : ''}\n`;
  });
  fs.writeFileSync(file, notices.sort().join(''));
}
