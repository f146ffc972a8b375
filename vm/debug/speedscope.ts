import type { Profile } from './profile.js';
import type { Routine } from './symbols.js';

/** A file in speedscope's format, with one sample for each chain of calls, weighted by its cycles. */
export function speedscopeFile(profile: Profile, name: string): string {
  const indexes = new Map<Routine, number>();
  const samples: number[][] = [];
  const weights: number[] = [];
  profile.forEachChain((chain, cycles) => {
    for (const routine of chain) if (!indexes.has(routine)) indexes.set(routine, indexes.size);
    samples.push(chain.map((routine) => indexes.get(routine)!));
    weights.push(cycles);
  });
  const frames = [...indexes.keys()].map(({ name, module, file = module, line }) => ({ name, file, line }));
  const endValue = weights.reduce((sum, weight) => sum + weight, 0);
  return JSON.stringify({
    $schema: 'https://www.speedscope.app/file-format-schema.json',
    name,
    exporter: 'plvm',
    shared: { frames },
    profiles: [{ type: 'sampled', name, unit: 'none', startValue: 0, endValue, samples, weights }],
  });
}
