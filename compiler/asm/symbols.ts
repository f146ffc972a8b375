import type { Span } from '../source/file.js';
import { LIMITS } from './limits.js';
import { FatalFault } from './problems.js';
import type { CallChain, Problems } from './problems.js';
import type { Name } from './scanner.js';
import { describeValue, differ, isKnown, UNKNOWN } from './values.js';
import type { Value, Width } from './values.js';

export interface SymbolEntry {
  /** Nothing until it is first assigned. */
  value: Value | undefined;
  definedAt: Span | undefined;
  /** The last pass that assigned it. */
  pass: number;
  /** It was used before its definition, so every pass must treat it as late. */
  usedEarly: boolean;
  /** For a label, `Memory.shifts` where it stands. */
  shifts: readonly number[];
}

export type Scope = Map<string, SymbolEntry>;

/** A use of a symbol whose value was not known. */
export interface Reference {
  name: Name;
  symbol: SymbolEntry;
  scope: Scope;
  calls: CallChain | undefined;
}

const NO_SHIFTS: readonly number[] = [];

function newSymbol(value?: Value): SymbolEntry {
  return { value, definedAt: undefined, pass: 0, usedEarly: false, shifts: NO_SHIFTS };
}

/** Symbols keep their values from pass to pass, and each pass meets the same scopes in the same order. */
export class Symbols {
  readonly globals: Scope = new Map();
  /** The number of the scope of `.local` and anonymous labels, and of that of `@cheap` labels. */
  zone = 0;
  cheapZone = 0;
  unresolved: Reference[] = [];
  private readonly zones: Scope[] = [];
  private readonly cheapZones: Scope[] = [];
  private zoneCount = 0;
  private cheapZoneCount = 0;
  /** How many of each `+` label this pass has met, by zone and spelling. */
  private readonly forwardCounts = new Map<string, number>();
  private pass = 0;
  private size = 0;

  constructor(private readonly problems: Problems) {}

  startPass(pass: number): void {
    this.pass = pass;
    this.zone = this.cheapZone = this.zoneCount = this.cheapZoneCount = 0;
    this.unresolved = [];
    this.forwardCounts.clear();
  }

  openZone(): void {
    this.zone = ++this.zoneCount;
  }

  openCheapZone(): void {
    this.cheapZone = ++this.cheapZoneCount;
  }

  /** Every scope of the same kind as this name's, for telling the user where else it exists. */
  scopesLike(name: string): Scope[] {
    return Object.values(name[0] === '.' ? this.zones : name[0] === '@' ? this.cheapZones : []);
  }

  /** The entry for a name, made if it is new. A `+` label means the next of its spelling. */
  find({ text, span }: Name): SymbolEntry {
    const scope = this.scopeOf(text);
    const key = text[0] === '+' ? text + (this.forwardCounts.get(this.zone + text) ?? 0) : text;
    let symbol = scope.get(key);
    if (!symbol) {
      if (++this.size > LIMITS.symbols)
        throw new FatalFault(span, `there may be at most ${LIMITS.symbols} symbols`);
      scope.set(key, (symbol = newSymbol()));
    }
    return symbol;
  }

  isDefined({ text }: Name): boolean {
    const value = this.scopeOf(text).get(text)?.value;
    return value !== undefined && isKnown(value);
  }

  read(name: Name): Value {
    const symbol = this.find(name);
    if (!symbol.value) symbol.usedEarly = true;
    const value = symbol.value ?? UNKNOWN;
    if (!isKnown(value)) {
      this.unresolved.push({ name, symbol, scope: this.scopeOf(name.text), calls: this.problems.calls });
    }
    return value;
  }

  /** Gives a symbol the value that it must keep. */
  define(name: Name, value: Value, width: Width = 0): SymbolEntry {
    const symbol = this.find(name);
    if (symbol.value && differ(symbol.value, value)) this.reportConflict(name, symbol, value);
    else if (!symbol.value || isKnown(value) || !isKnown(symbol.value))
      this.store(symbol, name, value, width);
    if (name.text[0] === '+') {
      const key = this.zone + name.text;
      this.forwardCounts.set(key, (this.forwardCounts.get(key) ?? 0) + 1);
    }
    return symbol;
  }

  /** Gives a symbol a value whatever it had, as `!set` does. */
  set(name: Name, value: Value, width: Width = 0): SymbolEntry {
    const symbol = this.find(name);
    this.store(symbol, name, value, width);
    return symbol;
  }

  /** Gives a macro's parameter its value, with nothing kept from an earlier call. */
  bind(name: Name, value: Value): void {
    const symbol = this.find(name);
    symbol.value = undefined;
    this.store(symbol, name, value, 0);
  }

  predefine(name: string, value: Value): void {
    this.globals.set(name, newSymbol(value));
  }

  /** Makes a macro's `~parameter` another name for the caller's symbol. */
  alias({ text }: Name, symbol: SymbolEntry): void {
    this.scopeOf(text).set(text, symbol);
  }

  private scopeOf(name: string): Scope {
    const first = name[0];
    if (first === '@') return (this.cheapZones[this.cheapZone] ??= new Map());
    if (first === '.' || first === '+' || first === '-') return (this.zones[this.zone] ??= new Map());
    return this.globals;
  }

  private store(symbol: SymbolEntry, { text, span }: Name, value: Value, width: Width): void {
    if (width && symbol.usedEarly)
      this.problems.error(span, `a postfix must come before the first use of '${text}'`);
    if (value.kind === 'number') {
      // A symbol that is assigned again keeps its size, so a counter that starts at $0000 stays absolute.
      const earlier = symbol.pass === this.pass && symbol.value?.kind === 'number' ? symbol.value : undefined;
      const late = value.late || symbol.usedEarly || earlier?.late === true;
      const isByte = value.isByte && !symbol.usedEarly && (earlier?.isByte ?? true);
      value = { ...value, late, isByte, width: width || earlier?.width || value.width };
    }
    symbol.value = value;
    symbol.definedAt = span;
    symbol.pass = this.pass;
  }

  private reportConflict({ text, span }: Name, symbol: SymbolEntry, value: Value): void {
    const [before, now] = [symbol.value!, value].map((each) => describeValue(each).slice(0, 60));
    if (symbol.pass === this.pass || !symbol.definedAt) {
      const note =
        symbol.definedAt === span
          ? { text: 'this line runs more than once' }
          : { text: `it is ${before} here`, span: symbol.definedAt };
      const notes = symbol.definedAt
        ? [note]
        : [{ text: `it is given as ${before} from outside the source` }];
      this.problems.error(span, `'${text}' is already defined`, { notes });
    } else if (this.problems.errorCount === 0) {
      // After an error labels move as a matter of course.
      const notes = [
        { text: "an '!ifdef' or '!ifndef' above it may choose differently once its symbol is defined" },
      ];
      this.problems.error(span, `'${text}' moved from ${before} to ${now} between passes`, { notes });
    }
  }
}
