import type { Span } from '../source/file.js';

export interface Note {
  text: string;
  span?: Span;
}

export interface Details {
  notes?: Note[];
  /** Text to put in place of the span: "did you mean". */
  suggestion?: string;
}

export interface Diagnostic extends Details {
  severity: 'error' | 'warning';
  text: string;
  span: Span;
}

/** Each stage is handed one of these, and nothing but a command prints it. */
export class Log {
  readonly diagnostics: Diagnostic[] = [];
  errorCount = 0;

  error(span: Span, text: string, details: Details = {}): void {
    this.errorCount++;
    this.diagnostics.push({ severity: 'error', text, span, ...details });
  }

  /** Forgets all that came after. */
  keepFirst(count: number): void {
    this.diagnostics.length = count;
    this.errorCount = this.diagnostics.filter(({ severity }) => severity === 'error').length;
  }

  warning(span: Span, text: string, details: Details = {}): void {
    this.diagnostics.push({ severity: 'warning', text, span, ...details });
  }
}
