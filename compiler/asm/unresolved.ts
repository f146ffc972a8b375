import type { Details } from '../diagnostics/diagnostic.js';
import { suggestName } from '../diagnostics/suggest.js';
import type { Assembler } from './assembler.js';
import type { Reference, SymbolEntry, Symbols } from './symbols.js';
import { isKnown } from './values.js';

/** After the last pass, reports each symbol that is to blame, and not those that only depend on one. */
export function reportUnresolved({ symbols, problems, neededEarly, options }: Assembler): void {
  const reported = new Set<SymbolEntry>();
  const report = (reference: Reference, text: string, details: () => Details): void => {
    if (reported.has(reference.symbol)) return;
    reported.add(reference.symbol);
    problems.calls = reference.calls;
    problems.error(reference.name.span, text, details());
  };
  const definition = ({ symbol }: Reference): Details => ({
    notes: [{ text: 'it is defined here', span: symbol.definedAt }],
  });
  const missing = (reference: Reference): Details => {
    const text = options.explainMissing?.(reference.name.text);
    return text ? { notes: [{ text }] } : hints(symbols, reference);
  };

  for (const reference of neededEarly) {
    const { name, symbol } = reference;
    if (!symbol.value) report(reference, describeMissing(name.text), () => missing(reference));
    else if (isKnown(symbol.value))
      report(reference, `the value of '${name.text}' must be known before this line`, () =>
        definition(reference),
      );
  }
  for (const reference of symbols.unresolved) {
    if (!reference.symbol.value)
      report(reference, describeMissing(reference.name.text), () => missing(reference));
  }
  const [circular] = [...symbols.unresolved, ...neededEarly];
  if (circular && problems.errorCount === 0) {
    report(circular, `the value of '${circular.name.text}' depends on a circular definition`, () =>
      definition(circular),
    );
  }
}

function describeMissing(name: string): string {
  if (name[0] === '+') return `there is no '${name}' label after this line`;
  if (name[0] === '-') return `there is no '${name}' label before this line`;
  return `'${name}' is not defined`;
}

function hints(symbols: Symbols, { name: { text }, scope }: Reference): Details {
  if (/^[+-]/.test(text)) return {};
  if (/^a$/i.test(text))
    return { notes: [{ text: "for the accumulator, leave the operand out: 'asl', not 'asl a'" }] };
  const defined = [...scope].filter(([name, symbol]) => symbol.value && !/^[+-]/.test(name));
  const suggestion = suggestName(
    text,
    defined.map(([name]) => name),
  );
  const elsewhere = symbols
    .scopesLike(text)
    .find((other) => other.get(text)?.definedAt)
    ?.get(text)?.definedAt;
  if (!elsewhere) return { suggestion };
  const reason =
    text[0] === '@' ? 'a global label or a macro call lies between' : 'it is in another zone or macro';
  return { suggestion, notes: [{ text: `this one is out of reach: ${reason}`, span: elsewhere }] };
}
