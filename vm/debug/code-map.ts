// Which function and line each byte of the loaded modules belongs to.
import { AUXILIARY } from './runtime.js';
import type { Frame, FunctionSymbols, Lines, ModuleSymbols, Point, Routine, SourceLine } from './symbols.js';

export interface Placement {
  /** Added to a file's address to locate data and 6502 code, and bytecode. */
  dataShift: number;
  codeShift: number;
  isAuxiliary: boolean;
}

export interface LoadedModule {
  symbols: ModuleSymbols;
  /** Of its data and 6502 code. */
  start: number;
  end: number;
  sites: Site[];
}

export interface LoadedFunction {
  symbols: FunctionSymbols;
  routine: Routine;
  entry: number;
  /** Whether the optimiser has merged calls from different lines. */
  sharesLines: boolean;
  /** Whether it is only the bytecode that starts native main code, and so no part of a trace. */
  isStarter: boolean;
}

/** A run of code from one line. As a frame, it has every line that it may be. */
export interface Site extends Frame {
  owner: LoadedFunction;
  start: number;
  end: number;
  point: Point | undefined;
  /** Where several lines share the code: each of them, and the lines that can run just before it. */
  copies: { line: SourceLine; after: Lines }[];
  /** For inlined code, the calls that it replaces, innermost first. */
  inlinedAt: Frame[];
}

export class CodeMap {
  readonly modules: LoadedModule[] = [];
  private readonly sites = new Array<Site | undefined>(2 * AUXILIARY);
  private readonly routines = new Map<string, Routine>();
  private readonly lines = new Map<string, SourceLine[]>();

  siteAt(location: number): Site | undefined {
    return this.sites[location];
  }

  /** The site, if it is 6502 code. */
  machineCodeAt(address: number): Site | undefined {
    const site = this.sites[address];
    return site?.owner.symbols.kind === 'bytecode' ? undefined : site;
  }

  add(symbols: ModuleSymbols, { dataShift, codeShift, isAuxiliary }: Placement): LoadedModule {
    const inData = (address: number): number => (address + dataShift) & 0xffff;
    const inCode = (address: number): number =>
      ((address + codeShift) & 0xffff) + (isAuxiliary ? AUXILIARY : 0);
    const sites = symbols.functions.flatMap((each) =>
      this.sitesOf(each, symbols, each.kind === 'bytecode' ? inCode : inData),
    );
    for (const site of sites) this.sites.fill(site, site.start, site.end);
    const module = { symbols, start: inData(symbols.dataStart), end: inData(symbols.bytecodeStart), sites };
    this.modules.push(module);
    return module;
  }

  /** Forgets the modules that start at or above an address, and gives them. */
  removeFrom(address: number): LoadedModule[] {
    const first = this.modules.findIndex(({ start }) => start >= address);
    const removed = first < 0 ? [] : this.modules.splice(first);
    for (const site of removed.flatMap(({ sites }) => sites)) {
      if (this.sites[site.start] === site) this.sites.fill(undefined, site.start, site.end);
    }
    return removed;
  }

  /** The same object for a function each time that its module is loaded. */
  routine(module: string, { name, file, line }: Omit<Routine, 'module'>): Routine {
    const key = `${module} ${name} ${line}`;
    if (!this.routines.has(key)) this.routines.set(key, { name, module, file, line });
    return this.routines.get(key)!;
  }

  private line({ file, line }: SourceLine): SourceLine {
    if (!this.lines.has(file)) this.lines.set(file, []);
    return (this.lines.get(file)![line] ??= { file, line });
  }

  private linesOf(point: Point): Lines {
    if (!point.copies) return [this.line(point)];
    return [...new Set(point.copies.map((copy) => this.line(copy)))].sort((a, b) => a.line - b.line);
  }

  private sitesOf(
    symbols: FunctionSymbols,
    { module, functions }: ModuleSymbols,
    locate: (address: number) => number,
  ): Site[] {
    const { points = [] } = symbols;
    const owner: LoadedFunction = {
      symbols,
      routine: this.routine(module, symbols),
      entry: locate(symbols.entry),
      sharesLines: points.some((point) => this.linesOf(point).length > 1),
      isStarter:
        symbols.isMain &&
        symbols.kind === 'bytecode' &&
        functions.some((each) => each.isMain && each !== symbols),
    };
    const named = ({ name, file }: { name: string; file: string }): Routine =>
      this.routine(module, functions.find((each) => each.name === name) ?? { name, file });
    const runs = points[0]?.address === symbols.start ? points : [undefined, ...points];

    return runs.map((point, index) => {
      const inlined = point?.inlined ?? [];
      const [routine, ...callers] = [...inlined.map(named), owner.routine];
      const address = point?.address ?? symbols.start;
      const start = locate(address);
      return {
        routine,
        lines: point && !owner.isStarter ? this.linesOf(point) : [],
        owner,
        start,
        end: start + (runs[index + 1]?.address ?? symbols.end) - address,
        point,
        copies: (point?.copies ?? []).map((copy) => ({
          line: this.line(copy),
          after: copy.after.map((before) => this.line(before)),
        })),
        inlinedAt: callers.map((caller, level) => ({ routine: caller, lines: [this.line(inlined[level])] })),
      };
    });
  }
}

/** Of the lines that share a site, those that can follow the lines just run. */
export function linesAfter(site: Site, previous: Lines): Lines {
  if (site.lines.length < 2) return site.lines;
  const same = site.lines.filter((line) => previous.includes(line));
  if (same.length > 0) return same;
  const next = site.copies.filter(({ after }) => after.some((line) => previous.includes(line)));
  return next.length > 0 ? site.lines.filter((line) => next.some((copy) => copy.line === line)) : site.lines;
}
