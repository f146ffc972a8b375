// Turns a browser's keys and touches into the Apple's keys.
import { OPEN_APPLE } from '../../../vm/machine/keyboard.js';
import { KEYS } from '../../../vm/machine/keys.js';

export type Press = (key: number) => void;

export const SPACE = 0x20;
const SWIPE_PIXELS = 40;

const APPLE_KEYS: Record<string, number | undefined> = {
  ArrowLeft: KEYS.left,
  ArrowRight: KEYS.right,
  ArrowUp: KEYS.up,
  ArrowDown: KEYS.down,
  Enter: KEYS.return,
  Escape: KEYS.escape,
  Backspace: KEYS.delete,
  Delete: KEYS.delete,
  Tab: KEYS.tab,
};

/** A presenter's clicker sends the page keys. Tab and the vertical arrows stay the browser's. */
const TALK_KEYS: typeof APPLE_KEYS = {
  ...APPLE_KEYS,
  PageDown: SPACE,
  PageUp: KEYS.left,
  Home: 'F'.charCodeAt(0),
  End: 'L'.charCodeAt(0),
  Tab: undefined,
  ArrowUp: undefined,
  ArrowDown: undefined,
};

function asciiCode(text: string): number | undefined {
  return text.length === 1 && text <= '~' ? text.charCodeAt(0) : undefined;
}

function talkKey({ key, ctrlKey, altKey }: KeyboardEvent): number | undefined {
  return ctrlKey || altKey ? undefined : (TALK_KEYS[key] ?? asciiCode(key));
}

function appleKey(event: KeyboardEvent): number | undefined {
  const { key, ctrlKey, altKey, shiftKey } = event;
  const code = APPLE_KEYS[key] ?? asciiCode(key);
  if (code === undefined || (key === 'Tab' && shiftKey)) return undefined;
  if (event.getModifierState('AltGraph')) return code;
  return (ctrlKey && code >= 0x40 ? code & 0x1f : code) | (altKey ? OPEN_APPLE : 0);
}

export function listenToKeys(isTalk: boolean, press: Press): void {
  document.addEventListener('keydown', (event) => {
    const worksControl = event.target instanceof Element && event.target.closest('nav') !== null;
    if (event.metaKey || (worksControl && ['Enter', ' ', 'Tab'].includes(event.key))) return;
    const key = isTalk ? talkKey(event) : appleKey(event);
    if (key === undefined) return;
    event.preventDefault();
    press(key);
  });
}

/** An on-screen keyboard, and pasting, give text rather than keys. */
export function listenToText(field: HTMLInputElement, press: Press): void {
  field.addEventListener('input', () => {
    for (const character of field.value) {
      const key = asciiCode(character);
      if (key !== undefined) press(key);
    }
    field.value = '';
  });
}

/** A swipe turns the slide. A tap goes on, or back if it is on the left quarter. */
export function listenToTouches(stage: HTMLElement, press: Press): void {
  let startX = 0;
  stage.addEventListener('pointerdown', (event) => (startX = event.clientX));
  stage.addEventListener('pointerup', ({ clientX, button }) => {
    if (button !== 0) return;
    const { left, width } = stage.getBoundingClientRect();
    if (Math.abs(clientX - startX) >= SWIPE_PIXELS) press(clientX < startX ? KEYS.right : KEYS.left);
    else press(clientX - left < width / 4 ? KEYS.left : SPACE);
  });
}
