// One walk over a function's source form, collecting what the plan for the whole module needs.
import { knownValue, operandsOf, signed, totalValueCount } from '../../ir/expressions.js';
import type {
  Expression,
  FunctionSymbol,
  IrFunction,
  LinkSymbol,
  Local,
  Place,
  Statement,
} from '../../ir/ir.js';
import { isIoAddress } from '../target.js';

export type Call = Extract<Expression, { kind: 'call' }>;

export interface CallSite {
  call: Call;
  /** Absent for a call through a pointer. */
  callee?: LinkSymbol;
  loopDepth: number;
}

export interface Survey {
  /** The number of nodes: a measure of the code's length. */
  size: number;
  hasLoop: boolean;
  /** The `for` loops that are small enough to be written out pass by pass. */
  shortLoops: Map<Statement, { first: number; passes: number }>;
  /** The inner `for` loops that index a small array, and so most likely count within `0` to `bound - 1`. */
  narrowLoops: Map<Statement, { bound: number; calls: Call[] }>;
  calls: CallSite[];
  addressesTaken: Set<FunctionSymbol>;
  /** Loads and stores at a known place in the frame. */
  frameAccesses: { offset: number; width: number }[];
  indexedLocals: Set<Local>;
  /** A local's address is used as a value. */
  frameEscapes: boolean;
  /** A local's address is compared or subtracted, as when measuring free memory. */
  frameMeasured: boolean;
  /** Numeric addresses that are accessed. */
  fixedAccesses: { address: number; indexed: boolean }[];
  /** A number in the I/O range is used so that it could end up in a pointer. */
  formsIoPointer: boolean;
}

const MOST_UNROLLED_PASSES = 8;
const LARGEST_UNROLLED = 200;
const LARGEST_DOUBLED = 100;

const ORDERINGS = new Set(['lt', 'le', 'gt', 'ge']);
const UNSIGNED_ORDERINGS = new Set(['ISULT', 'ISULE', 'ISUGT', 'ISUGE']);

export function importName(symbol: LinkSymbol | undefined): string {
  return symbol?.kind === 'import' ? symbol.name.toUpperCase() : '';
}

/** The function that a call names, provided that the call agrees with its header. */
export function calleeOf({ target, resultCount, args }: Call): LinkSymbol | undefined {
  if (target.kind !== 'address' || target.offset !== 0 || target.symbol.kind === 'data') return undefined;
  const { symbol } = target;
  if (symbol.kind === 'import') return symbol;
  return symbol.resultCount === resultCount && symbol.parameterCount === totalValueCount(args)
    ? symbol
    : undefined;
}

/** Where in the frame an address lies, if that is known. */
export function frameOffsetOf(address: Expression): number | undefined {
  if (address.kind === 'frame') return signed(address.local.offset + address.offset);
  if (address.kind !== 'binary' || address.operator !== 'add') return undefined;
  const index = knownValue(address.right);
  const base = index === undefined ? undefined : frameOffsetOf(address.left);
  return base === undefined || index === undefined ? undefined : signed(base + index);
}

function readsLocal(expression: Expression, offset: number | undefined): boolean {
  if (expression.kind === 'load') return offset !== undefined && frameOffsetOf(expression.address) === offset;
  return operandsOf(expression).some((operand) => readsLocal(operand, offset));
}

export function surveyFunction(source: IrFunction): Survey {
  const surveyor = new Surveyor();
  surveyor.statements(source.body);
  return surveyor.survey;
}

class Surveyor {
  readonly survey: Survey = {
    size: 0,
    hasLoop: false,
    shortLoops: new Map(),
    narrowLoops: new Map(),
    calls: [],
    addressesTaken: new Set(),
    frameAccesses: [],
    indexedLocals: new Set(),
    frameEscapes: false,
    frameMeasured: false,
    fixedAccesses: [],
    formsIoPointer: false,
  };
  private loopDepth = 0;
  private unrolledGrowth = 0;
  /** Of the `for` being walked, until another loop starts. */
  private counter?: { offset?: number; bound: number };

  statements(statements: Statement[]): void {
    for (const statement of statements) this.statement(statement);
  }

  private statement(statement: Statement): void {
    this.survey.size++;
    switch (statement.kind) {
      case 'assign':
        for (const target of statement.targets) if (target !== 'drop') this.access(target);
        return this.expressions(statement.values);
      case 'evaluate':
        return this.expression(statement.expression);
      case 'if':
        this.expression(statement.condition);
        this.statements(statement.whenTrue);
        return this.statements(statement.whenFalse);
      case 'while':
        return this.loop(statement.body, statement.condition);
      case 'repeat':
        return this.loop(statement.body, statement.until);
      case 'for':
        return this.forLoop(statement);
      case 'when':
        this.expression(statement.selector);
        for (const { label, body } of statement.clauses) {
          if (label) this.operand(label);
          this.statements(body);
        }
        return;
      case 'return':
        return this.expressions(statement.values);
    }
  }

  private forLoop(statement: Extract<Statement, { kind: 'for' }>): void {
    const { survey } = this;
    const { variable, from, limit, step, direction, body } = statement;
    this.access(variable);
    this.expressions([limit, from]);
    const [sizeBefore, callsBefore] = [survey.size + this.unrolledGrowth, survey.calls.length];
    const counter = { offset: frameOffsetOf(variable.address), bound: Infinity };
    this.loop(body, step, counter);

    const [first, last] = [from, limit]
      .map(knownValue)
      .map((value) => (value === undefined ? NaN : signed(value)));
    const passes = 1 + (direction === 'up' ? last - first : first - last);
    const size = survey.size + this.unrolledGrowth - sizeBefore;
    if (
      this.counter === counter &&
      counter.bound < Infinity &&
      Number.isNaN(passes) &&
      size <= LARGEST_DOUBLED
    ) {
      const calls = survey.calls.slice(callsBefore).map(({ call }) => call);
      survey.narrowLoops.set(statement, { bound: counter.bound, calls });
    }
    const neverWraps = [first, last].every((bound) =>
      variable.width === 1 ? bound >> 8 === 0 : Math.abs(bound) < 0x7fff,
    );
    const isShort = passes >= 1 && passes <= MOST_UNROLLED_PASSES && passes * size <= LARGEST_UNROLLED;
    if (step || !neverWraps || !isShort || survey.calls.length > callsBefore) return;
    survey.shortLoops.set(statement, { first, passes });
    this.unrolledGrowth += (passes - 1) * size;
  }

  private loop(body: Statement[], eachPass: Expression | undefined, counter?: Surveyor['counter']): void {
    this.counter = counter;
    this.survey.hasLoop = true;
    this.survey.size += 4;
    this.loopDepth++;
    if (eachPass) this.expression(eachPass);
    this.statements(body);
    this.loopDepth--;
  }

  private expressions(expressions: Expression[]): void {
    for (const expression of expressions) this.expression(expression);
  }

  private expression(expression: Expression): void {
    const { survey } = this;
    survey.size++;
    switch (expression.kind) {
      case 'constant':
        survey.formsIoPointer ||= isIoAddress(expression.value);
        return;
      case 'address':
        if (expression.symbol.kind === 'function') survey.addressesTaken.add(expression.symbol);
        return;
      case 'frame':
        survey.frameEscapes = true;
        return;
      case 'load':
        return this.access(expression);
      case 'unary':
      case 'first':
        return this.expression(expression.operand);
      case 'binary': {
        const { operator, left, right } = expression;
        if (operator === 'sub' || ORDERINGS.has(operator)) this.measure([left, right]);
        if (operator === 'add' || operator === 'sub' || operator === 'or')
          return this.expressions([left, right]);
        this.operand(left);
        return this.operand(right);
      }
      case 'logical':
        return this.expressions([expression.left, expression.right]);
      case 'choose':
        return this.expressions([expression.condition, expression.whenTrue, expression.whenFalse]);
      case 'call':
        return this.call(expression);
    }
  }

  /** An expression where a number is a mask, a factor or a bound, and so no address. */
  private operand(expression: Expression): void {
    if (expression.kind !== 'constant') this.expression(expression);
  }

  private measure(operands: Expression[]): void {
    this.survey.frameMeasured ||= operands.some((operand) => frameOffsetOf(operand) !== undefined);
  }

  private call(call: Call): void {
    const callee = calleeOf(call);
    const name = importName(callee);
    this.survey.size += 2;
    this.survey.calls.push({ call, callee, loopDepth: this.loopDepth });
    if (!callee) this.operand(call.target);
    if (UNSIGNED_ORDERINGS.has(name)) this.measure(call.args);
    // What cmdsys's `call` is given is firmware to run, not a register to access.
    for (const argument of call.args) this[name === 'CALL' ? 'operand' : 'expression'](argument);
  }

  private access({ address, width }: Place): void {
    const offset = frameOffsetOf(address);
    if (offset !== undefined) return void this.survey.frameAccesses.push({ offset, width });
    let base = address;
    for (; base.kind === 'binary' && base.operator === 'add'; base = base.left) this.expression(base.right);
    const { counter } = this;
    if (
      counter &&
      base.kind === 'address' &&
      base.symbol.kind === 'data' &&
      base.symbol.size <= 256 &&
      readsLocal(address, counter.offset)
    ) {
      counter.bound = Math.min(counter.bound, width === 1 ? 255 : 128);
    }
    if (base.kind === 'frame') this.survey.indexedLocals.add(base.local);
    else if (base.kind !== 'constant') this.expression(base);
    else this.survey.fixedAccesses.push({ address: base.value, indexed: base !== address });
  }
}
