import type { Details, Diagnostic, Log, Note } from '../diagnostics/diagnostic.js';
import type { Span } from '../source/file.js';
import { LIMITS } from './limits.js';

/** Thrown to give up one statement. It is not an `Error`, whose stack trace is slow to make and never shown. */
export class Fault {
  constructor(
    readonly span: Span,
    readonly text: string,
    readonly details: Details = {},
  ) {}
}

/** Thrown to give up the whole assembly. */
export class FatalFault extends Fault {}

/** The macro calls in progress, innermost first. */
export interface CallChain {
  span: Span;
  outer: CallChain | undefined;
  outermost: Span;
}

const CALLS_SHOWN = 4;

/** Gathers the messages of all passes, so that a place which runs many times is reported once. */
export class Problems {
  errorCount = 0;
  calls: CallChain | undefined;
  private readonly found: Diagnostic[] = [];
  private last: Diagnostic | undefined;
  private readonly reported = new Map<Span, Set<string>>();

  constructor(private readonly maxErrors: number = LIMITS.messages) {}

  error(span: Span, text: string, details: Details = {}): void {
    if (!this.isNew(span, 'error')) return;
    if (this.errorCount === this.maxErrors) throw new FatalFault(span, 'too many errors; stopping here');
    this.add({ severity: 'error', span, text, ...details });
  }

  warning(span: Span, text: string, details: Details = {}): void {
    if (this.found.length - this.errorCount >= LIMITS.messages || !this.isNew(span, text)) return;
    this.add({ severity: 'warning', span, text, ...details });
  }

  fatal({ span, text, details }: FatalFault): void {
    this.add({ severity: 'error', span, text, ...details });
    this.last = this.found.pop();
  }

  /** Passes find things out of order, so each file's messages are sorted by position. A fatal one comes last. */
  writeTo(log: Log): void {
    const files = [...new Set(this.found.map(({ span }) => span.file))];
    const inOrder = this.found.toSorted(
      (a, b) => files.indexOf(a.span.file) - files.indexOf(b.span.file) || a.span.start - b.span.start,
    );
    if (this.last) inOrder.push(this.last);
    for (const { severity, span, text, ...details } of inOrder) log[severity](span, text, details);
  }

  private isNew(span: Span, kind: string): boolean {
    const kinds = this.reported.get(span) ?? new Set();
    if (kinds.has(kind)) return false;
    this.reported.set(span, kinds.add(kind));
    return true;
  }

  private add(diagnostic: Diagnostic): void {
    if (diagnostic.severity === 'error') this.errorCount++;
    const notes = [...(diagnostic.notes ?? []), ...describeCalls(this.calls)];
    this.found.push(notes.length > 0 ? { ...diagnostic, notes } : diagnostic);
  }
}

function describeCalls(innermost: CallChain | undefined): Note[] {
  const spans = new Set<Span>();
  for (let call = innermost; call; call = call.outer) {
    if (spans.size < CALLS_SHOWN || !call.outer) spans.add(call.span);
  }
  return [...spans].map((span) => ({ text: 'in the macro called here', span }));
}
