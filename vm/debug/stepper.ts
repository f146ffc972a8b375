// Follows a program instruction by instruction, for the reports that need to. This slows the machine several times.
import type { Site } from './code-map.js';
import type { Frame, Lines, Routine } from './symbols.js';
import { framesOf, type Tracker } from './tracker.js';

export interface StepListener {
  /** The program has come to another piece of code. */
  moved?(): void;
  /** A 6502 instruction is about to run, for the program and not for the loader. */
  instruction?(): void;
}

export class Stepper {
  /** The program's code that is running or has called `service`. There is none while a module is loaded. */
  site: Site | undefined;
  lines: Lines = [];
  /** The function of the runtime that is running. */
  service: Routine | undefined;

  private readonly listeners: StepListener[] = [];

  constructor(readonly tracker: Tracker) {
    const toBytecode = (): void => tracker.site && this.move(tracker.site, tracker.lines);
    tracker.followAll();
    tracker.listen({ entered: toBytecode, fetched: toBytecode, mainReturned: () => this.returnToLoader() });
    tracker.runtime.machine.watcher = () => this.step();
  }

  listen(listener: StepListener): void {
    this.listeners.push(listener);
  }

  /** The whole call chain, innermost first. */
  frames(): Frame[] {
    const { site, lines, service, tracker } = this;
    if (service) return [{ routine: service, lines: [] }, ...tracker.callers()];
    return site ? [...framesOf(site, lines), ...tracker.callers()] : [];
  }

  private step(): void {
    const { tracker } = this;
    const site = tracker.machineSite();
    if (site) this.move(site, site.lines);
    else if (this.site && !this.service) this.noticeService();
    if (this.site) for (const listener of this.listeners) listener.instruction?.();
  }

  private noticeService(): void {
    const { tracker } = this;
    const { pc } = tracker.runtime.machine.cpu;
    const service = tracker.runtime.seesMain(pc) ? tracker.serviceAt(pc) : undefined;
    if (service) this.move(this.site, this.lines, service);
  }

  /** The loader works either for the command line, or for a program that has called modexec. */
  private returnToLoader(): void {
    const { tracker } = this;
    const caller = tracker.innermostCall();
    const modexec = tracker.code.routine('CMDSYS', { name: 'modexec' });
    this.move(caller?.site, caller?.lines ?? [], caller && modexec);
  }

  private move(site: Site | undefined, lines: Lines, service?: Routine): void {
    if (site === this.site && service === this.service) return;
    this.site = site;
    this.lines = lines;
    this.service = service;
    for (const listener of this.listeners) listener.moved?.();
  }
}
