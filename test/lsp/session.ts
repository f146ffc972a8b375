import os from 'node:os';
import { afterAll, beforeAll } from 'vitest';
import { scratchFolder } from '../support/commands.js';
import { Editor } from './editor.js';

/** One server for a file of tests. The result makes the given files its workspace. */
export function sharedEditor() {
  let editor: Editor;
  beforeAll(async () => {
    editor = new Editor([], os.tmpdir());
    await editor.initialize();
  });
  afterAll(() => editor.quit());
  return async (files: Parameters<typeof scratchFolder>[0] = {}) => {
    await editor.moveTo(scratchFolder(files));
    return editor;
  };
}

export const lines = (...texts: string[]) => `${texts.join('\n')}\n`;
