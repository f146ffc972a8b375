// From a function's statements to its graph. Loops are built with their test at the bottom.
import type { CodeSpan } from '../../module/code-span.js';
import { knownValue } from '../../ir/expressions.js';
import type { Expression, Statement } from '../../ir/ir.js';
import type { Pool } from '../link/pool.js';
import type { Plan, Routine } from '../plan/plan.js';
import { spellOutChoice, type Recursion } from '../plan/recursion.js';
import { Builder, Join } from './builder.js';
import { analyseFlow } from './flow.js';
import type { Graph, Value } from './graph.js';
import { ExpressionLowerer, type Lowering, type Return } from './lower-expression.js';
import { lowerSearch, type Case } from './lower-when.js';

type Kind<Name> = Extract<Statement, { kind: Name }>;

export function lowerFunction(routine: Routine, plan: Plan, pool: Pool): Graph {
  return buildFunction(routine, (builder, parameters) => {
    const onReturn: Return = (values, scope) => builder.exit('return', scope.all(values));
    new StatementLowerer({ plan, pool, builder }, routine, onReturn).lowerBody(parameters);
  });
}

/** The way in by the standard convention, for a function that native callers enter by the private one. */
export function lowerEntry(routine: Routine): Graph {
  return buildFunction(routine, (builder, parameters) => {
    const call = builder.add('call', parameters, routine.source.symbol.resultCount);
    call.routine = routine;
    const results = Array.from({ length: call.number }, (_, index) => builder.add('result', [call], index));
    builder.exit('return', results);
  });
}

function buildFunction(routine: Routine, build: (builder: Builder, parameters: Value[]) => void): Graph {
  const { span, parameterCount } = routine.source.symbol;
  const builder = new Builder(span);
  const parameters = Array.from({ length: parameterCount }, (_, index) =>
    builder.add('parameter', [], index),
  );
  build(builder, parameters);
  analyseFlow(builder.graph);
  return builder.graph;
}

class StatementLowerer {
  private readonly builder: Builder;
  private readonly scope: ExpressionLowerer;
  private readonly variables: object[];
  private loopDepth = 0;
  private breakTo = new Join();
  private continueTo = new Join();
  private readonly restart = new Join();

  constructor(
    private readonly lowering: Lowering,
    private readonly routine: Routine,
    private readonly onReturn: Return,
    private readonly inlined?: CodeSpan['inlined'],
  ) {
    this.builder = lowering.builder;
    this.scope = new ExpressionLowerer(lowering, routine, (...call) => this.inline(...call));
    this.variables = [...new Set(routine.layout.slots)].filter((slot) => slot !== undefined);
  }

  lowerBody(parameters: Value[]): void {
    this.builder.forget(this.variables);
    this.setParameters(parameters);
    const { recursion, source } = this.routine;
    if (recursion?.tailCalls.size) this.tailLoop(recursion);
    else this.statements(source.body);
  }

  private tailLoop({ baseCase, rest }: Recursion): void {
    const { builder } = this;
    this.statements([baseCase]);
    const loop = builder.openLoop(this.variables);
    this.statements(rest);
    builder.start(this.restart);
    this.statements([baseCase]);
    builder.closeLoop(loop);
  }

  /** False if the expression is no tail call. */
  private tailCall(expression: Expression | undefined): boolean {
    if (expression?.kind !== 'call' || !this.routine.recursion?.tailCalls.has(expression)) return false;
    this.setParameters(this.scope.all(expression.args));
    this.builder.jump(this.restart);
    return true;
  }

  private setParameters(values: Value[]): void {
    values.forEach((value, index) => this.scope.storeLocal(2 * index, 2, value));
  }

  private inline(callee: Routine, args: Value[], onReturn: Return): void {
    const { span } = this.builder;
    const inlined = { name: callee.source.symbol.name, call: span };
    new StatementLowerer(this.lowering, callee, onReturn, inlined).lowerBody(args);
    this.builder.span = span;
  }

  private moveTo(span: CodeSpan): void {
    const { inlined } = this;
    const located: CodeSpan = { ...span, inlined };
    this.builder.span = inlined ? located : span;
  }

  private statements(statements: Statement[]): void {
    const { span } = this.builder;
    for (const statement of statements) {
      this.moveTo(statement.span);
      this.statement(statement);
    }
    this.builder.span = span;
  }

  private statement(statement: Statement): void {
    const { builder, scope } = this;
    switch (statement.kind) {
      case 'assign': {
        const values = scope.all(statement.values);
        for (const [index, target] of [...statement.targets.entries()].reverse()) {
          if (target !== 'drop') scope.store(target, values[index]);
        }
        return;
      }
      case 'evaluate':
        return this.tailCall(statement.expression) ? undefined : void scope.all([statement.expression]);
      case 'if':
        return this.ifStatement(statement);
      case 'while':
        return this.conditionalLoop(statement.body, statement.condition, true);
      case 'repeat':
        return this.conditionalLoop(statement.body, statement.until, false);
      case 'for':
        return this.unrolledLoop(statement) ? undefined : this.forLoop(statement);
      case 'when':
        return this.when(statement);
      case 'break':
        return builder.jump(this.breakTo);
      case 'continue':
        return builder.jump(this.continueTo);
      case 'return':
        return this.returnStatement(statement);
    }
  }

  /** Each arm of a `?? ::` gets a return of its own. */
  private returnStatement(statement: Kind<'return'>): void {
    const choice = spellOutChoice(statement);
    if (choice.kind === 'if') this.ifStatement(choice);
    else if (!this.tailCall(statement.values[0])) this.onReturn(statement.values, this.scope);
  }

  /** Writes out each pass of a short loop that is run often. False if this is not one. */
  private unrolledLoop(statement: Kind<'for'>): boolean {
    const { builder, scope, routine } = this;
    const short = routine.survey.shortLoops.get(statement);
    if (!short || !this.isWorthBytes()) return false;
    const [{ first, passes }, { variable, direction, body }] = [short, statement];
    const stride = direction === 'up' ? 1 : -1;
    const [counter, end] = [{}, new Join()];
    for (let pass = 0; pass <= passes; pass++) {
      builder.write(counter, builder.graph.constant(first + pass * stride));
      if (pass === passes) builder.start(end);
      scope.store(variable, builder.read(counter));
      if (pass < passes) this.loopBody(body, end);
    }
    builder.forget([counter]);
    return true;
  }

  private ifStatement({ condition, whenTrue, whenFalse }: Kind<'if'>): void {
    const { builder } = this;
    const [yes, no, end] = [new Join(), new Join(), new Join()];
    this.scope.condition(condition, [yes, whenFalse.length > 0 ? no : end]);
    builder.start(yes);
    this.statements(whenTrue);
    builder.jump(end);
    builder.start(no);
    this.statements(whenFalse);
    builder.start(end);
  }

  private conditionalLoop(body: Statement[], condition: Expression, isWhile: boolean): void {
    const { builder, scope } = this;
    const [first, again, end] = [new Join(), new Join(), new Join()];
    if (isWhile) scope.condition(condition, [first, end]);
    builder.start(first);
    const loop = builder.openLoop(this.variables);
    this.loopBody(body, end);
    this.moveTo(condition.span);
    scope.condition(condition, isWhile ? [again, end] : [end, again]);
    builder.start(again);
    builder.closeLoop(loop);
    builder.start(end);
  }

  /** A loop that probably counts within a byte gets a copy for that case, where range analysis can see it. */
  private forLoop(statement: Kind<'for'>): void {
    const { builder } = this;
    const ends = this.scope.all([statement.limit, statement.from]);
    const narrow = this.routine.survey.narrowLoops.get(statement);
    if (
      !narrow ||
      !this.isWorthBytes() ||
      !narrow.calls.every((call) => this.lowering.plan.inlined.has(call))
    ) {
      return this.countedLoop(statement, ends);
    }
    const [wide, end] = [new Join(), new Join()];
    for (const value of ends) {
      const within = new Join();
      builder.exit('ult', [value, builder.graph.constant(narrow.bound)], [within, wide]);
      builder.start(within);
    }
    this.countedLoop(statement, ends);
    builder.jump(end);
    builder.start(wide);
    this.countedLoop(statement, ends);
    builder.start(end);
  }

  private isWorthBytes(): boolean {
    return this.lowering.plan.favourSpeed && this.routine.heat + this.loopDepth > 0;
  }

  private countedLoop(statement: Kind<'for'>, [limit, from]: Value[]): void {
    const { builder, scope } = this;
    const { variable, step, body } = statement;
    const up = statement.direction === 'up';
    const [first, again, end] = [new Join(), new Join(), new Join()];
    const counter = {};
    const test = (value: Value, pass: Join): Value => {
      builder.write(counter, value);
      const exit = builder.exit('lt', up ? [limit, value] : [value, limit], [end, pass]);
      builder.start(pass);
      builder.write(counter, variable.width === 1 ? scope.by('and', value, 0xff) : value);
      return exit;
    };

    test(from, first);
    const loop = builder.openLoop([...this.variables, counter]);
    const current = builder.read(counter);
    scope.store(variable, current);
    this.loopBody(body, end);
    const stride = step ? scope.one(step) : builder.graph.constant(1);
    const closing = test(builder.add(up ? 'add' : 'sub', [current, stride]), again);
    if (!step || knownValue(step) === 1) {
      closing.counter = { up, width: variable.width };
      closing.args.push(from);
    }
    builder.closeLoop(loop);
    builder.start(end);
    scope.store(variable, builder.read(counter));
    builder.forget([counter]);
  }

  private loopBody(body: Statement[], end: Join): void {
    const { breakTo, continueTo } = this;
    [this.breakTo, this.continueTo] = [end, new Join()];
    this.loopDepth++;
    this.statements(body);
    this.loopDepth--;
    this.builder.start(this.continueTo);
    [this.breakTo, this.continueTo] = [breakTo, continueTo];
  }

  private when({ selector, clauses }: Kind<'when'>): void {
    const { builder, scope, breakTo } = this;
    const value = scope.one(selector);
    const end = new Join();
    // A label with no statements of its own shares the next one's code.
    const starts: Join[] = [];
    for (const [index, { body }] of [...clauses.entries()].reverse()) {
      starts[index] = body.length > 0 ? new Join() : (starts[index + 1] ?? end);
    }
    const cases = clauses.flatMap(({ label }, index): Case[] =>
      label ? [{ label: scope.one(label), target: starts[index] }] : [],
    );
    lowerSearch(builder, value, cases, starts[cases.length] ?? end);
    this.breakTo = end;
    clauses.forEach(({ body }, index) => {
      if (body.length === 0) return;
      builder.start(starts[index]);
      this.statements(body);
    });
    this.breakTo = breakTo;
    builder.start(end);
  }
}
