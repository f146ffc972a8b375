import { Disk } from '../../vm/machine/disk/disk.js';
import { DEFAULT_STEP_CYCLES, Driver } from '../../vm/machine/driver.js';
import type { Machine } from '../../vm/machine/machine.js';
import { showsColourText } from '../../vm/machine/video/text.js';
import { machineWith } from '../plvm/boot.js';
import { UserError } from '../support/errors.js';
import { pauseCount } from './deck/layout.js';
import { buildTalkDisk } from './disk.js';
import type { Talk } from './talk.js';

/** As in k2-src/present.plh. */
const SLIDE_ON_SHOW = 0x03ce;
/** For indexing a talk that is nothing but commands. */
const MOST_CYCLES_A_BYTE = 1000;

/** K2 presenting a talk on an emulated Apple. Slides are counted from 0. */
export class Projector {
  private constructor(
    private readonly talk: Talk,
    readonly driver: Driver,
  ) {}

  /** Boots to the first slide, from the block card, which takes no time to turn. */
  static async start(talk: Talk): Promise<Projector> {
    const machine = machineWith(new Disk(await buildTalkDisk(talk)), { device: 'block' });
    const maxCycles = DEFAULT_STEP_CYCLES + talk.appleText.length * MOST_CYCLES_A_BYTE;
    const projector = new Projector(talk, new Driver(machine, maxCycles));
    const { screen } = projector.driver.waitForKey();
    if (projector.hasQuit) throw new UserError(`K2 did not start:\n${screen}`, talk.file);
    return projector;
  }

  get machine(): Machine {
    return this.driver.machine;
  }

  get slide(): number {
    return this.machine.memory.peekWord(SLIDE_ON_SHOW);
  }

  get hasQuit(): boolean {
    return !showsColourText(this.machine);
  }

  /** Shows a slide, or the last if there are fewer, with all its points. */
  showWhole(wanted: number): void {
    const slide = Math.min(wanted, this.talk.slides.length - 1);
    this.driver.type(`${slide + 1}\\r${' '.repeat(pauseCount(this.talk.slides[slide]))}`);
  }
}
