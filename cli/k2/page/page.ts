// One self-contained web page that runs a disk in the emulator.
import { createHash } from 'node:crypto';
import { readFirmware } from '../../plvm/boot.js';
import { readSystemFile } from '../../support/system.js';
import type { PlayerSettings } from './settings.js';

export interface PageOptions extends Partial<Omit<PlayerSettings, 'firmware'>> {
  title: string;
  /** In ProDOS order. */
  disk: Uint8Array;
  /** The downloaded file is this and `.po`. */
  diskName: string;
  /** Markup to put under the screen. Whoever made it has escaped the text in it. */
  transcript?: string;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For content, and for attributes in double quotes. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

const readAsset = (name: string): string => new TextDecoder().decode(readSystemFile(`k2/${name}`));

const allow = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;

const TALK_HINT = 'Space, tap or swipe to go on. Press ? for the other keys.';
const DISK_HINT =
  'Type to use the Apple; on a touch screen, tap for a keyboard. Shift-Tab leaves the screen.';
const TALK_BUTTONS = `<button id="previous" type="button">Previous</button>
<button id="next" type="button">Next</button>`;
// A phone shows its keyboard only for a text field.
const KEYBOARD_FIELD = `<input id="typing" aria-label="Apple keyboard" autocapitalize="off" autocomplete="off" spellcheck="false">`;

export function diskPage({
  title,
  disk,
  diskName,
  transcript = '',
  isTalk = false,
  ...rest
}: PageOptions): string {
  const settings: PlayerSettings = { ...rest, isTalk, firmware: base64(readFirmware()) };
  const [script, style] = [readAsset('player.js'), readAsset('page.css')];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${allow(script)}; style-src ${allow(style)}">
<title>${escapeHtml(title)}</title>
<style>${style}</style>
</head>
<body>
<main>
<h1 class="unseen">${escapeHtml(title)}</h1>
<div id="stage">
<canvas id="screen" role="img" aria-label="The Apple's screen" data-settings="${escapeHtml(JSON.stringify(settings))}"></canvas>
${isTalk ? '' : KEYBOARD_FIELD}
</div>
<pre id="spoken" class="unseen" aria-live="polite"></pre>
<nav aria-label="Controls">
${isTalk ? TALK_BUTTONS : ''}
<button id="restart" type="button">Restart</button>
<button id="full-screen" type="button">Full screen</button>
<a id="download" download="${escapeHtml(diskName)}.po" href="data:application/octet-stream;base64,${base64(disk)}">Download the disk</a>
</nav>
<p>${isTalk ? TALK_HINT : DISK_HINT}</p>
<noscript><p>The emulated Apple needs JavaScript.</p></noscript>
${transcript}
</main>
<script>${script}</script>
</body>
</html>
`;
}
