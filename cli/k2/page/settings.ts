import type { MachineOptions } from '../../../vm/machine/machine.js';
import type { DisplayOptions } from '../../../vm/machine/video/text.js';

/** What a page tells its player. It travels as JSON, in the `data-settings` of the screen. */
export interface PlayerSettings extends DisplayOptions, Pick<MachineOptions, 'cpu' | 'memory'> {
  /** In base 64. */
  firmware: string;
  /** A talk wants a clicker's keys, and a tap means "next"; any other disk wants a keyboard. */
  isTalk: boolean;
}
