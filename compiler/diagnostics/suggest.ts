import { distance } from 'fastest-levenshtein';

/** The candidate that `name` is most likely a slip for, if any is near enough. */
export function suggestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bestDistance = (name.length < 3 ? 0 : name.length < 5 ? 1 : 2) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const folded = candidate.toLowerCase();
    const edits = distance(wanted, folded);
    const cost = edits === 2 && sorted(wanted) === sorted(folded) ? 1 : edits; // swapped letters are one slip
    if (cost < bestDistance) [best, bestDistance] = [candidate, cost];
  }
  return best;
}

const sorted = (word: string): string => [...word].sort().join('');
