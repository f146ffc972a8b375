// Charges every cycle of a program to a chain of calls and to a line. Nothing is sampled.
import type { Site } from './code-map.js';
import { describeNumber, describePlace, describeRoutine, type ReadLine } from './describe.js';
import type { Stepper } from './stepper.js';
import type { Frame, Lines, Routine, SourceLine } from './symbols.js';

/** A function, as reached by one chain of calls. */
export interface CallNode {
  /** Spent in it, and not in its callees. */
  cycles: number;
  callees: Map<Routine, CallNode>;
}

interface LineCost extends Frame {
  cycles: number;
}

const MOST_ROWS = 20;

export class Profile {
  /** Its own cycles are the loader's. */
  readonly root: CallNode = { cycles: 0, callees: new Map() };
  private readonly lineCosts = new Map<SourceLine | string, LineCost>();
  private node = this.root;
  private line: LineCost | undefined;
  private since: number;
  /** What `node` was found for. While these stay the same, so does the chain of calls. */
  private found: { site?: Site; service?: Routine; level?: number } = {};

  constructor(private readonly stepper: Stepper) {
    this.since = stepper.tracker.runtime.machine.cycles;
    stepper.listen({ moved: () => this.move() });
  }

  /** Charges the cycles up to this time. */
  chargeUntil(cycles: number): void {
    const spent = cycles - this.since;
    this.node.cycles += spent;
    if (this.line) this.line.cycles += spent;
    this.since = cycles;
  }

  /** Calls `visit` for each chain of calls, which it is given outermost first. */
  forEachChain(visit: (chain: Routine[], cycles: number) => void): void {
    const descend = (node: CallNode, chain: Routine[]): void => {
      if (chain.length > 0 && node.cycles > 0) visit(chain, node.cycles);
      for (const [routine, callee] of node.callees) descend(callee, [...chain, routine]);
    };
    descend(this.root, []);
  }

  describe(readLine: ReadLine): string {
    const costs = new Map<Routine, { self: number; total: number }>();
    let all = 0;
    this.forEachChain((chain, cycles) => {
      all += cycles;
      for (const routine of new Set(chain)) {
        const { self = 0, total = 0 } = costs.get(routine) ?? {};
        costs.set(routine, { self: self + (routine === chain.at(-1) ? cycles : 0), total: total + cycles });
      }
    });
    const share = (cycles: number): string =>
      describeNumber(cycles).padStart(13) + `${((100 * cycles) / all).toFixed(1)}%`.padStart(8);
    const functions = [...costs]
      .sort(([, a], [, b]) => b.self - a.self)
      .map(([routine, { self, total }]) => `${share(self)}${share(total)}  ${describeRoutine(routine)}`);
    const lines = [...this.lineCosts.values()]
      .sort((a, b) => b.cycles - a.cycles)
      .map((cost) => `${share(cost.cycles)}  ${describePlace(cost)}  ${readLine(cost.lines[0]) ?? ''}`);
    return [
      `Profile: ${describeNumber(all)} cycles, and ${describeNumber(this.root.cycles)} more to load`,
      '',
      `${'Own cycles'.padStart(21)}${'With callees'.padStart(21)}  Function`,
      ...hottest(functions),
      '',
      `${'Cycles'.padStart(21)}  Line`,
      ...hottest(lines),
    ].join('\n');
  }

  private move(): void {
    const { site, lines, service, tracker } = this.stepper;
    const { cycles, cpu } = tracker.runtime.machine;
    this.chargeUntil(cycles);
    const { found } = this;
    const isPlain = site?.inlinedAt.length === 0 && found.site?.inlinedAt.length === 0;
    if (!isPlain || site.owner !== found.site?.owner || service !== found.service || cpu.s !== found.level) {
      const frames = this.stepper.frames();
      this.node = frames.reduceRight((node, { routine }) => calleeOf(node, routine), this.root);
      this.found = { site, service, level: cpu.s };
      // Code that has no source is charged to the line that called it.
      const caller = frames.find((frame) => frame.lines.length > 0);
      this.line = caller && this.costOf(caller.routine, caller.lines);
    }
    if (site && lines.length > 0) this.line = this.costOf(site.routine, lines);
  }

  private costOf(routine: Routine, lines: Lines): LineCost {
    const key = lines.length === 1 ? lines[0] : describePlace({ routine, lines });
    let cost = this.lineCosts.get(key);
    if (!cost) this.lineCosts.set(key, (cost = { routine, lines, cycles: 0 }));
    return cost;
  }
}

function calleeOf({ callees }: CallNode, routine: Routine): CallNode {
  let node = callees.get(routine);
  if (!node) callees.set(routine, (node = { cycles: 0, callees: new Map() }));
  return node;
}

function hottest(rows: string[]): string[] {
  const rest = rows.length - MOST_ROWS;
  return rest > 1 ? [...rows.slice(0, MOST_ROWS), `${'...'.padStart(21)}  and ${rest} more`] : rows;
}
