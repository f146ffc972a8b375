// Builds a graph from structured control flow, placing phis as paths meet.
import type { CodeSpan } from '../../module/code-span.js';
import { Block, Graph, type Op, type Value } from './graph.js';

/** Any object can name a variable. One that has no value yet reads as 0. */
type Variables = Map<object, Value>;

/** A point further on, and the paths that lead to it so far. */
export class Join {
  readonly edges: { from: Block; slot: number; variables: Variables }[] = [];
}

export interface OpenLoop {
  header: Block;
  phis: Map<object, Value>;
}

export class Builder {
  readonly graph: Graph;
  /** The source that new values come from. */
  span: CodeSpan;
  private variables: Variables = new Map();
  /** Code that cannot be reached goes into a block that is no part of the graph. */
  private block = new Block();
  private reachable = true;

  constructor(span: CodeSpan) {
    this.span = span;
    this.graph = new Graph(span);
    this.graph.blocks.push(this.block);
  }

  add(op: Op, args: Value[], number = 0): Value {
    const value = this.graph.create(op, args, this.span, this.block);
    value.number = number;
    this.block.body.push(value);
    return value;
  }

  read(variable: object): Value {
    return this.variables.get(variable) ?? this.graph.constant(0);
  }

  write(variable: object, value: Value): void {
    this.variables.set(variable, value);
  }

  forget(variables: Iterable<object>): void {
    for (const variable of variables) this.variables.delete(variable);
  }

  /** Ends the block. Nothing is reachable until the next `start`. */
  exit(op: Op, args: Value[], targets: Join[] = []): Value {
    const { block: from, variables } = this;
    from.exit = this.graph.create(op, args, this.span, from);
    if (this.reachable) targets.forEach((target, slot) => target.edges.push({ from, slot, variables }));
    this.block = new Block();
    this.variables = new Map();
    this.reachable = false;
    return from.exit;
  }

  jump(target: Join): void {
    this.exit('jump', [], [target]);
  }

  /** Continues at `join`, which the code so far runs into. */
  start(join: Join): void {
    this.jump(join);
    const { edges } = join;
    if (edges.length === 0) return;
    const block = new Block();
    for (const { from, slot } of edges) {
      if (edges.length === 1 || from.exit.op === 'jump') link(from, slot, block);
      else link(this.splitEdge(from, slot), 0, block);
    }
    this.enter(block);
    for (const variable of new Set(edges.flatMap(({ variables }) => [...variables.keys()]))) {
      const values = edges.map(({ variables }) => variables.get(variable) ?? this.graph.constant(0));
      this.write(variable, values.every((value) => value === values[0]) ? values[0] : this.phi(values));
    }
  }

  /** Starts a loop in which any of `variables` may change. */
  openLoop(variables: Iterable<object>): OpenLoop {
    const header = new Join();
    this.start(header);
    const phis = new Map<object, Value>();
    for (const variable of variables) {
      const phi = this.phi([this.read(variable)]);
      phis.set(variable, phi);
      this.write(variable, phi);
    }
    return { header: this.block, phis };
  }

  closeLoop({ header, phis }: OpenLoop): void {
    if (this.reachable) {
      for (const [variable, phi] of phis) phi.args.push(this.read(variable));
      link(this.block, 0, header);
    }
    this.exit('jump', []);
  }

  private enter(block: Block): void {
    this.graph.blocks.push(block);
    this.block = block;
    this.reachable = true;
  }

  private splitEdge(from: Block, slot: number): Block {
    const block = new Block();
    block.exit = this.graph.create('jump', [], from.exit.span, block);
    link(from, slot, block);
    this.graph.blocks.push(block);
    return block;
  }

  private phi(values: Value[]): Value {
    const phi = this.graph.create('phi', values, this.span, this.block);
    this.block.phis.push(phi);
    return phi;
  }
}

export function link(from: Block, slot: number, to: Block): void {
  from.successors[slot] = to;
  to.predecessors.push(from);
}
