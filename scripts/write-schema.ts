// Writes mkdisk.schema.json from the schema that mkdisk itself checks against.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toJsonSchema } from '@valibot/to-json-schema';
import { format, resolveConfig } from 'prettier';
import { manifestSchema } from '../cli/disk/manifest-schema.js';

const filepath = fileURLToPath(new URL('../mkdisk.schema.json', import.meta.url));
const schema = JSON.stringify(toJsonSchema(manifestSchema), undefined, 2);
fs.writeFileSync(filepath, await format(schema, { ...(await resolveConfig(filepath)), filepath }));
