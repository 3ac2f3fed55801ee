import type { Analysis, SeparableAnalysis } from './analysis';

type Flow = Pick<SeparableAnalysis, 'direction' | 'boundary' | 'transfer' | 'surviving' | 'cross'>;

/** An analysis of facts that flow one by one, and hold where any path brings them. */
export function separable(flow: Flow): SeparableAnalysis {
  return { ...flow, separable: true, join: (known, added) => known.union(added) };
}

export function isSeparable(analysis: Analysis<unknown>): analysis is SeparableAnalysis {
  return 'separable' in analysis;
}
