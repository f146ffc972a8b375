// Knows where a running program is. It hears of calls and returns, and looks at each bytecode only when it must.
import { CodeMap, linesAfter, type LoadedFunction, type LoadedModule, type Site } from './code-map.js';
import { AUXILIARY, JSR_SIZE, type Runtime } from './runtime.js';
import type { Frame, Lines, ModuleSymbols, Routine, Trace } from './symbols.js';
import { bytecodeReturn, pendingCalls } from './unwind.js';

/** Describes the module that the runtime has loaded by this name. */
export type FindSymbols = (name: string) => ModuleSymbols | undefined;

/** A call from bytecode. A listener may not keep it, as one object serves them all. */
export interface BytecodeCall {
  site: Site | undefined;
  /** The instruction after it. */
  next: Site | undefined;
  target: number;
  /** S before it pushed anything. */
  level: number;
}

export interface TrackerListener {
  placed?(module: LoadedModule): void;
  removed?(module: LoadedModule): void;
  calling?(call: BytecodeCall): void;
  returned?(call: BytecodeCall): void;
  /** A bytecode function is about to run its first instruction. */
  entered?(location: number, site: Site | undefined): void;
  /** A bytecode is about to run. Heard only while bytecodes are followed. */
  fetched?(): void;
  mainReturned?(): void;
}

/** No bytecode takes longer, so a program that is not found by then is in a long call to the system. */
const SETTLING_CYCLES = 3000;
const NOT_INTERPRETING = -1;

export class Tracker {
  readonly code = new CodeMap();
  /** The bytecode last seen to run, and its line. */
  site: Site | undefined;
  lines: Lines = [];

  private readonly listeners: TrackerListener[] = [];
  private readonly call: BytecodeCall = { site: undefined, next: undefined, target: 0, level: 0 };
  /** By level, the lines that calls at shared sites were made from. */
  private readonly sharedCalls: ({ site: Site; lines: Lines } | undefined)[] = [];
  /** S in the bytecode function that is running. */
  private interpreterLevel = NOT_INTERPRETING;
  private seenAt = -1;
  private watchesCalls = false;
  private followsAll = false;

  constructor(
    readonly runtime: Runtime,
    private readonly findSymbols: FindSymbols,
  ) {
    const { labels, machine } = runtime;
    runtime.on(labels.modulePlaced, () => this.place());
    runtime.on(labels.initReturn, () => this.mainReturned());
    runtime.on(labels.setStatus, () => this.removeFrom(runtime.heapTop + 1));
    machine.trap(labels.fetch, () => runtime.isRunning && this.fetch());
    this.follow(undefined);
  }

  listen(listener: TrackerListener): void {
    this.listeners.push(listener);
  }

  /** Looks at every bytecode from now on. */
  followAll(): void {
    this.followsAll = true;
    this.follow(undefined);
    this.watchCalls();
  }

  /** The calls in progress, without the function that is running. */
  callers(): Frame[] {
    return pendingCalls(this.runtime, this.code).flatMap(({ site, level }) =>
      framesOf(site, this.linesOfCall(site, level)),
    );
  }

  innermostCall(): { site: Site; lines: Lines } | undefined {
    const [call] = pendingCalls(this.runtime, this.code);
    return call && { site: call.site, lines: this.linesOfCall(call.site, call.level) };
  }

  /** Where the program is, as well as can be told between any two instructions. */
  trace(): Trace {
    const running = this.machineSite() ?? this.interpretedSite();
    return running ? this.traceFrom(running) : this.callers();
  }

  /** The trace of a site in the function that is running. */
  traceFrom(site: Site): Trace {
    return [...framesOf(site, linesAfter(site, this.lines)), ...this.callers()];
  }

  /** Runs on to a place that can be named exactly, if one comes soon, and gives its trace. */
  settle(): Trace {
    const { machine, labels } = this.runtime;
    const before = this.trace();
    const end = machine.cycles + SETTLING_CYCLES;
    while (machine.cycles < end) {
      const { pc, y } = machine.cpu;
      const site =
        pc === labels.fetch ? this.code.siteAt(this.runtime.instructionBase + y) : this.machineSite();
      if (site && site.lines.length < 2) return [...framesOf(site, site.lines), ...this.callers()];
      machine.cpu.execute(1);
    }
    return before;
  }

  /** The site of the 6502 instruction that is next, if it is the program's. */
  machineSite(): Site | undefined {
    const { pc } = this.runtime.machine.cpu;
    return this.runtime.seesMain(pc) ? this.code.machineCodeAt(pc) : undefined;
  }

  /** The function that starts at an address, or whose stub does. */
  functionAt(address: number): LoadedFunction | undefined {
    const location = this.runtime.stubTarget(address) ?? address;
    const owner = this.code.siteAt(location)?.owner;
    const isCallable = location !== address || owner?.symbols.kind !== 'bytecode';
    return isCallable && owner?.entry === location ? owner : undefined;
  }

  /** The function of the runtime that starts at an address. */
  serviceAt(address: number): Routine | undefined {
    const name = this.runtime.services.get(address);
    return name === undefined ? undefined : this.code.routine('CMDSYS', { name });
  }

  private interpretedSite(): Site | undefined {
    const { runtime, code, interpreterLevel } = this;
    const { cpu } = runtime.machine;
    if (this.seenAt === cpu.cycles) return this.site;
    const [innermost] = pendingCalls(runtime, code);
    if (cpu.s > interpreterLevel || (innermost && innermost.level <= interpreterLevel)) return undefined;
    if (cpu.traps[runtime.labels.fetch]) return this.site;
    // Handlers borrow Y, and then the base is the best that is known.
    const [base, exact] = [0, cpu.y].map((offset) => code.siteAt(runtime.instructionBase + offset));
    return exact?.owner === base?.owner ? exact : base;
  }

  private see(site: Site | undefined): void {
    this.site = site;
    this.seenAt = this.runtime.machine.cpu.cycles;
  }

  private linesOfCall(site: Site, level: number): Lines {
    const noted = this.sharedCalls[level];
    return noted?.site === site ? noted.lines : site.lines;
  }

  private place(): void {
    const { runtime } = this;
    const { labels } = runtime;
    const symbols = this.findSymbols(runtime.moduleName);
    if (!symbols) return;
    const dataShift = runtime.word(labels.dataDisplacement);
    this.removeFrom((symbols.dataStart + dataShift) & 0xffff);
    const module = this.code.add(symbols, {
      dataShift,
      codeShift: runtime.word(labels.codeDisplacement),
      isAuxiliary: runtime.machine.memory.main[labels.codeIsAuxiliary] !== 0,
    });
    // With no listener, only `settle` is used, which needs no history.
    if (this.listeners.length > 0 && symbols.functions.some(({ points }) => points)) this.watchCalls();
    for (const listener of this.listeners) listener.placed?.(module);
  }

  private removeFrom(address: number): void {
    for (const module of this.code.removeFrom(address)) {
      for (const listener of this.listeners) listener.removed?.(module);
    }
  }

  private watchCalls(): void {
    if (this.watchesCalls) return;
    this.watchesCalls = true;
    const { runtime } = this;
    const { mainReturn, auxiliaryReturn, enterMain, enterAuxiliary, TMP } = runtime.labels;
    runtime.on(mainReturn - JSR_SIZE, () => this.calling(0, runtime.word(mainReturn - 2)));
    runtime.on(auxiliaryReturn - JSR_SIZE, () => this.calling(AUXILIARY, runtime.word(TMP)));
    runtime.on(mainReturn, () => this.returned(0));
    runtime.on(auxiliaryReturn, () => this.returned(AUXILIARY));
    runtime.on(enterMain, () => this.enter(0));
    runtime.on(enterAuxiliary, () => this.enter(AUXILIARY));
  }

  private readCall(bank: number): BytecodeCall {
    const { call, code, runtime } = this;
    const { s } = runtime.machine.cpu;
    const next = bytecodeReturn(runtime, s + 1, bank);
    call.site = code.siteAt(next - 1);
    this.see(call.site);
    call.next = code.siteAt(next);
    this.interpreterLevel = call.level = s + 2;
    return call;
  }

  private calling(bank: number, target: number): void {
    const call = this.readCall(bank);
    const { site, level } = call;
    call.target = target;
    this.lines = site ? linesAfter(site, this.lines) : [];
    if (site && site.lines.length > 1) this.sharedCalls[level] = { site, lines: this.lines };
    for (const listener of this.listeners) listener.calling?.(call);
  }

  private returned(bank: number): void {
    const call = this.readCall(bank);
    const { site, level } = call;
    this.lines = site ? this.linesOfCall(site, level) : [];
    this.follow(site?.owner);
    for (const listener of this.listeners) listener.returned?.(call);
  }

  private enter(bank: number): void {
    const { cpu } = this.runtime.machine;
    const location = bank + ((cpu.a << 8) | cpu.y);
    const site = this.code.siteAt(location);
    this.see(site);
    this.lines = site?.lines ?? [];
    this.interpreterLevel = cpu.s;
    this.follow(site?.owner);
    for (const listener of this.listeners) listener.entered?.(location, site);
  }

  private mainReturned(): void {
    for (const listener of this.listeners) listener.mainReturned?.();
    this.interpreterLevel = NOT_INTERPRETING;
  }

  /** Bytecodes are followed in a function whose lines share code, or that may fill the evaluation stack. */
  private follow(running: LoadedFunction | undefined): void {
    const { cpu } = this.runtime.machine;
    const isNeeded = running && (running.sharesLines || cpu.x < (running.symbols.stackNeed ?? 0));
    cpu.traps[this.runtime.labels.fetch] = this.followsAll || isNeeded ? 1 : 0;
  }

  private fetch(): void {
    const { runtime } = this;
    const site = this.code.siteAt(runtime.instructionBase + runtime.machine.cpu.y);
    if (site) this.lines = linesAfter(site, this.lines);
    this.see(site);
    for (const listener of this.listeners) listener.fetched?.();
  }
}

export function framesOf(site: Site, lines: Lines): Frame[] {
  return [{ routine: site.routine, lines }, ...site.inlinedAt];
}
