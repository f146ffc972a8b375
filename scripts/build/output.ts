import fs from 'fs-extra';
import { systemPath } from '../../cli/support/system.js';

export function writeSystemFile(name: string, content: string | Uint8Array): void {
  fs.outputFileSync(systemPath(name), content);
}
