// The script of a page: it runs in the browser, bundled with the emulator.
import { CYCLES_PER_SECOND } from '../../../vm/machine/clock.js';
import { Disk } from '../../../vm/machine/disk/disk.js';
import { KEYS } from '../../../vm/machine/keys.js';
import { Machine } from '../../../vm/machine/machine.js';
import { Pacer } from '../../../vm/machine/pacer.js';
import { FRAME_HEIGHT, FRAME_WIDTH, frameToRgba, renderFrame } from '../../../vm/machine/video/frame.js';
import { screenLines } from '../../../vm/machine/video/text.js';
import { listenToKeys, listenToText, listenToTouches, SPACE } from './input.js';
import type { PlayerSettings } from './settings.js';

/** A screen reader hears the screen once it has stood still for this long. */
const SETTLE_CYCLES = CYCLES_PER_SECOND / 5;
/** Of each frame, this much goes to hurrying a disk along. */
const SPARE_MS = 12;

const element = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

class Player {
  private machine!: Machine;
  private pacer!: Pacer;
  private readonly context: CanvasRenderingContext2D;
  private readonly picture = new ImageData(FRAME_WIDTH, FRAME_HEIGHT);
  private frame: Uint8Array = new Uint8Array(0);
  private changedAt: number | undefined;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly settings: PlayerSettings,
    private readonly image: Uint8Array,
  ) {
    Object.assign(canvas, { width: FRAME_WIDTH, height: FRAME_HEIGHT });
    this.context = canvas.getContext('2d')!;
    this.restart();
  }

  restart(): void {
    const { firmware, cpu, memory } = this.settings;
    this.machine = new Machine({ firmware: fromBase64(firmware), cpu, memory });
    this.machine.insert(new Disk(this.image));
    this.pacer = new Pacer(this.machine, () => performance.now());
  }

  readonly press = (key: number): void => this.machine.keyboard.type([key]);

  advance(): void {
    this.pacer.advance(SPARE_MS);
    const frame = renderFrame(this.machine, this.settings);
    if (frame.some((colour, dot) => colour !== this.frame[dot])) {
      this.frame = frame;
      this.changedAt = this.machine.cycles;
      frameToRgba(frame, this.picture.data);
      this.context.putImageData(this.picture, 0, 0);
    } else if (this.changedAt !== undefined && this.machine.cycles - this.changedAt > SETTLE_CYCLES) {
      this.changedAt = undefined;
      this.speak();
    }
  }

  /** Boxes and bullets would be read out by name, so only the words, and the arrows among them, are given. */
  private speak(): void {
    const lines = screenLines(this.machine).map((line) => line.replace(/[^ -~←→…]|_{3,}/g, ' ').trim());
    const text = lines.filter((line) => /[^ ←→]/.test(line)).join('\n');
    if (element('spoken').textContent !== text) element('spoken').textContent = text;
  }
}

/** The link holds the page's one copy of the disk. Browsers download only small files from such a link. */
function takeDisk(link: HTMLAnchorElement): Uint8Array {
  const image = fromBase64(link.href.slice(link.href.indexOf(',') + 1));
  link.href = URL.createObjectURL(new Blob([image], { type: 'application/octet-stream' }));
  return image;
}

function onClick(id: string, action: () => void): void {
  element(id).addEventListener('click', ({ detail }) => {
    // After a click with the mouse, Space is meant for the Apple and not for this button.
    if (detail > 0) element(id).blur();
    action();
  });
}

function start(): void {
  const canvas = element<HTMLCanvasElement>('screen');
  const stage = element('stage');
  const settings = JSON.parse(canvas.dataset.settings!) as PlayerSettings;
  const player = new Player(canvas, settings, takeDisk(element('download')));

  listenToKeys(settings.isTalk, player.press);
  onClick('restart', () => player.restart());
  onClick('full-screen', () => void stage.requestFullscreen());
  onClick('download', () => {});
  element('full-screen').hidden = !document.fullscreenEnabled;
  if (settings.isTalk) {
    listenToTouches(stage, player.press);
    onClick('previous', () => player.press(KEYS.left));
    onClick('next', () => player.press(SPACE));
  } else {
    listenToText(element('typing'), player.press);
  }

  const tick = (): void => {
    player.advance();
    requestAnimationFrame(tick);
  };
  requestAnimationFrame(tick);
}

start();
